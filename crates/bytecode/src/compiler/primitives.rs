//! The code for each primitive.

use super::operators::site_of;
use super::state::{Compiler, Goal};
use crate::instruction::Instruction::*;
use crate::instruction::{CALL_SITE, CLOSURE, Question, Reg, Site, slot};
use core_lang::{Exp, Form, Kind, Op, Prim, Register, shape};
use front::{Result, Span};

/// The shapes that instructions name in one byte are those that every session starts with.
const REFERENCE: u8 = shape::REFERENCE as u8;

/// The static slot of a register of the core. That of the call site is in the frame.
fn slot_of(register: Register) -> Option<u32> {
    match register {
        Register::Count => Some(slot::COUNT),
        Register::Undo => Some(slot::UNDO),
        Register::Handlers => Some(slot::HANDLERS),
        Register::Continuation => Some(slot::CONTINUATION),
        Register::Site => None,
    }
}

/// If `exp` checks the shape of a record: that shape, the record, and the site of the check.
fn as_checked(exp: &Exp) -> Option<(u8, &Exp, Site)> {
    let Form::Prim(check @ Prim { op: Op::Check(Kind::Shape(shape)), .. }, operands) = &*exp.exp
    else {
        return None;
    };
    Some((u8::try_from(*shape).ok()?, &operands[0], site_of(exp.span, check, operands)))
}

