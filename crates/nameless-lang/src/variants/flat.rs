//! Exercise 3.42: a closure is an array of just its free variables.
//!
//! That array is the only rib under a call's own, so a variable declared however far out is
//! found at once. Making the closure pays instead, by copying.

use super::{Ribs, rewrite, run_after};
use crate::analysis::Analysis;
use crate::environment::{Closure, NamelessEnvironment};
use crate::syntax::{Address, Code, Exp, Procs, Tree};
use crate::translator::Translate;
use crate::{exercises, variants};
use front::{Describe, Form, Node, Phrase, Production, Result};
use language::Variant;
use machine::{Eval, Next};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) fn variant<E: Translate<N>, N: Tree + Eval<Ribs<N>>>() -> Variant {
    let about = "trimmed closures as arrays, addressed directly (exercise 3.42)";
    Variant::new("flat", about, |_| Box::new(run_after::<E, N, Ribs<N>>(flatten)))
}

fn flatten<N: Tree>(program: &Node<N>, analysis: &Analysis) -> Result<Node<N>> {
    let scopes = &analysis.scopes;
    let sites = scopes.closure_sites()?;
    // For each procedure: the scope that its array stands in for, and each variable's place there.
    let mut arrays = FxHashMap::default();
    for site in sites.values() {
        let places: Rc<FxHashMap<_, _>> = Rc::new(site.captured.iter().copied().zip(0..).collect());
        arrays.extend(
            site.procedures.iter().map(|&procedure| (procedure, (site.outer, places.clone()))),
        );
    }
    let address = |scope: usize, variable: usize| {
        let array = scopes.scopes[scope].procedure.map(|procedure| &arrays[&procedure]);
        let (depth, position) =
            match array.and_then(|(outer, places)| Some((outer, places.get(&variable)?))) {
                Some((&outer, &place)) => {
                    (scopes.scopes[scope].depth - scopes.scopes[outer].depth, place)
                }
                None => scopes.depth_and_position(scope, variable),
            };
        Address { depth, position }
    };
    let captured = |code: &Code<N>| {
        let site = &sites[&code.body.id()];
        site.captured.iter().map(|&variable| address(site.outer, variable)).collect()
    };
    let capture = |code: &Code<N>, proc: &Node<N>| {
        variants::Exp::Capture(Rc::new(Capture { captured: captured(code), proc: proc.clone() }))
    };
    rewrite(program, &mut |old, copy| {
        Some(Exp::Variant(match (old.exp.as_exp()?, copy.exp.as_exp()?) {
            (Exp::Proc(code), _) => capture(code, copy),
            (Exp::Exercise(exp), _) => match &**exp {
                exercises::Exp::TraceProc(code) => capture(code, copy),
                _ => return None,
            },
            (Exp::Letrec { procs: old_procs, .. }, Exp::Letrec { procs, body }) => {
                let (captured, procs, body) =
                    (captured(old_procs.first()?), procs.clone(), body.clone());
                variants::Exp::FlatLetrec(Rc::new(FlatLetrec { captured, procs, body }))
            }
            _ => {
                let used = analysis.use_of(&**old)?;
                return Some(Exp::Var(address(used.scope, used.declaration?)));
            }
        }))
    })
}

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
    captured: Vec<Address>,
    proc: Node<E>,
}

impl<E: Describe> Capture<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&CAPTURE).repeat(&self.captured, |form, at| at.describe(form)).child(&self.proc)
    }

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
    captured: Vec<Address>,
    procs: Procs<E>,
    body: Node<E>,
}

impl<E: Describe> FlatLetrec<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&FLAT_LETREC)
            .repeat(&self.captured, |form, at| at.describe(form))
            .repeat(&*self.procs, |form, code| form.child(&code.body))
            .child(&self.body)
    }

    #[inline(never)]
    pub(super) fn value_of<Env: NamelessEnvironment<E>>(&self, env: &Env) -> Next<'_, E, Env> {
        let home = array(&self.captured, env).extend_rec(&self.procs);
        Next::TailIn(
            &self.body,
            env.extend(self.procs.iter().map(|code| Closure::value(code, &home))),
        )
    }
}
