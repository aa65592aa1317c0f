//! What the clauses ask of procedures (section 3.3.2). Each variant has its own representation.

use front::{Identifier, Name, Node};
use machine::Next;
use std::iter::once;
use std::rc::Rc;
use values::{Environment, Proc, Procedure, Value, Values};

/// The text of a procedure.
pub struct Lambda<E: 'static> {
    /// Its parameters: one, unless an exercise allows others.
    pub vars: Vec<Identifier>,
    /// Its body.
    pub body: Node<E>,
}

impl<E> Lambda<E> {
    /// Its one parameter.
    #[doc(hidden)]
    #[inline]
    pub fn var(&self) -> Name {
        self.vars.first().map_or_else(|| Name::new(""), |var| var.name)
    }
}

/// A procedure that can be applied.
pub trait Apply<E, Env>: Procedure {
    /// The book's `apply-procedure`.
    #[inline(always)]
    fn apply_procedure<'e>(&self, val: Value) -> Next<'e, E, Env> {
        let (body, env) = self.enter(once(val));
        Next::Call(body, env)
    }

    /// How many arguments it takes.
    fn arity(&self) -> usize;

    /// Its body, and the environment in which that runs for any number of arguments.
    fn enter(&self, args: impl Values) -> (Node<E>, Env);
}

/// A procedure that is made of its text and an environment of names.
pub trait Closure<E, Env>: Apply<E, Env> {
    /// Makes one.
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

/// The book's `procedure`: the closure of `lambda` in `env`.
#[inline]
pub fn procedure<E, Env: Procedures<E>>(lambda: &Rc<Lambda<E>>, env: &Env) -> Proc {
    Proc::new(Env::Closure::new(lambda.clone(), env.capture(lambda)))
}
