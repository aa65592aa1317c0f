//! The code for each form.

use super::state::{Compiler, Exp, Goal};
use crate::instruction::{Instruction, Pc, Reg, Site};
use explicit_refs::eval::SETREF_VALUE;
use explicit_refs::syntax::Effect;
use explicit_refs::variants::NamelessRefs;
use front::{Error, Result, Span};
use let_lang::exercises as let_exercises;
use let_lang::exercises::int_only::{IntIf, Truth};
use let_lang::syntax::Plain;
use nameless_lang::{exercises, syntax};
use resources::stack;
use std::slice;

impl<'a> Compiler<'a> {
    /// Compiles `exp`, so that its value meets `goal`.
    pub(super) fn exp(&mut self, exp: &'a Exp, goal: Goal) -> Result<()> {
        let top = self.top;
        stack::deeper(|| match &*exp.exp {
            NamelessRefs::Nameless(form) => self.nameless(exp, form, goal),
            NamelessRefs::Effect(form) => self.effect(form, goal, exp.span),
        })?;
        self.release(top);
        Ok(())
    }

    /// Compiles `exp` into a new register.
    pub(super) fn push(&mut self, exp: &'a Exp) -> Result<Reg> {
        self.exp(exp, Goal::Into(self.top))?;
        Ok(self.reserve(1))
    }

    /// A register that holds the value of `exp`: a variable's own, if that will do.
    pub(super) fn operand(&mut self, exp: &'a Exp) -> Result<Reg> {
        self.register_of(exp).map_or_else(|| self.push(exp), Ok)
    }

    fn nameless(
        &mut self,
        exp: &'a Exp,
        form: &'a syntax::Exp<NamelessRefs>,
        goal: Goal,
    ) -> Result<()> {
        use syntax::Exp::*;
        if let Some(operation) = self.as_operation(exp) {
            return self.operation(operation, goal);
        }
        match form {
            Plain(form) => self.plain(form, goal, exp.span),
            Call(call) => self.call(call, goal, exp.span),
            Var(_) | LetrecVar(_) | Unbound(_) => match self.variable_of(exp) {
                Some(variable) => self.load(variable, goal, exp.span),
                None => self.emit(Instruction::Unbound, exp.span).map(drop),
            },
            Let { exp1, body } => self.lets(exp, slice::from_ref(exp1), body, goal),
            Proc(text) => self.closure(text, false, goal, exp.span),
            Letrec { procs, body } => {
                self.letrec(self.analysis.declared_by(&**exp), procs, exp.span)?;
                self.exp(body, goal)
            }
            Exercise(form) => match &**form {
                // Every use is already resolved, so binding in turn cannot capture.
                exercises::Exp::MultiLet(exps, body) | exercises::Exp::LetStar(exps, body) => {
                    self.lets(exp, exps, body, goal)
                }
                exercises::Exp::Unpack(count, exp1, body) => {
                    let (list, count) = (self.operand(exp1)?, *count as u32);
                    let first = self.reserve(count);
                    self.emit(
                        Instruction::Unpack { first, count, list },
                        Site::new(exp.span, [exp1.span]),
                    )?;
                    for (variable, register) in self.analysis.declared_by(&**exp).zip(first..) {
                        self.bind(variable, register, exp.span)?;
                    }
                    self.exp(body, goal)
                }
                exercises::Exp::TraceProc(text) => self.closure(text, true, goal, exp.span),
            },
            Variant(_) => Err(Error::usage("the compiler takes the program as it was translated")),
        }
    }

    fn lets(&mut self, form: &'a Exp, exps: &'a [Exp], body: &'a Exp, goal: Goal) -> Result<()> {
        for (variable, exp) in self.analysis.declared_by(&**form).zip(exps) {
            if let NamelessRefs::Nameless(syntax::Exp::Proc(text)) = &*exp.exp
                && self.closures.is_constant(self.analysis.procedure(text))
            {
                self.waiting.push_back((text, false));
            } else {
                if let NamelessRefs::Effect(Effect::Newref { .. }) = &*exp.exp {
                    self.references.insert(variable);
                }
                let register = self.push(exp)?;
                self.bind(variable, register, exp.span)?;
            }
        }
        self.exp(body, goal)
    }

