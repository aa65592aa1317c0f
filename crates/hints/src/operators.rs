//! Operators and constants, written as another language has them.

use crate::later::belongs_elsewhere;
use crate::reading::*;
use front::lex::{self, Class};
use front::{Error, ErrorKind, Wanted};
use language::{Hint, Mistake};
use std::ops::Range;

/// Our word, and what others call it.
#[rustfmt::skip]
const SYNONYMS: [(&str, &str); 21] = [
    ("-", "sub diff subtract difference minus"),
    ("+", "add plus sum addition"),
    ("*", "mul mult times multiply product multiplication"),
    ("/", "div divide quot quotient"),
    ("minus", "neg negate -"),
    ("add1", "inc succ"),
    ("sub1", "dec pred"),
    ("zero?", "zero iszero is_zero is-zero is-zero? iszero? zerop"),
    ("equal?", "= == eq eq? equal equals equals?"),
    ("less?", "< lt lt? less less-than less-than?"),
    ("greater?", "> gt gt? greater greater-than greater-than?"),
    ("car", "head hd first"),
    ("cdr", "tail tl rest"),
    ("null?", "null empty? isnull is_null nil?"),
    ("emptylist", "nil null empty empty-list"),
    ("print", "display write println"),
    ("proc", "lambda fun fn func function λ"),
    ("newref", "ref"),
    ("deref", "getref"),
    ("callcc", "call/cc call-cc call-with-current-continuation"),
    ("else if", "elif elsif elseif"),
];

/// The symbol that starts at `index`, and its tokens. A scanner may have cut it in pieces.
fn symbol<'a>(at: &Mistake<'a>, index: usize) -> (&'a str, Range<usize>) {
    let is_double = ["=", "<", ">", "!"].contains(&at.word(index))
        && at.word(index + 1) == "="
        && is_joined(at, index);
    let is_slashed = at.word(index + 1) == "/"
        && [index, index + 2].iter().all(|&part| is_name(at, part))
        && [index, index + 1].iter().all(|&part| is_joined(at, part))
        && !is_declared(at, at.word(index));
    match (is_double, is_slashed) {
        (true, _) => (at.written(index..index + 2), index..index + 2),
        (_, true) => (at.written(index..index + 3), index..index + 3),
        _ => (at.word(index), index..index + 1),
    }
}

/// `mul(4,3)`, `<(1,2)`, `lambda (x) ...`
pub(crate) fn synonym(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let mut hints = Vec::new();
    for index in recent(at, if error.kind() == ErrorKind::Syntax { 8 } else { 1 }) {
        let (theirs, tokens) = symbol(at, index);
        let is_applied = at.word(tokens.end) == "(";
        for (ours, _) in SYNONYMS
            .iter()
            .filter(|(_, others)| others.split(' ').any(|other| other.eq_ignore_ascii_case(theirs)))
        {
            if is_name(at, index) && is_declared(at, theirs)
                || is_applied == (*ours == "emptylist") && *ours != "else if"
            {
                continue;
            }
            if let Some(elsewhere) = belongs_elsewhere(at, ours).filter(|_| *ours == "callcc") {
                hints.push(Hint::verdict(format!("`{theirs}` is written `{ours}`; {elsewhere}")));
                continue;
            }
            let here = replacing(at, tokens.clone(), *ours);
            let is_free = !matches!(at.class(index), Class::Keyword(_)) && !ours.contains(' ');
            let rule = format!("`{theirs}` is written `{ours}` here");
            if is_free && at.session.grammar().symbolic_names.is_empty() {
                let alike = (0..at.tokens.len())
                    .map(|index| symbol(at, index))
                    .filter(|(other, _)| *other == theirs);
                let message = format!("{rule}; `--alias '{theirs}={ours}'` lets you keep your own");
                hints.push(
                    Hint::rewrite(message, alike.map(|(_, tokens)| replacing(at, tokens, *ours)))
                        .sure(),
                );
            }
            hints.push(Hint::rewrite(rule, [here]));
            if *ours == "proc" && !at.has("call-exp") {
                hints.push(Hint::verdict(
                    "procedures belong to proc-lang (section 3.3), where one is `proc (x) ...`",
                ));
            }
        }
    }
    hints
}

