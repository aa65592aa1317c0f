//! The compiler: one pass over the core, a procedure at a time.
//!
//! `state.rs` declares the [`Compiler`], and each other file gives it the code for some forms.

mod calls;
mod forms;
mod operators;
mod primitives;
mod procedures;
mod state;
mod variables;

use crate::closures::Closures;
use crate::heap::Heap;
use crate::instruction::{ARGUMENTS, Code, Instruction, Pc, Template};
use core_lang::{Analysis, Program};
use front::Result;
use resources::memory;
use state::{Compiler, Goal, Variables};

/// Adds `program` to `code`, and its constants to `heap`. Gives its first instruction. The one
/// before that is its `Halt`.
pub(crate) fn compile(program: &Program, code: &mut Code, heap: &mut Heap) -> Result<Pc> {
    let analysis = Analysis::of(program)?;
    let closures = Closures::of(&analysis)?;
    (code.conventions, heap.shapes) = (Some(program.conventions.clone()), program.shapes.clone());
    let entry = code.emit(Instruction::Halt, program.body.span.into())? + 1;
    let first_template = code.templates.len() as u32;
    memory::reserve(&mut code.templates, analysis.procedures.len())?;
    code.templates.extend(analysis.procedures.iter().map(|lambda| Template {
        entry: 0,
        arity: lambda.params.len() as u32,
        captures: Box::default(),
        is_tied: false,
    }));
    let template = |method| first_template + analysis.number(method) as u32;
    let mut compiler = Compiler {
        variables: Variables::new(&analysis),
        analysis: &analysis,
        closures: &closures,
        code,
        heap,
        first_template,
        methods: program
            .methods
            .iter()
            .map(|(number, method)| (*number, template(method)))
            .collect(),
        top: 0,
        has_closure: false,
        ticks: None,
        constant_closures: Default::default(),
    };
    compiler.reserve(ARGUMENTS);
    compiler.exp(&program.body, Goal::Return)?;
    (0..analysis.procedures.len()).try_for_each(|number| compiler.procedure(number))?;
    compiler.link(entry).map(|()| entry)
}

impl Compiler<'_> {
    /// Puts entries in place of the templates that direct calls hold, and builds constant closures.
    /// Only then can anything reach the new code.
    fn link(self, from: Pc) -> Result<()> {
        let Code { instructions, templates, methods, selectors, .. } = self.code;
        for instruction in &mut instructions[from as usize..] {
            if let Instruction::CallKnown { entry, .. } | Instruction::TailCallKnown { entry } =
                instruction
            {
                *entry = templates[*entry as usize].entry;
            }
        }
        for (template, slot) in self.constant_closures {
            self.heap.statics[slot as usize] =
                self.heap.constant_closure(&templates[template as usize])?;
        }
        self.heap.dispatch.rows.resize(selectors.len(), Default::default());
        self.heap
            .programs
            .last_mut()
            .into_iter()
            .for_each(|unit| unit.has_methods = !self.methods.is_empty());
        methods.extend(self.methods);
        Ok(())
    }
}
