//! Hints for the mistakes that readers of the book make most.

pub mod book;
mod common;
mod syntax;
mod unbound;

use front::lex::Class;
use front::{Error, ErrorKind};
use language::Mistake;

/// The [`advise`](language::Language::advise) of the book's languages.
pub fn advise(error: Error, at: &Mistake<'_>) -> Error {
    let is_name = at.token.is_some_and(|token| token.class == Class::Identifier);
    let hint = match error.kind() {
        _ if common::has(at, "nameless-var-exp") => is_name
            .then(|| "a translated program has no names; the command `translate` makes one".into()),
        ErrorKind::Unbound => unbound::hint(at),
        ErrorKind::Syntax => syntax::hint(&error, at),
        _ => None,
    };
    hint.into_iter().fold(error, Error::with_help)
}
