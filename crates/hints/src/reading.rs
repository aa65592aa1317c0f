//! Finding one's way in the tokens of a text that does not parse. Places are indices of tokens.

use front::lex::Class;
use front::{Edit, Name, Wanted, abridged};
use language::{Hint, Mistake};
use std::ops::Range;

/// The token `count` places before the one at fault. Before the first, it is no token's place.
pub(crate) fn back(at: &Mistake<'_>, count: usize) -> usize {
    at.here.checked_sub(count).unwrap_or(usize::MAX / 2)
}

/// The token before `index`, likewise.
pub(crate) fn previous(index: usize) -> usize {
    index.checked_sub(1).unwrap_or(usize::MAX / 2)
}

/// The token at fault and those before it, the nearest first.
pub(crate) fn recent(at: &Mistake<'_>, count: usize) -> impl Iterator<Item = usize> + use<> {
    (0..=at.here).rev().take(count)
}

pub(crate) fn is_name(at: &Mistake<'_>, index: usize) -> bool {
    at.class(index) == Class::Identifier
}

/// Whether no space parts `index` from the token after it.
pub(crate) fn is_joined(at: &Mistake<'_>, index: usize) -> bool {
    index + 1 < at.tokens.len() && at.tokens[index].span.end() == at.tokens[index + 1].span.start()
}

/// Whether `word` is a keyword whose operands stand in parentheses.
pub(crate) fn is_operator(at: &Mistake<'_>, word: &str) -> bool {
    let mut texts = at.session.grammar().productions().iter().map(|form| form.text);
    !word.is_empty()
        && texts.any(|text| text.strip_prefix(word).is_some_and(|rest| rest.starts_with('(')))
}

/// The `)` that closes the `(` at `open`.
pub(crate) fn closing(at: &Mistake<'_>, open: usize) -> Option<usize> {
    (at.word(open) == "(").then(|| balanced(at, open..at.tokens.len()))?
}

/// The `(` that is still open just before `index`.
pub(crate) fn enclosing(at: &Mistake<'_>, index: usize) -> Option<usize> {
    let mut depth = 1;
    (0..index.min(at.tokens.len())).rev().find(|&index| {
        depth -= nesting(at, index);
        depth == 0
    })
}

fn balanced(at: &Mistake<'_>, mut indices: Range<usize>) -> Option<usize> {
    let mut depth = 0;
    indices.find(|&index| {
        depth += nesting(at, index);
        depth == 0
    })
}

fn nesting(at: &Mistake<'_>, index: usize) -> isize {
    isize::from(at.word(index) == "(") - isize::from(at.word(index) == ")")
}

/// The places between the parentheses at `open` that are in no others.
pub(crate) fn directly_in(at: &Mistake<'_>, open: usize) -> Vec<usize> {
    let (mut depth, end) = (0, closing(at, open).unwrap_or(open));
    let is_direct = |&index: &usize| {
        depth += nesting(at, index);
        depth == 0
    };
    (open + 1..end).filter(is_direct).collect()
}

/// What stands between the commas of the parentheses at `open`.
pub(crate) fn between_commas(at: &Mistake<'_>, open: usize) -> Option<Vec<Range<usize>>> {
    let commas = directly_in(at, open).into_iter().filter(|&index| at.word(index) == ",");
    let marks: Vec<usize> = [open].into_iter().chain(commas).chain([closing(at, open)?]).collect();
    Some(
        marks.windows(2).map(|pair| pair[0] + 1..pair[1]).filter(|part| !part.is_empty()).collect(),
    )
}

/// The tokens of the closed operand that starts at `start`: `1`, `x`, `(f x)`, `zero?(x)`, `f(x)`.
pub(crate) fn operand_from(at: &Mistake<'_>, start: usize) -> Option<Range<usize>> {
    let is_applied =
        at.word(start + 1) == "(" && (is_operator(at, at.word(start)) || is_joined(at, start));
    let last = match at.class(start) {
        Class::Keyword("(") => closing(at, start)?,
        Class::Keyword(")" | ",") | Class::End => return None,
        _ if is_applied => closing(at, start + 1)?,
        Class::Identifier | Class::Number | Class::Keyword("emptylist") => start,
        _ => return None,
    };
    Some(start..last + 1)
}

/// The tokens of the closed operand that ends with `last`.
pub(crate) fn operand_to(at: &Mistake<'_>, last: usize) -> Option<Range<usize>> {
    let start = match at.class(last) {
        Class::Identifier | Class::Number | Class::Keyword("emptylist") => last,
        Class::Keyword(")") => {
            let open = enclosing(at, last)?;
            if is_operator(at, at.word(previous(open))) { open - 1 } else { open }
        }
        _ => return None,
    };
    Some(start..last + 1)
}

