//! The meaning of CPS-OUT (sections 6.2, 6.4). No clause waits for a tail form, so the only work
//! that is ever pending is inside a simple expression.

use super::syntax::{Simple, SimpleExp, TfExp};
use front::Error;
use letrec_lang::environment::extend_env_rec;
use machine::Next::{Call, Done, Tail, TailIn};
use machine::{Eval, Machine, Step};
use proc_lang::procedure::{Apply, Record, procedure};
use std::iter::once;
use values::{Environment, Integer, List, Value};

type Closure = Record<TfExp, List>;

/// The book's `value-of-simple-exp`.
impl Eval<List> for SimpleExp {
    #[inline(always)]
    fn step<'e>(&'e self, env: &List, m: &mut Machine) -> Step<'e, Self, List> {
        let mut num = |exp: &Simple| m.value_of(exp, env).and_then(|val| m.to_num(val, exp.span));
        Ok(Done(match self {
            // clause: cps-const-exp
            SimpleExp::Const(num) => num.clone().into(),
            // clause: cps-var-exp
            SimpleExp::Var(var) => env.apply(var.name).ok_or_else(|| Error::unbound(var.span))?,
            // clause: cps-diff-exp
            SimpleExp::Diff(exp1, exp2) => num(exp1)?.minus(&num(exp2)?)?.into(),
            // clause: cps-zero?-exp
            SimpleExp::IsZero(exp1) => num(exp1)?.is_zero().into(),
            // clause: cps-sum-exp
            SimpleExp::Sum(exps) => {
                exps.iter().try_fold(Integer::from(0), |sum, exp| sum.plus(&num(exp)?))?.into()
            }
            // clause: cps-proc-exp
            SimpleExp::Proc(lambda) => Value::Proc(procedure(lambda, env)),
        }))
    }

    /// This is only for speed, as LET's [`shortcut`](let_lang::shortcut) is.
    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &List) -> Option<Value> {
        let small = |exp: &Simple| exp.exp.shortcut::<true>(env)?.into_word();
        match self {
            SimpleExp::Const(num) => Some(num.clone().into()),
            SimpleExp::Var(var) => env.apply(var.name),
            SimpleExp::Diff(exp1, exp2) if !LEAF => {
                small(exp1)?.checked_sub(small(exp2)?).map(Value::Int)
            }
            SimpleExp::IsZero(exp1) if !LEAF => Some((small(exp1)? == 0).into()),
            _ => None,
        }
    }
}

/// The book's `value-of/k`, whose continuation never changes.
impl Eval<List> for TfExp {
    #[inline(always)]
    fn step<'e>(&'e self, env: &List, m: &mut Machine) -> Step<'e, Self, List> {
        Ok(match self {
            // clause: simple-exp->exp
            TfExp::Simple(exp) => Done(m.value_of(exp, env)?),
            // clause: cps-let-exp
            TfExp::Let { var, exp1, body } => {
                TailIn(body, env.extend(var.name, m.value_of(exp1, env)?))
            }
            // clause: cps-letrec-exp
            TfExp::Letrec(letrec) => TailIn(&letrec.body, extend_env_rec(letrec, env)),
            // clause: cps-if-exp
            TfExp::If { exp1, exp2, exp3 } => {
                let val1 = m.value_of(exp1, env)?;
                Tail(if m.to_bool(val1, exp1.span)? { exp2 } else { exp3 })
            }
            // clause: cps-call-exp
            TfExp::Call { rator, rands, added } => {
                let val = m.value_of(rator, env)?;
                let proc = m.to_closure::<Closure>(&val, rator.span)?;
                let args = m.values_of(rands, env)?;
                m.check_arity(proc.arity().saturating_sub(*added), args.len() - added)?;
                let (body, env) = proc.enter(args.into_iter());
                Call(body, env)
            }
            // clause: cps-printk-exp
            TfExp::Printk { exp1, body } => {
                let val1 = m.value_of(exp1, env)?;
                m.print(&val1).map(|()| Tail(body))?
            }
            // clause: cps-newrefk-exp
            TfExp::Newrefk { exp1, k } => {
                let (val1, proc) = (m.value_of(exp1, env)?, m.value_of(k, env)?);
                let reference = m.newref(val1)?;
                call_with(continuation(&proc, k, m)?, Value::Ref(reference))?
            }
            // clause: cps-derefk-exp
            TfExp::Derefk { exp1, k } => {
                let proc = m.value_of(k, env)?;
                let (proc, val1) = (continuation(&proc, k, m)?, m.value_of(exp1, env)?);
                call_with(proc, m.deref(m.to_ref(val1, exp1.span)?)?)?
            }
            // clause: cps-setrefk-exp
            TfExp::Setrefk { exp1, exp2, body } => {
                let val1 = m.value_of(exp1, env)?;
                let (reference, val2) = (m.to_ref(val1, exp1.span)?, m.value_of(exp2, env)?);
                m.setref(reference, val2).map(|()| Tail(body))?
            }
        })
    }
}

/// `val`, the value of `k`, as a procedure of one parameter.
fn continuation<'v>(val: &'v Value, k: &Simple, m: &Machine) -> front::Result<&'v Closure> {
    let proc = m.to_closure::<Closure>(val, k.span)?;
    m.check_arity(proc.arity(), 1).map(|()| proc)
}

fn call_with<'e>(proc: &Closure, val: Value) -> Step<'e, TfExp, List> {
    let (body, env) = proc.enter(once(val));
    Ok(Call(body, env))
}
