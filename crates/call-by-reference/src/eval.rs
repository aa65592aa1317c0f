//! The meaning of CALL-BY-REFERENCE (section 4.5.1).

use crate::call::{Operands, value_of_call};
use crate::syntax::Exp;
use front::{Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::{Machine, Step};

/// The book's `value-of`, for the forms of CALL-BY-REFERENCE.
#[inline(always)]
pub fn value_of<'e, E: Operands>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        Exp::Pairs(exp) => mutable_pairs::eval::value_of(exp, env, m),
        Exp::Call(call) => value_of_call(call, env, m, E::value_of_operand),
        Exp::Exercise(exp) => exp.value_of(env, m),
    }
}

// clause: call-exp
/// The book's `value-of-operand`. `form` is that of `rand`.
#[inline(always)]
pub(crate) fn value_of_operand<E: Variables>(
    rand: &Node<E>,
    form: &Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Location> {
    match lent(form, env, m)? {
        Some(location) => Ok(location),
        None => Ok(Location::new(m.value_of(rand, env)?)),
    }
}

// clause: call-exp
/// The location that an operand of this form lends, if it has one of its own.
#[inline(always)]
pub fn lent<E: Variables>(form: &Exp<E>, env: &Env, m: &mut Machine) -> Result<Option<Location>> {
    match form {
        _ if let Some(var) = form.variable() => env.location(var).map(|it| Some(it.or_copy())),
        Exp::Exercise(exp) => exp.lent(env, m),
        _ => Ok(None),
    }
}
