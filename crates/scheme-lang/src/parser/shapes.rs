//! The small pieces of S-expression that several forms are made of.

use super::literal;
use front::sexp::Sexp;
use front::{Error, Identifier, Name, Production, Result, Span};

/// The word at the head of a list, and the rest of it.
pub(super) fn headed(sexp: &Sexp) -> Option<(Name, &[Sexp])> {
    let (head, rest) = sexp.list()?.split_first()?;
    Some((head.symbol()?, rest))
}

pub(super) fn identifier(sexp: &Sexp) -> Result<Identifier> {
    let var = sexp.identifier().ok_or_else(|| sexp.is_not("a variable's name"))?;
    literal::check_symbol(var)?;
    Ok(var)
}

/// The error for a form that does not have the shape of its production.
pub(super) fn malformed(span: Span, problem: impl Into<String>, production: &Production) -> Error {
    Error::syntax(span, problem).with_help(format!("it is written `{}`", production.text))
}

/// The items of a list of parameters. Refuses `args` and `(x . rest)`.
pub(super) fn fixed_parameters(sexp: &Sexp) -> Result<&[Sexp]> {
    sexp.list().ok_or_else(|| {
        let help = "a procedure takes a fixed number of arguments, as in `(lambda (x y) ...)`";
        sexp.is_not("a list of parameters").with_help(help)
    })
}
