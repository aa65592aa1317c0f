//! Annotations that are missing, or written as another language has them.

use crate::reading::{back, is_name, replacing, type_from, write};
use front::{Error, Wanted};
use language::{Hint, Mistake};

pub(crate) fn annotations(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    if at.session.language().types.is_none() {
        return Vec::new();
    }
    let (here, word, wants_a_type) = (at.here, at.word(at.here), error.wants(Wanted::Type));
    let (any, such_as) = if at.has("no-type") { ("?", "or `?`") } else { ("int", "such as `int`") };
    let mut hints = Vec::new();
    if error.wants(Wanted::Word(":")) && is_name(at, back(at, 1)) {
        let new = format!("{} : {any}", at.word(here - 1));
        hints.push(
            write(at, &format!("a parameter has a type, {such_as}"), here - 1..here, new).sure(),
        );
    }
    if is_name(at, here) && at.word(here + 1) == "(" && wants_a_type {
        let rule = format!("a procedure's name follows the type of its result, {such_as}");
        hints.push(write(at, &rule, here..here + 1, format!("{any} {word}")).sure());
    }
    // Where a name can be a type, the error comes only at the `>`.
    let before_arrow = if word == ">" { back(at, 1) } else { here };
    if let Some(name) = at.word(before_arrow).strip_suffix('-')
        && at.word(before_arrow + 1) == ">"
    {
        let rule = format!("`{name}-` is one identifier, so `->` needs a space before it");
        hints.push(write(at, &rule, before_arrow..before_arrow + 2, format!("{name} ->")).sure());
    }
    if error.wants(Wanted::Word("->")) {
        hints.extend(without_stars(at));
    } else if matches!(word, "->" | "*") && !wants_a_type {
        hints.extend(bare_arrow(at));
    }
    if word == "?" && wants_a_type && at.has("no-type") {
        hints.push(Hint::verdict("`?` stands for a whole annotation, and never for a part of one"));
    }
    let synonym = match &*word.to_lowercase() {
        "int" | "integer" | "num" | "number" => Some("int"),
        "bool" | "boolean" => Some("bool"),
        _ => None,
    };
    let synonym = synonym.filter(|ours| *ours != word && wants_a_type);
    hints.extend(synonym.map(|ours| {
        write(at, &format!("the type is called `{ours}`"), here..here + 1, ours.into())
    }));
    hints
}

/// `f : int -> int`, `f : int * int -> int`, or `(int -> int -> int)`.
fn bare_arrow(at: &Mistake<'_>) -> Option<Hint> {
    let ends_here = |&start: &usize| type_from(at, start).is_some_and(|ty| ty.end == at.here);
    let first = (at.here.saturating_sub(100)..at.here).find(ends_here)?;
    // Where each run of types between the arrows starts.
    let (mut starts, mut end) = (vec![first], at.here);
    while matches!(at.word(end), "->" | "*") && end < at.here + 1000 {
        starts.extend((at.word(end) == "->").then_some(end + 1));
        end = type_from(at, end + 1)?.end;
    }
    let result = starts.pop().filter(|_| !starts.is_empty())?;
    let mut new = at.written(result..end).to_owned();
    for (start, next) in starts.iter().rev().zip([&result].into_iter().chain(starts.iter().rev())) {
        new = format!("({} -> {new})", at.written(*start..next - 1));
    }
    let rule = "a procedure's type stands in parentheses of its own";
    Some(Hint::rewrite(rule, [replacing(at, first..end, new)]).sure())
}

/// `(int int -> int)`, or with commas.
fn without_stars(at: &Mistake<'_>) -> Option<Hint> {
    let (mut edits, mut next) = (Vec::new(), at.here);
    while at.word(next) != "->" && edits.len() < 50 {
        let mark = next..next + usize::from(matches!(at.word(next), "," | "*"));
        edits.extend((at.word(next) != "*").then(|| replacing(at, mark.clone(), " *")));
        next = type_from(at, mark.end)?.end;
    }
    (!edits.is_empty())
        .then(|| Hint::rewrite("`*` stands between the types of the parameters", edits))
}
