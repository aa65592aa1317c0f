//! Calls, and parentheses that make one by accident.

use crate::reading::*;
use front::{Error, ErrorKind, Wanted};
use language::{Hint, Mistake};
use std::ops::Range;

/// `f(x)` and `f x`
pub(crate) fn notation(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let mut hints = Vec::new();
    for name in recent(at, 8).filter(|&index| is_name(at, index) && index < at.here) {
        let operands = match between_commas(at, name + 1) {
            _ if at.word(previous(name)).starts_with("let") => continue,
            Some(operands) if is_joined(at, name) => operands,
            _ if name + 1 == at.here && is_procedure(at, at.word(name)) => {
                let operands = row(at, at.here);
                let end = operands.last().map_or(at.here, |last| last.end);
                let rule = "a call stands in parentheses";
                hints.extend(
                    (end > at.here).then(|| write(at, rule, name..end, call(at, name, &operands))),
                );
                continue;
            }
            _ => continue,
        };
        let tokens = name..closing(at, name + 1).unwrap_or(name) + 1;
        if !at.has("call-exp") {
            hints.push(Hint::remark(format!(
                "`{}` is no operator of this language, and calls belong to proc-lang",
                brief(at.word(name))
            )));
        } else if is_declared(at, at.word(name)) {
            hints.push(
                write(
                    at,
                    "a call has its procedure inside the parentheses",
                    tokens,
                    call(at, name, &operands),
                )
                .sure(),
            );
        }
    }
    hints
}

/// `(f 1, 2)`, and `(f 1 2)` where `f` takes one at a time
pub(crate) fn operands(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let open =
        if error.kind() == ErrorKind::Syntax { enclosing(at, at.here) } else { Some(at.here) };
    let is_call = |&open: &usize| {
        at.has("call-exp")
            && !is_operator(at, at.word(previous(open)))
            && !at.word(previous(open)).ends_with("proc")
    };
    let Some((open, close)) =
        open.filter(is_call).and_then(|open| Some((open, closing(at, open)?)))
    else {
        return Vec::new();
    };
    if at.word(close + 1) == "=" {
        return Vec::new();
    }
    if at.word(at.here) == "," {
        let commas = directly_in(at, open).into_iter().filter(|&index| at.word(index) == ",");
        return vec![Hint::rewrite(
            "a call has no commas",
            commas.map(|index| removing(at, index..index + 1)),
        )];
    }
    let parts = row(at, open + 1);
    let Some((rator, rands)) = parts
        .split_first()
        .filter(|_| parts.len() > 2 && parts.last().is_some_and(|last| last.end == close))
    else {
        return Vec::new();
    };
    let name = at.written(rator.clone());
    if curried(at, rator.clone()) < rands.len() {
        return Vec::from_iter(
            (error.kind() == ErrorKind::Syntax)
                .then(|| Hint::remark("in this language a call has just one operand")),
        );
    }
    let new = rands
        .iter()
        .fold(name.to_owned(), |call, rand| format!("({call} {})", at.written(rand.clone())));
    vec![write(
        at,
        &format!("`{}` takes its arguments one at a time", brief(name)),
        open..close + 1,
        new,
    )]
}

/// `(x)`, meant as `x`
pub(crate) fn grouping(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let open = match at.word(at.here) {
        ")" => enclosing(at, at.here),
        "(" if error.wanted() == [Wanted::Expression] => Some(at.here),
        _ => None,
    };
    let is_bare = |&open: &usize| !is_operator(at, at.word(previous(open)));
    let Some((open, close)) =
        open.filter(is_bare).and_then(|open| Some((open, closing(at, open)?)))
    else {
        return Vec::new();
    };
    let rule = match at.has("call-exp") {
        true => "parentheses make a call, as in `(f x)`; they do not group",
        false => "parentheses do not group",
    };
    let mut hints =
        vec![Hint::rewrite(rule, [removing(at, open..open + 1), removing(at, close..close + 1)])];
    if close == open + 2 && is_procedure(at, at.word(open + 1)) {
        hints = vec![Hint::remark("in this language a call has exactly one operand")];
    } else if !at.has("call-exp") {
        hints.push(Hint::remark(
            "parentheses do not group, and a call `(f x)` belongs to proc-lang",
        ));
    }
    hints
}

fn call(at: &Mistake<'_>, name: usize, operands: &[Range<usize>]) -> String {
    let parts = operands.iter().map(|operand| format!(" {}", at.written(operand.clone())));
    format!("({}{})", at.word(name), parts.collect::<String>())
}

/// Where the right side starts of the last declaration of `name`, and how many lists of parameters
/// its left side has.
fn definition(at: &Mistake<'_>, name: &str) -> Option<(usize, usize)> {
    // Going backwards, each `(` meets its `)` here, so that nested calls take only one pass.
    let mut closers = Vec::new();
    // The `)` that closes the token after the one at hand.
    let mut close = None;
    for index in (0..at.tokens.len()).rev() {
        let (equals, lists) = close.take().map_or((index + 1, 0), |close| (close + 1, 1));
        match at.word(index) {
            ")" => closers.push(index),
            "(" => close = closers.pop(),
            word if word == name && index < at.here && at.word(equals) == "=" => {
                return Some((equals + 1, lists));
            }
            _ => {}
        }
    }
    None
}

/// How many arguments the operator at `rator` visibly takes, one after another.
fn curried(at: &Mistake<'_>, rator: Range<usize>) -> usize {
    let start = if rator.len() == 1 {
        definition(at, at.word(rator.start))
    } else {
        Some((rator.start, 0))
    };
    let Some((start, lists)) = start else { return 0 };
    let is_proc = |index: &usize| at.word(*index) == "proc" && at.word(index + 3) == ")";
    lists + (start..).step_by(4).take_while(is_proc).count()
}

/// Whether `name` is visibly a procedure's.
fn is_procedure(at: &Mistake<'_>, name: &str) -> bool {
    definition(at, name).is_some_and(|(start, lists)| lists > 0 || at.word(start).ends_with("proc"))
}
