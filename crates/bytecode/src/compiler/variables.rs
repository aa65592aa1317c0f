//! Where each variable is, and the code that binds and reads it.

use super::state::{Compiler, Goal};
use crate::instruction::{ARGUMENTS, CLOSURE, Capture, Instruction, Reg};
use crate::word::Word;
use core_lang::{Exp, Form, Var};
use front::{Result, Span};

impl Compiler<'_> {
    /// Starts the frame of `procedure`.
    pub(super) fn enter(&mut self, procedure: usize, span: Span) -> Result<()> {
        let carried = self.closures.carried[procedure].iter().zip(0..);
        self.variables.local =
            carried.map(|(&variable, index)| (variable, Capture::Captured(index))).collect();
        let is_own = |&&variable: &&Var| self.analysis.known(variable) == Some(procedure);
        if let Some(&own) = self.analysis.free[procedure].iter().find(is_own)
            && !self.closures.is_constant(procedure)
        {
            self.variables.local.insert(own, Capture::Register(CLOSURE));
        }
        self.release(ARGUMENTS);
        for &parameter in &self.analysis.procedures[procedure].params {
            let register = self.reserve(1);
            self.bind(parameter, register, span)?;
        }
        Ok(())
    }

    pub(super) fn bind(&mut self, variable: Var, register: Reg, span: Span) -> Result<()> {
        self.variables.local.insert(variable, Capture::Register(register));
        self.variables.in_registers.push((register, variable));
        if self.variables.wanted_static.contains(&variable) {
            let slot = self.new_static(Word::default());
            self.variables.statics.insert(variable, slot);
            self.emit(Instruction::SetStatic(slot, register), span)?;
        }
        Ok(())
    }

    /// Where the value of `exp` is, if it is a variable that this procedure holds or carries.
    pub(super) fn place_of(&self, exp: &Exp) -> Option<Capture> {
        let Form::Var(variable) = &*exp.exp else { return None };
        self.variables.local.get(variable).copied()
    }

    pub(super) fn register_of(&self, exp: &Exp) -> Option<Reg> {
        if let Capture::Register(register) = self.place_of(exp)? { Some(register) } else { None }
    }

    pub(super) fn load(&mut self, variable: Var, goal: Goal, span: Span) -> Result<()> {
        let slot =
            match (self.variables.local.get(&variable), self.variables.statics.get(&variable)) {
                (Some(&Capture::Register(register)), _) => {
                    return self.deliver(register, goal, span);
                }
                (Some(&Capture::Captured(index)), _) => {
                    return self.result(goal, span, |to| Instruction::Captured(to, index));
                }
                (_, Some(&slot)) => slot,
                (_, None) => {
                    self.constant_closure(self.analysis.known(variable).expect("it is declared"))
                }
            };
        self.result(goal, span, |to| Instruction::Static(to, slot))
    }

    /// The static slot of the one closure of `procedure`, which `link` fills in.
    pub(super) fn constant_closure(&mut self, procedure: usize) -> u32 {
        let template = self.template(procedure);
        if !self.constant_closures.contains_key(&template) {
            let slot = self.new_static(Word::default());
            self.constant_closures.insert(template, slot);
        }
        self.constant_closures[&template]
    }
}
