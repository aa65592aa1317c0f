//! What the compiler keeps track of, and the small steps that all its parts take.
//!
//! Registers are handed out like a stack. `top` is the first free one, and compiling an
//! expression leaves it as it was.

use crate::closures::{Closures, is_top_level};
use crate::heap::Heap;
use crate::instruction::{Capture, Code, Instruction, Pc, Reg, Site};
use crate::word::Word;
use explicit_refs::variants::NamelessRefs;
use front::{Node, Result, Span};
use nameless_lang::analysis::Analysis;
use nameless_lang::syntax;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use values::Value;

/// The widest tree. A stage's own grammar keeps the later forms out of it.
pub(super) type Exp = Node<NamelessRefs>;
pub(super) type Text = syntax::Code<NamelessRefs>;

/// What is to become of an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// It goes to this register, which is written last of all.
    Into(Reg),
    /// It is returned: the expression is in tail position.
    Return,
}

pub(super) struct Compiler<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) closures: &'a Closures,
    /// The values of the analysis's first variables.
    pub(super) globals: Vec<&'a Value>,
    pub(super) code: &'a mut Code,
    pub(super) heap: &'a mut Heap,
    pub(super) variables: Variables,
    /// The variables that are bound to a `newref`, and so need no check.
    pub(super) references: FxHashSet<usize>,
    pub(super) top: Reg,
    /// The template of each procedure that has been mentioned.
    pub(super) templates: FxHashMap<usize, u32>,
    /// The procedures still to be compiled, and whether each is a `traceproc`.
    pub(super) waiting: VecDeque<(&'a Text, bool)>,
    /// The static slot of each procedure whose one closure is needed.
    pub(super) constant_closures: FxHashMap<usize, u32>,
}

impl Compiler<'_> {
    pub(super) fn emit(&mut self, instruction: Instruction, site: impl Into<Site>) -> Result<Pc> {
        self.code.emit(instruction, site)
    }

    /// Takes `count` registers, and gives the first.
    pub(super) fn reserve(&mut self, count: u32) -> Reg {
        self.top += count;
        self.code.largest_frame = self.code.largest_frame.max(self.top as usize + 1);
        self.top - count
    }

    /// Frees the registers from `top` on.
    pub(super) fn release(&mut self, top: Reg) {
        while self.variables.in_registers.pop_if(|(register, _)| *register >= top).is_some() {}
        self.top = top;
    }

    /// Emits the instruction that `make` gives for a result register, and meets `goal` with it.
    pub(super) fn result(
        &mut self,
        goal: Goal,
        site: impl Into<Site>,
        make: impl FnOnce(Reg) -> Instruction,
    ) -> Result<()> {
        let site = site.into();
        let (span, to) = (site.span, if let Goal::Into(to) = goal { to } else { self.top });
        self.emit(make(to), site)?;
        self.deliver(to, goal, span)
    }

    /// Meets `goal` with the value in a register.
    pub(super) fn deliver(&mut self, value: Reg, goal: Goal, span: Span) -> Result<()> {
        match goal {
            Goal::Into(to) if to == value => Ok(()),
            Goal::Into(to) => self.emit(Instruction::Move(to, value), span).map(drop),
            Goal::Return => self.emit(Instruction::Return(value), span).map(drop),
        }
    }

    pub(super) fn constant(&mut self, value: &Value, goal: Goal, span: Span) -> Result<()> {
        if let Value::Int(n) = value
            && let Ok(n) = i32::try_from(*n)
        {
            let instruction = match goal {
                Goal::Into(to) => Instruction::Int(to, n),
                Goal::Return => Instruction::ReturnK(n),
            };
            return self.emit(instruction, span).map(drop);
        }
        let word = self.heap.import(value)?;
        let slot = self.new_static(word);
        self.result(goal, span, |to| Instruction::Static(to, slot))
    }

    pub(super) fn new_static(&mut self, word: Word) -> u32 {
        self.heap.statics.push(word);
        self.heap.statics.len() as u32 - 1
    }
}

pub(super) struct Variables {
    /// The variables that the procedure being compiled holds or carries.
    pub(super) local: FxHashMap<usize, Capture>,
    /// Those in registers, lowest register first.
    pub(super) in_registers: Vec<(Reg, usize)>,
    /// The top-level variables that some procedure uses.
    pub(super) wanted_static: FxHashSet<usize>,
    pub(super) statics: FxHashMap<usize, u32>,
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