/// `(- 5 3)`
pub(crate) fn prefix(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let rewrite = |open: usize| {
        let (word, tokens) = symbol(at, open + 1);
        let operator =
            COMPARISONS.iter().find(|(theirs, _)| *theirs == word).map_or(word, |(_, ours)| ours);
        let is_ours = is_operator(at, operator)
            || at.session.language().exercise_reserving(operator).is_some();
        let is_joined_to_list = is_joined(at, tokens.end - 1) && at.word(tokens.end) == "(";
        let close = closing(at, open)
            .filter(|_| is_ours && !is_declared(at, word) && !is_joined_to_list)?;
        let (mut operands, mut next) = (Vec::new(), tokens.end);
        while next < close {
            // Each use of the parser copies the rest of the text.
            let parsed = || (operands.len() < 50).then(|| expression_from(at, next))?;
            let operand = operand_from(at, next).or_else(parsed)?;
            next = operand.end;
            operands.push(at.written(operand));
        }
        let rule = "an operator stands before its parentheses, with commas between the operands";
        Some(write(at, rule, open..close + 1, operation(at, operator, &operands)).sure())
    };
    recent(at, 4).filter(|&index| at.word(index) == "(").filter_map(rewrite).collect()
}

const COMPARISONS: [(&str, &str); 4] =
    [("<", "less?"), (">", "greater?"), ("=", "equal?"), ("==", "equal?")];

/// `a - b * c`, and `(a - b)`
pub(crate) fn infix(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let is_test = ["then", "==>"].into_iter().any(|word| error.wants(Wanted::Word(word)));
    // The operator after an operand: how tightly it binds, our word for it, and its right operand.
    let next = |index: usize| {
        let (word, tokens) = symbol(at, index);
        if at.class(index) == Class::Number {
            let digits = lex::plain_text(word).strip_prefix('-')?.to_owned();
            return Some((1, "-", digits, index + 1));
        }
        let (level, ours) = match word {
            "+" | "-" => (1, word),
            "*" | "/" => (2, word),
            "=" if !is_test => return None,
            _ => (0, COMPARISONS.iter().find(|(theirs, _)| *theirs == word)?.1),
        };
        // What has its operands after it, as in `-(a, b)`, is no infix operator.
        if between_commas(at, tokens.end).is_some_and(|operands| operands.len() > 1) {
            return None;
        }
        let right = any_operand_from(at, tokens.end)?;
        Some((level, ours, at.written(right.clone()).to_owned(), right.end))
    };
    let mut hints = Vec::new();
    for operator in recent(at, 3) {
        let is_inside_a_word = symbol(at, previous(operator)).1.end > operator;
        let Some(left) = left_operand(at, operator).filter(|_| !is_inside_a_word) else { continue };
        let (mut operands, mut operators, mut end) =
            (vec![at.written(left.clone()).to_owned()], Vec::new(), operator);
        while let Some((level, ours, right, after)) = next(end).filter(|_| operators.len() < 50) {
            operators.push((level, ours));
            operands.push(right);
            end = after;
        }
        let rule = "there are no infix operators";
        if operators.is_empty() {
            let (word, is_spaced) = (symbol(at, operator).0, !is_joined(at, operator));
            let is_infix = ["<=", ">=", "!=", "&", "|", "^"].contains(&word)
                || ["+", "-", "*", "/"].contains(&word)
                    && operator == at.here
                    && is_spaced
                    && at.word(operator + 1) != "("
                    && !error.wants(Wanted::Word("->"));
            hints.extend(is_infix.then(|| Hint::remark(rule)));
            continue;
        }
        let new = by_precedence(at, &operands, &operators);
        let before = previous(left.start);
        if at.word(before) == "("
            && at.word(end) == ")"
            && !is_operator(at, at.word(previous(before)))
        {
            hints.push(write(at, rule, before..end + 1, new.clone()).sure());
        }
        hints.extend([write(at, rule, left.start..end, new).sure(), Hint::remark(rule)]);
    }
    hints
}

