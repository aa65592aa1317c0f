//! Exercise 3.42: the forms that copy a closure's free variables into an array.

use crate::code::{Address, Procs};
use crate::environment::{Closure, NamelessEnvironment};
use front::{Describe, Form, Node, Production};
use machine::Next;

/// An environment of one rib, with the values at these addresses.
fn array<E, Env: NamelessEnvironment<E>>(captured: &[Address], env: &Env) -> Env {
    Env::empty().extend(captured.iter().map(|address| env.apply(*address)))
}

const CAPTURE: Production = Production::new(
    "exercise 3.42",
    "capture-exp",
    "%capture ({Address}*) Expression",
    "ρ ⊢ %capture (a1 ...) e ⇒ v, where [ρ(a1),...] ⊢ e ⇒ v",
);

/// Makes a closure in an environment of just what it needs.
pub struct Capture<E: 'static> {
    pub(crate) captured: Vec<Address>,
    pub(crate) proc: Node<E>,
}

impl<E: Describe> Capture<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&CAPTURE).repeat(&self.captured, |form, at| at.describe(form)).child(&self.proc)
    }

    // clause: capture-exp (flat)
    #[inline(never)]
    pub(super) fn value_of<Env: NamelessEnvironment<E>>(&self, env: &Env) -> Next<'_, E, Env> {
        Next::TailIn(&self.proc, array(&self.captured, env))
    }
}

const FLAT_LETREC: Production = Production::new(
    "exercise 3.42",
    "flat-letrec-exp",
    "%capture ({Address}*) %letrec {Expression}* in Expression",
    "as %letrec, but the procedures see only each other and the captured values",
);

/// A `letrec` whose procedures share one array.
pub struct FlatLetrec<E: 'static> {
    pub(crate) captured: Vec<Address>,
    pub(crate) procs: Procs<E>,
    pub(crate) body: Node<E>,
}

impl<E: Describe> FlatLetrec<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&FLAT_LETREC)
            .repeat(&self.captured, |form, at| at.describe(form))
            .repeat(&*self.procs, |form, code| form.child(&code.body))
            .child(&self.body)
    }

    // clause: flat-letrec-exp (flat)
    #[inline(never)]
    pub(super) fn value_of<Env: NamelessEnvironment<E>>(&self, env: &Env) -> Next<'_, E, Env> {
        let home = array(&self.captured, env).extend_rec(&self.procs);
        Next::TailIn(
            &self.body,
            env.extend(self.procs.iter().map(|code| Closure::value(code, &home))),
        )
    }
}
