//! Assignments and statements, as other languages write them.

use crate::reading::{
    back, between_commas, closing, enclosing, is_joined, is_name, previous, removing, write,
};
use front::{Error, Wanted};
use language::{Hint, Mistake};

pub(crate) fn assignment(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    if !at.has("assign-exp") && !at.has("set-exp") {
        return Vec::new();
    }
    let (here, name) = (at.here, back(at, 1));
    let is_colon_equals = at.word(here) == ":" && at.word(here + 1) == "=" && is_joined(at, here);
    let has_no_set = is_name(at, name) && at.word(previous(name)) != "set";
    let mut hints = Vec::new();
    if is_colon_equals {
        hints.push(write(at, "an assignment has `=` alone", here..here + 2, "=".into()));
    }
    if has_no_set && (is_colon_equals || at.word(here) == "=") {
        let (end, new) =
            (here + 1 + usize::from(is_colon_equals), format!("set {} =", at.word(name)));
        hints.push(write(at, "an assignment starts with `set`", name..end, new));
    }
    hints.extend(
        [Some(here), enclosing(at, here)].into_iter().flatten().find_map(|open| as_call(at, open)),
    );
    hints
}

/// `pair(1, 2)`, as the book's text writes it.
pub(crate) fn pair(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let is_meant = |&index: &usize| at.word(index) == "pair" && at.word(index + 1) == "(";
    let word = [back(at, 1), at.here].into_iter().find(is_meant);
    let hint = |word| write(at, "a pair is made by `newpair`", word..word + 1, "newpair".into());
    Vec::from_iter(word.filter(|_| at.session.grammar().keyword("newpair").is_some()).map(hint))
}

/// `setleft(p, 1)`, whose `(` is at `open`.
fn as_call(at: &Mistake<'_>, open: usize) -> Option<Hint> {
    let word = at.word(previous(open));
    if at.word(open) != "(" || !["set", "setleft", "setright"].contains(&word) {
        return None;
    }
    let [place, value] = &between_commas(at, open)?[..] else { return None };
    let new = format!("{word} {} = {}", at.written(place.clone()), at.written(value.clone()));
    Some(write(
        at,
        &format!("`{word}` has `=`, and no parentheses"),
        open - 1..closing(at, open)? + 1,
        new,
    ))
}

pub(crate) fn statement(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    if !error.wants(Wanted::Statement) {
        return Vec::new();
    }
    let (here, word) = (at.here, at.word(at.here));
    let without = |message: &str, index: usize| {
        Hint::rewrite(message, [removing(at, index..index + 1)]).sure()
    };
    vec![match word {
        "then" | "else" => without("an `if` statement has no `then` or `else`", here),
        "set" => without("an assignment statement has no `set`", here),
        "}" if at.word(back(at, 1)) == ";" => {
            without("`;` stands only between statements", here - 1)
        }
        _ => write(
            at,
            "an expression alone is no statement",
            here..here + 1,
            format!("print {word}"),
        ),
    }]
}
