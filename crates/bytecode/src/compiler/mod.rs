//! The compiler: one pass over the nameless tree, a procedure at a time.
//!
//! Registers are handed out like a stack. `top` is the first free one, and compiling an
//! expression leaves it as it was.

mod calls;
mod forms;
mod operators;
mod variables;

use crate::closures::Closures;
use crate::heap::Heap;
use crate::instruction::{ARGUMENTS, Code, Instruction, Pc, Reg, Site, Template};
use crate::word::Word;
use explicit_refs::Refs;
use explicit_refs::variants::NamelessRefs;
use front::{Node, Result, Span};
use language::Program;
use nameless_lang::analysis::Analysis;
use nameless_lang::syntax;
use nameless_lang::translator::translation_of_program;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use values::Value;
use variables::Variables;

/// The widest tree. A stage's own grammar keeps the later forms out of it.
type Exp = Node<NamelessRefs>;
type Text = syntax::Code<NamelessRefs>;

/// A program, compiled.
pub(crate) struct Compiled {
    /// Its first instruction. The one before that is its `Halt`.
    pub(crate) entry: Pc,
    pub(crate) span: Span,
    pub(crate) procedures: Vec<Procedure>,
    pub(crate) analysis: Analysis,
    pub(crate) closures: Closures,
}

/// A procedure, compiled.
pub(crate) struct Procedure {
    /// Its number in the analysis.
    pub(crate) number: usize,
    pub(crate) template: u32,
    pub(crate) body: Span,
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

/// What is to become of an expression's value.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// It goes to this register, which is written last of all.
    Into(Reg),
    /// It is returned: the expression is in tail position.
    Return,
}

struct Compiler<'a> {
    analysis: &'a Analysis,
    closures: &'a Closures,
    /// The values of the analysis's first variables.
    globals: Vec<&'a Value>,
    code: &'a mut Code,
    heap: &'a mut Heap,
    variables: Variables,
    /// The variables that are bound to a `newref`, and so need no check.
    references: FxHashSet<usize>,
    top: Reg,
    /// The template of each procedure that has been mentioned.
    templates: FxHashMap<usize, u32>,
    /// The procedures still to be compiled, and whether each is a `traceproc`.
    waiting: VecDeque<(&'a Text, bool)>,
    /// The static slot of each procedure whose one closure is needed.
    constant_closures: FxHashMap<usize, u32>,
}

impl<'a> Compiler<'a> {
    fn procedure(&mut self, text: &'a Text, is_traced: bool) -> Result<Procedure> {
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
    fn template(&mut self, procedure: usize) -> u32 {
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

    /// Now that every entry is known: direct calls held templates in place of them.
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

    fn emit(&mut self, instruction: Instruction, site: impl Into<Site>) -> Result<Pc> {
        self.code.emit(instruction, site)
    }

    /// Takes `count` registers, and gives the first.
    fn reserve(&mut self, count: u32) -> Reg {
        self.top += count;
        self.code.largest_frame = self.code.largest_frame.max(self.top as usize + 1);
        self.top - count
    }

    /// Compiles `exp` into a new register.
    fn push(&mut self, exp: &'a Exp) -> Result<Reg> {
        self.exp(exp, Goal::Into(self.top))?;
        Ok(self.reserve(1))
    }

    /// A register that holds the value of `exp`: a variable's own, if that will do.
    fn operand(&mut self, exp: &'a Exp) -> Result<Reg> {
        self.register_of(exp).map_or_else(|| self.push(exp), Ok)
    }

    /// Emits the instruction that `make` gives for a result register, and meets `goal` with it.
    fn result(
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
    fn deliver(&mut self, value: Reg, goal: Goal, span: Span) -> Result<()> {
        match goal {
            Goal::Into(to) if to == value => Ok(()),
            Goal::Into(to) => self.emit(Instruction::Move(to, value), span).map(drop),
            Goal::Return => self.emit(Instruction::Return(value), span).map(drop),
        }
    }

    fn constant(&mut self, value: &Value, goal: Goal, span: Span) -> Result<()> {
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

    fn new_static(&mut self, word: Word) -> u32 {
        self.heap.statics.push(word);
        self.heap.statics.len() as u32 - 1
    }
}
