//! Environments whose variables denote locations (section 4.3).
//!
//! Extending one makes a new location. So the earlier stages' clauses for `let` and for a call, and
//! all their exercises, are already right for this section.

use crate::store::{self, Location};
use front::{Describe, Error, ErrorKind, Identifier, Name, Result, abridged};
use machine::{Eval, Machine};
use proc_lang::procedure::{Procedures, Record};
use resources::Deep;
use rustc_hash::FxHashSet;
use std::rc::Rc;
use values::{Environment, Inspect, Recursive, Reference, Rib, Value, tally};

/// A chain of bindings, the newest first.
#[derive(Clone)]
pub struct Env(pub(crate) Option<Rc<Deep<(Link, Env)>>>);

#[derive(Clone)]
pub(crate) enum Link {
    Extend(Name, Location),
    /// Each look-up makes a new closure in a new location, as in the book.
    ExtendRec(Rc<Recursive<Env>>),
}

/// The tree of a language whose variables denote locations.
pub trait Variables: Eval<Env> {
    /// The value of a variable that denotes `location`.
    #[inline(always)]
    fn value_at(location: &Location, _: &mut Machine) -> Result<Value> {
        location.deref()
    }
}

impl Env {
    /// The book's `extend-env`, which takes a location.
    #[inline]
    pub fn extend_at(&self, var: Name, location: Location) -> Env {
        self.linked(Link::Extend(var, location))
    }

    /// The book's `apply-env`, which gives a location.
    #[inline]
    pub fn location(&self, var: &Identifier) -> Result<Location> {
        self.find(var.name, Location::clone, Location::new).ok_or_else(|| Error::unbound(var.span))
    }

    /// The same, for a variable that is to be assigned.
    pub fn assignable(&self, var: &Identifier) -> Result<Location> {
        let location = self.location(var)?;
        if location.is_constant() {
            let message = format!("`{}` is a constant", abridged(var.name.as_str()));
            let error = Error::new(ErrorKind::Runtime, message).at(var.span);
            return Err(
                error.with_help("only `letmutable` and parameters make variables that can change")
            );
        }
        Ok(location)
    }

    #[inline]
    fn linked(&self, link: Link) -> Env {
        Env(Some(Rc::new(Deep::new((link, self.clone())))))
    }

    #[inline(always)]
    fn find<T>(
        &self,
        search_var: Name,
        at: impl FnOnce(&Location) -> T,
        recursive: impl FnOnce(Value) -> T,
    ) -> Option<T> {
        let (mut env, mut links) = (self, tally::Links::default());
        loop {
            let (link, saved) = &***env.0.as_ref()?;
            match link {
                Link::Extend(var, location) if *var == search_var => return Some(at(location)),
                Link::Extend(..) => {}
                Link::ExtendRec(bindings) => {
                    if let Some(closure) = bindings.apply(search_var, env) {
                        return Some(recursive(closure));
                    }
                }
            }
            env = saved;
            links.follow();
        }
    }
}

impl Environment for Env {
    fn empty() -> Env {
        Env(None)
    }

    #[inline]
    fn extend(&self, var: Name, val: Value) -> Env {
        self.extend_at(var, Location::for_binding(val))
    }

    fn extend_rec(&self, bindings: Recursive<Env>) -> Env {
        self.linked(Link::ExtendRec(Rc::new(bindings)))
    }

    /// A location that is only read at once need not be made, but it uses up its number.
    #[inline(always)]
    fn apply(&self, var: Name) -> Option<Value> {
        let numbered = |closure| {
            store::next_number(&closure);
            Some(closure)
        };
        self.find(var, Location::value, numbered)?
    }

    fn without_shadowed(&self) -> (Env, usize) {
        let (mut env, mut seen, mut visible) = (self, FxHashSet::default(), Vec::new());
        while let Some((link, saved)) = env.0.as_ref().map(|place| &***place) {
            let before = seen.len();
            match link {
                Link::Extend(var, _) => seen.extend([*var]),
                Link::ExtendRec(bindings) => seen.extend(bindings.names.in_order()),
            }
            visible.extend((seen.len() > before).then_some(link));
            env = saved;
        }
        (visible.into_iter().rfold(Env::empty(), |env, link| env.linked(link.clone())), seen.len())
    }
}

impl<E: Describe> Procedures<E> for Env {
    type Closure = Record<E, Env>;
}

impl Inspect for Env {
    fn rib(&self) -> Option<Rib> {
        let place = self.0.as_ref()?;
        let (link, saved) = &***place;
        let bindings = match link {
            Link::Extend(var, location) => vec![(*var, Value::Ref(Reference(location.number())))],
            Link::ExtendRec(bindings) => bindings.bindings(self).collect(),
        };
        Some(Rib::new(place, bindings).extending(saved))
    }
}
