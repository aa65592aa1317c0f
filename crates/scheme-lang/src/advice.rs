//! Hints for the mistakes that students of Scheme make most.

use crate::{Level, primitives, productions};
use front::lex::Class;
use front::{Error, ErrorKind};
use language::Mistake;

pub(crate) fn advise(error: Error, at: &Mistake<'_>) -> Error {
    let here = at.text(at.token.as_ref());
    let hint = match error.kind() {
        ErrorKind::Unbound => {
            let level = Level::in_force(at.session.grammar());
            if let Some(needed) = level_of(&here).filter(|&needed| needed > level) {
                let message =
                    format!("{}: it is not part of {level}, but of {needed}", error.message());
                return error.with_message(message).with_help(needed.switch());
            }
            defined_later(at, &here)
                .or_else(|| at.wrong_case(&here))
                .or_else(|| call_notation(at))
                .or_else(|| of_full_scheme(&here).map(str::to_owned))
                .or_else(|| misspelt_keyword(at, &here))
        }
        ErrorKind::Type if error.message().starts_with("expected a procedure") => {
            call_notation(at).or_else(|| not_a_call(at, &error))
        }
        _ => None,
    };
    hint.into_iter().fold(error, Error::with_help)
}

fn level_of(word: &str) -> Option<Level> {
    let form = productions::ALL.into_iter().find(|form| form.keywords().contains(&word));
    form.map(Level::of).or(primitives::named(word).map(|primitive| primitive.level))
}

fn defined_later(at: &Mistake<'_>, name: &str) -> Option<String> {
    let (scopes, used) = at.variable?;
    let line = at.source.position(scopes.declarations[used.declaration?].span?.start()).line;
    Some(format!("`{name}` is used before its definition, on line {line}, has been evaluated"))
}

fn misspelt_keyword(at: &Mistake<'_>, word: &str) -> Option<String> {
    let is_operator = at.before.last()?.class == Class::Keyword("(") && word.len() > 3;
    Some(format!("did you mean `{}`?", at.nearest_keyword(word).filter(|_| is_operator)?))
}

/// `f(x)`, which Scheme reads as `f` and then a call of `x`.
fn call_notation(at: &Mistake<'_>) -> Option<String> {
    let [.., name, open] = &at.before[..] else { return None };
    let is_attached = name.class == Class::Identifier && name.span.end() == open.span.start();
    let name = at.text(Some(name));
    (is_attached && open.class == Class::Keyword("("))
        .then(|| format!("a call is written `({name} x)`, not `{name}(x)`"))
}

fn not_a_call(at: &Mistake<'_>, error: &Error) -> Option<String> {
    let next = at.source.text()[error.span()?.end()..].split_whitespace().next();
    Some(match next.and_then(primitives::named) {
        Some(operator) => format!("there are no infix operators; write `({} a b)`", operator.name),
        None => {
            "parentheses make a call, and do not group; a list of data is written `'(1 2)`".into()
        }
    })
}

fn of_full_scheme(word: &str) -> Option<&'static str> {
    Some(match word {
        "caar" | "cadr" | "cdar" | "cddr" | "caddr" | "cadddr" => {
            "these levels have only `car` and `cdr`: `(cadr x)` is `(car (cdr x))`"
        }
        "true" | "false" => "the booleans are written `#t` and `#f`",
        "null" | "empty" | "nil" => "the empty list is written `'()`",
        "λ" => "write `lambda`",
        "let*" => "there is no `let*`; put one `let` inside another",
        "letrec" => "there is no `letrec`; a procedure made by `define` can call itself",
        "begin" => "there is no `begin`; the body of a `lambda` or `let` may have several forms",
        "set!" => "there is no assignment",
        "<=" | ">=" => "the comparisons are `<`, `>` and `=`; write `(not (> a b))` for a ≤ b",
        "L1" | "L2" | "L3" => "a wrapper such as `(L3 ...)` must hold the whole program",
        _ => return None,
    })
}
