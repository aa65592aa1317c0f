//! The meaning of what EXPLICIT-REFS adds (section 4.2.2). The machine holds the store.

use crate::syntax::{Effect, Exp};
use machine::Next::{Done, Tail};
use machine::{Eval, Machine, Step};
use proc_lang::procedure::Procedures;
use values::{Inspect, Value};

// helper
/// The value of a `setref`. Any would do; this is the one in the book's code.
pub const SETREF_VALUE: i64 = 23;

/// The book's `value-of`, for the forms of EXPLICIT-REFS.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        Exp::Letrec(exp) => letrec_lang::eval::value_of(exp, env, m),
        Exp::Effect(exp) => value_of_effect(exp, env, m),
    }
}

#[inline(always)]
pub(crate) fn value_of_effect<'e, E: Eval<Env>, Env: Inspect + Clone>(
    exp: &'e Effect<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        // clause: newref-exp
        Effect::Newref { exp1 } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(Done(Value::Ref(m.newref(val1)?)))
        }
        // clause: deref-exp
        Effect::Deref { exp1 } => {
            let val1 = m.value_of(exp1, env)?;
            let ref1 = m.to_ref(val1, exp1.span)?;
            Ok(Done(m.deref(ref1)?))
        }
        // clause: setref-exp
        Effect::Setref { exp1, exp2 } => {
            let val1 = m.value_of(exp1, env)?;
            let reference = m.to_ref(val1, exp1.span)?;
            let val2 = m.value_of(exp2, env)?;
            m.setref(reference, val2)?;
            Ok(Done(SETREF_VALUE.into()))
        }
        // clause: begin-exp
        Effect::Begin { exp1, exps } => {
            let mut last = exp1;
            for next in exps {
                m.value_of(last, env)?;
                last = next;
            }
            Ok(Tail(last))
        }
    }
}

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::shortcut::of as shortcut;
