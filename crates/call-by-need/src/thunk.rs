//! Thunks (section 4.5.2).

use crate::view;
use front::{Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Thunk;
use machine::Machine;
use values::Value;
use values::tally::{self, Count};

// helper
/// The book's `a-thunk`: an operand that is yet to be evaluated, and the environment for that.
pub(crate) struct AThunk<E: 'static> {
    pub(crate) exp1: Node<E>,
    pub(crate) env: Env,
}

impl<E: Variables> Thunk for AThunk<E> {
    // helper
    /// The book's `value-of-thunk`.
    fn value_of_thunk(&self, m: &mut Machine) -> Result<Value> {
        tally::count(Count::ThunksForced, 1);
        m.value_of(&self.exp1, &self.env)
    }

    fn shown(&self) -> Value {
        view::of_thunk(&self.exp1, &self.env)
    }
}
