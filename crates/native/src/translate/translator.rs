//! A function that is being translated. Each other file gives it the code for some instructions.

use super::knowledge::Known;
use super::state::State;
use crate::compiler::Compiler;
use crate::procedure::Procedure;
use crate::version::Version;
use bytecode::instruction::{Pc, Reg};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, BlockArg, Function, InstBuilder, Value};
use std::rc::Rc;

pub(super) struct Translator<'a> {
    pub(super) known: &'a Known<'a>,
    pub(super) compiler: &'a mut Compiler,
    pub(super) cursor: FuncCursor<'a>,
    pub(super) version: Version,
    /// Where a tail call of the function's own procedure goes.
    pub(super) top: Block,
    /// The path that is being followed.
    pub(super) now: State,
    /// The procedures whose frames it is in, the outermost first.
    pub(super) within: Vec<u32>,
    /// How many calls and instructions have been inlined.
    pub(super) inlined: (u64, usize),
}

/// One procedure, as it is being translated.
pub(super) struct Body {
    pub(super) procedure: Rc<Procedure>,
    pub(super) base: Reg,
    /// The paths that lead to each of its instructions.
    pub(super) arriving: Vec<Vec<State>>,
    /// Those that have left it for an outer frame of the same function, each with its result in `base`.
    pub(super) returned: Vec<State>,
}

impl Body {
    pub(super) fn arrive(&mut self, pc: Pc, mut path: State) {
        (path.base, path.pc) = (self.base, pc);
        path.forget_dead(&self.procedure);
        self.arriving[(pc - self.procedure.start) as usize].push(path);
    }
}

pub(super) fn new_block(function: &mut Function, parameters: usize) -> Block {
    let block = function.dfg.make_block();
    function.layout.append_block(block);
    (0..parameters).for_each(|_| _ = function.dfg.append_block_param(block, I64));
    block
}

impl Translator<'_> {
    pub(super) fn resume(&mut self, path: State) {
        self.cursor.goto_bottom(path.block);
        self.now = path;
    }

    pub(super) fn jump(&mut self, block: Block, values: &[Value]) {
        self.cursor.ins().jump(block, &Vec::from_iter(values.iter().copied().map(BlockArg::Value)));
    }

    /// Goes on along the path where `holds`, and gives the other.
    pub(super) fn branch(&mut self, holds: Value) -> State {
        let [then, otherwise] = [(); 2].map(|()| new_block(self.cursor.func, 0));
        self.cursor.ins().brif(holds, then, &[], otherwise, &[]);
        self.cursor.goto_bottom(then);
        self.now.block = then;
        State { block: otherwise, ..self.now.clone() }
    }

    pub(super) fn number(&mut self, number: i64) -> Value {
        self.cursor.ins().iconst(I64, number)
    }
}
