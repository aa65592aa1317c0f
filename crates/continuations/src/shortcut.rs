//! Quick answers for `-(n, 1)` and `zero?(n)`, with no frame. This is only for speed. It gives up on
//! anything that could fail, and is not asked where frames are watched or counted.

use crate::Tree;
use front::Node;
use let_lang::syntax::Exp::{Plain, Var};
use let_lang::syntax::Plain::{Const, Diff};
use letrec_lang::syntax::Exp::Proc;
use proc_lang::syntax::Exp::Let;
use values::{Environment, Value};

/// The value of `exp`, if it can be had at once, and how many deliveries that spares.
#[inline(always)]
pub(crate) fn of<E: Tree>(exp: &Node<E>, env: &impl Environment) -> Option<(Value, u64)> {
    match exp.exp.tested_for_zero() {
        Some(exp1) => integer(exp1, env).map(|(num, spared)| ((num == 0).into(), spared + 1)),
        None => difference(exp, env).map(|num| (Value::Int(num), 2)),
    }
}

#[inline(always)]
fn integer<E: Tree>(exp: &Node<E>, env: &impl Environment) -> Option<(i64, u64)> {
    leaf(exp, env).map(|num| (num, 0)).or_else(|| Some((difference(exp, env)?, 2)))
}

#[inline(always)]
fn difference<E: Tree>(exp: &Node<E>, env: &impl Environment) -> Option<i64> {
    let Proc(Let(Plain(Diff { exp1, exp2 }))) = exp.exp.as_letrec()? else { return None };
    let num2 = leaf(exp2, env)?;
    leaf(exp1, env)?.checked_sub(num2)
}

#[inline(always)]
fn leaf<E: Tree>(exp: &Node<E>, env: &impl Environment) -> Option<i64> {
    match exp.exp.as_letrec()? {
        Proc(Let(Plain(Const(num)))) => num.to_i64(),
        Proc(Let(Var(var))) => env.apply(var.name)?.into_word(),
        _ => None,
    }
}
