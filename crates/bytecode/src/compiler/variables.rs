//! Where each variable is, and the code that builds closures.

use super::operators::small_constant;
use super::{Compiler, Exp, Goal, Text};
use crate::closures::{Closures, is_top_level};
use crate::instruction::{ARGUMENTS, CLOSURE, Capture, Instruction, Reg};
use crate::word::Word;
use front::{Result, Span};
use nameless_lang::analysis::Analysis;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::rc::Rc;

pub(super) struct Variables {
    /// The variables that the procedure being compiled holds or carries.
    local: FxHashMap<usize, Capture>,
    /// Those in registers, lowest register first.
    in_registers: Vec<(Reg, usize)>,
    /// The top-level variables that some procedure uses.
    wanted_static: FxHashSet<usize>,
    statics: FxHashMap<usize, u32>,
    /// For each variable, where it is used, in the order of the text.
    uses: Vec<Vec<Span>>,
}

impl Variables {
    pub(super) fn new(analysis: &Analysis, closures: &Closures) -> Variables {
        let free = closures.free.iter().flatten().copied();
        let wanted_static = free.filter(|&variable| is_top_level(analysis, variable)).collect();
        let mut uses = vec![Vec::new(); analysis.scopes.declarations.len()];
        for used in &analysis.scopes.uses {
            used.declaration.into_iter().for_each(|variable| uses[variable].push(used.span));
        }
        let (local, in_registers, statics) = Default::default();
        Variables { local, in_registers, wanted_static, statics, uses }
    }

    /// Whether `register` holds a variable that is used within `text`.
    pub(super) fn is_needed(&self, register: Reg, text: Span) -> bool {
        let held = self.in_registers.binary_search_by_key(&register, |&(register, _)| register);
        held.is_ok_and(|at| {
            let uses = &self.uses[self.in_registers[at].1];
            let next = uses.get(uses.partition_point(|used| used.start() < text.start()));
            next.is_some_and(|used| text.contains(*used))
        })
    }
}

impl<'a> Compiler<'a> {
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

    /// Frees the registers from `top` on.
    pub(super) fn release(&mut self, top: Reg) {
        while self.variables.in_registers.pop_if(|(register, _)| *register >= top).is_some() {}
        self.top = top;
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

    fn constant_closure(&mut self, procedure: usize) -> u32 {
        if !self.constant_closures.contains_key(&procedure) {
            let slot = self.new_static(Word::default());
            self.constant_closures.insert(procedure, slot);
        }
        self.constant_closures[&procedure]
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
