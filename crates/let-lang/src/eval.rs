//! The meaning of LET (section 3.2): a clause for each rule.
//!
//! A clause ends with `Done` and a value, or with `Tail` or `TailIn` and the expression whose
//! value is to be its own. The machine goes on with that one in place of this one.
//!
//! The comment over a clause has the book's name for its form. By that, here and in every stage,
//! `source`, `explain` and `diff --code` find the clause to show. They show what has the comment
//! `helper` with the first clause that names it.
//!
//! `#[inline(always)]`, here and in each later stage, joins the stages' clauses into one loop when
//! they are compiled. It changes only the speed.

use crate::syntax::{Exp, Plain};
use front::Error;
use machine::Next::{Done, Tail, TailIn};
use machine::{Eval, Machine, Step};
use values::{Environment, Inspect};

/// The book's `value-of`, for the forms of LET.
#[inline(always)]
pub fn value_of<'e, E: Eval<Env>, Env: Environment>(
    exp: &'e Exp<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        Exp::Plain(exp) => value_of_plain(exp, env, m),
        // clause: var-exp
        Exp::Var(var) => {
            let val = env.apply(var.name).ok_or_else(|| Error::unbound(var.span))?;
            Ok(Done(val))
        }
        // clause: let-exp
        Exp::Let { var, exp1, body } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(TailIn(body, env.extend(var.name, val1)))
        }
        Exp::Exercise(exp) => exp.value_of(env, m),
    }
}

/// The clauses that only pass their environment on.
#[inline(always)]
pub fn value_of_plain<'e, E: Eval<Env>, Env: Inspect + Clone>(
    exp: &'e Plain<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    match exp {
        // clause: const-exp
        Plain::Const(num) => Ok(Done(num.clone().into())),
        // clause: diff-exp
        Plain::Diff { exp1, exp2 } => {
            let (val1, val2) = (m.value_of(exp1, env)?, m.value_of(exp2, env)?);
            let (num1, num2) = (m.to_num(val1, exp1.span)?, m.to_num(val2, exp2.span)?);
            Ok(Done(num1.minus(&num2)?.into()))
        }
        // clause: zero?-exp
        Plain::IsZero { exp1 } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(Done(m.to_num(val1, exp1.span)?.is_zero().into()))
        }
        // clause: if-exp
        Plain::If { exp1, exp2, exp3 } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(Tail(if m.to_bool(val1, exp1.span)? { exp2 } else { exp3 }))
        }
        Plain::Exercise(exp) => exp.value_of(env, m),
    }
}
