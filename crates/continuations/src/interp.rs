//! The meaning of LETREC once more (section 5.1): `value-of/k`, `apply-cont` and `apply-procedure/k`.
//!
//! `K` is the type of continuations, so that a later stage can put frames of its own among these.

pub use crate::exercises::apply_any;

use crate::continuation::Continuation;
use crate::frame::Frame::{self, Diff1, Diff2, End, IfTest, LetExp, Rand, Rator, Zero1};
use crate::tail_call::Bounce::{self, ApplyCont, Call, Done, ValueOfK};
use crate::tail_call::Bounced;
use crate::{Tree, exercises};
use front::{Error, Node, Span};
use letrec_lang::cases::Case;
use letrec_lang::environment::extend_env_rec;
use machine::Machine;
use proc_lang::procedure::{Closure, Procedures, procedure};
use values::Value;

/// The book's `value-of/k`, for the forms of LETREC. `form` is what the node `exp` holds.
#[inline(always)]
pub fn value_of_k<E: Tree, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    exp: &Node<E>,
    form: &letrec_lang::syntax::Exp<E>,
    env: Env,
    cont: K,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    Ok(match form.cases() {
        // clause: const-exp
        Case::Const(num) => ApplyCont(cont, num.clone().into()),
        // clause: var-exp
        Case::Var(var) => {
            let val = env.apply(var.name).ok_or_else(|| Error::unbound(var.span))?;
            ApplyCont(cont, val)
        }
        // clause: proc-exp
        Case::Proc(lambda) => ApplyCont(cont, Value::Proc(procedure(lambda, &env))),
        // clause: letrec-exp
        Case::Letrec(letrec) => ValueOfK(letrec.body.clone(), extend_env_rec(letrec, &env), cont),
        // clause: zero?-exp
        Case::IsZero { exp1 } => ValueOfK(exp1.clone(), env, cont.with(Zero1 { at: exp1.span })),
        // clause: let-exp
        Case::Let { var, exp1, body } => {
            let frame = LetExp { var: var.name, body: body.clone(), env: env.clone() };
            ValueOfK(exp1.clone(), env, cont.with(frame))
        }
        // clause: if-exp
        Case::If { exp1, exp2, exp3 } => {
            let (exp2, exp3) = (exp2.clone(), exp3.clone());
            let frame = IfTest { at: exp1.span, exp2, exp3, env: env.clone() };
            ValueOfK(exp1.clone(), env, cont.with(frame))
        }
        // clause: diff-exp
        Case::Diff { exp1, exp2 } => {
            let frame = Diff1 { at: exp1.span, exp2: exp2.clone(), env: env.clone() };
            ValueOfK(exp1.clone(), env, cont.with(frame))
        }
        // clause: call-exp
        Case::Call { rator, rand } => {
            let frame = Rator { at: rator.span, rand: rand.clone(), env: env.clone() };
            ValueOfK(rator.clone(), env, cont.with(frame))
        }
        Case::Exercise(_) => exercises::start(exp, env, cont, m)?,
    })
}

/// The book's `apply-cont`, for the continuation that is `frame` on top of `saved_cont`.
#[inline(always)]
pub fn apply_cont<E: Tree, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    frame: Frame<E, Env>,
    saved_cont: K,
    val: Value,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    Ok(match frame {
        // helper: Done
        End => Done(val),
        // clause: zero?-exp
        Zero1 { at } => ApplyCont(saved_cont, m.to_num(val, at)?.is_zero().into()),
        // clause: let-exp
        LetExp { var, body, env } => ValueOfK(body, env.extend(var, val), saved_cont),
        // clause: if-exp
        IfTest { at, exp2, exp3, env } => {
            ValueOfK(if m.to_bool(val, at)? { exp2 } else { exp3 }, env, saved_cont)
        }
        // clause: diff-exp
        Diff1 { at, exp2, env } => {
            let frame = Diff2 { val1: val, at1: at, at2: exp2.span };
            ValueOfK(exp2, env, saved_cont.with(frame))
        }
        // clause: diff-exp
        Diff2 { val1, at1, at2 } => {
            let (num1, num2) = (m.to_num(val1, at1)?, m.to_num(val, at2)?);
            ApplyCont(saved_cont, num1.minus(&num2)?.into())
        }
        // clause: call-exp
        Rator { at, rand, env } => ValueOfK(rand, env, saved_cont.with(Rand { val1: val, at })),
        // clause: call-exp
        Rand { val1, at } => apply_procedure_k(val1, at, val, saved_cont),
        Frame::Exercise(partway) => exercises::deliver(*partway, val, saved_cont, m)?,
        Frame::Traced => exercises::leave_traced(val, saved_cont, m)?,
    })
}

// helper
/// The book's `apply-procedure/k`. The body gets the continuation of the call, so a call in itself
/// adds no frame. `proc1` is the value of the operator at `rator`.
#[inline(always)]
pub fn apply_procedure_k<E: Tree, Env: Procedures<E>, K>(
    proc1: Value,
    rator: Span,
    val: Value,
    cont: K,
) -> Bounce<E, Env, K> {
    match exercises::as_closure::<E, Env>(&proc1) {
        Some(closure) => {
            let (lambda, saved_env) = (closure.lambda(), closure.saved_env());
            Call(lambda.body.clone(), saved_env.extend(lambda.var(), val), cont)
        }
        // Anything else is an error, unless an exercise has brought other things to call.
        None => Bounce::apply_procedure_k(proc1, rator, val, cont),
    }
}
