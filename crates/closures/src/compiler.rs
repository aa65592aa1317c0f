//! The walk over the tree, and where each variable is.

use crate::code::{self, code};
use crate::data::{Closure, Code, Layout, Methods, Run};
use crate::value::sibling;
use core_lang::{Analysis, Exp, Program, ShapeId, Var};
use front::Result;
use resources::{Deep, stack};
use rustc_hash::FxHashMap;
use std::rc::{Rc, Weak};

/// Compiled code looks at the native stack once in this many levels of nesting.
const UNCHECKED_LEVELS: usize = 16;

/// The code of the body of `program`. Its methods are added to `methods`.
pub(crate) fn compile(program: &Program, methods: &Rc<Methods>) -> Result<Code> {
    let (analysis, places) = (&Analysis::of(program)?, FxHashMap::default());
    let mut compiler =
        Compiler { program, analysis, methods: Rc::downgrade(methods), places, top: 0, level: 0 };
    for (number, method) in &program.methods {
        methods.borrow_mut().insert(*number, compiler.method(method)?);
    }
    compiler.exp(&program.body, true)
}

#[derive(Clone, Copy)]
pub(crate) enum Place {
    Local(usize),
    Captured(usize),
    /// A procedure of the running one's own group.
    Member(usize),
}

pub(crate) struct Compiler<'a> {
    pub(crate) program: &'a Program,
    pub(crate) analysis: &'a Analysis<'a>,
    pub(crate) methods: Weak<Methods>,
    /// Where the group that is being compiled has each variable.
    pub(crate) places: FxHashMap<Var, Place>,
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
    pub(crate) fn bind(&mut self, variable: Var) {
        self.places.insert(variable, Place::Local(self.top));
        self.top += 1;
    }

    pub(crate) fn variable(&self, variable: Var) -> Code {
        match self.places[&variable] {
            Place::Local(slot) => code::variable(false, slot),
            Place::Captured(index) => code::variable(true, index),
            Place::Member(index) => code(move |_, own| Ok(sibling(own, index))),
        }
    }

    pub(crate) fn layout(&self, id: ShapeId) -> Rc<Layout> {
        Rc::new(Layout {
            id,
            shape: self.program.shapes[id as usize].clone(),
            methods: self.methods.clone(),
        })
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
