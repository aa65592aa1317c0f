//! The meaning of what PROC adds (section 3.3).

use crate::procedure::{Apply, Closure, Procedures};
use crate::syntax::{Call, Exp, Lambda};
use front::Result;
use machine::{Eval, Machine, Next};
use std::iter::once;
use std::rc::Rc;
use values::{Environment, Inspect, Proc, Value};

/// The book's `value-of`, for the forms of PROC.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    match exp {
        Exp::Let(exp) => let_lang::eval::value_of(exp, env, m),
        Exp::Proc(lambda) => Ok(Next::Done(Value::Proc(procedure(lambda, env)))),
        Exp::Call(call) => value_of_call::<E, Env, Env::Closure>(call, env, m),
        Exp::Exercise(exp) => Ok(exp.value_of(env, m)?),
    }
}

/// The closure of `lambda` in `env`.
#[inline]
pub(crate) fn procedure<E, Env: Procedures<E>>(lambda: &Rc<Lambda<E>>, env: &Env) -> Proc {
    Proc::new(Env::Closure::new(lambda.clone(), env.capture(lambda)))
}

/// The clause for a call, with procedures of the type `P`.
#[inline(always)]
pub fn value_of_call<'e, E: Eval<Env>, Env: Inspect + Clone, P: Apply<E, Env>>(
    call: &'e Call<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    match call {
        Call::One { rator, rand } => {
            let val = m.value_of(rator, env)?;
            let proc = m.to_closure::<P>(&val, rator.span)?;
            let arg = m.value_of(rand, env)?;
            let (body, env) = proc.enter(once(arg));
            Ok(Next::Call(body, env))
        }
        Call::Any(call) => {
            Ok(call.value_of(env, m, |proc: &P, args| proc.enter(args.into_iter()))?)
        }
    }
}

/// See [`Eval::shortcut`].
#[inline(always)]
pub fn shortcut<const LEAF: bool, E: Eval<Env>, Env: Environment>(
    exp: &Exp<E>,
    env: &Env,
) -> Option<Value> {
    if let Exp::Let(exp) = exp { let_lang::shortcut::of::<LEAF, _, _>(exp, env) } else { None }
}