/// The tokens of the whole expression that starts at `start`, as the language's own parser finds it.
pub(crate) fn expression_from(at: &Mistake<'_>, start: usize) -> Option<Range<usize>> {
    let offset = at.tokens.get(start)?.span.start();
    let rest = front::Source::new("", &at.source.text()[offset..]);
    let end = match at.session.parse_quietly(&rest) {
        Ok(_) => return Some(start..at.tokens.len()),
        Err(error) if error.wants(Wanted::End) => offset + error.span()?.start(),
        Err(_) => return None,
    };
    Some(start..at.tokens.partition_point(|token| token.span.start() < end))
}

/// The tokens of the operand that starts at `start`, whether it is closed or reaches to the right.
pub(crate) fn any_operand_from(at: &Mistake<'_>, start: usize) -> Option<Range<usize>> {
    let is_word =
        matches!(at.class(start), Class::Keyword(word) if word.starts_with(char::is_alphabetic));
    match is_word && !is_operator(at, at.word(start)) {
        true => expression_from(at, start),
        false => operand_from(at, start),
    }
}

/// The operands that stand one after another from `start`.
pub(crate) fn row(at: &Mistake<'_>, start: usize) -> Vec<Range<usize>> {
    let next = |last: &Range<usize>| any_operand_from(at, last.end);
    std::iter::successors(any_operand_from(at, start), next).take(50).collect()
}

/// The tokens of the type that starts at `start`.
pub(crate) fn type_from(at: &Mistake<'_>, start: usize) -> Option<Range<usize>> {
    let inner = (start..).find(|&index| !matches!(at.word(index), "listof" | "refto"))?;
    let last = match at.word(inner) {
        "(" => closing(at, inner)?,
        "from" => inner + 3,
        "int" | "bool" | "void" => inner,
        _ if is_name(at, inner) => inner,
        _ => return None,
    };
    Some(start..last + 1)
}

/// Whether `name` is an initial binding, or stands anywhere as a name that is being declared.
pub(crate) fn is_declared(at: &Mistake<'_>, name: &str) -> bool {
    is_declared_at(at, name, (0..at.tokens.len()).filter(|&index| at.word(index) == name))
}

/// The same, given the `places` where `name` stands.
pub(crate) fn is_declared_at(
    at: &Mistake<'_>,
    name: &str,
    places: impl Iterator<Item = usize>,
) -> bool {
    let heads = ["letrec", "letproc", "rec"];
    let declares = |index: usize| {
        let is_in_list = |index: &usize| is_name(at, *index) || at.word(*index) == ",";
        let before = (0..index).rev().find(|index| !is_in_list(index)).unwrap_or(index);
        let after = (index..).find(|index| !is_in_list(index)).unwrap_or(index);
        let is_equated = |open| closing(at, open).is_some_and(|close| at.word(close + 1) == "=");
        let is_parameter = at.word(before) == "("
            && (at.word(previous(before)).ends_with("proc") || is_equated(before));
        at.word(index + 1) == "="
            || heads.contains(&at.word(previous(index))) && !is_name(at, index + 1)
            || is_parameter
            || is_equated(index + 1)
            || at.word(before) == "unpack" && at.word(after) == "="
    };
    at.session.globals().get(Name::new(name)).is_some() || places.take(100).any(declares)
}

/// `operator(operand,...)`, or as a call where the operators are procedures.
pub(crate) fn operation(at: &Mistake<'_>, operator: &str, operands: &[&str]) -> String {
    match at.session.grammar().symbolic_names.is_empty() {
        true => format!("{operator}({})", operands.join(",")),
        false => format!("({operator} {})", operands.join(" ")),
    }
}

/// The edit that puts `new` in place of `tokens`.
pub(crate) fn replacing(at: &Mistake<'_>, tokens: Range<usize>, new: impl Into<String>) -> Edit {
    (at.bytes(tokens), new.into())
}

/// The edit that takes `tokens` out, and leaves their neighbours apart but with no space to spare.
pub(crate) fn removing(at: &Mistake<'_>, tokens: Range<usize>) -> Edit {
    let (bytes, text) = (at.bytes(tokens), at.source.text());
    let is_apart = |side: Option<char>| side.is_none_or(|c| c.is_whitespace() || "(),".contains(c));
    let (before, after) =
        (text[..bytes.start].chars().next_back(), text[bytes.end..].chars().next());
    let is_spare = before.is_none_or(|c| c.is_whitespace()) && after == Some(' ');
    (
        bytes.start..bytes.end + usize::from(is_spare),
        if is_apart(before) || is_apart(after) { "" } else { " " }.into(),
    )
}

/// The hint that, because of `rule`, `tokens` should be `new`.
pub(crate) fn write(at: &Mistake<'_>, rule: &str, tokens: Range<usize>, new: String) -> Hint {
    Hint::rewrite(format!("{rule}; write `{}`", brief(&new)), [replacing(at, tokens, new)])
}

/// `text` on one short line.
pub(crate) fn brief(text: &str) -> String {
    abridged(&text.split_whitespace().take(60).collect::<Vec<_>>().join(" "))
}
