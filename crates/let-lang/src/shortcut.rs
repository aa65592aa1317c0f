//! Quick answers for the smallest operands: see [`Eval::shortcut`]. This is only for speed. It
//! gives up on anything that could fail, and the clauses of [`eval`](crate::eval) then decide.

use crate::syntax::{Exp, Plain};
use front::Node;
use machine::Eval;
use values::{Environment, Value};

/// The value of a form of LET, if it can be had at once.
#[inline(always)]
pub fn of<const LEAF: bool, E: Eval<Env>, Env: Environment>(
    exp: &Exp<E>,
    env: &Env,
) -> Option<Value> {
    match exp {
        Exp::Plain(exp) => of_plain::<LEAF, E, Env>(exp, env),
        Exp::Var(var) => env.apply(var.name),
        _ => None,
    }
}

/// The same, for a form that touches no name.
#[inline(always)]
pub fn of_plain<const LEAF: bool, E: Eval<Env>, Env>(exp: &Plain<E>, env: &Env) -> Option<Value> {
    match exp {
        Plain::Const(num) => Some(num.clone().into()),
        Plain::Diff { exp1, exp2 } if !LEAF => {
            // The right operand is mostly a constant, so giving up after it wastes no look-up.
            let num2 = small(exp2, env)?;
            small(exp1, env)?.checked_sub(num2).map(Value::Int)
        }
        Plain::IsZero { exp1 } if !LEAF => Some((small(exp1, env)? == 0).into()),
        _ => None,
    }
}

#[inline(always)]
fn small<E: Eval<Env>, Env>(exp: &Node<E>, env: &Env) -> Option<i64> {
    exp.exp.shortcut::<true>(env)?.into_word()
}
