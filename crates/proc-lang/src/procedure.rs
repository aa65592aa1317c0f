//! Procedures (section 3.3.2): the interface, and the book's representation as records.

use front::{Describe, Identifier, Node};
use std::rc::Rc;
use values::{Environment, List, Proc, Procedure, ProcedureView, Values};

/// The text of a procedure.
pub struct Lambda<E: 'static> {
    /// Its parameters: one, unless an exercise allows others.
    pub vars: Vec<Identifier>,
    /// Its body.
    pub body: Node<E>,
}

/// A procedure that can be applied.
pub trait Apply<E, Env>: Procedure {
    /// How many arguments it takes.
    fn arity(&self) -> usize;

    /// Its body, and the environment in which that runs for these arguments.
    fn enter(&self, args: impl Values) -> (Node<E>, Env);
}

/// A procedure that is made of its text and an environment of names.
pub trait Closure<E, Env>: Apply<E, Env> {
    /// The book's `procedure`.
    fn new(lambda: Rc<Lambda<E>>, saved_env: Env) -> Self;

    /// Its text.
    fn lambda(&self) -> &Lambda<E>;
}

/// An environment, and the representation of procedures that goes with it.
pub trait Procedures<E>: Environment {
    /// That representation.
    type Closure: Closure<E, Self>;

    /// What a closure of `lambda` keeps of this environment. In the book it keeps all.
    #[inline]
    fn capture(&self, _lambda: &Lambda<E>) -> Self {
        self.clone()
    }
}

/// The closure of `lambda` in `env`.
#[inline]
pub fn procedure<E, Env: Procedures<E>>(lambda: &Rc<Lambda<E>>, env: &Env) -> Proc {
    Proc::new(Env::Closure::new(lambda.clone(), env.capture(lambda)))
}

impl<E: Describe> Procedures<E> for List {
    type Closure = Record<E, List>;
}

/// A closure as a record.
pub struct Record<E: 'static, Env> {
    lambda: Rc<Lambda<E>>,
    saved_env: Env,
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

impl<E: Describe, Env: Environment> Apply<E, Env> for Record<E, Env> {
    #[inline]
    fn arity(&self) -> usize {
        self.lambda.vars.len()
    }

    // clause: call-exp
    #[inline(always)]
    fn enter(&self, args: impl Values) -> (Node<E>, Env) {
        (self.lambda.body.clone(), self.saved_env.extend_all(&self.lambda.vars, args))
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
