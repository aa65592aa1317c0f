//! The syntax that MUTABLE-PAIRS adds (section 4.4).

use crate::exercises;
use crate::productions::{LEFT, NEWPAIR, RIGHT, SETLEFT, SETRIGHT};
use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized};
use front::{Describe, Form, Node};
use nom::Parser;
use nom::sequence::separated_pair;

/// A form of MUTABLE-PAIRS.
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Exp<E: 'static> {
    /// A form of IMPLICIT-REFS.
    Implicit(implicit_refs::syntax::Exp<E>),
    /// `newpair(exp1, exp2)`
    Newpair { exp1: Node<E>, exp2: Node<E> },
    /// `left(exp1)`
    Left { exp1: Node<E> },
    /// `right(exp1)`
    Right { exp1: Node<E> },
    /// `setleft exp1 = exp2`
    Setleft { exp1: Node<E>, exp2: Node<E> },
    /// `setright exp1 = exp2`
    Setright { exp1: Node<E>, exp2: Node<E> },
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E>>),
}

/// Parses a form of MUTABLE-PAIRS.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    let two = |between| separated_pair(expression, keyword(between), expression);
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse(input, Exp::Exercise) => parsed,
        "newpair" => parenthesized(two(","))
            .map(|(exp1, exp2)| Exp::Newpair { exp1, exp2 })
            .parse(input.advance()),
        "left" => parenthesized(expression).map(|exp1| Exp::Left { exp1 }).parse(input.advance()),
        "right" => parenthesized(expression).map(|exp1| Exp::Right { exp1 }).parse(input.advance()),
        "setleft" => {
            two("=").map(|(exp1, exp2)| Exp::Setleft { exp1, exp2 }).parse(input.advance())
        }
        "setright" => {
            two("=").map(|(exp1, exp2)| Exp::Setright { exp1, exp2 }).parse(input.advance())
        }
        _ => implicit_refs::syntax::parse.map(Exp::Implicit).parse(input),
    }
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Implicit(exp) => exp.describe(),
            Exp::Newpair { exp1, exp2 } => Form::new(&NEWPAIR).child(exp1).child(exp2),
            Exp::Left { exp1 } => Form::new(&LEFT).child(exp1),
            Exp::Right { exp1 } => Form::new(&RIGHT).child(exp1),
            Exp::Setleft { exp1, exp2 } => Form::new(&SETLEFT).child(exp1).child(exp2),
            Exp::Setright { exp1, exp2 } => Form::new(&SETRIGHT).child(exp1).child(exp2),
            Exp::Exercise(exp) => exp.describe(),
        }
    }
}