impl Compiler<'_> {
    pub(super) fn primitive(
        &mut self,
        exp: &Exp,
        prim: &Prim,
        operands: &[Exp],
        goal: Goal,
    ) -> Result<()> {
        let (span, site) = (exp.span, site_of(exp.span, prim, operands));
        match (prim.op, operands) {
            (Op::Add | Op::Sub | Op::Mul | Op::Div, [a, b]) => {
                self.arithmetic(prim.op, [a, b], goal, site)
            }
            (
                Op::Equal
                | Op::Less
                | Op::Greater
                | Op::IsNull
                | Op::IsClosure
                | Op::Is(_)
                | Op::AreSmall
                | Op::Understands(_),
                _,
            ) => self.answer(exp, goal),
            (Op::Cons, [a, b]) => self.binary([a, b], goal, site, Cons),
            (Op::Car, [a]) => self.unary(a, goal, site, Car),
            (Op::Cdr, [a]) => self.unary(a, goal, site, Cdr),
            (Op::List, _) => self.list(operands, goal, span),
            (Op::Tick, []) => self.pass(prim, 0, span, span),
            (Op::Tick, [a]) if goal == Goal::Effect => {
                self.exp(a, goal).and_then(|()| self.pass(prim, 0, span, span))
            }
            (Op::Check(_) | Op::Tick, _) => {
                self.operand(exp).and_then(|value| self.deliver(value, goal, span))
            }

            (Op::Record(shape), [a]) => {
                self.unary(a, goal, site, |to, a| Record1(shape as u8, to, a))
            }
            (Op::Record(shape), [a, b]) => {
                self.binary([a, b], goal, site, |to, a, b| Record2(shape as u8, to, a, b))
            }
            (Op::Blank(shape, count), []) => {
                self.result(goal, site, |to| Blank(to, shape, count as u32))
            }
            (Op::Field(index), [a]) => match as_checked(a) {
                Some((shape, a, site)) => {
                    self.unary(a, goal, site, |to, a| Part(shape, to, a, index as u32))
                }
                None => self.unary(a, goal, site, |to, a| Field(to, a, index as u32)),
            },
            (Op::Filled(index), [a]) => {
                self.unary(a, goal, site, |to, a| Filled(to, a, index as u32))
            }
            (Op::SetField(index), [a, b]) => match as_checked(a).filter(|_| b.exp.is_trivial()) {
                Some((shape, a, site)) => {
                    let [a, b] = [self.operand(a)?, self.operand(b)?];
                    self.effect(SetPart(shape, a, index as u32, b), site, goal)
                }
                None => {
                    let [a, b] = self.each(operands)?;
                    self.effect(SetField(a, index as u32, b), site, goal)
                }
            },
            (Op::Member(name), [a]) => {
                let selector = self.code.selector(name, Question::Member);
                self.unary(a, goal, site, |to, a| Member(to, a, selector))
            }

            (Op::Array, [a, b]) => self.binary([a, b], goal, site, Array),
            (Op::ArrayOfCells, _) => self
                .in_a_row(operands)
                .and_then(|first| self.result(goal, site, |to| ArrayOfCells(to, first))),
            (Op::Length, [a]) => self.unary(a, goal, site, Length),
            (Op::Element, [a, b]) => self.binary([a, b], goal, site, Element),
            (Op::SetElement, _) => self
                .each(operands)
                .and_then(|[a, b, c]| self.effect(SetElement(a, b, c), site, goal)),

            (Op::Force, [a]) => self.force(a, goal, span),
            (Op::Peek, [a]) => self.unary(a, goal, site, Peek),

            (Op::Newref, [a]) => self.newref(a, goal, span),
            (Op::Deref, [a]) => self.unary(a, goal, site, |to, a| Part(REFERENCE, to, a, 0)),
            (Op::Setref, _) => self
                .each(operands)
                .and_then(|[a, b]| self.effect(SetPart(REFERENCE, a, 0, b), site, goal)),

            (Op::Get(register), []) => self.result(goal, site, |to| {
                slot_of(register).map_or(Move(to, CALL_SITE), |slot| Static(to, slot))
            }),
            (Op::Set(register), _) => {
                let [a] = self.each(operands)?;
                self.effect(
                    slot_of(register).map_or(Move(CALL_SITE, a), |slot| SetStatic(slot, a)),
                    site,
                    goal,
                )
            }
            (Op::Deliver, _) => {
                self.each(operands).and_then(|[a]| self.emit(Deliver(a), site).map(drop))
            }

            (Op::Spawn, [a]) => self.unary(a, goal, site, Spawn),
            (Op::Yield, []) => self.effect(Yield, site, goal),
            (Op::Mutex, []) => self.result(goal, site, Mutex),
            (Op::Wait, _) => self.each(operands).and_then(|[a]| self.effect(Wait(a), site, goal)),
            (Op::Signal, _) => {
                self.each(operands).and_then(|[a]| self.effect(Signal(a), site, goal))
            }

            (Op::Other(_), _) => {
                let (first, count) = (self.in_a_row(operands)?, operands.len() as u32);
                self.result(goal, site, |to| Operate { to, first, count })
            }
            (op, _) => unreachable!("the lowering gave {op:?} {} operands", operands.len()),
        }
    }

    /// The code of a check or a tick, whose operand at `place` has its value in `value`.
    pub(super) fn pass(&mut self, prim: &Prim, value: Reg, span: Span, place: Span) -> Result<()> {
        let check = match prim.op {
            Op::Check(Kind::Integer) => CheckInteger(value),
            Op::Check(Kind::List) => CheckList(value),
            Op::Check(Kind::ListOf(count)) => CheckLength(value, count as u32),
            Op::Check(Kind::Shape(shape)) => CheckShape(value, shape),
            _ => {
                self.ticks.get_or_insert((0, span)).0 += 1;
                return Ok(());
            }
        };
        self.emit(check, Site { meaning: prim.meaning.clone(), ..Site::new(span, [place]) })
            .map(drop)
    }

    fn each<const N: usize>(&mut self, operands: &[Exp]) -> Result<[Reg; N]> {
        let mut registers = [0; N];
        for (register, operand) in registers.iter_mut().zip(operands) {
            *register = self.operand(operand)?;
        }
        Ok(registers)
    }

    /// Compiles `operands` into new registers, and gives the first.
    pub(super) fn in_a_row(&mut self, operands: &[Exp]) -> Result<Reg> {
        let first = self.top;
        operands.iter().try_for_each(|operand| self.push(operand).map(drop)).map(|()| first)
    }

    fn force(&mut self, thunk: &Exp, goal: Goal, span: Span) -> Result<()> {
        let thunk = self.operand(thunk)?;
        let to = if let Goal::Into(to) = goal { to } else { self.top };
        let ready = self.emit(Ready(to, thunk, 0), span)?;
        let frame = self.reserve(CLOSURE + 1);
        self.emit(Field(frame + CLOSURE, thunk, 0), span)?;
        self.emit(CallFree { frame, callee: frame + CLOSURE }, span)?;
        self.emit(Update(to, thunk, frame), span)?;
        self.land(ready)?;
        self.deliver(to, goal, span)
    }

    fn newref(&mut self, value: &Exp, goal: Goal, span: Span) -> Result<()> {
        if !self.code.conventions().keeps_references {
            return self.unary(value, goal, span.into(), Newref);
        }
        let (value, reference, list) = (self.operand(value)?, self.reserve(1), self.reserve(1));
        let kept = [
            Static(list, slot::REFERENCES),
            Cons(list, reference, list),
            SetStatic(slot::REFERENCES, list),
        ];
        [Newref(reference, value)]
            .into_iter()
            .chain(kept)
            .try_for_each(|it| self.emit(it, span).map(drop))?;
        self.deliver(reference, goal, span)
    }
}
