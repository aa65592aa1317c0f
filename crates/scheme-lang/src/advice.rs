//! Hints for the mistakes that students of Scheme make most.

use crate::{Level, primitives, productions};
use front::lex::Class;
use front::{Cause, Error, ErrorKind};
use hints::slips;
use language::{Hint, Mistake};

/// Says in the message itself that a name is of a later level.
pub(crate) fn advise(error: Error, at: &Mistake<'_>) -> Error {
    let level = Level::in_force(at.session.grammar());
    match level_of(&at.text(at.token.as_ref())).filter(|&needed| needed > level) {
        Some(needed) if error.kind() == ErrorKind::Unbound => {
            let message =
                format!("{}: it is not part of {level}, but of {needed}", error.message());
            error.with_message(message)
        }
        _ => error,
    }
}

pub(crate) fn propose(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let here = at.word(at.here);
    let mut hints = Vec::new();
    match error.kind() {
        ErrorKind::Unbound => {
            hints.extend(defined_later(at, here).map(Hint::verdict));
            hints.extend(slips::case(error, at).into_iter().chain(synonym(at)));
            hints.extend(call_notation(at).map(Hint::remark));
            hints.extend(of_full_scheme(here).map(Hint::verdict));
            if here.len() > 3 && at.word(at.here.wrapping_sub(1)) == "(" {
                hints.extend(slips::spelling(error, at));
            }
        }
        ErrorKind::Syntax => hints.extend(wrapper(error, at)),
        _ if matches!(error.cause(), Cause::WrongKind { expected, .. } if expected == "procedure") =>
        {
            hints.extend(call_notation(at).or_else(|| not_a_call(at, error)).map(Hint::remark));
        }
        _ => {}
    }
    hints
}

fn synonym(at: &Mistake<'_>) -> Option<Hint> {
    let ours = match at.word(at.here) {
        "true" => "#t",
        "false" => "#f",
        "null" | "empty" | "nil" => "'()",
        "λ" => "lambda",
        _ => return None,
    };
    let alike = (0..at.tokens.len()).filter(|&index| at.word(index) == at.word(at.here));
    let edits = alike.map(|index| (at.bytes(index..index + 1), ours.to_owned()));
    Some(Hint::rewrite(format!("`{}` is written `{ours}` here", at.word(at.here)), edits))
}

/// A wrapper such as `(L1 ...)` round a program that needs a later level.
fn wrapper(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let Some(level) = Level::named(at.word(1)).filter(|_| *error.cause() == Cause::Misplaced)
    else {
        return Vec::new();
    };
    let write = |needed: Level| {
        let message = format!("the program is wrapped as `({level} ...)`; write `({needed} ...)`");
        Hint::rewrite(message, [(at.bytes(1..2), needed.to_string())]).sure()
    };
    [Level::L2, Level::L3].into_iter().filter(|&needed| needed > level).map(write).collect()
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
        Some(operator) => format!(
            "there are no infix operators: `{}` comes first in its parentheses",
            operator.name
        ),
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
        "let*" => "there is no `let*`; put one `let` inside another",
        "letrec" => "there is no `letrec`; a procedure made by `define` can call itself",
        "begin" => "there is no `begin`; the body of a `lambda` or `let` may have several forms",
        "set!" => "there is no assignment",
        "<=" | ">=" => "the comparisons are `<`, `>` and `=`; a ≤ b is `(not (> a b))`",
        "L1" | "L2" | "L3" => "a wrapper such as `(L3 ...)` must hold the whole program",
        _ => return None,
    })
}
