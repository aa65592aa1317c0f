//! Exercise 3.41: a rib for each scope, and addresses of depth and position.

use super::pass::{rewrite, run_after};
use crate::analysis::Analysis;
use crate::environment::{Closure, NamelessEnvironment};
use crate::syntax::{Address, Code, Exp, Procs, Tree};
use crate::translator::Translate;
use front::{Describe, Name, Node, Result};
use language::Variant;
use machine::Eval;
use resources::Deep;
use smallvec::SmallVec;
use std::rc::Rc;
use values::{Inspect, Rib, Value, Values, tally};

pub(super) fn variant<E: Translate<N>, N: Tree + Eval<Ribs<N>>>() -> Variant {
    let about = "a chain of ribs, with addresses of depth and position (exercise 3.41)";
    Variant::new("nameless-ribcage", about, |_| Box::new(run_after::<E, N, Ribs<N>>(readdress)))
}

fn readdress<N: Tree>(program: &Node<N>, analysis: &Analysis) -> Result<Node<N>> {
    rewrite(program, &mut |old, _| {
        let used = analysis.use_of(&**old)?;
        let (depth, position) = analysis.scopes.depth_and_position(used.scope, used.declaration?);
        Some(Exp::Var(Address { depth, position }))
    })
}

/// A chain of ribs, the newest first.
pub struct Ribs<E: 'static>(Option<Rc<Deep<Extension<E>>>>);

type Extension<E> = (Contents<E>, Ribs<E>);

enum Contents<E: 'static> {
    Values(SmallVec<[Value; 2]>),
    Recursive(Procs<E>),
}

impl<E> Ribs<E> {
    #[inline(always)]
    fn with(&self, contents: Contents<E>) -> Self {
        Ribs(Some(Rc::new(Deep::new((contents, self.clone())))))
    }

    #[inline(always)]
    fn first(&self) -> &Extension<E> {
        self.0.as_ref().expect("addresses are checked before the run")
    }
}

impl<E: Describe> NamelessEnvironment<E> for Ribs<E> {
    fn empty() -> Self {
        Ribs(None)
    }

    #[inline(always)]
    fn extend(&self, vals: impl Values) -> Self {
        let mut rib = SmallVec::with_capacity(vals.len());
        vals.for_each(|val| rib.push(val));
        self.with(Contents::Values(rib))
    }

    fn extend_rec(&self, procs: &Procs<E>) -> Self {
        self.with(Contents::Recursive(procs.clone()))
    }

    #[inline(always)]
    fn apply(&self, Address { depth, position }: Address) -> Value {
        let (env, _) = self.outer(depth);
        match &env.first().0 {
            Contents::Values(vals) => vals[position].clone(),
            Contents::Recursive(procs) => Closure::value(&procs[position], env),
        }
    }

    #[inline(always)]
    fn outer(&self, depth: usize) -> (&Self, &[Rc<Code<E>>]) {
        let (mut env, mut links) = (self, tally::Links::default());
        for _ in 0..depth {
            env = &env.first().1;
            links.follow();
        }
        if let Contents::Recursive(procs) = &env.first().0 { (env, procs) } else { (env, &[]) }
    }
}

impl<E> Clone for Ribs<E> {
    #[inline]
    fn clone(&self) -> Self {
        Ribs(self.0.clone())
    }
}

impl<E: Describe> Inspect for Ribs<E> {
    fn rib(&self) -> Option<Rib> {
        let place = self.0.as_ref()?;
        let (contents, saved) = self.first();
        let width = match contents {
            Contents::Values(vals) => vals.len(),
            Contents::Recursive(procs) => procs.len(),
        };
        let binding = |position| (None::<Name>, self.apply(Address { depth: 0, position }));
        Some(Rib::new(place, (0..width).map(binding)).extending(saved))
    }
}
