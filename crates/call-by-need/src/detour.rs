//! A variable as an operand, without the loop: see [`machine::Eval::detour`]. This is only to save
//! stack, of which a long chain of thunks would otherwise take twice as much.

use call_by_reference::syntax::Exp;
use front::{Identifier, Result};
use implicit_refs::environment::{Env, Variables};
use machine::Machine;
use values::Value;

#[inline(always)]
pub(crate) fn of<E: Variables>(exp: &Exp<E>, env: &Env, m: &mut Machine) -> Option<Result<Value>> {
    Some(value_of::<E>(exp.variable()?, env, m))
}

#[inline(never)]
fn value_of<E: Variables>(var: &Identifier, env: &Env, m: &mut Machine) -> Result<Value> {
    E::value_at(&env.location(var)?, m).map_err(|error| error.at(var.span))
}
