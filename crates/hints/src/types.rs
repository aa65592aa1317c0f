//! Annotations that are missing, or written as another language has them.

use crate::reading::{back, closing, enclosing, is_name, previous, replacing, write};
use front::Error;
use language::{Hint, Mistake};

pub(crate) fn annotations(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    if at.session.language().types.is_none() {
        return Vec::new();
    }
    let (here, word, expects) =
        (at.here, at.word(at.here), |what| error.message().starts_with(what));
    let (any, such_as) = if at.has("no-type") { ("?", "or `?`") } else { ("int", "such as `int`") };
    let mut hints = Vec::new();
    if expects("expected `:`") && is_name(at, back(at, 1)) {
        let new = format!("{} : {any}", at.word(here - 1));
        hints.push(
            write(at, &format!("a parameter has a type, {such_as}"), here - 1..here, new).sure(),
        );
    }
    if is_name(at, here) && at.word(here + 1) == "(" && error.message().contains("type") {
        let rule = format!("a procedure's name follows the type of its result, {such_as}");
        hints.push(write(at, &rule, here..here + 1, format!("{any} {word}")).sure());
    }
    if let Some(name) = word.strip_suffix('-').filter(|_| at.word(here + 1) == ">") {
        let rule = format!("`{word}` is one identifier, so `->` needs a space before it");
        hints.push(write(at, &rule, here..here + 2, format!("{name} ->")).sure());
    }
    if word == "->" && !expects("expected a type") {
        hints.extend(bare_arrow(at));
    }
    if word == "?" && expects("expected a type") && at.has("no-type") {
        hints.push(Hint::verdict("`?` stands for a whole annotation, and never for a part of one"));
    }
    let synonym = match &*word.to_lowercase() {
        "int" | "integer" | "num" | "number" => Some("int"),
        "bool" | "boolean" => Some("bool"),
        _ => None,
    };
    let synonym = synonym.filter(|ours| *ours != word && error.message().contains("type"));
    hints.extend(synonym.map(|ours| {
        write(at, &format!("the type is called `{ours}`"), here..here + 1, ours.into())
    }));
    hints
}

/// `(f : int -> int)`, or `(int -> int -> int)`.
fn bare_arrow(at: &Mistake<'_>) -> Option<Hint> {
    let last = previous(at.here);
    let first = if at.word(last) == ")" { enclosing(at, last)? } else { last };
    let end = closing(at, enclosing(at, at.here)?)?;
    let new = format!("({})", at.written(first..end));
    Some(Hint::rewrite(
        "a procedure's type stands in parentheses of its own",
        [replacing(at, first..end, new)],
    ))
}
