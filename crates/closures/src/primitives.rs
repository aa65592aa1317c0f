//! A closure for each primitive that has nothing to do with records.

use crate::code::{code, difference};
use crate::compiler::Compiler;
use crate::data::{Code, Val};
use crate::general::{General, answer};
use crate::records;
use core_lang::{Exp, Kind, Op, Prim, Register, shape};
use front::{Result, Span};
use machine::Operands;
use values::Value;

fn is_plainly(kind: Kind, val: &Val) -> bool {
    match (kind, val) {
        (Kind::Integer, Val::Int(_))
        | (Kind::Shape(shape::REFERENCE), Val::Other(Value::Ref(_))) => true,
        (Kind::List, Val::Other(value)) => value.is_list(),
        (Kind::Shape(id), Val::Record(record)) => record.layout.id == id,
        _ => false,
    }
}

impl Compiler<'_> {
    pub(crate) fn primitive(&mut self, prim: &Prim, exps: &[Exp], span: Span) -> Result<Code> {
        let operands = exps.iter().map(|exp| self.operand(exp)).collect::<Result<Vec<_>>>()?;
        let general =
            General(span, exps.iter().map(|exp| exp.span).collect(), prim.meaning.clone());
        let half = |val: &Val, is_car: bool| {
            let Val::Other(Value::Pair(pair)) = val else { return None };
            Some(if is_car { pair.car() } else { pair.cdr() }.clone().into())
        };
        let register = |register| usize::from(register == Register::Undo);
        Ok(match prim.op {
            Op::Sub => {
                let shortcut = difference(&operands[0], &operands[1]);
                general.on_integers(operands, |m, n| m.checked_sub(n).map(Val::Int)).with(shortcut)
            }
            Op::Add => general.on_integers(operands, |m, n| m.checked_add(n).map(Val::Int)),
            Op::Mul => general.on_integers(operands, |m, n| m.checked_mul(n).map(Val::Int)),
            Op::Div => general.on_integers(operands, |m, n| m.checked_div(n).map(Val::Int)),
            Op::Equal => general.on_integers(operands, |m, n| answer(m == n)),
            Op::Less => general.on_integers(operands, |m, n| answer(m < n)),
            Op::Greater => general.on_integers(operands, |m, n| answer(m > n)),
            Op::AreSmall => general
                .code(operands, |vals, _| Ok(answer(matches!(vals, [Val::Int(_), Val::Int(_)])))),
            Op::Cons => general.code(operands, |[car, cdr], _| {
                Ok(Some(Val::Other(Value::cons(car.clone().into(), cdr.clone().into()))))
            }),
            Op::Car => general.on_one(operands, move |val| half(val, true)),
            Op::Cdr => general.on_one(operands, move |val| half(val, false)),
            Op::IsNull => {
                general.on_one(operands, |val| answer(matches!(val, Val::Other(Value::Empty))))
            }
            Op::IsClosure => general.on_one(operands, |val| answer(matches!(val, Val::Closure(_)))),
            Op::Check(kind) => {
                general.on_one(operands, move |val| is_plainly(kind, val).then(|| val.clone()))
            }

            Op::Newref => general.code(operands, |[val], run| {
                Ok(Some(Val::Other(Value::Ref(run.m.newref(val.clone().into())?))))
            }),
            Op::Deref => general.code(operands, |[val], run| match val {
                Val::Other(Value::Ref(reference)) => Ok(Some(run.m.deref(*reference)?.into())),
                _ => Ok(None),
            }),
            Op::Setref => general.code(operands, |[reference, val], run| match reference {
                Val::Other(Value::Ref(reference)) => {
                    run.m.setref(*reference, val.clone().into()).map(|()| Some(Val::Unset))
                }
                _ => Ok(None),
            }),
            Op::Get(which @ (Register::Count | Register::Undo)) => {
                code(move |run, _| Ok(run.session.registers[register(which)].clone()))
            }
            Op::Set(which @ (Register::Count | Register::Undo)) => {
                general.code(operands, move |[val], run| {
                    Ok(Some(std::mem::replace(
                        &mut run.session.registers[register(which)],
                        val.clone(),
                    )))
                })
            }

            op @ (Op::List | Op::Other(_)) => code(move |run, own| {
                let values = operands
                    .iter()
                    .map(|operand| operand.value(run, own))
                    .collect::<Result<Operands>>()?;
                if op == Op::List {
                    Ok(Val::Other(Value::list(values.into_iter())))
                } else {
                    general.apply(&values, run)
                }
            }),
            op => return records::primitive(self, op, general, operands),
        })
    }
}