    fn plain(&mut self, form: &'a Plain<NamelessRefs>, goal: Goal, span: Span) -> Result<()> {
        match form {
            Plain::Const(n) => self.constant(&n.clone().into(), goal, span),
            Plain::If { exp1, exp2, exp3 } => {
                self.choice([(exp1, exp2)], Some(exp3), Truth::Booleans, goal, span)
            }
            Plain::Exercise(form) => match &**form {
                let_exercises::Plain::IntIf(IntIf([exp1, exp2, exp3])) => {
                    self.choice([(exp1, exp2)], Some(exp3), Truth::Integers, goal, span)
                }
                let_exercises::Plain::Cond(cond) => {
                    let clauses = cond.clauses.iter().map(|(test, result)| (test, result));
                    self.choice(clauses, None, cond.truth, goal, span)
                }
                let_exercises::Plain::Operation(_) => {
                    unreachable!("operations are compiled as such")
                }
            },
            Plain::Diff { .. } | Plain::IsZero { .. } => {
                unreachable!("operations are compiled as such")
            }
        }
    }

    /// `if` and `cond`.
    fn choice(
        &mut self,
        clauses: impl IntoIterator<Item = (&'a Exp, &'a Exp)>,
        otherwise: Option<&'a Exp>,
        truth: Truth,
        goal: Goal,
        span: Span,
    ) -> Result<()> {
        let mut exits = Vec::new();
        for (test, result) in clauses {
            let fails = self.test(test, truth)?;
            self.exp(result, goal)?;
            exits.extend(self.leave_branch(goal, span)?);
            self.code.land(fails);
        }
        match otherwise {
            Some(exp) => self.exp(exp, goal)?,
            None => self.emit(Instruction::NoTestHolds, span).map(drop)?,
        }
        exits.into_iter().for_each(|exit| self.code.land(exit));
        Ok(())
    }

    /// The jump over the other branches. A branch that has returned needs none.
    pub(super) fn leave_branch(&mut self, goal: Goal, span: Span) -> Result<Option<Pc>> {
        (goal != Goal::Return).then(|| self.emit(Instruction::Jump(0), span)).transpose()
    }

    fn effect(&mut self, form: &'a Effect<NamelessRefs>, goal: Goal, span: Span) -> Result<()> {
        match form {
            Effect::Newref { exp1 } => {
                let value = self.operand(exp1)?;
                self.result(goal, span, |to| Instruction::Newref(to, value))
            }
            Effect::Deref { exp1 } => {
                let reference = self.operand(exp1)?;
                self.result(goal, Site::new(span, [exp1.span]), |to| {
                    Instruction::Deref(to, reference)
                })
            }
            Effect::Setref { exp1, exp2 } => {
                self.setref(exp1, exp2, span)?;
                self.constant(&SETREF_VALUE.into(), goal, span)
            }
            Effect::Begin { exp1, exps } => {
                let mut last = exp1;
                for next in exps {
                    match &*last.exp {
                        NamelessRefs::Effect(Effect::Setref { exp1, exp2 }) => {
                            self.setref(exp1, exp2, last.span)?
                        }
                        _ => self.exp(last, Goal::Into(self.top))?,
                    }
                    last = next;
                }
                self.exp(last, goal)
            }
        }
    }

    fn setref(&mut self, exp1: &'a Exp, exp2: &'a Exp, span: Span) -> Result<()> {
        let (top, site) = (self.top, Site::new(span, [exp1.span]));
        let reference = self.operand(exp1)?;
        let is_sure =
            self.variable_of(exp1).is_some_and(|variable| self.references.contains(&variable));
        if !is_sure && !self.is_trivial(exp2) {
            self.emit(Instruction::CheckReference(reference), site.clone())?;
        }
        let value = self.operand(exp2)?;
        self.emit(Instruction::Setref { reference, value }, site)?;
        self.release(top);
        Ok(())
    }
}
