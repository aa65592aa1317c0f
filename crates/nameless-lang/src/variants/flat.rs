//! Exercise 3.42: a closure is an array of just its free variables.
//!
//! That array is the only rib under a call's own, so a variable declared however far out is
//! found at once. Making the closure pays instead, by copying.

use super::forms::{self, Capture, FlatLetrec};
use super::pass::{rewrite, run_after};
use super::ribcage::Ribs;
use crate::analysis::Analysis;
use crate::exercises;
use crate::syntax::{Address, Code, Exp, Tree};
use crate::translator::Translate;
use front::{Node, Phrase, Result};
use language::Variant;
use machine::Eval;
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
        resources::memory::check()?;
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
        forms::Exp::Capture(Rc::new(Capture { captured: captured(code), proc: proc.clone() }))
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
                forms::Exp::FlatLetrec(Rc::new(FlatLetrec { captured, procs, body }))
            }
            _ => {
                let used = analysis.use_of(&**old)?;
                return Some(Exp::Var(address(used.scope, used.declaration?)));
            }
        }))
    })
}
