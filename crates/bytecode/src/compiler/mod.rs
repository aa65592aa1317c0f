//! The compiler: one pass over the nameless tree, a procedure at a time.
//!
//! `state.rs` declares the [`Compiler`], and each other file gives it the code for some forms.

mod calls;
mod forms;
mod operators;
mod procedures;
mod state;
mod variables;

pub(crate) use procedures::Procedure;

use crate::closures::Closures;
use crate::heap::Heap;
use crate::instruction::{ARGUMENTS, Code, Instruction, Pc};
use explicit_refs::Refs;
use explicit_refs::variants::NamelessRefs;
use front::{Result, Span};
use language::Program;
use nameless_lang::analysis::Analysis;
use nameless_lang::translator::translation_of_program;
use rustc_hash::{FxHashMap, FxHashSet};
use state::{Compiler, Goal, Variables};
use std::collections::VecDeque;

/// A program, compiled.
pub(crate) struct Compiled {
    /// Its first instruction. The one before that is its `Halt`.
    pub(crate) entry: Pc,
    pub(crate) span: Span,
    pub(crate) procedures: Vec<Procedure>,
    pub(crate) analysis: Analysis,
    pub(crate) closures: Closures,
}

/// Adds `program` to `code`, and its constants to `heap`.
pub(crate) fn compile(program: &Program<'_>, code: &mut Code, heap: &mut Heap) -> Result<Compiled> {
    let tree = translation_of_program::<Refs, NamelessRefs>(program)?;
    let analysis = Analysis::of(&tree, program.globals.names())?;
    let closures = Closures::of(&analysis)?;
    let entry = code.emit(Instruction::Halt, tree.span)? + 1;
    let mut compiler = Compiler {
        variables: Variables::new(&analysis, &closures),
        globals: program.globals.iter().rev().map(|(_, value)| value).collect(),
        analysis: &analysis,
        closures: &closures,
        code,
        heap,
        references: FxHashSet::default(),
        top: 0,
        templates: FxHashMap::default(),
        waiting: VecDeque::new(),
        constant_closures: FxHashMap::default(),
    };
    compiler.reserve(ARGUMENTS);
    compiler.exp(&tree, Goal::Return)?;
    let mut procedures = Vec::new();
    while let Some((text, is_traced)) = compiler.waiting.pop_front() {
        procedures.push(compiler.procedure(text, is_traced)?);
    }
    compiler.link(entry)?;
    Ok(Compiled { entry, span: tree.span, procedures, analysis, closures })
}

impl Compiler<'_> {
    /// Puts entries in place of the templates that direct calls hold, and builds constant closures.
    fn link(self, from: Pc) -> Result<()> {
        let Code { instructions, templates, .. } = self.code;
        for instruction in &mut instructions[from as usize..] {
            if let Instruction::CallKnown { entry, .. } | Instruction::TailCallKnown { entry } =
                instruction
            {
                *entry = templates[*entry as usize].entry;
            }
        }
        for (procedure, slot) in self.constant_closures {
            let closure =
                self.heap.constant_closure(&templates[self.templates[&procedure] as usize])?;
            self.heap.statics[slot as usize] = closure;
        }
        Ok(())
    }
}
