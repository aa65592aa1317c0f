//! The two things that CALL-BY-NEED changes (section 4.5.2): operands and variables.

use crate::thunk::Thunk;
use call_by_reference::eval::lent;
use call_by_reference::syntax::Exp;
use front::{Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::{Content, Location};
use machine::Machine;
use values::Value;

// clause: call-exp
/// The book's `value-of-operand`. `form` is that of `rand`.
#[inline(always)]
pub(crate) fn value_of_operand<E: Variables>(
    rand: &Node<E>,
    form: &Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Location> {
    Ok(lent(form, env, m)?.unwrap_or_else(|| {
        let thunk = Thunk { exp: rand.clone(), env: env.clone() };
        Location::holding(Content::Pending(Value::procedure(thunk)))
    }))
}

// clause: var-exp
/// The value of a variable that denotes `location`. A thunk there gives way to its value.
#[inline(always)]
pub(crate) fn value_of_variable<E: Variables>(
    location: &Location,
    m: &mut Machine,
) -> Result<Value> {
    let Some(val) = value_of_thunk::<E>(location, m)? else { return location.deref() };
    location.set(val.clone());
    Ok(val)
}

// clause: var-exp
/// The book's `value-of-thunk`, if `location` holds one.
#[inline(always)]
pub(crate) fn value_of_thunk<E: Variables>(
    location: &Location,
    m: &mut Machine,
) -> Result<Option<Value>> {
    let Content::Pending(Value::Proc(pending)) = location.content() else { return Ok(None) };
    let Some(Thunk::<E> { exp, env }) = pending.downcast() else { return Ok(None) };
    Ok(Some(m.value_of(exp, env)?))
}
