//! The nameless interpreter (section 3.7.2).

use crate::environment::{Closure, NamelessEnvironment};
use crate::syntax::Exp;
use front::Error;
use machine::Next::{Done, TailIn};
use machine::{Eval, Machine, Step};

/// The book's `value-of`, for the nameless forms.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: NamelessEnvironment<E>>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        Exp::Plain(exp) => let_lang::eval::value_of_plain(exp, env, m),
        Exp::Call(call) => proc_lang::eval::value_of_call::<E, Env, Closure<E, Env>>(call, env, m),
        // clause: nameless-var-exp
        Exp::Var(address) => Ok(Done(env.apply(*address))),
        // clause: nameless-letrec-var-exp
        // `apply` finds the link of a `letrec` there, and makes the closure.
        Exp::LetrecVar(address) => Ok(Done(env.apply(*address))),
        // clause: nameless-let-exp
        Exp::Let { exp1, body } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(TailIn(body, env.extend_nameless_env(val1)))
        }
        // clause: nameless-proc-exp, nameless-multi-proc-exp
        Exp::Proc(code) => Ok(Done(Closure::value(code, env))),
        // clause: nameless-letrec-exp, nameless-multi-letrec-exp
        Exp::Letrec { procs, body } => Ok(TailIn(body, env.extend_rec(procs))),
        // clause: unbound-var-exp
        Exp::Unbound(span) => Err(Error::unbound(*span)),
        Exp::Exercise(exp) => exp.value_of(env, m),
        Exp::Variant(exp) => exp.value_of(env, m),
    }
}

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::shortcut::of as shortcut;
