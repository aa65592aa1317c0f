//! The code for operators and tests. A row that is not named here still works, by `Operate`.

use super::state::{Compiler, Exp, Goal};
use crate::instruction::Instruction::{self, *};
use crate::instruction::{Pc, Reg, Relation, Site};
use front::{Result, Span};
use let_lang::exercises;
use let_lang::exercises::int_only::Truth;
use let_lang::exercises::operators::{self, Operator};
use let_lang::syntax::Plain;
use nameless_lang::syntax::{self, Tree};
use proc_lang::exercises::prefix_calls::Primitive;
use values::Value;

/// An operator and its operands, however the program wrote them.
pub(super) struct Operation<'a> {
    operator: &'static Operator,
    operands: Vec<&'a Exp>,
    truth: Truth,
    span: Span,
}

fn row(name: &str) -> &'static Operator {
    operators::named(name).expect("the compiler names only rows of the table")
}

impl Operation<'_> {
    /// Its site, for an instruction that means the row `name` in general. An operand that the
    /// compiler made up is a small integer, and is never at fault.
    fn site_as(&self, name: &str) -> Site {
        let spans = self.operands.iter().map(|operand| operand.span).chain([self.span]);
        Site { operator: Some((row(name), self.truth)), ..Site::new(self.span, spans) }
    }
}

pub(super) fn small_constant(exp: &Exp) -> Option<i32> {
    let syntax::Exp::Plain(Plain::Const(n)) = exp.exp.as_exp()? else { return None };
    n.to_i64()?.try_into().ok()
}

