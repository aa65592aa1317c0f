//! How a thunk is drawn: as a closure is, with an arrow to its environment. No run sees this.

use front::{Describe, Node};
use implicit_refs::environment::Env;
use std::rc::Rc;
use values::{Procedure, ProcedureView, Value};

pub(crate) fn of_thunk<E: Describe>(exp: &Node<E>, env: &Env) -> Value {
    Value::procedure(Shown(exp.clone(), env.clone()))
}

struct Shown<E: 'static>(Node<E>, Env);

impl<E: Describe> Procedure for Shown<E> {
    fn view(&self) -> Option<ProcedureView> {
        let (body, env) = (self.0.clone(), Rc::new(self.1.clone()));
        Some(ProcedureView { parameters: Vec::new(), body, env })
    }

    fn kind(&self) -> &'static str {
        "thunk"
    }
}
