//! Modules, written as other languages have them.

use crate::reading::{back, is_name, previous, recent, removing, write};
use front::{Error, Wanted};
use language::{Hint, Mistake};

const TRANSPARENT: &str = "an interface that says what a type is calls it transparent";

pub(crate) fn habits(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    if !at.has("qualified-var-exp") {
        return Vec::new();
    }
    let (here, is_between_members) = (at.here, error.wants(Wanted::Word("]")));
    let instead = |rule: &str, new: &str| write(at, rule, here..here + 1, new.to_owned());
    let hint = match at.word(here) {
        "." if is_name(at, back(at, 1)) && is_name(at, here + 1) => {
            let new = format!("from {} take {}", at.word(here - 1), at.word(here + 1));
            write(at, "a module's member is taken from it", here - 1..here + 2, new)
        }
        "," | ";" if is_between_members => Hint::rewrite(
            "nothing stands between the members of a module",
            [removing(at, here..here + 1)],
        ),
        "type" if is_between_members && at.word(here + 2) == "=" => {
            instead(TRANSPARENT, "transparent")
        }
        "type" if is_between_members => {
            instead("an interface that only names a type calls it opaque", "opaque")
        }
        "transparent" | "opaque" if is_between_members && at.word(here + 2) == "=" => {
            instead("only the interface says whether a type is hidden", "type")
        }
        "=" if error.wants(Wanted::Word(":")) && is_a_type(at, at.word(back(at, 1))) => {
            let new = format!("transparent {}", at.word(here - 1));
            write(at, TRANSPARENT, here - 1..here, new)
        }
        "int" | "bool" if error.wants(Wanted::Expression) => return type_definition(at),
        "" if at.word(0) == "module" && error.wanted() == [Wanted::Expression] => {
            return vec![Hint::remark(AFTER_DECLARATIONS)];
        }
        _ => return Vec::new(),
    };
    vec![hint.sure()]
}

pub(crate) const AFTER_DECLARATIONS: &str = "after its declarations, a program has an expression";

/// Whether `name` stands anywhere as a type.
fn is_a_type(at: &Mistake<'_>, name: &str) -> bool {
    let is_placed_so = |index: usize| {
        [":", "->", "type"].contains(&at.word(previous(index))) || at.word(index + 1) == "->"
    };
    (0..at.tokens.len()).any(|index| at.word(index) == name && is_placed_so(index))
}

/// `t = int`, in a body.
fn type_definition(at: &Mistake<'_>) -> Vec<Hint> {
    let equals = recent(at, 50).skip(1).find(|&index| at.word(index) != "(");
    let Some(name) = equals.filter(|&index| at.word(index) == "=").map(previous) else {
        return Vec::new();
    };
    if !is_name(at, name) || at.word(previous(name)) == "let" {
        return Vec::new();
    }
    vec![match at.has("type-defn") {
        true => {
            let new = format!("type {}", at.word(name));
            write(at, "the definition of a type starts with `type`", name..name + 1, new).sure()
        }
        false => {
            Hint::remark("a module defines only values; types belong to opaque-types (section 8.2)")
        }
    }]
}
