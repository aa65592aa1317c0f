//! The error for a name that is no variable's, and that nothing declares.

use super::spelling::nearest_name;
use front::{Cause, Error, ErrorKind, Identifier, abridged};

/// The error of a `kind` for `name`. `lack` is like "the class `c` has no method", and the nearest
/// of the `known` names is the hint.
#[cold]
pub fn unknown<'a>(
    kind: ErrorKind,
    lack: &str,
    name: &Identifier,
    known: impl IntoIterator<Item = &'a str>,
) -> Error {
    let message = format!("{lack} {}", name.quoted());
    let error = Error::new(kind, message).at(name.span);
    // They may come from a hash table, and the first of two that are as near wins.
    let mut known = Vec::from_iter(known);
    known.sort_unstable();
    match nearest_name(name.name.as_str(), known) {
        Some(near) => error
            .with_help(format!("did you mean `{}`?", abridged(near)))
            .because(Cause::Misspelt { written: name.name.as_str(), meant: near.to_owned() }),
        None => error,
    }
}
