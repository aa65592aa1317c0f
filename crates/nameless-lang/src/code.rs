//! What stands in place of names: addresses, and procedures that only count their parameters.

use front::{Form, Node, Rebuild, Result};
use std::rc::Rc;

/// A lexical address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// How many bindings to pass; or how many ribs, in the variants that have them.
    pub depth: usize,
    /// The place within the rib, and otherwise 0.
    pub position: usize,
}

impl From<usize> for Address {
    fn from(depth: usize) -> Address {
        Address { depth, position: 0 }
    }
}

// glossary
/// The text of a nameless procedure: its body, and how many parameters it has.
pub struct Code<E: 'static> {
    /// How many parameters it has: one, unless an exercise allows others.
    pub arity: usize,
    /// Its body.
    pub body: Node<E>,
}

/// The procedures of a `letrec`: one, unless an exercise allows others.
pub type Procs<E> = Rc<[Rc<Code<E>>]>;

impl<E> Code<E> {
    pub(crate) fn map(&self, f: &mut Rebuild<E, E>) -> Result<Rc<Code<E>>> {
        Ok(Rc::new(Code { arity: self.arity, body: f(&self.body)? }))
    }
}

impl Address {
    pub(crate) fn describe(self, form: Form<'_>) -> Form<'_> {
        match self.position {
            0 => form.address(self.depth),
            position => form.atom(format_args!("{}.{position}", self.depth)),
        }
    }
}
