//! Procedures as records (section 3.3.2). This is the representation that runs by default.

pub use crate::interface::{Apply, Closure, Lambda, Procedures, procedure};

use front::{Describe, Node};
use machine::Next;
use std::rc::Rc;
use values::{Environment, List, Procedure, ProcedureView, Value, Values};

// helper: procedure
/// A closure, as `procedure(lambda, env)` makes it. `lambda` has the parameter and the body.
pub struct Record<E: 'static, Env> {
    lambda: Rc<Lambda<E>>,
    saved_env: Env,
}

impl<E: Describe, Env: Environment> Apply<E, Env> for Record<E, Env> {
    // helper
    /// The book's `apply-procedure`.
    #[inline(always)]
    fn apply_procedure<'e>(&self, val: Value) -> Next<'e, E, Env> {
        let Record { lambda, saved_env } = self;
        Next::Call(lambda.body.clone(), saved_env.extend(lambda.var(), val))
    }

    #[inline]
    fn arity(&self) -> usize {
        self.lambda.vars.len()
    }

    // helper
    /// The body, and its environment for any number of arguments.
    #[inline]
    fn enter(&self, args: impl Values) -> (Node<E>, Env) {
        (self.lambda.body.clone(), self.saved_env.extend_all(&self.lambda.vars, args))
    }
}

impl<E: Describe> Procedures<E> for List {
    type Closure = Record<E, List>;
}

impl<E, Env> Record<E, Env> {
    /// The environment that it keeps.
    pub fn saved_env(&self) -> &Env {
        &self.saved_env
    }
}

impl<E: Describe, Env: Environment> Closure<E, Env> for Record<E, Env> {
    #[inline]
    fn new(lambda: Rc<Lambda<E>>, saved_env: Env) -> Self {
        Record { lambda, saved_env }
    }

    fn lambda(&self) -> &Lambda<E> {
        &self.lambda
    }
}

impl<E: Describe, Env: Environment> Procedure for Record<E, Env> {
    fn view(&self) -> Option<ProcedureView> {
        Some(ProcedureView {
            parameters: self.lambda.vars.iter().map(|var| var.name).collect(),
            body: self.lambda.body.clone(),
            env: Rc::new(self.saved_env.clone()),
        })
    }
}
