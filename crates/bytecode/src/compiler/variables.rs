//! Where each variable is, and the code that binds and reads it.

use super::operators::small_constant;
use super::state::{Compiler, Exp, Goal};
use crate::instruction::{ARGUMENTS, CLOSURE, Capture, Instruction, Reg};
use crate::word::Word;
use front::{Result, Span};

impl Compiler<'_> {
    /// Starts the frame of `procedure`.
    pub(super) fn enter(&mut self, procedure: usize, span: Span) -> Result<()> {
        let carried = self.closures.carried[procedure].iter().zip(0..);
        self.variables.local =
            carried.map(|(&variable, index)| (variable, Capture::Captured(index))).collect();
        let is_own =
            |&&v: &&usize| self.analysis.known(v).is_some_and(|known| known.procedure == procedure);
        if let Some(&own) = self.closures.free[procedure].iter().find(is_own)
            && !self.closures.is_constant(procedure)
        {
            self.variables.local.insert(own, Capture::Register(CLOSURE));
        }
        self.release(ARGUMENTS);
        for parameter in self.analysis.scopes.scopes[procedure].declarations.clone() {
            let register = self.reserve(1);
            self.bind(parameter, register, span)?;
        }
        Ok(())
    }

    pub(super) fn bind(&mut self, variable: usize, register: Reg, span: Span) -> Result<()> {
        self.variables.local.insert(variable, Capture::Register(register));
        self.variables.in_registers.push((register, variable));
        if self.variables.wanted_static.contains(&variable) {
            let slot = self.new_static(Word::default());
            self.variables.statics.insert(variable, slot);
            self.emit(Instruction::SetStatic(slot, register), span)?;
        }
        Ok(())
    }

    /// The variable that `exp` is, if it is a bound one.
    pub(super) fn variable_of(&self, exp: &Exp) -> Option<usize> {
        self.analysis.use_of(&**exp)?.declaration
    }

    pub(super) fn place_of(&self, exp: &Exp) -> Option<Capture> {
        self.variables.local.get(&self.variable_of(exp)?).copied()
    }

    pub(super) fn register_of(&self, exp: &Exp) -> Option<Reg> {
        if let Capture::Register(register) = self.place_of(exp)? { Some(register) } else { None }
    }

    /// Whether `exp` can neither fail nor do anything, so that a check may as well come after it.
    pub(super) fn is_trivial(&self, exp: &Exp) -> bool {
        small_constant(exp).is_some() || self.variable_of(exp).is_some()
    }

    pub(super) fn load(&mut self, variable: usize, goal: Goal, span: Span) -> Result<()> {
        let slot =
            match (self.variables.local.get(&variable), self.variables.statics.get(&variable)) {
                (Some(&Capture::Register(register)), _) => {
                    return self.deliver(register, goal, span);
                }
                (Some(&Capture::Captured(index)), _) => {
                    return self.result(goal, span, |to| Instruction::Captured(to, index));
                }
                (None, Some(&slot)) => slot,
                (None, None) => match self.analysis.known(variable) {
                    Some(known) => self.constant_closure(known.procedure),
                    None => {
                        let word = self.heap.import(self.globals[variable])?;
                        let slot = self.new_static(word);
                        *self.variables.statics.entry(variable).or_insert(slot)
                    }
                },
            };
        self.result(goal, span, |to| Instruction::Static(to, slot))
    }

    /// The static slot of the one closure of `procedure`, which `link` fills in.
    pub(super) fn constant_closure(&mut self, procedure: usize) -> u32 {
        if !self.constant_closures.contains_key(&procedure) {
            let slot = self.new_static(Word::default());
            self.constant_closures.insert(procedure, slot);
        }
        self.constant_closures[&procedure]
    }
}
