//! The meaning of what LETREC adds (section 3.4).

use crate::syntax::{Exp, LetrecExp};
use front::{Describe, Phrase, Result};
use machine::{Eval, Machine, Next};
use proc_lang::procedure::{Closure, Procedures};
use std::rc::Rc;
use values::{Environment, Recursive, Value};

/// The book's `value-of`, for the forms of LETREC.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    match exp {
        Exp::Proc(exp) => proc_lang::eval::value_of(exp, env, m),
        Exp::Letrec(letrec) => Ok(Next::TailIn(&letrec.body, extend_env_rec(letrec, env))),
    }
}

/// An environment in which each name means a closure over that very environment.
#[inline(never)]
fn extend_env_rec<E: Describe, Env: Procedures<E>>(letrec: &LetrecExp<E>, env: &Env) -> Env {
    let procs = letrec.procs.clone();
    let site = procs.first().map_or(&letrec.body, |proc| &proc.lambda.body).id();
    let make = move |index: usize, env: &Env| {
        Value::procedure(Env::Closure::new(procs[index].lambda.clone(), env.clone()))
    };
    env.extend_rec(Recursive { names: letrec.names.clone(), make: Rc::new(make), site })
}

/// See [`Eval::shortcut`].
#[inline(always)]
pub fn shortcut<const LEAF: bool, E: Eval<Env>, Env: Environment>(
    exp: &Exp<E>,
    env: &Env,
) -> Option<Value> {
    if let Exp::Proc(exp) = exp { proc_lang::eval::shortcut::<LEAF, _, _>(exp, env) } else { None }
}
