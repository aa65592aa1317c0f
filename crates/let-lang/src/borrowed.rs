//! For a language that has LET's operators, but writes them another way.

use crate::exercises::int_only::Truth;
use crate::exercises::operation::Operation;
use crate::exercises::{self, operators};
use crate::syntax::Plain;
use front::Node;

/// The form `operator(operand, ...)`. There is none if the table has no such operator, or it takes
/// another number of operands.
pub fn operation<E>(operator: &str, operands: Vec<Node<E>>) -> Option<Plain<E>> {
    let operator = operators::named(operator)?;
    let fits = operator.arity().is_none_or(|count| count == operands.len());
    let operation = Operation { operator, operands, truth: Truth::Booleans };
    fits.then(|| Plain::Exercise(Box::new(exercises::Plain::Operation(operation))))
}
