//! The code of a procedure, and the code that builds its closures.

use super::state::{Compiler, Goal, Text};
use crate::instruction::{Capture, Instruction, Template};
use front::{Result, Span};
use std::ops::Range;
use std::rc::Rc;

/// A procedure, compiled.
pub(crate) struct Procedure {
    /// Its number in the analysis.
    pub(crate) number: usize,
    pub(crate) template: u32,
    pub(crate) body: Span,
}

impl<'a> Compiler<'a> {
    pub(super) fn procedure(&mut self, text: &'a Text, is_traced: bool) -> Result<Procedure> {
        let (number, body) = (self.analysis.procedure(text), &text.body);
        let template = self.template(number);
        self.code.templates[template as usize].entry = self.code.here();
        self.heap.bodies.push((self.code.here(), body.span));
        self.enter(number, body.span)?;
        if self.code.is_watched {
            self.emit(Instruction::Enter(template), body.span)?;
        }
        if is_traced {
            self.emit(Instruction::TraceEntry { count: text.arity as u32 }, body.span)?;
            let result = self.push(body)?;
            self.emit(Instruction::TraceExit(result), body.span)?;
            self.emit(Instruction::Return(result), body.span)?;
        } else {
            self.exp(body, Goal::Return)?;
        }
        Ok(Procedure { number, template, body: body.span })
    }

    /// The index of a procedure's template. Its entry and captures are filled in when known.
    pub(super) fn template(&mut self, procedure: usize) -> u32 {
        *self.templates.entry(procedure).or_insert_with(|| {
            let arity = self.analysis.scopes.scopes[procedure].declarations.len() as u32;
            self.code.templates.push(Template {
                entry: 0,
                arity,
                captures: Box::default(),
                is_tied: false,
            });
            self.code.templates.len() as u32 - 1
        })
    }

    pub(super) fn closure(
        &mut self,
        text: &'a Text,
        is_traced: bool,
        goal: Goal,
        span: Span,
    ) -> Result<()> {
        self.waiting.push_back((text, is_traced));
        let procedure = self.analysis.procedure(text);
        if self.closures.is_constant(procedure) {
            let slot = self.constant_closure(procedure);
            return self.result(goal, span, |to| Instruction::Static(to, slot));
        }
        let template = self.template(procedure);
        let captures =
            self.closures.carried[procedure].iter().map(|variable| self.variables.local[variable]);
        self.code.templates[template as usize].captures = captures.collect();
        resources::memory::check()?;
        self.result(goal, span, |to| Instruction::Closure(to, template))
    }

    /// A closure that carries a later one of its group gets it afterwards.
    pub(super) fn letrec(
        &mut self,
        variables: Range<usize>,
        procs: &'a [Rc<Text>],
        span: Span,
    ) -> Result<()> {
        let mut built = Vec::new();
        for (variable, text) in variables.clone().zip(procs) {
            if self.closures.is_constant(self.analysis.procedure(text)) {
                self.waiting.push_back((text, false));
            } else {
                let register = self.reserve(1);
                self.bind(variable, register, span)?;
                built.push((variable, register, text));
            }
        }
        for &(_, register, text) in &built {
            self.closure(text, false, Goal::Into(register), span)?;
        }
        for &(own, closure, text) in &built {
            for (variable, index) in
                self.closures.carried[self.analysis.procedure(text)].iter().zip(0..)
            {
                if let Capture::Register(value) = self.variables.local[variable]
                    && (own..variables.end).contains(variable)
                {
                    let template = self.template(self.analysis.procedure(text));
                    self.code.templates[template as usize].is_tied = true;
                    self.emit(Instruction::Tie { closure, index, value }, span)?;
                }
            }
        }
        Ok(())
    }
}
