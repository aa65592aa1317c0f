//! The syntax that IMPLICIT-REFS adds (section 4.3).

use crate::exercises;
use crate::productions::ASSIGN;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Identifier, Node};
use nom::Parser;

/// A form of IMPLICIT-REFS.
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Exp<E: 'static> {
    /// A form of LETREC, or `begin`.
    Refs(explicit_refs::syntax::Exp<E>),
    /// `set var = exp1`
    Assign { var: Identifier, exp1: Node<E> },
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E>>),
}

/// Parses a form of IMPLICIT-REFS.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse(input, Exp::Exercise) => parsed,
        "set" => (identifier, keyword("="), expression)
            .map(|(var, _, exp1)| Exp::Assign { var, exp1 })
            .parse(input.advance()),
        _ => explicit_refs::syntax::parse.map(Exp::Refs).parse(input),
    }
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Refs(exp) => exp.describe(),
            Exp::Assign { var, exp1 } => Form::new(&ASSIGN).variable(var).child(exp1),
            Exp::Exercise(exp) => exp.describe(),
        }
    }
}
