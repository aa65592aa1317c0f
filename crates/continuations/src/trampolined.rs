//! The trampoline (section 5.2): the one loop that makes the call which each clause ends with.
//!
//! No clause calls another, so the native stack stays as it is however much work is pending.

use crate::continuation::{Cont, View};
use crate::speed;
use crate::tail_call::{Application, Bounce};
use front::{Describe, Node, Result};
use machine::{Entry, Machine};
use std::rc::Rc;
use values::{Environment, Value};

/// The continuations of the interpreter `I`.
pub type ContOf<I> = Cont<<I as Interp>::Exp, <I as Interp>::Frame>;
/// Its bounces.
pub type BounceOf<I> = Bounce<<I as Interp>::Exp, <I as Interp>::Env, ContOf<I>>;

/// The three procedures of a continuation-passing interpreter, with whatever state they need.
pub trait Interp: Sized {
    /// Its tree.
    type Exp: Describe;
    /// Its environments.
    type Env: Environment;
    /// Its frames.
    type Frame: View + Clone + 'static;

    /// The book's `value-of/k`.
    fn value_of_k(
        &mut self,
        exp: &Node<Self::Exp>,
        env: Self::Env,
        cont: ContOf<Self>,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>>;

    /// The book's `apply-cont`.
    fn apply_cont(
        &mut self,
        cont: ContOf<Self>,
        val: Value,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>>;

    /// The book's `apply-procedure/k`, for whatever an operator's value may be.
    fn apply_procedure_k(
        &mut self,
        call: Application,
        cont: ContOf<Self>,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>>;
}

/// The final answer that `bounce` leads to.
pub fn trampoline<I: Interp>(
    interp: &mut I,
    bounce: BounceOf<I>,
    m: &mut Machine,
) -> Result<Value> {
    let mut bounce = speed::rebuilt(bounce);
    loop {
        // An error lists the calls that were pending. They are in one stack until control jumps.
        let Some(pending) = bounce.cont().map(|cont| cont.0.clone()) else {
            let Bounce::Done(val) = bounce else {
                unreachable!("only the end has no continuation")
            };
            return Ok(val);
        };
        while bounce.cont().is_some_and(|cont| Rc::ptr_eq(&cont.0, &pending)) {
            bounce = match next(interp, bounce, m) {
                Ok(next) => next,
                Err(error) => return Err(pending.borrow().placed(error)),
            };
        }
    }
}

#[inline(always)]
fn next<I: Interp>(interp: &mut I, bounce: BounceOf<I>, m: &mut Machine) -> Result<BounceOf<I>> {
    // How an expression is entered, with a new frame to await it and without, is only for the views.
    let (exp, env, cont, awaited, in_tail) = match bounce {
        Bounce::ValueOfK(exp, env, cont) => (exp, env, cont, Entry::Operand, Entry::Tail),
        Bounce::Call(body, env, cont) => (body, env, cont, Entry::AwaitedCall, Entry::Call),
        Bounce::ApplyCont(cont, val) => return interp.apply_cont(cont, val, m),
        Bounce::ApplyProcedureK(call, cont) => {
            cont.0.borrow_mut().announce(m)?;
            return speed::aside(|| interp.apply_procedure_k(*call, cont, m));
        }
        Bounce::Stuck(error, _) => return Err(error),
        done @ Bounce::Done(_) => return Ok(done),
    };
    let mut stack = cont.0.borrow_mut();
    let entry = if stack.announce(m)? { awaited } else { in_tail };
    stack.enter(entry, &exp, &env, m)?;
    drop(stack);
    interp.value_of_k(&exp, env, cont, m)
}
