//! Hints for the mistakes that readers of the book make most.

use front::lex::{Class, Token};
use front::{Error, ErrorKind};
use language::{Mistake, nearest};

/// Words from further on in the book, and the binary that has each. Only hints use these.
const LATER_WORDS: [(&str, &str); 8] = [
    ("proc", "proc-lang"),
    ("traceproc", "proc-lang"),
    ("letproc", "proc-lang"),
    ("letrec", "letrec-lang"),
    ("newref", "explicit-refs"),
    ("deref", "explicit-refs"),
    ("setref", "explicit-refs"),
    ("begin", "explicit-refs"),
];

pub(crate) fn advise(error: Error, at: &Mistake<'_>) -> Error {
    let names_a_switch = !error.help().is_empty();
    let hint = match error.kind() {
        ErrorKind::Unbound => {
            hyphen(at).or_else(|| own_right_side(at)).or_else(|| not_a_variable(at))
        }
        ErrorKind::Syntax if names_a_switch => infix(at).or_else(|| grouping(at)),
        ErrorKind::Syntax => {
            let hints = [stray_word, prefix, infix, grouping, call_notation, slip, stray_character];
            hints.iter().find_map(|hint| hint(at))
        }
        _ => None,
    };
    hint.into_iter().fold(error, Error::with_help)
}

/// The token `back` places before the one at fault.
fn before<'a>(at: &'a Mistake<'_>, back: usize) -> Option<&'a Token> {
    at.before.iter().nth_back(back - 1)
}

fn has(at: &Mistake<'_>, production: &str) -> bool {
    at.session.grammar().production(production).is_some()
}

fn ends_an_operand(token: Option<&Token>) -> bool {
    token
        .is_some_and(|t| matches!(t.class, Class::Identifier | Class::Number | Class::Keyword(")")))
}

