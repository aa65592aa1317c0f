//! The meaning of what PROC adds (section 3.3).

use crate::procedure::{Apply, Procedures, procedure};
use crate::syntax::Call::{Any as Exercise, One as Call};
use crate::syntax::{self, Exp};
use machine::Next::Done;
use machine::{Eval, Machine, Step};
use values::{Inspect, Value};

/// The book's `value-of`, for the forms of PROC.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        Exp::Let(exp) => let_lang::eval::value_of(exp, env, m),
        // clause: proc-exp
        Exp::Proc(lambda) => Ok(Done(Value::Proc(procedure(lambda, env)))),
        Exp::Call(call) => value_of_call::<E, Env, Env::Closure>(call, env, m),
        Exp::Exercise(exp) => exp.value_of(env, m),
    }
}

/// The clause for a call, with procedures of the type `P`.
#[inline(always)]
pub fn value_of_call<'e, E: Eval<Env>, Env: Inspect + Clone, P: Apply<E, Env>>(
    call: &'e syntax::Call<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match call {
        // clause: call-exp
        Call { rator, rand } => {
            let val = m.value_of(rator, env)?;
            let proc1: &P = m.to_closure(&val, rator.span)?;
            let arg = m.value_of(rand, env)?;
            Ok(proc1.apply_procedure(arg))
        }
        Exercise(call) => call.value_of::<Env, P>(env, m),
    }
}

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::shortcut::of as shortcut;
