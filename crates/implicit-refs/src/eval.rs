//! The meaning of IMPLICIT-REFS (section 4.3): every binding makes a location.

use crate::cases::Case;
use crate::environment::{Env, Variables};
use crate::store::Location;
use crate::syntax::Exp;
use front::Describe;
use machine::Next::{Call, Done, TailIn};
use machine::{Machine, Next, Step};
use proc_lang::procedure::{Closure, Record};
use values::Value;

// helper
/// The value of a `set`. Any would do; this is the one in the book's code.
#[doc(hidden)]
pub const ASSIGN_VALUE: i64 = 27;

/// The book's `value-of`, for the forms of IMPLICIT-REFS.
#[inline(always)]
pub fn value_of<'e, E: Variables>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp.cases() {
        // clause: var-exp
        Case::Var(var) => {
            let ref1 = env.location(var)?;
            Ok(Done(E::value_at(&ref1, m)?))
        }
        // clause: let-exp
        Case::Let { var, exp1, body } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(TailIn(body, env.extend_at(var.name, Location::new(val1))))
        }
        // clause: call-exp
        Case::Call { rator, rand } => {
            let val = m.value_of(rator, env)?;
            let proc1 = m.to_closure(&val, rator.span)?;
            let arg = m.value_of(rand, env)?;
            Ok(apply_procedure(proc1, arg))
        }
        // clause: assign-exp
        Case::Assign { var, exp1 } => {
            let ref1 = env.assignable(var)?;
            ref1.set(m.value_of(exp1, env)?);
            Ok(Done(ASSIGN_VALUE.into()))
        }
        Case::Unchanged(exp) => explicit_refs::eval::value_of(exp, env, m),
        Case::Exercise(exp) => exp.value_of(env, m),
    }
}

// helper
/// The book's `apply-procedure`: the parameter denotes a new location.
#[inline(always)]
fn apply_procedure<'e, E: Describe>(proc1: &Record<E, Env>, val: Value) -> Next<'e, E, Env> {
    let (lambda, saved_env) = (proc1.lambda(), proc1.saved_env());
    Call(lambda.body.clone(), saved_env.extend_at(lambda.var(), Location::new(val)))
}
