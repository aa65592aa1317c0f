//! The errors that this section's exercises add.

use front::{Error, ErrorKind, Identifier, abridged};

/// For an assignment to `var`, under exercise 4.20.
#[cold]
pub fn constant(var: &Identifier) -> Error {
    let message = format!("`{}` is a constant", abridged(var.name.as_str()));
    let error = Error::new(ErrorKind::Runtime, message).at(var.span);
    error.with_help("only `letmutable` and parameters make variables that can change")
}

/// For a location that holds nothing yet.
#[cold]
pub fn no_value() -> Error {
    Error::new(ErrorKind::Runtime, "this variable has no value yet")
}
