//! What the compiler keeps track of, and the small steps that all its parts take.
//!
//! Registers are handed out like a stack. `top` is the first free one, and compiling an
//! expression leaves it as it was.

use crate::closures::Closures;
use crate::heap::Heap;
use crate::instruction::{Capture, Code, Instruction, Pc, Reg, Site};
use crate::word::Word;
use core_lang::{Analysis, Var};
use front::{Result, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use values::Value;

/// What is to become of an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// It goes to this register, which is written last of all.
    Into(Reg),
    /// It is returned: the expression is in tail position.
    Return,
    /// It is not used.
    Effect,
}

pub(super) struct Compiler<'a> {
    pub(super) analysis: &'a Analysis<'a>,
    pub(super) closures: &'a Closures,
    pub(super) code: &'a mut Code,
    pub(super) heap: &'a mut Heap,
    pub(super) variables: Variables,
    /// That of the analysis's first procedure. The others follow it.
    pub(super) first_template: u32,
    /// The template of each of the program's own methods.
    pub(super) methods: FxHashMap<usize, u32>,
    pub(super) top: Reg,
    /// Whether the procedure that is being compiled has any use for its closure.
    pub(super) has_closure: bool,
    /// The ticks that are yet to be emitted. They can wait for as long as nothing could tell.
    pub(super) ticks: Option<(u32, Span)>,
    /// The static slot for each template whose one closure is needed.
    pub(super) constant_closures: FxHashMap<u32, u32>,
}

impl Compiler<'_> {
    pub(super) fn emit(&mut self, instruction: Instruction, site: impl Into<Site>) -> Result<Pc> {
        use Instruction::{Captured, Int, Move, Static};
        if !matches!(instruction, Move(..) | Int(..) | Static(..) | Captured(..)) {
            self.emit_ticks()?;
        }
        self.code
            .emit(instruction, Site { top: self.top, has_closure: self.has_closure, ..site.into() })
    }

    fn emit_ticks(&mut self) -> Result<()> {
        self.ticks
            .take()
            .map_or(Ok(()), |(count, span)| self.emit(Instruction::Tick(count), span).map(drop))
    }

    /// Makes the jump at `jump` come here.
    pub(super) fn land(&mut self, jump: Pc) -> Result<()> {
        self.emit_ticks().map(|()| self.code.land(jump))
    }

    pub(super) fn template(&self, procedure: usize) -> u32 {
        self.first_template + procedure as u32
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
            Goal::Effect => Ok(()),
            Goal::Into(to) if to == value => Ok(()),
            Goal::Into(to) => self.emit(Instruction::Move(to, value), span).map(drop),
            Goal::Return => self.emit(Instruction::Return(value), span).map(drop),
        }
    }

    /// Emits an instruction that is only for its effect.
    pub(super) fn effect(
        &mut self,
        instruction: Instruction,
        site: Site,
        goal: Goal,
    ) -> Result<()> {
        let span = site.span;
        self.emit(instruction, site)?;
        if goal == Goal::Return { self.constant(&0.into(), goal, span) } else { Ok(()) }
    }

    pub(super) fn constant(&mut self, value: &Value, goal: Goal, span: Span) -> Result<()> {
        if let Value::Int(n) = value
            && let Ok(n) = i32::try_from(*n)
        {
            let instruction = match goal {
                Goal::Into(to) => Instruction::Int(to, n),
                Goal::Return => Instruction::ReturnK(n),
                Goal::Effect => return Ok(()),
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
    pub(super) local: FxHashMap<Var, Capture>,
    /// Those in registers, lowest register first.
    pub(super) in_registers: Vec<(Reg, Var)>,
    /// The top-level variables that some procedure uses.
    pub(super) wanted_static: FxHashSet<Var>,
    pub(super) statics: FxHashMap<Var, u32>,
}

impl Variables {
    pub(super) fn new(analysis: &Analysis<'_>) -> Variables {
        let free = analysis.free.iter().flatten().copied();
        let wanted_static = free.filter(|&variable| analysis.is_top_level(variable)).collect();
        let (local, in_registers, statics) = Default::default();
        Variables { local, in_registers, wanted_static, statics }
    }

    /// The variable that `register` holds.
    pub(super) fn in_register(&self, register: Reg) -> Option<Var> {
        let held = self.in_registers.binary_search_by_key(&register, |&(register, _)| register);
        held.ok().map(|at| self.in_registers[at].1)
    }
}
