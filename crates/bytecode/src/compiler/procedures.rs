//! The code of a procedure, and the code that builds its closures.

use super::state::{Compiler, Goal};
use crate::instruction::{CALL_SITE, Capture, Instruction};
use core_lang::{Lambda, Var};
use front::{Result, Span};
use rustc_hash::FxHashMap;

impl Compiler<'_> {
    /// The code that builds its closures has been compiled already, as that comes earlier in the text.
    pub(super) fn procedure(&mut self, number: usize) -> Result<()> {
        let (template, body) = (self.template(number), &self.analysis.procedures[number].body);
        let carried = self.closures.carried[number].len();
        let captures = self.code.templates[template as usize].captures.len();
        self.code.templates[template as usize].entry = self.code.here();
        self.heap.bodies.push((self.code.here(), body.span));
        self.has_closure = captures > 0;
        self.enter(number, body.span)?;
        if self.code.is_watched {
            self.emit(Instruction::Enter(template), body.span)?;
        }
        if captures > carried {
            self.emit(Instruction::Resume(carried as u32), body.span)?;
        }
        self.exp(body, Goal::Return)
    }

    /// Says where the code at this place has what `lambda` carries, and gives its template.
    fn capturing(&mut self, lambda: &Lambda, more: &[Capture]) -> Result<u32> {
        let procedure = self.analysis.number(lambda);
        let template = self.template(procedure);
        let captures =
            self.closures.carried[procedure].iter().map(|variable| self.variables.local[variable]);
        self.code.templates[template as usize].captures =
            captures.chain(more.iter().copied()).collect();
        Ok(resources::memory::check().map(|()| template)?)
    }

    pub(super) fn closure(&mut self, lambda: &Lambda, goal: Goal, span: Span) -> Result<()> {
        let procedure = self.analysis.number(lambda);
        if self.closures.is_constant(procedure) {
            let slot = self.constant_closure(procedure);
            return self.result(goal, span, |to| Instruction::Static(to, slot));
        }
        let template = self.capturing(lambda, &[])?;
        self.result(goal, span, |to| Instruction::Closure(to, template))
    }

    pub(super) fn push_frame(&mut self, frame: &Lambda, span: Span) -> Result<()> {
        let template =
            self.capturing(frame, &[Capture::Continuation, Capture::Register(CALL_SITE)])?;
        self.emit(Instruction::Push(template), span).map(drop)
    }

    /// A closure that carries a later one of its group gets it afterwards.
    pub(super) fn letrec(&mut self, procs: &[(Var, Lambda)], span: Span) -> Result<()> {
        let (mut built, mut registers) = (Vec::new(), FxHashMap::default());
        for (variable, lambda) in procs {
            if !self.closures.is_constant(self.analysis.number(lambda)) {
                let register = self.reserve(1);
                self.bind(*variable, register, span)?;
                built.push((register, lambda));
                registers.insert(*variable, register);
            }
        }
        built
            .iter()
            .try_for_each(|&(register, lambda)| self.closure(lambda, Goal::Into(register), span))?;
        for (closure, lambda) in built {
            let procedure = self.analysis.number(lambda);
            for (variable, index) in self.closures.carried[procedure].iter().zip(0..) {
                if let Some(&value) = registers.get(variable).filter(|&&value| value >= closure) {
                    let template = self.template(procedure);
                    self.code.templates[template as usize].is_tied = true;
                    self.emit(Instruction::Tie { closure, index, value }, span)?;
                }
            }
        }
        Ok(())
    }
}
