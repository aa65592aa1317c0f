//! Environments whose variables denote locations (section 4.3).
//!
//! To extend one by a value makes a new location for it. So the clauses of chapter 3's exercises are
//! right for this section as they are.

use crate::errors;
use crate::store::{self, Location};
use front::{Describe, Error, Identifier, Name, Result};
use machine::{Eval, Machine};
use proc_lang::procedure::{Procedures, Record};
use resources::Deep;
use rustc_hash::FxHashSet;
use std::rc::Rc;
use values::{Environment, Extension, Inspect, Recursive, Reference, Rib, Value, tally};

/// A chain of bindings, the newest first.
#[derive(Clone)]
pub struct Env(pub(crate) Option<Rc<Deep<(Link, Env)>>>);

#[derive(Clone)]
pub(crate) enum Link {
    Extend(Name, Location),
    /// Each look-up makes a new closure in a new location, as in the book.
    ExtendRec(Rc<dyn Extension<Env>>),
}

// glossary: value_at
/// The tree of a language whose variables denote locations. `E::value_at` and `E::value_of_operand`
/// call that language's own function of that name.
pub trait Variables: Eval<Env> {
    // helper
    /// The value of a variable that denotes `location`. A later stage may have its own way to get it.
    #[inline(always)]
    fn value_at(location: &Location, _: &mut Machine) -> Result<Value> {
        location.deref()
    }
}

impl Env {
    // glossary
    /// The book's `extend-env`, which takes a location.
    #[inline]
    pub fn extend_at(&self, var: Name, location: Location) -> Env {
        self.linked(Link::Extend(var, location))
    }

    // glossary
    /// The book's `apply-env`, which gives the location that a variable denotes. For a procedure of
    /// a `letrec`, each look-up puts a new closure in a new location.
    #[inline]
    pub fn location(&self, var: &Identifier) -> Result<Location> {
        self.find(var.name, Location::clone, Location::new).ok_or_else(|| Error::unbound(var.span))
    }

    // glossary
    /// `location`, for a variable that is to be assigned. Under exercise 4.20 it refuses a
    /// constant.
    pub fn assignable(&self, var: &Identifier) -> Result<Location> {
        let location = self.location(var)?;
        if location.is_constant() { Err(errors::constant(var)) } else { Ok(location) }
    }

    // glossary
    /// `location`, for a variable that is to share it with another. Under exercise 4.20 a constant
    /// gives a copy.
    #[doc(hidden)]
    #[inline]
    pub fn lendable(&self, var: &Identifier) -> Result<Location> {
        self.location(var).map(Location::or_copy)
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
                    if let Some(closure) = bindings.apply_env(search_var, env) {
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

    // glossary
    /// Here `env.extend(var, val)` does `newref` too: `var` denotes a new location, which holds
    /// `val`.
    #[inline]
    fn extend(&self, var: Name, val: Value) -> Env {
        self.extend_at(var, Location::for_binding(val))
    }

    fn extend_rec(&self, bindings: Recursive<Env>) -> Env {
        self.extend_by(bindings)
    }

    fn extend_by(&self, link: impl Extension<Env>) -> Env {
        self.linked(Link::ExtendRec(Rc::new(link)))
    }

    // glossary
    /// Here `env.apply(var)` does `deref` too. A location that is only read at once need not be
    /// made, but it uses up its number.
    #[inline(always)]
    fn apply(&self, var: Name) -> Option<Value> {
        let numbered = |closure: Value| {
            store::next_number(|| closure.clone());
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
                Link::ExtendRec(bindings) => seen.extend(bindings.listed().names.in_order()),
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
            Link::ExtendRec(bindings) => bindings.listed().bindings(self).collect(),
        };
        Some(Rib::new(place, bindings).extending(saved))
    }
}
