//! Only keeps what earlier releases had working.

use crate::cases::Operand;
use crate::syntax::Exp;
use front::Result;
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::Machine;

/// The location that an operand of this form lends, if it has one of its own.
pub fn lent<E: Variables>(form: &Exp<E>, env: &Env, m: &mut Machine) -> Result<Option<Location>> {
    match form.as_operand() {
        Operand::Var(var) => env.lendable(var).map(Some),
        Operand::Other => Ok(None),
        Operand::Exercise(exp) => exp.location(env, m).map(Some),
    }
}
