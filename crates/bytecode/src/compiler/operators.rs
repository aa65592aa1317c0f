//! The code for arithmetic, lists and tests.

use super::state::{Compiler, Goal};
use crate::instruction::Instruction::{self, *};
use crate::instruction::{Pc, Question, Reg, Relation, Site};
use core_lang::{Exp, Form, Op, Prim};
use front::{Result, Span};
use values::Value;

fn small_constant(exp: &Exp) -> Option<i32> {
    if let Form::Const(Value::Int(n)) = *exp.exp { n.try_into().ok() } else { None }
}

pub(super) fn site_of(span: Span, prim: &Prim, operands: &[Exp]) -> Site {
    Site { meaning: prim.meaning.clone(), ..Site::new(span, operands.iter().map(|it| it.span)) }
}

impl Compiler<'_> {
    pub(super) fn arithmetic(
        &mut self,
        op: Op,
        [a, b]: [&Exp; 2],
        goal: Goal,
        site: Site,
    ) -> Result<()> {
        match (op, small_constant(a), small_constant(b)) {
            (Op::Add, _, Some(k)) => self.unary(a, goal, site, |to, a| AddK(to, a, k)),
            (Op::Sub, _, Some(k)) => self.unary(a, goal, site, |to, a| SubK(to, a, k)),
            (Op::Sub, Some(k), _) => self.unary(b, goal, site, |to, b| KSub(to, k, b)),
            (Op::Add, ..) => self.binary([a, b], goal, site, Add),
            (Op::Sub, ..) => self.binary([a, b], goal, site, Sub),
            (Op::Mul, ..) => self.binary([a, b], goal, site, Mul),
            _ => self.binary([a, b], goal, site, Div),
        }
    }

    pub(super) fn unary(
        &mut self,
        a: &Exp,
        goal: Goal,
        site: Site,
        make: impl Fn(Reg, Reg) -> Instruction,
    ) -> Result<()> {
        let a = self.operand(a)?;
        self.result(goal, site, |to| make(to, a))
    }

    pub(super) fn binary(
        &mut self,
        [a, b]: [&Exp; 2],
        goal: Goal,
        site: Site,
        make: impl Fn(Reg, Reg, Reg) -> Instruction,
    ) -> Result<()> {
        let (a, b) = (self.operand(a)?, self.operand(b)?);
        self.result(goal, site, |to| make(to, a, b))
    }

    pub(super) fn list(&mut self, items: &[Exp], goal: Goal, span: Span) -> Result<()> {
        let items: Vec<Reg> = items.iter().map(|item| self.operand(item)).collect::<Result<_>>()?;
        let Some((&first, others)) = items.split_first() else {
            return self.constant(&Value::Empty, goal, span);
        };
        let rest = self.reserve(1);
        self.constant(&Value::Empty, Goal::Into(rest), span)?;
        for &item in others.iter().rev() {
            self.emit(Cons(rest, item, rest), span)?;
        }
        self.result(goal, span, |to| Cons(to, first, rest))
    }

    /// The value of `predicate`.
    pub(super) fn answer(&mut self, predicate: &Exp, goal: Goal) -> Result<()> {
        let (fails, span) = (self.test(predicate)?, predicate.span);
        self.constant(&true.into(), goal, span)?;
        let exit = self.leave_branch(goal, span)?;
        self.land(fails)?;
        self.constant(&false.into(), goal, span)?;
        exit.map_or(Ok(()), |exit| self.land(exit))
    }

    /// Compiles a test, and gives the jump that it makes when it fails.
    pub(super) fn test(&mut self, test: &Exp) -> Result<Pc> {
        let top = self.top;
        let fails = match &*test.exp {
            Form::Prim(prim, operands) if let Some(jump) = self.branch(prim.op, operands)? => {
                self.emit(jump, site_of(test.span, prim, operands))?
            }
            _ => {
                let value = self.operand(test)?;
                self.emit(IfTrue(value, 0), test.span)?
            }
        };
        self.release(top);
        Ok(fails)
    }

    /// If `op` is a predicate: compiles its operands, and gives the instruction that tests and jumps.
    fn branch(&mut self, op: Op, operands: &[Exp]) -> Result<Option<Instruction>> {
        let relation = match op {
            Op::Equal => Relation::Equal,
            Op::Less => Relation::Less,
            Op::Greater => Relation::Greater,
            Op::IsNull => return Ok(Some(IfNull(self.operand(&operands[0])?, 0))),
            Op::IsClosure => return Ok(Some(IfClosure(self.operand(&operands[0])?, 0))),
            Op::Is(shape) => return Ok(Some(IfShape(self.operand(&operands[0])?, shape, 0))),
            Op::AreSmall => {
                return Ok(Some(IfSmall(
                    self.operand(&operands[0])?,
                    self.operand(&operands[1])?,
                    0,
                )));
            }
            Op::Understands(name) => {
                let selector = self.code.selector(name, Question::Understands);
                return Ok(Some(IfUnderstands(self.operand(&operands[0])?, selector, 0)));
            }
            _ => return Ok(None),
        };
        let a = self.operand(&operands[0])?;
        Ok(Some(match small_constant(&operands[1]) {
            Some(k) => IfK(relation, a, k, 0),
            None => If(relation, a, self.operand(&operands[1])?, 0),
        }))
    }
}
