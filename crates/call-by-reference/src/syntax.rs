//! The syntax of MUTABLE-PAIRS, with the calls set apart for their new clause (section 4.5.1).

use crate::exercises;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Identifier};
use nom::Parser;
use proc_lang::syntax::{Call, call_exp, starts_call};

/// A form of CALL-BY-REFERENCE.
#[non_exhaustive]
pub enum Exp<E: 'static> {
    /// Any other form of MUTABLE-PAIRS.
    Pairs(mutable_pairs::syntax::Exp<E>),
    /// A call.
    Call(Call<E>),
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E>>),
}

/// Parses a form of CALL-BY-REFERENCE.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match exercises::parse(input, Exp::Exercise) {
        Some(parsed) => parsed,
        None if starts_call(input) => call_exp.map(Exp::Call).parse(input),
        None => mutable_pairs::syntax::parse.map(Exp::Pairs).parse(input),
    }
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Pairs(exp) => exp.describe(),
            Exp::Call(call) => call.describe(),
            Exp::Exercise(exp) => exp.describe(),
        }
    }

    /// The variable, if that is all it is.
    #[inline(always)]
    pub fn variable(&self) -> Option<&Identifier> {
        let Exp::Pairs(mutable_pairs::syntax::Exp::Implicit(exp)) = self else { return None };
        exp.variable()
    }
}
