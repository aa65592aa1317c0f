//! Exercises 3.43 and 3.44: a call of a known procedure needs no closure.
//!
//! The call is inside the procedure's scope, so the environment that the closure would keep is a
//! tail of the caller's own. A procedure that is only ever called so gets no closure at all; its
//! binding stays, empty, so that no address moves.

use super::{rewrite, run_after};
use crate::analysis::Analysis;
use crate::environment::{Chain, NamelessEnvironment};
use crate::syntax::{Exp, Tree};
use crate::translator::Translate;
use crate::variants;
use front::tree::ScopeKind;
use front::{Describe, Form, Node, Production, Result};
use language::Variant;
use machine::{Eval, Machine, Next};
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
            only_called.contains(&procedure).then_some(Exp::Variant(variants::Exp::NoClosure))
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
            Some(Exp::Variant(variants::Exp::KnownCall(Rc::new(call))))
        }
        _ => None,
    })
}

pub(super) const NO_CLOSURE: Production = Production::new(
    "exercise 3.44",
    "no-closure-exp",
    "%known",
    "ρ ⊢ %known ⇒ (), in place of a closure that nothing would use",
);

const KNOWN_CALL: Production = Production::new(
    "exercise 3.43",
    "known-call-exp",
    "(%known Number {Expression}*)",
    "ρ ⊢ (%known n e1) ⇒ v, where ρ ⊢ e1 ⇒ v1, ρ' is ρ from n on, and [v1]ρ' ⊢ the body ⇒ v",
);

/// A call of a procedure whose environment is the caller's, less `depth` bindings.
pub struct KnownCall<E: 'static> {
    depth: usize,
    callee: Callee<E>,
    rands: Vec<Node<E>>,
}

enum Callee<E: 'static> {
    /// The body itself.
    Let(Node<E>),
    /// Which procedure of the `letrec` there. Holding its body could make the tree a cycle.
    Letrec(usize),
}

impl<E: Describe> KnownCall<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&KNOWN_CALL).atom(self.depth).repeat(&self.rands, Form::child)
    }

    #[inline(always)]
    pub(super) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: NamelessEnvironment<E>,
    {
        let (home, procs) = env.outer(self.depth);
        let new_env = match &self.rands[..] {
            [rand] => home.extend(std::iter::once(m.value_of(rand, env)?)),
            rands => bind_all(rands, env, home, m)?,
        };
        let body = match &self.callee {
            Callee::Let(body) => body,
            Callee::Letrec(index) => &procs[*index].body,
        };
        Ok(Next::Call(body.clone(), new_env))
    }
}

#[inline(never)]
fn bind_all<E: Eval<Env>, Env: NamelessEnvironment<E>>(
    rands: &[Node<E>],
    env: &Env,
    home: &Env,
    m: &mut Machine,
) -> Result<Env> {
    Ok(home.extend(m.values_of(rands, env)?.into_iter()))
}
