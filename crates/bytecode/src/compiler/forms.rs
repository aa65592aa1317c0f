//! The code for each form.

use super::state::{Compiler, Goal};
use crate::instruction::{Instruction, Pc, Reg};
use core_lang::{Exp, Form, Op, Prim};
use front::{Result, Span};
use resources::stack;

impl Compiler<'_> {
    /// Compiles `exp`, so that its value meets `goal`.
    pub(super) fn exp(&mut self, exp: &Exp, goal: Goal) -> Result<()> {
        let top = self.top;
        stack::deeper(|| self.form(exp, goal))?;
        self.release(top);
        Ok(())
    }

    /// Compiles `exp` into a new register.
    pub(super) fn push(&mut self, exp: &Exp) -> Result<Reg> {
        self.exp(exp, Goal::Into(self.top))?;
        Ok(self.reserve(1))
    }

    /// A register that holds the value of `exp`: a variable's own, if that will do.
    pub(super) fn operand(&mut self, exp: &Exp) -> Result<Reg> {
        match &*exp.exp {
            Form::Prim(prim @ Prim { op: Op::Check(_) | Op::Tick, .. }, operands)
                if operands.len() == 1 =>
            {
                let value = stack::deeper(|| self.operand(&operands[0]))?;
                self.pass(prim, value, exp.span, operands[0].span).map(|()| value)
            }
            _ => self.register_of(exp).map_or_else(|| self.push(exp), Ok),
        }
    }

    fn form(&mut self, exp: &Exp, goal: Goal) -> Result<()> {
        let span = exp.span;
        match &*exp.exp {
            Form::Const(_) | Form::Var(_) if goal == Goal::Effect => Ok(()),
            Form::Const(value) => self.constant(value, goal, span),
            Form::Var(variable) => self.load(*variable, goal, span),
            Form::Let(bindings, body) => {
                for (variable, exp) in bindings {
                    if !self
                        .analysis
                        .known(*variable)
                        .is_some_and(|it| self.closures.is_constant(it))
                    {
                        let register = self.push(exp)?;
                        self.bind(*variable, register, exp.span)?;
                    }
                }
                self.exp(body, goal)
            }
            Form::Letrec(procs, body) => {
                self.letrec(procs, span).and_then(|()| self.exp(body, goal))
            }
            Form::Proc(lambda) => self.closure(lambda, goal, span),
            Form::If(test, then, otherwise) => {
                let fails = self.test(test)?;
                self.exp(then, goal)?;
                let exit = self.leave_branch(goal, span)?;
                self.land(fails)?;
                self.exp(otherwise, goal)?;
                exit.map_or(Ok(()), |exit| self.land(exit))
            }
            Form::Begin(effects, last) => {
                effects.iter().try_for_each(|effect| self.exp(effect, Goal::Effect))?;
                self.exp(last, goal)
            }
            Form::Call(call) => self.call(call, goal, span),
            Form::Prim(prim, operands) => self.primitive(exp, prim, operands, goal),
            Form::Push(frame, body) => {
                self.push_frame(frame, span).and_then(|()| self.exp(body, goal))
            }
        }
    }

    /// The jump over the other branch. A branch that has returned needs none.
    pub(super) fn leave_branch(&mut self, goal: Goal, span: Span) -> Result<Option<Pc>> {
        (goal != Goal::Return).then(|| self.emit(Instruction::Jump(0), span)).transpose()
    }
}
