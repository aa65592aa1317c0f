//! The errors that this section adds.

use front::{Error, ErrorKind, Identifier, Name, abridged, counted};
use language::unknown;

#[cold]
pub fn no_class<'a>(name: &Identifier, known: impl Iterator<Item = &'a Name>) -> Error {
    unknown(ErrorKind::Runtime, "there is no class", name, known.map(|it| it.as_str()))
}

/// That error, for the name after `extends`.
pub fn as_parent(error: Error) -> Error {
    error.with_help("a class can extend only `object`, or a class that is declared before it")
}

#[cold]
pub fn no_method<'a>(
    class: Name,
    name: &Identifier,
    known: impl Iterator<Item = &'a Name>,
) -> Error {
    let lack = format!("the class `{}` has no method", abridged(class.as_str()));
    unknown(ErrorKind::Runtime, &lack, name, known.map(|it| it.as_str()))
}

/// `method` is its name where it is declared.
#[cold]
pub fn wrong_count(method: &Identifier, parameters: usize, arguments: usize) -> Error {
    let (name, takes) = (method.quoted(), counted(parameters, "argument"));
    let message = format!("the method {name} takes {takes}, but was given {arguments}");
    Error::new(ErrorKind::Arity, message).with_related(method.span, "declared here")
}

#[cold]
pub fn unset_field() -> Error {
    Error::new(ErrorKind::Runtime, "this field has not been set").with_help(
        "`new` runs one `initialize`; a parent's runs too only by `super initialize(...)`",
    )
}

#[cold]
pub fn outside_a_method(word: &str) -> Error {
    Error::new(ErrorKind::Runtime, format!("`{word}` has a meaning only inside a method"))
}
