//! Exercises 3.43 and 3.44: a call of a known procedure needs no closure.
//!
//! The call is inside the procedure's scope, so the environment that the closure would keep is a
//! tail of the caller's own. A procedure that is only ever called so gets no closure at all; its
//! binding stays, empty, so that no address moves.

use super::forms::{self, Callee, KnownCall};
use super::pass::{rewrite, run_after};
use crate::analysis::Analysis;
use crate::environment::Chain;
use crate::syntax::{Exp, Tree};
use crate::translator::Translate;
use front::tree::ScopeKind;
use front::{Node, Result};
use language::Variant;
use machine::Eval;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub(super) fn variant<E: Translate<N>, N: Tree + Eval<Chain<N>>>() -> Variant {
    let about = "calls of known procedures build and look up no closure (exercises 3.43, 3.44)";
    Variant::new("known", about, |_| Box::new(run_after::<E, N, Chain<N>>(call_directly)))
}

fn call_directly<N: Tree>(program: &Node<N>, analysis: &Analysis) -> Result<Node<N>> {
    let (scopes, declarations) = (&analysis.scopes.scopes, &analysis.scopes.declarations);
    let known = (0..declarations.len()).filter_map(|variable| analysis.known(variable));
    let only_called: FxHashSet<_> = known.filter(|k| k.escapes == 0).map(|k| k.procedure).collect();
    // A right side is rewritten before the calls that can see it.
    let mut bodies = FxHashMap::default();
    rewrite(program, &mut |old, copy| match (old.exp.as_exp()?, copy.exp.as_exp()?) {
        (Exp::Proc(old_code), Exp::Proc(code)) => {
            let procedure = analysis.procedure(old_code);
            bodies.insert(procedure, code.body.clone());
            only_called.contains(&procedure).then_some(Exp::Variant(forms::Exp::NoClosure))
        }
        (Exp::Call(old_call), Exp::Call(call)) => {
            let (known, caller) =
                (analysis.callee(old_call)?, analysis.use_of(&**old_call.parts().0)?.scope);
            let declaring = &scopes[declarations[known.variable].scope];
            let callee = match declaring.kind {
                ScopeKind::Recursive => {
                    Callee::Letrec(known.variable - declaring.declarations.start)
                }
                _ => Callee::Let(bodies.get(&known.procedure)?.clone()),
            };
            let depth = scopes[caller].level - scopes[scopes[known.procedure].outer?].level;
            let call = KnownCall { depth, callee, rands: call.parts().1.to_vec() };
            Some(Exp::Variant(forms::Exp::KnownCall(Rc::new(call))))
        }
        _ => None,
    })
}
