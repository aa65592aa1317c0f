//! The meaning of IMPLICIT-REFS (section 4.3). `let` and calls keep their clauses, as it is the
//! [environment](crate::environment) that makes a location for each binding.

use crate::environment::{Env, Variables};
use crate::syntax::Exp;
use machine::Next::Done;
use machine::{Machine, Step};

/// The value of a `set`. Any would do; this is the one in the book's code.
const ASSIGN_VALUE: i64 = 27;

/// The book's `value-of`, for the forms of IMPLICIT-REFS.
#[inline(always)]
pub fn value_of<'e, E: Variables>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        // clause: var-exp
        _ if let Some(var) = exp.variable() => Ok(Done(E::value_at(&env.location(var)?, m)?)),
        Exp::Refs(exp) => explicit_refs::eval::value_of(exp, env, m),
        // clause: assign-exp
        Exp::Assign { var, exp1 } => {
            let location = env.assignable(var)?;
            location.set(m.value_of(exp1, env)?);
            Ok(Done(ASSIGN_VALUE.into()))
        }
        Exp::Exercise(exp) => exp.value_of(env, m),
    }
}
