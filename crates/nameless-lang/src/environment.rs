//! Nameless environments (section 3.7.2): the interface, and the book's chain of values.

use crate::code::{Address, Code, Procs};
use front::{Describe, Name, Node};
use machine::Next;
use proc_lang::procedure::Apply;
use resources::Deep;
use std::rc::Rc;
use values::{Inspect, Procedure, ProcedureView, Rib, Value, Values, tally};

/// Values that are found by address.
pub trait NamelessEnvironment<E>: Clone + Inspect {
    /// The book's `empty-nameless-env`.
    fn empty() -> Self;

    /// The book's `extend-nameless-env`.
    #[inline(always)]
    fn extend_nameless_env(&self, val: Value) -> Self {
        self.extend(std::iter::once(val))
    }

    /// The same, for all the values of one scope.
    fn extend(&self, vals: impl Values) -> Self;

    /// Adds procedures whose closures keep the new environment.
    fn extend_rec(&self, procs: &Procs<E>) -> Self;

    // glossary
    /// Here `env.apply` takes a lexical address, at which there is always a value.
    fn apply(&self, address: Address) -> Value;

    /// This environment as it was `depth` extensions ago, and the `letrec` procedures, if any,
    /// that were then the newest.
    fn outer(&self, depth: usize) -> (&Self, &[Rc<Code<E>>]);
}

/// A chain of values, the newest first.
pub struct Chain<E: 'static>(Option<Rc<Deep<Extension<E>>>>);

type Extension<E> = (Link<E>, Chain<E>);

// helper (nameless)
/// A link is one value, or all the procedures of one `letrec`, the last of them nearest.
enum Link<E: 'static> {
    Value(Value),
    /// Takes an address for each procedure. A look-up builds the closure anew.
    Recursive(Procs<E>),
}

impl<E> Chain<E> {
    #[inline(always)]
    fn with(self, link: Link<E>) -> Self {
        Chain(Some(Rc::new(Deep::new((link, self)))))
    }

    /// The chain from the link that holds the address `depth`, and how far into that link it is.
    #[inline(always)]
    fn find(&self, mut depth: usize) -> (&Self, Option<&Link<E>>, usize) {
        let (mut env, mut links) = (self, tally::Links::default());
        while let Some(first) = &env.0 {
            let (link, saved) = &***first;
            let width = if let Link::Recursive(procs) = link { procs.len() } else { 1 };
            if depth < width {
                return (env, Some(link), depth);
            }
            (env, depth) = (saved, depth - width);
            links.follow();
        }
        (env, None, 0)
    }
}

impl<E: Describe> NamelessEnvironment<E> for Chain<E> {
    fn empty() -> Self {
        Chain(None)
    }

    // helper (nameless)
    /// The book's `extend-nameless-env`: the value gets the address 0, and every other moves up by 1.
    #[inline(always)]
    fn extend_nameless_env(&self, val: Value) -> Self {
        self.clone().with(Link::Value(val))
    }

    #[inline(always)]
    fn extend(&self, vals: impl Values) -> Self {
        vals.fold(self.clone(), |env, val| env.with(Link::Value(val)))
    }

    // helper (nameless)
    /// The new link holds only the text of the procedures.
    fn extend_rec(&self, procs: &Procs<E>) -> Self {
        self.clone().with(Link::Recursive(procs.clone()))
    }

    // helper (nameless)
    /// The book's `apply-nameless-env`. `find` passes `depth` bindings, and gives the environment
    /// from there on, its first link, and how far into that link the address is.
    #[inline(always)]
    fn apply(&self, address: Address) -> Value {
        match self.find(address.depth) {
            (_, Some(Link::Value(val)), _) => val.clone(),
            (env, Some(Link::Recursive(procs)), back) => {
                Closure::value(&procs[procs.len() - 1 - back], env)
            }
            (_, None, _) => unreachable!("addresses are checked before the run"),
        }
    }

    #[inline(always)]
    fn outer(&self, depth: usize) -> (&Self, &[Rc<Code<E>>]) {
        match self.find(depth) {
            (env, Some(Link::Recursive(procs)), _) => (env, procs),
            (env, _, _) => (env, &[]),
        }
    }
}

impl<E> Clone for Chain<E> {
    #[inline]
    fn clone(&self) -> Self {
        Chain(self.0.clone())
    }
}

impl<E: Describe> Inspect for Chain<E> {
    fn rib(&self) -> Option<Rib> {
        let first = self.0.as_ref()?;
        let (link, saved) = &***first;
        let vals = match link {
            Link::Value(val) => vec![val.clone()],
            Link::Recursive(procs) => {
                procs.iter().rev().map(|code| Closure::value(code, self)).collect()
            }
        };
        Some(Rib::new(first, vals.into_iter().map(|val| (None::<Name>, val))).extending(saved))
    }
}

// helper: Closure, procedure
/// The book's `procedure`, as `Closure::value(code, env)` makes it. `code` has the body.
pub struct Closure<E: 'static, Env> {
    code: Rc<Code<E>>,
    saved_env: Env,
}

impl<E: Describe, Env: NamelessEnvironment<E>> Closure<E, Env> {
    #[inline]
    pub(crate) fn new(code: &Rc<Code<E>>, env: &Env) -> Self {
        Closure { code: code.clone(), saved_env: env.clone() }
    }

    #[inline]
    pub(crate) fn value(code: &Rc<Code<E>>, env: &Env) -> Value {
        Value::procedure(Closure::new(code, env))
    }
}

impl<E: Describe, Env: NamelessEnvironment<E>> Apply<E, Env> for Closure<E, Env> {
    // helper
    /// The book's `apply-procedure`.
    #[inline(always)]
    fn apply_procedure<'e>(&self, val: Value) -> Next<'e, E, Env> {
        let Closure { code, saved_env } = self;
        Next::Call(code.body.clone(), saved_env.extend_nameless_env(val))
    }

    #[inline]
    fn arity(&self) -> usize {
        self.code.arity
    }

    // helper
    /// The body, and its environment for any number of arguments.
    #[inline(always)]
    fn enter(&self, args: impl Values) -> (Node<E>, Env) {
        (self.code.body.clone(), self.saved_env.extend(args))
    }
}

impl<E: Describe, Env: NamelessEnvironment<E>> Procedure for Closure<E, Env> {
    fn view(&self) -> Option<ProcedureView> {
        let (body, env) = (self.code.body.clone(), Rc::new(self.saved_env.clone()));
        Some(ProcedureView { parameters: Vec::new(), body, env })
    }
}
