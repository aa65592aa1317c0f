//! The table of operators. A row that is not named here still works, by its meaning.

use crate::build::{choice, constant, meaning, prim, sure};
use core_lang::{Exp, Form, Meaning, Op, Prim};
use front::{Result, Span};
use let_lang::exercises::int_only::Truth;
use let_lang::exercises::operators::{self, Operator};
use machine::Machine;
use proc_lang::exercises::prefix_calls::Primitive;
use values::Value;

fn op_of(operator: &Operator) -> Op {
    match operator.name() {
        "+" => Op::Add,
        "-" => Op::Sub,
        "*" => Op::Mul,
        "/" => Op::Div,
        "equal?" => Op::Equal,
        "less?" => Op::Less,
        "greater?" => Op::Greater,
        "cons" => Op::Cons,
        "car" => Op::Car,
        "cdr" => Op::Cdr,
        "null?" => Op::IsNull,
        "list" | "pack" | "emptylist" => Op::List,
        _ => Op::Other(operator.name()),
    }
}

fn meaning_of(operator: &'static Operator, truth: Truth) -> Meaning {
    meaning(move |values, spans, m| operator.apply(values, &|index| spans[index], truth, m))
}

/// The operator that is written `name`, with booleans for its answers.
pub(crate) fn applied(name: &str, span: Span, operands: Vec<Exp>) -> Exp {
    let operator = operators::named(name).expect("the table has it");
    operation(operator, Truth::Booleans, span, operands)
}

pub(crate) fn operation(
    operator: &'static Operator,
    truth: Truth,
    span: Span,
    operands: Vec<Exp>,
) -> Exp {
    let number = |n: i64| constant(span, n);
    let (op, with) = (op_of(operator), |n| [&operands[..], &[number(n)]].concat());
    let predicate = match (operator.name(), op) {
        ("add1", _) => return applied("+", span, with(1)),
        ("sub1", _) => return applied("-", span, with(1)),
        ("minus", _) => return applied("-", span, vec![number(0), operands[0].clone()]),
        // `zero?(-(a,b))` is the book's way to compare. It fails just where `equal?` would.
        ("zero?", _) => match &*operands[0].exp {
            Form::Prim(Prim { op: Op::Sub, .. }, both) => applied("equal?", span, both.clone()),
            _ => applied("equal?", span, with(0)),
        },
        (_, Op::Equal | Op::Less | Op::Greater) => {
            prim(span, op, operands, meaning_of(operator, Truth::Booleans))
        }
        (_, Op::IsNull) => sure(span, op, operands),
        (_, Op::Cons | Op::List) => return sure(span, op, operands),
        _ => return prim(span, op, operands, meaning_of(operator, truth)),
    };
    match truth {
        Truth::Booleans => predicate,
        Truth::Integers => choice(span, predicate, number(1), number(0)),
    }
}

/// `if`, where `truth` says which values are true.
pub(crate) fn branch(truth: Truth, span: Span, test: Exp, then: Exp, otherwise: Exp) -> Exp {
    let is = |exp: &Exp, n| matches!(*exp.exp, Form::Const(Value::Int(own)) if own == n);
    match (truth, &*test.exp) {
        (Truth::Booleans, _) => choice(span, test, then, otherwise),
        (_, Form::If(predicate, yes, no)) if is(yes, 1) && is(no, 0) => {
            choice(span, predicate.clone(), then, otherwise)
        }
        _ => choice(span, applied("zero?", test.span, vec![test]), otherwise, then),
    }
}

/// What a call does with a value that is no closure: under exercise 3.22 it may be an operator.
pub(crate) fn call_other(callee: &Value, span: Span, count: usize, m: &Machine) -> Result<Prim> {
    let primitive: &Primitive = m.to_closure(callee, span)?;
    primitive.check_arity(count, m)?;
    let meaning = Some(meaning_of(primitive.operator, primitive.truth));
    Ok(Prim { op: op_of(primitive.operator), meaning })
}
