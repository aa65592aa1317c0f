//! The two things that CALL-BY-NEED changes (section 4.5.2): operands, and the values of variables.

use crate::thunk::AThunk;
use call_by_reference::cases::Operand;
use call_by_reference::syntax::Exp;
use front::{Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::{Content, Location};
use machine::Machine;
use std::rc::Rc;
use values::Value;

// helper
/// The book's `value-of-operand`: the location that the parameter is to denote. `form` is what the
/// node `rand` holds.
#[inline(never)]
pub(crate) fn value_of_operand<E: Variables>(
    rand: &Node<E>,
    form: &Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Location> {
    match form.as_operand() {
        Operand::Var(var) => env.lendable(var),
        Operand::Other => {
            let thunk = AThunk { exp1: rand.clone(), env: env.clone() };
            Ok(Location::holding(Content::Thunk(Rc::new(thunk))))
        }
        Operand::Exercise(exp) => exp.location(env, m),
    }
}

// helper
/// The value of a variable that denotes `ref1`. A thunk there gives way to its value.
#[inline(always)]
pub(crate) fn value_at(ref1: &Location, m: &mut Machine) -> Result<Value> {
    match ref1.content() {
        Content::Thunk(thunk) => {
            let val1 = thunk.value_of_thunk(m)?;
            ref1.set(val1.clone());
            Ok(val1)
        }
        _ => ref1.deref(),
    }
}