/// The operand that ends just before `operator`, which may be such as `from m take x`.
fn left_operand(at: &Mistake<'_>, operator: usize) -> Option<Range<usize>> {
    let is_head = |&start: &usize| {
        matches!(at.class(start), Class::Keyword("from" | "send" | "new" | "super" | "self"))
    };
    let heads = (operator.saturating_sub(30)..operator).filter(is_head);
    let mut whole = heads.filter_map(|start| expression_from(at, start));
    whole.find(|it| it.end == operator).or_else(|| operand_to(at, previous(operator)))
}

/// Splits at the last of the loosest operators.
fn by_precedence(at: &Mistake<'_>, operands: &[String], operators: &[(u8, &str)]) -> String {
    let loosest = operators.iter().enumerate().rev().min_by_key(|(_, (level, _))| *level);
    let Some((split, (_, operator))) = loosest else { return operands[0].clone() };
    let left = by_precedence(at, &operands[..=split], &operators[..split]);
    match (*operator, &*by_precedence(at, &operands[split + 1..], &operators[split + 1..])) {
        ("equal?", "0") => operation(at, "zero?", &[&left]),
        (_, right) => operation(at, operator, &[&left, right]),
    }
}

/// `-x`, `- 1` and `-(x)`
pub(crate) fn negation(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let minus = if at.word(at.here) == ")" {
        enclosing(at, at.here).map_or(at.here, previous)
    } else {
        back(at, 1)
    };
    let Some(operand) = operand_from(at, minus + 1).filter(|_| at.word(minus) == "-") else {
        return Vec::new();
    };
    let mut texts = vec![at.written(operand.clone())];
    if at.word(operand.start) == "(" {
        texts.insert(0, at.written(operand.start + 1..operand.end - 1));
    }
    // `-(a b)` lacks a comma, and is no negated call.
    texts.truncate(if at.word(at.here) == ")" { 1 } else { 2 });
    let negated = |text: &&str| match at.class(operand.start) {
        Class::Number => format!("-{text}"),
        _ => operation(at, "-", &["0", text]),
    };
    texts
        .iter()
        .map(|text| write(at, "`-` takes two operands", minus..operand.end, negated(text)))
        .collect()
}

/// `zero? x`
pub(crate) fn bare_operand(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let operator = at.word(back(at, 1));
    let operand =
        operand_from(at, at.here).filter(|_| is_operator(at, operator) && at.word(at.here) != "(");
    let rewrite = |operand: Range<usize>| {
        let new = operation(at, operator, &[at.written(operand.clone())]);
        write(at, "the operand stands in parentheses", at.here - 1..operand.end, new)
    };
    Vec::from_iter(operand.map(rewrite))
}

/// `true` and `#f`
pub(crate) fn literal(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let tokens = at.here..at.here + 1 + usize::from(at.word(at.here) == "#");
    let number = match &*at.written(tokens.clone()).to_lowercase() {
        "true" | "#t" | "#true" => "0",
        "false" | "#f" | "#false" => "1",
        _ => return Vec::new(),
    };
    let rule = "there are no boolean literals";
    vec![write(at, rule, tokens, operation(at, "zero?", &[number])).sure(), Hint::remark(rule)]
}

/// `n-1`, which is one identifier
pub(crate) fn hyphen(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let name = lex::plain_text(at.word(at.here));
    let rewrite = |(split, _): (usize, _)| {
        let new = operation(at, "-", &[&name[..split], &name[split + 1..]]);
        let message =
            format!("`{}` is one identifier; to subtract, write `{}`", brief(&name), brief(&new));
        Hint::rewrite(message, [replacing(at, at.here..at.here + 1, new)])
    };
    name.rmatch_indices('-').take(3).map(rewrite).collect()
}
