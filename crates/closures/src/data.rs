//! A value may be a procedure, which holds code, which is given a run, which holds values. So the
//! four are declared together.

use core_lang::{Manner, Shape, ShapeId};
use front::{Result, Span};
use machine::Machine;
use resources::Deep;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use values::Value;

/// A [`Value`], with the commonest kinds where they are quickest to get at.
#[derive(Clone)]
pub(crate) enum Val {
    Int(i64),
    Closure(Closure),
    Record(Rc<Deep<Record>>),
    /// What a field holds until it is set.
    Unset,
    Other(Value),
}

pub(crate) struct Record {
    pub(crate) layout: Rc<Layout>,
    pub(crate) fields: RefCell<SmallVec<[Val; 2]>>,
    /// Whether it is a thunk that has its value.
    pub(crate) is_forced: Cell<bool>,
    /// Whether it is among the session's suspects.
    pub(crate) is_suspect: Cell<bool>,
}

/// A shape, and the methods that its members' numbers stand for.
pub(crate) struct Layout {
    pub(crate) id: ShapeId,
    pub(crate) shape: Rc<Shape>,
    pub(crate) methods: Weak<Methods>,
}

pub(crate) type Methods = RefCell<FxHashMap<usize, Closure>>;

/// What lasts from one program to the next.
pub(crate) struct Session {
    pub(crate) methods: Rc<Methods>,
    /// The core's registers `Count` and `Undo`.
    pub(crate) registers: [Val; 2],
    /// The records that have been given what may lead back to them. Counting references cannot free
    /// a cycle, so these are emptied when the session ends.
    pub(crate) suspects: Vec<Weak<Deep<Record>>>,
}

impl Default for Session {
    fn default() -> Session {
        let registers = [Val::Int(0), Val::Other(Value::Empty)];
        Session { methods: Rc::default(), registers, suspects: Vec::new() }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        for record in self.suspects.iter().filter_map(Weak::upgrade) {
            let count = record.fields.borrow().len();
            record.fields.replace(SmallVec::from_elem(Val::Unset, count));
        }
    }
}

/// Where a call stands, and how it is made.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) span: Span,
    pub(crate) manner: Manner,
}

pub(crate) type Closure = Rc<Deep<Parts>>;

/// The procedures of one `letrec` capture the same variables, and reach each other by index. So
/// recursion makes no cycle.
pub(crate) struct Parts {
    pub(crate) group: Rc<[Procedure]>,
    pub(crate) index: usize,
    /// For the first of a group, the variables. Any other has only the first's closure, so that a
    /// wide `letrec` does not copy them for each of its procedures.
    pub(crate) captured: SmallVec<[Val; 2]>,
}

pub(crate) struct Procedure {
    pub(crate) arity: usize,
    pub(crate) body: Code,
    pub(crate) span: Span,
}

/// It is given the closure that has the variables of the procedure that it stands in.
pub(crate) type Function = dyn Fn(&mut Run<'_>, &Closure) -> Result<Val>;

/// An expression, compiled.
pub(crate) struct Code {
    pub(crate) function: Box<Function>,
    pub(crate) shortcut: Shortcut,
}

/// The commonest operands are so small that a call would be most of their cost.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Shortcut {
    None,
    Int(i64),
    /// A variable, or a variable less a constant: `x`, or `-(n,1)`.
    Variable {
        is_captured: bool,
        index: usize,
        less: Option<i64>,
    },
}

/// What compiled code works with.
pub(crate) struct Run<'m> {
    pub(crate) m: &'m mut Machine,
    pub(crate) session: &'m mut Session,
    /// The frames of all the pending calls, and where the current one starts.
    pub(crate) stack: Vec<Val>,
    pub(crate) base: usize,
    /// A body that ends in a call leaves it here: its place, and the procedure's index in its group.
    pub(crate) tail_call: Option<(Site, usize)>,
    /// The closure for that, unless the procedure is of the body's own group.
    pub(crate) tail_closure: Option<Closure>,
}

impl Run<'_> {
    #[inline(always)]
    pub(crate) fn variable<'a>(
        &'a self,
        is_captured: bool,
        index: usize,
        own: &'a Closure,
    ) -> &'a Val {
        if is_captured { &own.captured[index] } else { &self.stack[self.base + index] }
    }
}
