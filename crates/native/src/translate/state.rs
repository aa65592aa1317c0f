//! What is known on one path through a function.

use crate::procedure::Procedure;
use bytecode::instruction::{CLOSURE, Pc, Reg};
use bytecode::word::Word;
use core_lang::ShapeId;
use cranelift_codegen::ir::{Block, Value};
use std::rc::Rc;

/// What a register holds.
#[derive(Clone, PartialEq)]
pub(super) enum Held {
    /// A word that points to nothing.
    Word(Word),
    Value(Value),
    /// A closure that is not built yet: its template, and what it is to carry. A procedure has no
    /// identity, so it does no harm if that is built twice or never.
    Closure(u32, Rc<[Held]>),
}

impl Held {
    /// How many words it takes to write down.
    pub(super) fn size(&self) -> usize {
        if let Held::Closure(_, carried) = self {
            1 + carried.iter().map(Held::size).sum::<usize>()
        } else {
            1
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Int,
    Pair,
    /// Any record.
    Record,
    /// A record of this shape, which is no thunk: that can change its shape.
    Shape(ShapeId),
    /// Any closure.
    Procedure,
    /// A closure of this template.
    Closure(u32),
}

impl Kind {
    /// Whether whatever is of this kind is of the `other` too.
    pub(super) fn implies(self, other: Kind) -> bool {
        self == other
            || matches!(
                (self, other),
                (Kind::Closure(_), Kind::Procedure) | (Kind::Shape(_), Kind::Record)
            )
    }
}

#[derive(Clone)]
pub(super) struct State {
    /// The block that the path has come to, which is not yet ended.
    pub(super) block: Block,
    /// The innermost frame and its instruction.
    pub(super) base: Reg,
    pub(super) pc: Pc,
    /// Those of all the frames. One that will not be read again is empty.
    pub(super) registers: Vec<Option<Held>>,
    pub(super) kinds: Vec<(Value, Kind)>,
    pub(super) fuel: Value,
    /// An exit to some earlier point, since when nothing has been done that may not be done again.
    pub(super) exit: Option<Block>,
}

impl State {
    pub(super) fn new(block: Block, fuel: Value, pc: Pc) -> State {
        State { block, base: 0, pc, registers: Vec::new(), kinds: Vec::new(), fuel, exit: None }
    }

    /// A register that was never written, as in the knot of a `letrec`, may hold any valid word.
    pub(super) fn get(&self, register: Reg) -> Held {
        let held = self.registers.get((self.base + register) as usize);
        held.cloned().flatten().unwrap_or(Held::Word(Word::default()))
    }

    pub(super) fn set(&mut self, register: Reg, held: Held) {
        let at = (self.base + register) as usize;
        self.registers.resize(self.registers.len().max(at + 1), None);
        self.registers[at] = Some(held);
    }

    /// Empties the innermost frame's registers that `procedure` has no more use for.
    pub(super) fn forget_dead(&mut self, procedure: &Procedure) {
        let own =
            (0..).zip(self.registers.iter_mut().skip(self.base as usize)).skip(CLOSURE as usize);
        own.filter(|(register, _)| !procedure.is_live(self.pc, *register))
            .for_each(|(_, held)| *held = None);
    }

    pub(super) fn kind(&self, held: &Held) -> Option<Kind> {
        match held {
            Held::Word(word) => word.as_int().map(|_| Kind::Int),
            Held::Value(value) => {
                self.kinds.iter().rfind(|(own, _)| own == value).map(|(_, kind)| *kind)
            }
            Held::Closure(template, _) => Some(Kind::Closure(*template)),
        }
    }

    pub(super) fn learn(&mut self, value: Value, kind: Kind) {
        self.kinds.push((value, kind));
    }
}
