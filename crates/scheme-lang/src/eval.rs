//! The meaning of scheme-lang: a clause for each rule.
//!
//! None is a stage's clause, since none means quite the same: any value can be tested, a call
//! looks at its operator only after its operands, and a variable may be global.

use crate::arity::Arity;
use crate::data::{is_true, is_void, void};
use crate::model::{Env, Model};
use crate::primitives::Primitive;
use crate::procedure::Closure;
use crate::syntax::{Block, Exp, Plain};
use front::{Error, Node, Result};
use machine::Next::{Done, Tail};
use machine::{Eval, Machine, Next, Operands};
use std::rc::Rc;
use values::Value;

type Step<'e, M> = Result<Next<'e, Exp, Env<M>>>;

impl<M: Model> Eval<Env<M>> for Exp {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env<M>, m: &mut Machine) -> Step<'e, M> {
        match self {
            Exp::Plain(exp) => value_of_plain(exp, env, m),
            // clause: var-exp
            Exp::Var(var, address) => {
                env.apply(var.name, *address).map(Done).ok_or_else(|| Error::unbound(var.span))
            }
            // clause: lambda-exp
            Exp::Lambda(block) => Ok(Done(closure(block, env))),
            Exp::Let(exps, block) => value_of_let(exps, block, env, m),
            // clause: define-procedure-form
            Exp::DefineProcedure(var, block) => {
                env.define(var.name, closure(block, env), m).map(Done)
            }
            // clause: value-exp
            Exp::Value(value, _) => Ok(Done(value.clone())),
        }
    }

    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &Env<M>) -> Option<Value> {
        match self {
            Exp::Plain(Plain::Literal(_, value)) | Exp::Value(value, _) => Some(value.clone()),
            Exp::Var(var, address) => env.apply(var.name, *address),
            _ => None,
        }
    }
}

#[inline(always)]
fn value_of_plain<'e, M: Model>(exp: &'e Plain<Exp>, env: &Env<M>, m: &mut Machine) -> Step<'e, M> {
    match exp {
        // clause: const-exp, bool-exp, string-exp, quote-exp, quote-mark-exp
        Plain::Literal(_, value) => Ok(Done(value.clone())),
        // clause: call-exp
        Plain::Call { rator, rands } => {
            let procedure = m.value_of(rator, env)?;
            apply(&procedure, m.values_of(rands, env)?, (rator, rands), env, m)
        }
        // clause: if-exp
        Plain::If { test, yes, no } => {
            Ok(Tail(if is_true(&m.value_of(test, env)?) { yes } else { no }))
        }
        // clause: cond-exp, cond-else-exp
        Plain::Cond { clauses, otherwise } => {
            for (test, results) in clauses {
                let tested = m.value_of(test, env)?;
                if is_true(&tested) {
                    return in_turn(results, tested, env, m, |_, _| Ok(true));
                }
            }
            in_turn(otherwise, void(), env, m, |_, _| Ok(true))
        }
        // clause: and-exp
        Plain::And(exps) => in_turn(exps, true.into(), env, m, |value, _| Ok(is_true(value))),
        // clause: or-exp
        Plain::Or(exps) => in_turn(exps, false.into(), env, m, |value, _| Ok(!is_true(value))),
        // clause: sequence
        Plain::Sequence(exps) => in_turn(exps, Value::Empty, env, m, |_, _| Ok(true)),
        // clause: define-form
        Plain::Define(var, exp) => env.define(var.name, m.value_of(exp, env)?, m).map(Done),
        // clause: forms, wrapped-forms
        // The value of the last form is the program's, and is printed by whoever ran it.
        Plain::Program { forms, .. } => in_turn(forms, void(), env, m, |value, m| {
            if !is_void(value) {
                m.print(value)?;
            }
            Ok(true)
        }),
    }
}

// clause: call-exp
/// The rest of a call, once `rator` and `rands` have given `procedure` and `args`.
// Out of line, as are the other long clauses: a pending call keeps the frame of `step`.
#[inline(never)]
fn apply<'e, M: Model>(
    procedure: &Value,
    args: Operands,
    (rator, rands): (&Node<Exp>, &[Node<Exp>]),
    env: &Env<M>,
    m: &mut Machine,
) -> Step<'e, M> {
    if let Some(Closure { block, saved }) = Closure::of(procedure) {
        Arity::Exactly(block.vars.len()).check(procedure, args.len())?;
        env.enter(block, saved, args)
    } else if let Some(primitive) = Primitive::of(procedure) {
        primitive.arity.check(procedure, args.len())?;
        Ok(Done(primitive.apply(&args, rands, m)?))
    } else {
        Err(m.mismatch("a procedure", procedure, rator.span))
    }
}

// clause: let-exp
#[inline(never)]
fn value_of_let<'e, M: Model>(
    exps: &[Node<Exp>],
    block: &Rc<Block>,
    env: &Env<M>,
    m: &mut Machine,
) -> Step<'e, M> {
    env.enter(block, &env.frames, m.values_of(exps, env)?)
}

#[inline(never)]
fn closure<M>(block: &Rc<Block>, env: &Env<M>) -> Value {
    Value::procedure(Closure { block: block.clone(), saved: env.frames.clone() })
}

/// Evaluates `exps` while `goes_on` says so of their values. The last is in tail position.
#[inline(never)]
fn in_turn<'e, M: Model>(
    exps: &'e [Node<Exp>],
    if_none: Value,
    env: &Env<M>,
    m: &mut Machine,
    goes_on: fn(&Value, &mut Machine) -> Result<bool>,
) -> Step<'e, M> {
    let Some((last, before)) = exps.split_last() else { return Ok(Done(if_none)) };
    for exp in before {
        let value = m.value_of(exp, env)?;
        if !goes_on(&value, m)? {
            return Ok(Done(value));
        }
    }
    Ok(Tail(last))
}
