//! The meaning of CPS-OUT (sections 6.2, 6.4). No clause waits for a tail form, so the only work
//! that is ever pending is inside a simple expression.

use super::syntax::{Simple, SimpleExp, TfExp};
use front::Error;
use letrec_lang::environment::extend_env_rec;
use machine::Next::{Call, Done, Tail, TailIn};
use machine::{Eval, Machine, Operands, Step};
use proc_lang::procedure::{Apply, Record, procedure};
use values::{Environment, Integer, List, Value};

type Closure = Record<TfExp, List>;

/// The book's `value-of-simple-exp`.
impl Eval<List> for SimpleExp {
    #[inline(always)]
    fn step<'e>(&'e self, env: &List, m: &mut Machine) -> Step<'e, Self, List> {
        Ok(Done(match self {
            // clause: cps-const-exp
            SimpleExp::Const(num) => num.clone().into(),
            // clause: cps-var-exp
            SimpleExp::Var(var) => env.apply(var.name).ok_or_else(|| Error::unbound(var.span))?,
            // clause: cps-diff-exp
            SimpleExp::Diff(exp1, exp2) => {
                num_of(exp1, env, m)?.minus(&num_of(exp2, env, m)?)?.into()
            }
            // clause: cps-zero?-exp
            SimpleExp::IsZero(exp1) => num_of(exp1, env, m)?.is_zero().into(),
            // clause: cps-sum-exp
            SimpleExp::Sum(exps) => exps
                .iter()
                .try_fold(Integer::from(0), |sum, exp| sum.plus(&num_of(exp, env, m)?))?
                .into(),
            // clause: cps-proc-exp
            SimpleExp::Proc(lambda) => Value::Proc(procedure(lambda, env)),
        }))
    }
}

// glossary: Call
/// The book's `value-of/k`, as `step` on a tail form. Its continuation never changes, so it takes
/// none. `Call(body, env)` ends a clause by going on with a procedure's body.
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
                let mut args = Operands::new();
                for rand in rands {
                    args.push(m.value_of(rand, env)?);
                }
                // An error does not count the `added` continuation, which the source does not show.
                m.check_arity(proc.arity().saturating_sub(*added), args.len() - added)?;
                let (body, env) = proc.enter(args.drain(..));
                Call(body, env)
            }
            // clause: cps-printk-exp
            TfExp::Printk { exp1, body } => {
                let val1 = m.value_of(exp1, env)?;
                m.print(&val1)?;
                Tail(body)
            }
            // clause: cps-newrefk-exp
            TfExp::Newrefk { exp1, k } => {
                let (val1, proc) = (m.value_of(exp1, env)?, m.value_of(k, env)?);
                let reference = m.newref(val1)?;
                continuation(&proc, k, m)?.apply_procedure(Value::Ref(reference))
            }
            // clause: cps-derefk-exp
            TfExp::Derefk { exp1, k } => {
                let proc = m.value_of(k, env)?;
                let (proc, val1) = (continuation(&proc, k, m)?, m.value_of(exp1, env)?);
                proc.apply_procedure(m.deref(m.to_ref(val1, exp1.span)?)?)
            }
            // clause: cps-setrefk-exp
            TfExp::Setrefk { exp1, exp2, body } => {
                let val1 = m.value_of(exp1, env)?;
                let (reference, val2) = (m.to_ref(val1, exp1.span)?, m.value_of(exp2, env)?);
                m.setref(reference, val2)?;
                Tail(body)
            }
        })
    }
}

// helper
/// `val`, the value of `k`, as a procedure of one parameter.
fn continuation<'v>(val: &'v Value, k: &Simple, m: &Machine) -> front::Result<&'v Closure> {
    let proc = m.to_closure::<Closure>(val, k.span)?;
    m.check_arity(proc.arity(), 1).map(|()| proc)
}

// helper
/// The value of `exp`, which must be an integer.
#[inline(always)]
fn num_of(exp: &Simple, env: &List, m: &mut Machine) -> front::Result<Integer> {
    let val = m.value_of(exp, env)?;
    m.to_num(val, exp.span)
}
