//! Hints, mostly for habits brought from OCaml or from the book's LET.

use crate::term::CONSTRUCTORS;
use front::lex::Class;
use front::{Error, ErrorKind};
use language::{Mistake, nearest};

pub(crate) fn advise(error: Error, at: &Mistake<'_>) -> Error {
    let here = at.text(at.token.as_ref());
    let hint = match error.kind() {
        ErrorKind::Unbound => foreign_word(at, &here),
        ErrorKind::Syntax if error.message().starts_with("expected a constructor") => {
            Some(constructor(&here))
        }
        ErrorKind::Syntax => {
            let mut words = at.before.iter().chain(&at.token).rev();
            foreign_symbol(at, &here)
                .map(str::to_owned)
                .or_else(|| words.find_map(|word| foreign_word(at, &at.text(Some(word)))))
                .or_else(|| slip(at, &here))
        }
        ErrorKind::Type if here == "iszero" && is_before_operator(at, &error) => Some(
            "`iszero` binds tighter than `+` and `-`; to test a sum, write `iszero (a + b)`".into(),
        ),
        _ => None,
    };
    hint.into_iter().fold(error, Error::with_help)
}

fn is_before_operator(at: &Mistake<'_>, error: &Error) -> bool {
    let after = error.span().map_or("", |span| &at.source.text()[span.end()..]);
    after.trim_start().starts_with(|c| matches!(front::lex::plain(c), '+' | '-'))
}

fn constructor(word: &str) -> String {
    let all = CONSTRUCTORS.map(|(constructor, _)| constructor);
    match nearest(word, all) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("a program that starts as a term is made of {}", front::listed(all, "and")),
    }
}

fn foreign_word(at: &Mistake<'_>, word: &str) -> Option<String> {
    let is_in_a_term = at.before.iter().any(|token| token.class == Class::Keyword(","))
        || at.before.iter().chain(&at.token).any(|token| token.class == Class::String);
    if !is_in_a_term && let Some(hint) = at.wrong_case(word) {
        return Some(hint);
    }
    let hint = match word {
        "true" | "false" => "there are no boolean literals; write `iszero 0` or `iszero 1`",
        "zero?" => "the test for zero is written `iszero e`",
        "proc" | "fun" | "rec" | "letrec" => "ml-let has no procedures",
        _ => return None,
    };
    Some(hint.to_owned())
}

fn foreign_symbol(at: &Mistake<'_>, here: &str) -> Option<&'static str> {
    let after = |class| at.before.last().is_some_and(|token| token.class == class);
    Some(match here {
        "-" | "+" => "operators stand between their operands: write `a - b` or `a + b`",
        "*" | "/" => "the only operators are `+` and `-`",
        "<" | ">" | "=" if !after(Class::Keyword("let")) => "to compare, write `iszero (a - b)`",
        "%" | "#" => "a comment is written `(* ... *)`",
        "." if after(Class::Number) => "the only numbers are integers",
        ";" => "a program may end in `;;`, and has no other `;`",
        "(" if at.text(at.before.last()) == "zero?" || at.text(at.before.last()) == "zero" => {
            "the test for zero is written `iszero e`"
        }
        "(" if CONSTRUCTORS.iter().any(|(name, _)| *name == at.text(at.before.last())) => {
            "a term is read only as the whole program; leave out any `let name =` before it"
        }
        "(" if after(Class::Identifier) => "ml-let has no procedures, and so no calls",
        _ => return None,
    })
}

fn slip(at: &Mistake<'_>, here: &str) -> Option<String> {
    let words = [here.to_owned(), at.text(at.before.last())];
    let near = words.iter().find_map(|word| at.nearest_keyword(word).filter(|near| near != word));
    Some(format!("did you mean `{}`?", near?))
}
