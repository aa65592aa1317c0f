//! The meaning of CALL-BY-REFERENCE (section 4.5.1). Only calls change.

use crate::call::Operands;
use crate::cases::Operand;
use crate::exercises;
use crate::syntax::Exp;
use front::{Describe, Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::{Machine, Next, Step};
use proc_lang::procedure::{Closure, Record};
use proc_lang::syntax::Call::{Any as Exercise, One as Call};

/// The book's `value-of`, for the forms of CALL-BY-REFERENCE.
#[inline(always)]
pub fn value_of<'e, E: Operands>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        Exp::Pairs(exp) => mutable_pairs::eval::value_of(exp, env, m),
        Exp::Call(call) => match call {
            // clause: call-exp
            Call { rator, rand } => {
                let val = m.value_of(rator, env)?;
                let proc1 = m.to_closure(&val, rator.span)?;
                let ref1 = E::value_of_operand(rand, env, m)?;
                Ok(apply_procedure(proc1, ref1))
            }
            Exercise(call) => exercises::value_of_call(call, env, m),
        },
        Exp::Exercise(exp) => exp.value_of(env, m),
    }
}

// helper
/// The book's `value-of-operand`: the location that the parameter is to denote. `form` is what the
/// node `rand` holds.
#[inline(always)]
pub(crate) fn value_of_operand<E: Variables>(
    rand: &Node<E>,
    form: &Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Location> {
    match form.as_operand() {
        Operand::Var(var) => env.lendable(var),
        Operand::Other => Ok(Location::new(m.value_of(rand, env)?)),
        Operand::Exercise(exp) => exp.location(env, m),
    }
}

// helper
/// The book's `apply-procedure`: the parameter denotes the location that it is given.
#[inline(always)]
fn apply_procedure<'e, E: Describe>(proc1: &Record<E, Env>, ref1: Location) -> Next<'e, E, Env> {
    let (lambda, saved_env) = (proc1.lambda(), proc1.saved_env());
    Next::Call(lambda.body.clone(), saved_env.extend_at(lambda.var(), ref1))
}

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::released::lent;
