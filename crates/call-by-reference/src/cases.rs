//! The forms that section 4.5.1 tells apart, side by side.

use crate::exercises;
use crate::syntax::Exp;
use front::{Describe, Identifier};
use mutable_pairs::exercises::Element;

/// What an operand is.
pub enum Operand<'e, E: 'static> {
    Var(&'e Identifier),
    /// Any other expression.
    Other,
    /// A form that has a location to lend, by an exercise.
    Exercise(&'e Element<E>),
}

impl<E: Describe> Exp<E> {
    /// What it is as an operand.
    #[doc(hidden)]
    #[inline(always)]
    pub fn as_operand(&self) -> Operand<'_, E> {
        match self {
            Exp::Exercise(exp) => exercises::lender(exp).map_or(Operand::Other, Operand::Exercise),
            _ => self.variable().map_or(Operand::Other, Operand::Var),
        }
    }
}
