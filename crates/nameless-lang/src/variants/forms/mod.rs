//! The forms that the variants put into a translated program.

mod flat;
mod known;

pub use flat::{Capture, FlatLetrec};
pub(super) use known::Callee;
pub use known::KnownCall;

use crate::environment::NamelessEnvironment;
use front::{Describe, Form};
use machine::{Eval, Machine, Next, Step};
use std::rc::Rc;
use values::Value;

/// A form that only a variant's pass makes.
pub enum Exp<E: 'static> {
    /// A procedure with a flat closure.
    Capture(Rc<Capture<E>>),
    /// A `letrec` with flat closures.
    FlatLetrec(Rc<FlatLetrec<E>>),
    /// A call of a known procedure.
    KnownCall(Rc<KnownCall<E>>),
    /// Where a closure that is not needed would have been built.
    NoClosure,
}

impl<E> Clone for Exp<E> {
    fn clone(&self) -> Self {
        match self {
            Exp::Capture(exp) => Exp::Capture(exp.clone()),
            Exp::FlatLetrec(exp) => Exp::FlatLetrec(exp.clone()),
            Exp::KnownCall(exp) => Exp::KnownCall(exp.clone()),
            Exp::NoClosure => Exp::NoClosure,
        }
    }
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Capture(exp) => exp.describe(),
            Exp::FlatLetrec(exp) => exp.describe(),
            Exp::KnownCall(exp) => exp.describe(),
            Exp::NoClosure => Form::new(&known::NO_CLOSURE),
        }
    }

    #[inline(always)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
        Env: NamelessEnvironment<E>,
    {
        match self {
            Exp::Capture(exp) => Ok(exp.value_of(env)),
            Exp::FlatLetrec(exp) => Ok(exp.value_of(env)),
            Exp::KnownCall(exp) => exp.value_of(env, m),
            // clause: no-closure-exp (known)
            Exp::NoClosure => Ok(Next::Done(Value::Empty)),
        }
    }
}
