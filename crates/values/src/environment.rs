//! The interface of environments (section 2.2). Each variant is one implementation of it.

use crate::{Names, Value};
use front::tree::NodeId;
use front::{Identifier, Name};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A finite function from names to values. Extending one leaves it as it was.
pub trait Environment: Clone + Inspect {
    /// The book's `empty-env`.
    fn empty() -> Self;

    /// The book's `extend-env`.
    fn extend(&self, var: Name, val: Value) -> Self;

    /// The book's `extend-env*`: several bindings at once.
    #[inline]
    fn extend_all(&self, vars: &[Identifier], vals: impl Values) -> Self {
        let mut bindings = vars.iter().zip(vals);
        let Some((var, val)) = bindings.next() else { return self.clone() };
        bindings.fold(self.extend(var.name, val), |env, (var, val)| env.extend(var.name, val))
    }

    /// Adds bindings whose values need the environment that holds them.
    fn extend_rec(&self, bindings: Recursive<Self>) -> Self;

    /// Adds a kind of link that a later stage defines.
    #[doc(hidden)]
    fn extend_by(&self, link: impl Extension<Self>) -> Self {
        self.extend_rec(link.listed())
    }

    /// The book's `apply-env`.
    fn apply(&self, var: Name) -> Option<Value>;

    /// An equal environment with no shadowed bindings, and how many it has.
    fn without_shadowed(&self) -> (Self, usize) {
        let ribs = std::iter::successors(self.rib(), |rib| rib.rest.as_ref()?.rib());
        let mut seen = FxHashSet::default();
        let bindings = ribs.flat_map(|rib| rib.bindings).filter_map(|(var, val)| Some((var?, val)));
        let visible: Vec<_> = bindings.filter(|(var, _)| seen.insert(*var)).collect();
        match visible.len() {
            // An environment that is a function shows no bindings, and has to stay as it is.
            0 => (self.clone(), 0),
            count => (
                visible.into_iter().rfold(Self::empty(), |env, (var, val)| env.extend(var, val)),
                count,
            ),
        }
    }
}

/// Values to bind, in order. An iterator, so that binding one value needs no vector.
pub trait Values: ExactSizeIterator<Item = Value> {}

impl<I: ExactSizeIterator<Item = Value>> Values for I {}

/// A kind of link that a later stage adds to environments, with its own clause of `apply-env`.
#[doc(hidden)]
pub trait Extension<Env>: 'static {
    /// The value of `search_var`, if it is bound here. `env` starts with this link.
    fn apply_env(&self, search_var: Name, env: &Env) -> Option<Value>;

    /// The same bindings as a list, for a view, or a representation that has no links.
    fn listed(&self) -> Recursive<Env>;
}

impl<Env: Clone + 'static> Extension<Env> for Recursive<Env> {
    fn apply_env(&self, search_var: Name, env: &Env) -> Option<Value> {
        self.apply(search_var, env)
    }

    fn listed(&self) -> Recursive<Env> {
        self.clone()
    }
}

/// Makes the value of the binding with this index, given the environment that holds it.
type Make<Env> = dyn Fn(usize, &Env) -> Value;

/// Bindings that see themselves and each other.
#[derive(Clone)]
pub struct Recursive<Env> {
    /// Their names.
    pub names: Rc<Names>,
    /// Makes the value for an index into `names`.
    pub make: Rc<Make<Env>>,
    /// The body of the first, by which a variant finds what it worked out before the run.
    pub site: NodeId,
}

impl<Env> Recursive<Env> {
    /// The value of `var`, if it is bound here. `env` must be the environment that holds these.
    #[inline]
    pub fn apply(&self, var: Name, env: &Env) -> Option<Value> {
        self.names.position(var).map(|index| (self.make)(index, env))
    }

    /// Every binding. `env` must be the environment that holds these.
    pub fn bindings(&self, env: &Env) -> impl DoubleEndedIterator<Item = (Name, Value)> {
        self.names
            .in_order()
            .iter()
            .enumerate()
            .map(|(index, name)| (*name, (self.make)(index, env)))
    }
}

/// An environment, as a trace shows it.
pub trait Inspect: 'static {
    /// Its newest bindings, or `None` if it is empty.
    fn rib(&self) -> Option<Rib>;
}

/// The bindings that one extension of an environment added.
#[non_exhaustive]
pub struct Rib {
    /// What tells it from every other rib that is alive.
    pub id: usize,
    /// The bindings, with names unless the environment is nameless.
    pub bindings: Vec<(Option<Name>, Value)>,
    /// The environment that it extends, where the representation keeps one.
    pub rest: Option<Rc<dyn Inspect>>,
    /// Whether it has bindings that cannot be listed.
    pub is_opaque: bool,
}

impl Rib {
    /// The rib that is stored at `place`.
    pub fn new<T: ?Sized, N: Into<Option<Name>>>(
        place: &Rc<T>,
        bindings: impl IntoIterator<Item = (N, Value)>,
    ) -> Rib {
        let bindings = bindings.into_iter().map(|(name, val)| (name.into(), val)).collect();
        Rib { id: Rc::as_ptr(place).addr(), bindings, rest: None, is_opaque: false }
    }

    /// The rib of an environment at `place` that cannot be looked into.
    pub fn opaque<T: ?Sized>(place: &Rc<T>) -> Rib {
        Rib { is_opaque: true, ..Rib::new::<T, Name>(place, []) }
    }

    /// The same, as an extension of `rest`.
    pub fn extending(self, rest: &(impl Inspect + Clone)) -> Rib {
        Rib { rest: Some(Rc::new(rest.clone())), ..self }
    }
}
