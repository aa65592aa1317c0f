//! A call that binds its parameter to a location, which may not be new (section 4.5.1).

use front::{Node, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::{Machine, Next, Step, aside};
use proc_lang::procedure::{Closure, Lambda, Record};
use proc_lang::syntax::Call;

/// The tree of a language that passes locations.
pub trait Operands: Variables {
    /// The book's `value-of-operand`: the location that a parameter is to denote.
    fn value_of_operand(rand: &Node<Self>, env: &Env, m: &mut Machine) -> Result<Location>;
}

/// The clause for a call. `operand` gives the location for an operand.
#[inline(always)]
pub(crate) fn value_of_call<'e, E: Variables>(
    call: &'e Call<E>,
    env: &Env,
    m: &mut Machine,
    mut operand: impl FnMut(&Node<E>, &Env, &mut Machine) -> Result<Location>,
) -> Step<'e, E, Env> {
    match call {
        // clause: call-exp
        Call::One { rator, rand } => {
            let val = m.value_of(rator, env)?;
            let proc = m.to_closure::<Record<E, Env>>(&val, rator.span)?;
            let location = operand(rand, env, m)?;
            let Lambda { vars, body } = proc.lambda();
            Ok(Next::Call(body.clone(), proc.saved_env().extend_at(vars[0].name, location)))
        }
        // clause: call-exp (3.21, 3.22, 3.27)
        Call::Any(call) => aside(|| {
            let argument = |rand: &_, m: &mut _| operand(rand, env, m).map(Location::denoted);
            call.value_passing::<Env, Record<E, Env>>(env, m, argument)
        }),
    }
}
