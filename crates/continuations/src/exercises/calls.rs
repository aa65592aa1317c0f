//! Calls as the exercises have them: of a closure, a `traceproc` or an operator, with any arguments.

use crate::continuation::Continuation;
use crate::frame::Frame;
use crate::tail_call::{Application, Bounce, Bounced};
use front::{Describe, Node, Span};
use machine::Machine;
use proc_lang::exercises::prefix_calls::Primitive;
use proc_lang::exercises::traceproc::{self, Traced};
use proc_lang::procedure::{Apply, Closure, Procedures, Record};
use values::Value;

/// The closure that `val` is, if it is a plain one of one parameter.
#[inline(always)]
pub(crate) fn as_closure<E: Describe, Env: Procedures<E>>(val: &Value) -> Option<&Record<E, Env>> {
    let Value::Proc(proc) = val else { return None };
    proc.downcast::<Record<E, Env>>().filter(|closure| closure.lambda().vars.len() == 1)
}

/// `apply-procedure/k` for any procedure. Anything else is an error.
pub fn apply_any<E, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    call: Application,
    cont: K,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    let rator = call.rator;
    m.to_proc(&call.proc1, rator)?;
    apply_by(call, &|_| rator, cont, m, |closure: &Env::Closure, args| {
        closure.enter(args.into_iter())
    })
}

// helper
/// Calls a closure, a `traceproc` or an operator, and leaves anything else to the language. `rand`
/// says where each argument stands, and `enter` gives a body and its environment.
#[inline(never)]
pub(super) fn apply_by<E, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    call: Application,
    rand: &dyn Fn(usize) -> Span,
    cont: K,
    m: &mut Machine,
    enter: impl FnOnce(&Env::Closure, Vec<Value>) -> (Node<E>, Env),
) -> Bounced<E, Env, K> {
    let Value::Proc(proc) = &call.proc1 else {
        return Ok(Bounce::ApplyProcedureK(Box::new(call), cont));
    };
    if let Some(primitive) = proc.downcast::<Primitive>() {
        return Ok(Bounce::ApplyCont(cont, primitive.apply(&call.args, rand, m)?));
    }
    let traced = proc.downcast::<Traced>().map(|Traced(inner)| inner);
    let closure = traced.unwrap_or(proc).downcast::<Env::Closure>();
    let closure = closure.ok_or_else(|| m.mismatch("a closure", &call.proc1, call.rator))?;
    m.check_arity(closure.arity(), call.args.len())?;
    if traced.is_none() {
        let (body, env) = enter(closure, call.args);
        return Ok(Bounce::Call(body, env, cont));
    }
    m.count_call()?;
    traceproc::log_entry(&call.args, m)?;
    let (body, env) = enter(closure, call.args);
    Ok(Bounce::Call(body, env, cont.with(Frame::Traced)))
}

// clause: traceproc-exp
/// The clause of `apply-cont` for the frame that awaits the body of a `traceproc`.
#[inline(always)]
pub(crate) fn leave_traced<E, Env, K>(
    val: Value,
    saved_cont: K,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    traceproc::log_exit(&val, m)?;
    Ok(Bounce::ApplyCont(saved_cont, val))
}
