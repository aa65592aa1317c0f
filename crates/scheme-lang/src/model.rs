//! What the two models of evaluation share: the environment, and the top level.

use crate::data::{is_void, void};
use crate::frames::Frames;
use crate::parser;
use crate::syntax::{Address, Block, Exp};
use front::{Name, Node, Result};
use language::{Globals, Interpreter, Program};
use machine::{Machine, Next, Operands};
use std::cell::RefCell;
use std::rc::Rc;
use values::{Inspect, Rib, Value};

/// A way to give a block its arguments.
pub(crate) trait Model: Default + 'static {
    /// Takes note of a program that is about to run.
    fn prepare(&self, _program: &Program<'_>) {}

    /// What to evaluate, and in which frames, for `block` with `args` within `saved`.
    fn enter(
        &self,
        block: &Rc<Block>,
        saved: &Frames,
        args: Operands,
    ) -> Result<(Node<Exp>, Frames)>;
}

/// The local variables, and the global ones behind them.
///
/// A closure keeps only the frames. So it sees definitions that come after it, and a procedure
/// that calls itself makes no cycle.
pub(crate) struct Env<M> {
    pub(crate) frames: Frames,
    top: Rc<TopLevel<M>>,
}

#[derive(Default)]
struct TopLevel<M> {
    globals: RefCell<Globals>,
    model: M,
}

impl<M: Model> Env<M> {
    #[inline]
    pub(crate) fn apply(&self, var: Name, address: Option<Address>) -> Option<Value> {
        match address {
            Some(address) => self.frames.at(address),
            None => self.top.globals.borrow().get(var).cloned(),
        }
    }

    /// Binds a global variable, and gives the value of a definition.
    pub(crate) fn define(&self, var: Name, value: Value, m: &mut Machine) -> Result<Value> {
        m.report(machine::Event::Define(var, &value))?;
        self.top.globals.borrow_mut().bind(var, value);
        Ok(void())
    }

    /// Goes on with the body of `block`.
    #[inline]
    pub(crate) fn enter<'e>(
        &self,
        block: &Rc<Block>,
        saved: &Frames,
        args: Operands,
    ) -> Result<Next<'e, Exp, Env<M>>> {
        let (body, frames) = self.top.model.enter(block, saved, args)?;
        Ok(Next::Call(body, Env { frames, top: self.top.clone() }))
    }
}

impl<M> Clone for Env<M> {
    fn clone(&self) -> Self {
        Env { frames: self.frames.clone(), top: self.top.clone() }
    }
}

/// A trace shows the local variables. The global ones are the same everywhere.
impl<M: Model> Inspect for Env<M> {
    fn rib(&self) -> Option<Rib> {
        self.frames.rib()
    }
}

/// The environment of the top level runs a session's programs.
impl<M: Model> Interpreter for Env<M> {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        let exp = parser::program(program.source, program.grammar)?;
        self.top.model.prepare(program);
        // The session lends its globals for the run, and has them back even after an error.
        self.top.globals.replace(std::mem::take(program.globals));
        let value = m.value_of(&exp, self);
        *program.globals = self.top.globals.take();
        Ok(Some(value?).filter(|value| !is_void(value)))
    }
}

pub(crate) fn start<M: Model>(_: &mut Machine) -> Box<dyn Interpreter> {
    Box::new(Env::<M> { frames: Frames::default(), top: Rc::default() })
}