impl<'a> Compiler<'a> {
    pub(super) fn as_operation(&self, exp: &'a Exp) -> Option<Operation<'a>> {
        let (operator, operands, truth) = match exp.exp.as_exp()? {
            syntax::Exp::Plain(Plain::Diff { exp1, exp2 }) => {
                (row("-"), vec![exp1, exp2], Truth::Booleans)
            }
            syntax::Exp::Plain(Plain::IsZero { exp1 }) => {
                (row("zero?"), vec![exp1], Truth::Booleans)
            }
            syntax::Exp::Plain(Plain::Exercise(form)) => {
                let exercises::Plain::Operation(form) = &**form else { return None };
                (form.operator, form.operands.iter().collect(), form.truth)
            }
            // Under exercise 3.22, a call of an operator of the initial environment.
            syntax::Exp::Call(call) => {
                let (rator, rands) = call.parts();
                let Value::Proc(proc) = self.globals.get(self.variable_of(rator)?)? else {
                    return None;
                };
                let &Primitive { operator, truth, .. } = proc.downcast()?;
                let fits = operator.arity().is_none_or(|arity| arity == rands.len());
                fits.then(|| (operator, rands.iter().collect(), truth))?
            }
            _ => return None,
        };
        Some(Operation { operator, operands, truth, span: exp.span })
    }

    pub(super) fn operation(&mut self, op: Operation<'a>, goal: Goal) -> Result<()> {
        let (name, span) = (op.operator.name(), op.span);
        let constant = |index: usize| small_constant(op.operands[index]);
        match (name, &op.operands[..]) {
            ("-", [a, _]) if let Some(k) = constant(1) => {
                self.unary(a, goal, op.site_as("-"), |to, a| SubK(to, a, k))
            }
            ("-", [_, b]) if let Some(k) = constant(0) => {
                self.unary(b, goal, op.site_as("-"), |to, b| KSub(to, k, b))
            }
            ("+", [a, _]) if let Some(k) = constant(1) => {
                self.unary(a, goal, op.site_as("+"), |to, a| AddK(to, a, k))
            }
            ("add1", [a]) => self.unary(a, goal, op.site_as("+"), |to, a| AddK(to, a, 1)),
            ("sub1", [a]) => self.unary(a, goal, op.site_as("-"), |to, a| SubK(to, a, 1)),
            ("minus", [a]) => {
                let site = Site { operands: [span, a.span].into(), ..op.site_as("-") };
                self.unary(a, goal, site, |to, a| KSub(to, 0, a))
            }
            ("car", [a]) => self.unary(a, goal, op.site_as(name), Car),
            ("cdr", [a]) => self.unary(a, goal, op.site_as(name), Cdr),
            ("-", _) => self.binary(&op, goal, Sub),
            ("+", _) => self.binary(&op, goal, Add),
            ("*", _) => self.binary(&op, goal, Mul),
            ("/", _) => self.binary(&op, goal, Div),
            ("cons", _) => self.binary(&op, goal, Cons),
            ("emptylist" | "list" | "pack", operands) => self.list(operands, goal, span),
            _ => match self.branch(&op)? {
                Some(fails) => self.answer(fails, op.truth, goal, span),
                None => {
                    let (first, count) = (self.top, op.operands.len() as u32);
                    op.operands.iter().try_for_each(|operand| self.push(operand).map(drop))?;
                    self.result(goal, op.site_as(name), |to| Operate { to, first, count })
                }
            },
        }
    }

    fn unary(
        &mut self,
        a: &'a Exp,
        goal: Goal,
        site: Site,
        make: impl Fn(Reg, Reg) -> Instruction,
    ) -> Result<()> {
        let a = self.operand(a)?;
        self.result(goal, site, |to| make(to, a))
    }

    fn binary(
        &mut self,
        op: &Operation<'a>,
        goal: Goal,
        make: fn(Reg, Reg, Reg) -> Instruction,
    ) -> Result<()> {
        let (a, b) = (self.operand(op.operands[0])?, self.operand(op.operands[1])?);
        self.result(goal, op.site_as(op.operator.name()), |to| make(to, a, b))
    }

    fn list(&mut self, items: &[&'a Exp], goal: Goal, span: Span) -> Result<()> {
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

    /// A predicate's value, given the jump that it makes when it fails.
    fn answer(&mut self, fails: Pc, truth: Truth, goal: Goal, span: Span) -> Result<()> {
        self.constant(&truth.value(true), goal, span)?;
        let exit = self.leave_branch(goal, span)?;
        self.code.land(fails);
        self.constant(&truth.value(false), goal, span)?;
        exit.into_iter().for_each(|exit| self.code.land(exit));
        Ok(())
    }

    /// Compiles the test of an `if` or `cond`, and gives the jump that it makes when it fails.
    pub(super) fn test(&mut self, test: &'a Exp, truth: Truth) -> Result<Pc> {
        let top = self.top;
        let fails = match self.as_operation(test).map(|op| self.branch(&op)).transpose()?.flatten()
        {
            Some(fails) => fails,
            None => {
                let value = self.operand(test)?;
                let jump = match truth {
                    Truth::Booleans => IfTrue(value, 0),
                    Truth::Integers => IfK(Relation::Unequal, value, 0, 0),
                };
                self.emit(jump, Site::new(test.span, [test.span]))?
            }
        };
        self.release(top);
        Ok(fails)
    }

    /// Compares and jumps in one instruction, if `op` is a predicate that has one.
    fn branch(&mut self, op: &Operation<'a>) -> Result<Option<Pc>> {
        let (relation, operands) = match (op.operator.name(), &op.operands[..]) {
            ("null?", [a]) => {
                let list = self.operand(a)?;
                return self.emit(IfNull(list, 0), op.span).map(Some);
            }
            // `zero?(-(a,b))` is the book's way to compare. It fails just where `equal?` would.
            ("zero?", [a]) => match self.as_operation(a) {
                Some(inner) if inner.operator.name() == "-" => (Relation::Equal, inner.operands),
                _ => (Relation::Equal, op.operands.clone()),
            },
            ("equal?", operands) => (Relation::Equal, operands.to_vec()),
            ("less?", operands) => (Relation::Less, operands.to_vec()),
            ("greater?", operands) => (Relation::Greater, operands.to_vec()),
            _ => return Ok(None),
        };
        let a = self.operand(operands[0])?;
        let jump = match operands.get(1).map_or(Some(0), |b| small_constant(b)) {
            Some(k) => IfK(relation, a, k, 0),
            None => If(relation, a, self.operand(operands[1])?, 0),
        };
        self.emit(jump, Site::new(op.span, operands.iter().map(|operand| operand.span))).map(Some)
    }
}
