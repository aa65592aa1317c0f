//! What a call asks of a language that passes locations (section 4.5.1).

use front::{Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::Machine;

/// The tree of such a language. Call-by-need has the same calls, and its own operands.
pub trait Operands: Variables {
    /// The book's `value-of-operand`: the location that a parameter is to denote.
    fn value_of_operand(rand: &Node<Self>, env: &Env, m: &mut Machine) -> Result<Location>;
}
