//! The walk over the tree, and where each variable is.

use crate::code::{self, code, constant};
use crate::data::{Closure, Code, Run};
use crate::value::sibling;
use explicit_refs::Refs;
use explicit_refs::variants::NamelessRefs;
use front::{Node, Result};
use language::Program;
use nameless_lang::analysis::Analysis;
use nameless_lang::translator::translation_of_program;
use resources::{Deep, stack};
use rustc_hash::FxHashMap;
use values::Value;

/// The widest tree. A stage's own grammar keeps the later forms out of it.
pub(crate) type Exp = Node<NamelessRefs>;

/// Compiled code looks at the native stack once in this many levels of nesting.
const UNCHECKED_LEVELS: usize = 16;

pub(crate) fn compile(program: &Program<'_>) -> Result<Code> {
    let tree = translation_of_program::<Refs, NamelessRefs>(program)?;
    let analysis = &Analysis::of(&tree, program.globals.names())?;
    let free = &analysis.scopes.free_variables()?;
    let globals = program.globals.iter().rev().map(|(_, value)| value).collect();
    Compiler { analysis, free, globals, places: FxHashMap::default(), top: 0, level: 0 }
        .exp(&tree, true)
}

#[derive(Clone, Copy)]
pub(crate) enum Place {
    Local(usize),
    Captured(usize),
    /// A procedure of the running one's own group.
    Member(usize),
}

/// Variables and procedures are numbered as in the analysis.
pub(crate) struct Compiler<'a> {
    pub(crate) analysis: &'a Analysis,
    /// Each procedure's free variables.
    pub(crate) free: &'a [Vec<usize>],
    /// The values of the first variables.
    pub(crate) globals: Vec<&'a Value>,
    /// Where the group that is being compiled has the others.
    pub(crate) places: FxHashMap<usize, Place>,
    /// The size of the frame, at this point of the code.
    pub(crate) top: usize,
    level: usize,
}

impl Compiler<'_> {
    pub(crate) fn exp(&mut self, exp: &Exp, is_tail: bool) -> Result<Code> {
        let top = self.top;
        self.level += 1;
        let compiled = stack::deeper(|| self.form(exp, is_tail))?;
        (self.level, self.top) = (self.level - 1, top);
        if self.level % UNCHECKED_LEVELS != UNCHECKED_LEVELS - 1 {
            return Ok(compiled);
        }
        let compiled = Deep::new(compiled);
        Ok(code(move |run, own| stack::deeper(|| compiled.val(run, own))))
    }

    pub(crate) fn operand(&mut self, exp: &Exp) -> Result<Code> {
        self.exp(exp, false)
    }

    /// Compiles expressions whose values will be pushed in turn.
    pub(crate) fn pushed(&mut self, exps: &[Exp]) -> Result<Box<[Code]>> {
        exps.iter().map(|exp| self.operand(exp).inspect(|_| self.top += 1)).collect()
    }

    /// Gives `variable` the next place in the frame.
    pub(crate) fn bind(&mut self, variable: usize) {
        self.places.insert(variable, Place::Local(self.top));
        self.top += 1;
    }

    pub(crate) fn variable_of(&self, exp: &Exp) -> Option<usize> {
        self.analysis.use_of(&**exp)?.declaration
    }

    pub(crate) fn variable(&self, variable: usize) -> Code {
        match self.places.get(&variable) {
            Some(&Place::Local(slot)) => code::variable(false, slot),
            Some(&Place::Captured(index)) => code::variable(true, index),
            Some(&Place::Member(index)) => code(move |_, own| Ok(sibling(own, index))),
            None => constant(self.globals[variable].clone().into()),
        }
    }

    /// The code of a form that pushes its variables with `bind`, and then has the value of `body`.
    pub(crate) fn scope(
        &mut self,
        bind: impl Fn(&mut Run<'_>, &Closure) -> Result<()> + 'static,
        body: &Exp,
        is_tail: bool,
    ) -> Result<Code> {
        let body = self.exp(body, is_tail)?;
        Ok(code(move |run, own| {
            let top = run.stack.len();
            bind(run, own)?;
            let val = body.val(run, own);
            // A tail call has put its arguments there.
            if !is_tail {
                run.pop_to(top);
            }
            val
        }))
    }
}
