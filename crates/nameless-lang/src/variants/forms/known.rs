//! Exercises 3.43 and 3.44: the call of a known procedure.

use crate::environment::NamelessEnvironment;
use front::grammar::Role;
use front::{Describe, Form, Node, Production, Result};
use machine::{Eval, Machine, Next};

pub(super) const NO_CLOSURE: Production = Production::new(
    "exercise 3.44",
    "no-closure-exp",
    "%known",
    "ρ ⊢ %known ⇒ (), in place of a closure that nothing would use",
)
.in_role(Role::Procedure);

const KNOWN_CALL: Production = Production::new(
    "exercise 3.43",
    "known-call-exp",
    "(%known Number {Expression}*)",
    "ρ ⊢ (%known n e1) ⇒ v, where ρ ⊢ e1 ⇒ v1, ρ' is ρ from n on, and [v1]ρ' ⊢ the body ⇒ v",
);

/// A call of a procedure whose environment is the caller's, less `depth` bindings.
pub struct KnownCall<E: 'static> {
    pub(crate) depth: usize,
    pub(crate) callee: Callee<E>,
    pub(crate) rands: Vec<Node<E>>,
}

pub(crate) enum Callee<E: 'static> {
    /// The body itself.
    Let(Node<E>),
    /// Which procedure of the `letrec` there. Holding its body could make the tree a cycle.
    Letrec(usize),
}

impl<E: Describe> KnownCall<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&KNOWN_CALL).atom(self.depth).repeat(&self.rands, Form::child)
    }

    // clause: known-call-exp (known)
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
