//! Making forms of the core.

use core_lang::{Call, Callee, Exp, Form, Kind, Manner, Meaning, Op, Prim, Register, ShapeId, Var};
use front::tree::node;
use front::{Error, Result, Span};
use machine::Machine;
use std::rc::Rc;
use values::Value;

pub(crate) type Bindings = Vec<(Var, Exp)>;

pub(crate) fn constant(span: Span, value: impl Into<Value>) -> Exp {
    node(span, Form::Const(value.into()))
}

pub(crate) fn var(span: Span, var: Var) -> Exp {
    node(span, Form::Var(var))
}

pub(crate) fn lets(span: Span, bindings: Bindings, body: Exp) -> Exp {
    if bindings.is_empty() && span == body.span {
        body
    } else {
        node(span, Form::Let(bindings, body))
    }
}

pub(crate) fn begin(span: Span, effects: impl Into<Vec<Exp>>, last: Exp) -> Exp {
    node(span, Form::Begin(effects.into(), last))
}

/// `effect`, and then an integer.
pub(crate) fn giving(effect: Exp, value: i64) -> Exp {
    let span = effect.span;
    begin(span, [effect], constant(span, value))
}

pub(crate) fn choice(span: Span, test: Exp, then: Exp, otherwise: Exp) -> Exp {
    node(span, Form::If(test, then, otherwise))
}

/// A call whose operator is sure to be a procedure, or is checked last.
pub(crate) fn call(span: Span, rator: Exp, rands: impl Into<Vec<Exp>>, manner: Manner) -> Exp {
    let callee = Callee::Value { rator, is_checked_first: false };
    node(span, Form::Call(Call { callee, rands: rands.into(), manner }))
}

/// A primitive that cannot fail.
pub(crate) fn sure(span: Span, op: Op, operands: impl Into<Vec<Exp>>) -> Exp {
    node(span, Form::Prim(Prim { op, meaning: None }, operands.into()))
}

pub(crate) fn prim(span: Span, op: Op, operands: impl Into<Vec<Exp>>, meaning: Meaning) -> Exp {
    node(span, Form::Prim(Prim { op, meaning: Some(meaning) }, operands.into()))
}

pub(crate) fn meaning(
    meaning: impl Fn(&[Value], &[Span], &mut Machine) -> Result<Value> + 'static,
) -> Meaning {
    Rc::new(meaning)
}

pub(crate) fn fail(span: Span, error: impl Fn() -> Error + 'static) -> Exp {
    prim(span, Op::Other("fail"), [], meaning(move |_, _, _| Err(error())))
}

pub(crate) fn field(record: Exp, index: usize) -> Exp {
    sure(record.span, Op::Field(index), [record])
}

pub(crate) fn set_field(span: Span, record: Exp, index: usize, value: Exp) -> Exp {
    sure(span, Op::SetField(index), [record, value])
}

pub(crate) fn get(span: Span, register: Register) -> Exp {
    sure(span, Op::Get(register), [])
}

pub(crate) fn set(register: Register, value: Exp) -> Exp {
    sure(value.span, Op::Set(register), [value])
}

/// The meaning of a primitive whose first operand is not `expected`, which reads like "an array".
pub(crate) fn mismatch(expected: &'static str) -> Meaning {
    meaning(move |values, spans, m| Err(m.mismatch(expected, &values[0], spans[0])))
}

pub(crate) fn of_shape(exp: Exp, shape: ShapeId, expected: &'static str) -> Exp {
    prim(exp.span, Op::Check(Kind::Shape(shape)), [exp], mismatch(expected))
}

pub(crate) fn integer(exp: Exp) -> Exp {
    if let Form::Const(Value::Int(_))
    | Form::Prim(Prim { op: Op::Add | Op::Sub | Op::Mul, .. }, _) = &*exp.exp
    {
        return exp;
    }
    let check = meaning(|values, spans, m| m.to_num(values[0].clone(), spans[0]).map(Value::from));
    prim(exp.span, Op::Check(Kind::Integer), [exp], check)
}

/// `exp`, for a primitive that checks its operands only when it has them all. It is given to `check`
/// at once if one of the `later` ones could fail or act first.
pub(crate) fn checked_before(later: &[Exp], exp: Exp, check: impl FnOnce(Exp) -> Exp) -> Exp {
    if later.iter().all(|it| it.exp.is_trivial()) { exp } else { check(exp) }
}

/// Fails unless `rator`, which may be evaluated many times, is a procedure.
pub(crate) fn check_procedure(span: Span, rator: Exp) -> Exp {
    let check = meaning(|values, spans, m| m.to_proc(&values[0], spans[0]).map(|_| 0.into()));
    let is_closure = sure(span, Op::IsClosure, [rator.clone()]);
    choice(
        span,
        is_closure,
        rator.clone(),
        prim(span, Op::Other("check-procedure"), [rator], check),
    )
}
