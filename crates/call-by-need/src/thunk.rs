//! Thunks (section 4.5.2).

use front::{Describe, Node};
use implicit_refs::environment::Env;
use std::rc::Rc;
use values::{Procedure, ProcedureView};

/// An operand that is yet to be evaluated, and the environment for that.
pub(crate) struct Thunk<E: 'static> {
    pub(crate) exp: Node<E>,
    pub(crate) env: Env,
}

/// It is like a procedure of no parameters, and the views show it so. It is never a value.
impl<E: Describe> Procedure for Thunk<E> {
    fn view(&self) -> Option<ProcedureView> {
        let env = Rc::new(self.env.clone());
        Some(ProcedureView { parameters: Vec::new(), body: self.exp.clone(), env })
    }

    fn kind(&self) -> &'static str {
        "thunk"
    }
}
