//! The meaning of what LETREC adds (section 3.4).

use crate::environment::extend_env_rec;
use crate::syntax::Exp;
use machine::Next::TailIn;
use machine::{Eval, Machine, Step};
use proc_lang::procedure::Procedures;

/// The book's `value-of`, for the forms of LETREC.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        Exp::Proc(exp) => proc_lang::eval::value_of(exp, env, m),
        // clause: letrec-exp
        Exp::Letrec(letrec) => Ok(TailIn(&letrec.body, extend_env_rec(letrec, env))),
    }
}

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::shortcut::of as shortcut;
