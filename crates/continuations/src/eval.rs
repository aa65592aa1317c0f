//! The meaning of LETREC once more (section 5.1): `value-of/k` and `apply-cont`.
//!
//! A clause ends with a [`Bounce`](crate::bounce::Bounce), and leaves its own `cont` unsaid. So
//! `Await(exp1, env, Zero1)` is the book's `(value-of/k exp1 env (zero1-cont cont))`.

use crate::bounce::Bounce::{ApplyCont, Await, Done, Tail};
use crate::frame::{Bounced, Frame};
use crate::procedure::apply_procedure_k;
use crate::{Tree, exercises};
use front::{Error, Node};
use let_lang::syntax::Exp::{Let, Plain, Var};
use let_lang::syntax::Plain::{Const, Diff, If, IsZero};
use letrec_lang::environment::extend_env_rec;
use letrec_lang::syntax::Exp::{Letrec, Proc as OfProc};
use machine::Machine;
use proc_lang::exercises::traceproc;
use proc_lang::procedure::{Procedures, procedure};
use proc_lang::syntax::Call::One;
use proc_lang::syntax::Exp::{Call, Let as OfLet, Proc};
use values::Value;

/// The book's `value-of/k`, for the forms of LETREC.
#[inline(always)]
pub fn value_of_k<E: Tree, Env: Procedures<E>>(
    exp: &Node<E>,
    env: Env,
    m: &mut Machine,
) -> Bounced<E, Env> {
    Ok(match exp.exp.as_letrec() {
        // clause: const-exp
        Some(OfProc(OfLet(Plain(Const(num))))) => ApplyCont(num.clone().into()),
        // clause: var-exp
        Some(OfProc(OfLet(Var(var)))) => {
            ApplyCont(env.apply(var.name).ok_or_else(|| Error::unbound(var.span))?)
        }
        // clause: proc-exp
        Some(OfProc(Proc(lambda))) => ApplyCont(Value::Proc(procedure(lambda, &env))),
        // clause: letrec-exp
        Some(Letrec(letrec)) => Tail(letrec.body.clone(), extend_env_rec(letrec, &env)),
        // clause: zero?-exp
        Some(OfProc(OfLet(Plain(IsZero { exp1 })))) => {
            Await(exp1.clone(), env, Frame::Zero1 { at: exp1.span })
        }
        // clause: let-exp
        Some(OfProc(OfLet(Let { var, exp1, body }))) => {
            let (var, body) = (var.name, body.clone());
            Await(exp1.clone(), env.clone(), Frame::LetExp { var, body, env })
        }
        // clause: if-exp
        Some(OfProc(OfLet(Plain(If { exp1, exp2, exp3 })))) => {
            let (exp2, exp3) = (exp2.clone(), exp3.clone());
            Await(exp1.clone(), env.clone(), Frame::IfTest { at: exp1.span, exp2, exp3, env })
        }
        // clause: diff-exp
        Some(OfProc(OfLet(Plain(Diff { exp1, exp2 })))) => {
            let exp2 = exp2.clone();
            Await(exp1.clone(), env.clone(), Frame::Diff1 { at: exp1.span, exp2, env })
        }
        // clause: call-exp
        Some(OfProc(Call(One { rator, rand }))) => {
            let rand = rand.clone();
            Await(rator.clone(), env.clone(), Frame::Rator { at: rator.span, rand, env })
        }
        _ => exercises::start(exp, env, m)?,
    })
}

/// The book's `apply-cont`, for a continuation whose innermost frame was `frame`.
#[inline(always)]
pub fn apply_cont<E: Tree, Env: Procedures<E>>(
    frame: Frame<E, Env>,
    val: Value,
    m: &mut Machine,
) -> Bounced<E, Env> {
    Ok(match frame {
        Frame::End => Done(val),
        // clause: zero?-exp
        Frame::Zero1 { at } => ApplyCont(m.to_num(val, at)?.is_zero().into()),
        // clause: let-exp
        Frame::LetExp { var, body, env } => Tail(body, env.extend(var, val)),
        // clause: if-exp
        Frame::IfTest { at, exp2, exp3, env } => {
            Tail(if m.to_bool(val, at)? { exp2 } else { exp3 }, env)
        }
        // clause: diff-exp
        Frame::Diff1 { at, exp2, env } => {
            let frame = Frame::Diff2 { val1: val, at1: at, at2: exp2.span };
            Await(exp2, env, frame)
        }
        // clause: diff-exp
        Frame::Diff2 { val1, at1, at2 } => {
            let (num1, num2) = (m.to_num(val1, at1)?, m.to_num(val, at2)?);
            ApplyCont(num1.minus(&num2)?.into())
        }
        // clause: call-exp
        Frame::Rator { at, rand, env } => Await(rand, env, Frame::Rand { val1: val, at }),
        // clause: call-exp
        Frame::Rand { val1, at } => apply_procedure_k(val1, at, val, m)?,
        Frame::Exercise(partway) => exercises::deliver(*partway, val, m)?,
        Frame::Traced => traceproc::log_exit(&val, m).map(|()| ApplyCont(val))?,
    })
}
