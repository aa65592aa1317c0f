//! Applying a procedure (section 5.1). Its body gets the continuation of the call, so a call in
//! itself adds no frame.

use crate::bounce::{Application, Bounce};
use crate::frame::{Bounced, Frame};
use front::{Node, Span};
use machine::Machine;
use proc_lang::exercises::prefix_calls::Primitive;
use proc_lang::exercises::traceproc::{self, Traced};
use proc_lang::procedure::{Apply, Procedures};
use std::iter::once;
use values::Value;

/// The book's `apply-procedure/k`. `proc1` is the value of the operator at `rator`.
#[inline(always)]
pub fn apply_procedure_k<E, Env: Procedures<E>>(
    proc1: Value,
    rator: Span,
    val: Value,
    m: &mut Machine,
) -> Bounced<E, Env> {
    if let Value::Proc(proc) = &proc1
        && let Some(closure) = proc.downcast::<Env::Closure>()
    {
        m.check_arity(closure.arity(), 1)?;
        let (body, env) = closure.enter(once(val));
        return Ok(Bounce::Call(body, env));
    }
    let call = Application { proc1, rator, args: vec![val] };
    apply_any(call, &|_| rator, m, |closure: &Env::Closure, args| closure.enter(args.into_iter()))
}

/// The same, as the exercises have it: of a closure, a `traceproc` or an operator, with any
/// arguments. `rand` says where each stands, and `enter` gives a body and its environment.
#[inline(never)]
pub(crate) fn apply_any<E, Env: Procedures<E>>(
    call: Application,
    rand: &dyn Fn(usize) -> Span,
    m: &mut Machine,
    enter: impl FnOnce(&Env::Closure, Vec<Value>) -> (Node<E>, Env),
) -> Bounced<E, Env> {
    let Value::Proc(proc) = &call.proc1 else { return Ok(Bounce::ApplyOther(Box::new(call))) };
    if let Some(primitive) = proc.downcast::<Primitive>() {
        return primitive.apply(&call.args, rand, m).map(Bounce::ApplyCont);
    }
    let traced = proc.downcast::<Traced>().map(|Traced(inner)| inner);
    let closure = traced.unwrap_or(proc).downcast::<Env::Closure>();
    let closure = closure.ok_or_else(|| m.mismatch("a closure", &call.proc1, call.rator))?;
    m.check_arity(closure.arity(), call.args.len())?;
    if traced.is_none() {
        let (body, env) = enter(closure, call.args);
        return Ok(Bounce::Call(body, env));
    }
    m.count_call()?;
    traceproc::log_entry(&call.args, m)?;
    let (body, env) = enter(closure, call.args);
    Ok(Bounce::AwaitCall(body, env, Frame::Traced))
}