fn hyphen(at: &Mistake<'_>) -> Option<String> {
    let (scopes, used) = at.variable?;
    let name = at.text(at.token.as_ref());
    let is_operand = |part: &str| {
        let is_bound =
            scopes.visible(used.scope).any(|d| d.name.is_some_and(|n| n.as_str() == part));
        is_bound || !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    let (left, right) = name.rsplit_once('-').filter(|(_, right)| is_operand(right))?;
    Some(format!("`{name}` is one identifier; to subtract, write `-({left},{right})`"))
}

fn own_right_side(at: &Mistake<'_>) -> Option<String> {
    let (scopes, used) = at.variable?;
    let name = at.text(at.token.as_ref());
    let declared = scopes.declarations.iter().find_map(|declared| {
        let span = declared.span.filter(|_| declared.name == used.name)?;
        (span < used.span && used.span < scopes.scopes[declared.scope].extent).then_some(span)
    })?;
    let procedure = scopes.scopes[used.scope].procedure;
    Some(match procedure.filter(|&scope| scopes.scopes[scope].extent > declared) {
        Some(_) => format!(
            "a procedure bound by `let` cannot call itself; write `letrec {name}(...) = ...`{}",
            if has(at, "letrec-exp") { "" } else { ", in letrec-lang" }
        ),
        None => format!("`{name}` is seen by the body of its `let`, not by the right sides"),
    })
}

fn not_a_variable(at: &Mistake<'_>) -> Option<String> {
    match at.text(at.token.as_ref()).as_str() {
        "true" | "false" => Some(NO_BOOLEAN_LITERALS.into()),
        word => misplaced(at, word),
    }
}

const NO_BOOLEAN_LITERALS: &str = "there are no boolean literals; write `zero?(0)` or `zero?(1)`";

/// A word that was taken for a variable, though nothing nearby declares it.
fn stray_word(at: &Mistake<'_>) -> Option<String> {
    let texts: Vec<String> = at.before.iter().chain(&at.token).map(|t| at.text(Some(t))).collect();
    let is_declared =
        |word: &String| texts.windows(2).any(|pair| pair[0] == *word && pair[1] == "=");
    let is_reserved = |word: &String| at.session.grammar().keyword(word).is_some();
    let mut words = texts.iter().rev().filter(|word| !is_reserved(word) && !is_declared(word));
    words.find_map(|word| misplaced(at, word))
}

fn misplaced(at: &Mistake<'_>, word: &str) -> Option<String> {
    let lower = word.to_lowercase();
    if at.session.grammar().keyword(&lower).is_some() {
        return Some(format!("keywords are in lower case: write `{lower}`, not `{word}`"));
    }
    if lower == "proc" && has(at, "letproc-exp") {
        return Some("under exercise 3.19, `letproc f(x) = ... in ...` replaces `proc`".into());
    }
    let (word, stage) = LATER_WORDS.iter().find(|(later, _)| *later == lower)?;
    let here = at.session.language().name;
    (here != *stage).then(|| format!("`{word}` is not part of {here}; it belongs to {stage}"))
}

fn prefix(at: &Mistake<'_>) -> Option<String> {
    let Class::Keyword(operator) = before(at, 1)?.class else { return None };
    let is_operator = ["-", "+", "*", "/"].contains(&operator) || operator.ends_with('?');
    (is_operator && at.text(before(at, 2)) == "(").then(|| {
        format!(
            "write `{operator}(...)`; `({operator} ...)` is exercise 3.22: run with `--with 3.22`"
        )
    })
}

fn infix(at: &Mistake<'_>) -> Option<String> {
    let candidates = [(at.token.as_ref(), before(at, 1)), (before(at, 1), before(at, 2))];
    candidates.into_iter().filter(|(_, left)| ends_an_operand(*left)).find_map(|(token, _)| {
        let text = at.text(token);
        let is_here = token == at.token.as_ref();
        let prefix = match text.as_str() {
            "-" | "+" | "*" | "/" => &text,
            _ if is_here && text.starts_with('-') => "-",
            "<" => "less?",
            ">" => "greater?",
            "=" if is_here && at.before.iter().any(|t| t.class == Class::Keyword("if")) => "equal?",
            _ => return None,
        };
        Some(format!("there are no infix operators; write `{prefix}(a, b)`"))
    })
}

fn grouping(at: &Mistake<'_>) -> Option<String> {
    let here = at.text(at.token.as_ref());
    if here == "(" && !has(at, "call-exp") && !ends_an_operand(before(at, 1)) {
        return Some("parentheses do not group, and a call `(f x)` belongs to proc-lang".into());
    }
    let is_lone = here == ")" && at.text(before(at, 2)) == "(" && has(at, "call-exp");
    let is_operands = before(at, 3).is_some_and(|word| {
        matches!(word.class, Class::Keyword(word) if ["-", "proc"].contains(&word) || word.ends_with('?'))
    });
    (is_lone && !is_operands)
        .then(|| "parentheses make a call, as in `(f x)`; they do not group".into())
}

fn call_notation(at: &Mistake<'_>) -> Option<String> {
    let name = before(at, 1).filter(|token| token.class == Class::Identifier);
    let name = at.text(Some(name.filter(|_| at.text(at.token.as_ref()) == "(")?));
    Some(match nearest_keyword(at, &name) {
        _ if at.text(before(at, 2)) == "let" => {
            format!("to name a procedure, write `let {name} = proc (x) ...`")
        }
        Some(keyword) => format!("did you mean `{keyword}`? A call is written `({name} x)`"),
        None if has(at, "call-exp") => format!("a call is written `({name} x)`, not `{name}(x)`"),
        None => format!("a call is written `({name} x)`, and belongs to proc-lang"),
    })
}

fn slip(at: &Mistake<'_>) -> Option<String> {
    let near =
        at.token.iter().chain(before(at, 1)).filter(|token| token.class == Class::Identifier);
    let keyword = near.into_iter().find_map(|token| nearest_keyword(at, &at.text(Some(token))))?;
    Some(format!("did you mean `{keyword}`?"))
}

fn nearest_keyword(at: &Mistake<'_>, word: &str) -> Option<&'static str> {
    nearest(word, at.session.grammar().productions().iter().flat_map(|form| form.keywords()))
}

fn stray_character(at: &Mistake<'_>) -> Option<String> {
    let rest = &at.source.text()[at.token?.span.start()..];
    let starts = |starts: &[&str]| starts.iter().any(|start| rest.starts_with(start));
    let hint = if starts(&["."]) && before(at, 1)?.class == Class::Number {
        "the only numbers are integers"
    } else if starts(&["#t", "#f"]) {
        NO_BOOLEAN_LITERALS
    } else if starts(&["end"]) && at.text(before(at, 1)) == ";" {
        "`;` stands between expressions, not after the last"
    } else if starts(&[";", "//", "#", "/*"]) {
        "a comment starts with `%`"
    } else {
        return None;
    };
    Some(hint.into())
}
