//! The instruction set, and a compiled program.
//!
//! Each call has a frame of registers on the machine's stack. A callee's frame starts at the
//! caller's first free register, so arguments are put in place once and the result needs no move.

use crate::word::Word;
use core_lang::{Conventions, Manner, Meaning, ShapeId};
use front::{Name, Result, Span};
use resources::memory;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// A register, counted from the start of the frame.
pub type Reg = u32;
/// An index into the instructions.
pub type Pc = u32;

/// Where to return to; and afterwards, the result.
pub const LINK: Reg = 0;
/// Just after the latest call that entered this frame, for an error's list of pending calls.
pub const CALL_SITE: Reg = 1;
/// The running procedure's closure, if it has one.
pub const CLOSURE: Reg = 2;
/// The first argument. Local variables and temporaries come after the arguments.
pub const ARGUMENTS: Reg = 3;

/// A call site that no error lists: that of the first `Halt`.
pub const NO_SITE: Word = Word(1 << 32);

/// The static slots that change: the core's registers, and then the references that are yet to be
/// put in the store, the newest first.
pub mod slot {
    pub const COUNT: u32 = 0;
    pub const UNDO: u32 = 1;
    pub const HANDLERS: u32 = 2;
    pub const CONTINUATION: u32 = 3;
    pub const REFERENCES: u32 = 4;
    /// The first that is set only once.
    pub const FIXED: u32 = 5;
}

/// An index into [`Code::selectors`].
pub type Selector = u32;

/// The first register of an instruction is where its result goes. `K` marks a constant operand.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Move(Reg, Reg),
    Int(Reg, i32),
    /// Reads a slot that lasts as long as the code: a constant, or a variable of the top level.
    Static(Reg, u32),
    SetStatic(u32, Reg),
    /// Reads one of the running closure's variables.
    Captured(Reg, u32),

    Add(Reg, Reg, Reg),
    AddK(Reg, Reg, i32),
    Sub(Reg, Reg, Reg),
    SubK(Reg, Reg, i32),
    KSub(Reg, i32, Reg),
    Mul(Reg, Reg, Reg),
    Div(Reg, Reg, Reg),
    Cons(Reg, Reg, Reg),
    Car(Reg, Reg),
    Cdr(Reg, Reg),
    /// A primitive that has only its meaning, on `count` registers from `first`.
    Operate {
        to: Reg,
        first: Reg,
        count: u32,
    },

    CheckInteger(Reg),
    CheckList(Reg),
    CheckLength(Reg, u32),
    CheckShape(Reg, ShapeId),

    /// A record of one field, and one of two. The shape comes first.
    Record1(u8, Reg, Reg),
    Record2(u8, Reg, Reg, Reg),
    /// A record of this many fields, none of which is set.
    Blank(Reg, ShapeId, u32),
    Field(Reg, Reg, u32),
    /// The same, for a field that may not be set.
    Filled(Reg, Reg, u32),
    SetField(Reg, u32, Reg),
    /// `CheckShape`, then `Field` or `SetField`.
    Part(u8, Reg, Reg, u32),
    SetPart(u8, Reg, u32, Reg),
    Member(Reg, Reg, Selector),
    Newref(Reg, Reg),
    Array(Reg, Reg, Reg),
    /// Its three operands start at the second register.
    ArrayOfCells(Reg, Reg),
    Length(Reg, Reg),
    Element(Reg, Reg, Reg),
    SetElement(Reg, Reg, Reg),

    /// Gives what a thunk has been forced to, and anything else as it is.
    Peek(Reg, Reg),
    /// The same, and jumps. But with a thunk that is yet to be forced, it only goes on.
    Ready(Reg, Reg, Pc),
    /// Makes a thunk keep a value, and gives that.
    Update(Reg, Reg, Reg),

    Jump(Pc),
    // Each of these goes on if its test holds, and jumps if not.
    IfTrue(Reg, Pc),
    IfNull(Reg, Pc),
    If(Relation, Reg, Reg, Pc),
    IfK(Relation, Reg, i32, Pc),
    IfClosure(Reg, Pc),
    IfShape(Reg, ShapeId, Pc),
    IfSmall(Reg, Reg, Pc),
    IfUnderstands(Reg, Selector, Pc),

    /// Builds a closure from the [`Template`] with this index.
    Closure(Reg, u32),
    /// Fills in a closure's variable afterwards, to tie a `letrec`'s knot.
    Tie {
        closure: Reg,
        index: u32,
        value: Reg,
    },
    /// A call checks its operator before it evaluates its operands.
    CheckCallee(Reg),
    /// `Captured`, then `CheckCallee`.
    CapturedCallee(Reg, u32),
    /// The arguments are already in the frame that starts at `frame`.
    Call {
        frame: Reg,
        callee: Reg,
        count: u32,
    },
    CallOne {
        frame: Reg,
        callee: Reg,
        argument: Reg,
    },
    CallKnown {
        frame: Reg,
        entry: Pc,
    },
    /// The receiver is the last argument.
    Send {
        frame: Reg,
        count: u32,
        selector: Selector,
    },
    /// It has no argument, and does not count as a call.
    CallFree {
        frame: Reg,
        callee: Reg,
    },
    /// The arguments are already in this frame, which the callee takes over.
    TailCall {
        callee: Reg,
        count: u32,
    },
    TailCallOne {
        callee: Reg,
        argument: Reg,
    },
    /// A jump that counts as a call.
    TailCallKnown {
        entry: Pc,
    },
    TailSend {
        count: u32,
        selector: Selector,
    },
    /// It does not count as a call.
    TailCallFree {
        callee: Reg,
        argument: Reg,
    },
    Return(Reg),
    ReturnK(i32),
    /// Where the program's own frame returns to.
    Halt,

    /// Makes a closure of this template the continuation. Its last two variables are the old one,
    /// and the call site.
    Push(u32),
    /// Starts such a closure: puts back those two, which it has from this index on.
    Resume(u32),
    /// A `TailCallFree` of the continuation.
    Deliver(Reg),

    Tick(u32),
    Spawn(Reg, Reg),
    Yield,
    Mutex(Reg),
    Wait(Reg),
    Signal(Reg),

    /// Starts the procedure with this template, in code that is [watched](Code::is_watched).
    Enter(u32),
}

impl Instruction {
    /// Where it may jump to, within its procedure. That is always forward.
    pub fn target(&mut self) -> Option<&mut Pc> {
        use Instruction::*;
        match self {
            Jump(pc) | IfTrue(_, pc) | IfNull(_, pc) | If(.., pc) | IfK(.., pc) => Some(pc),
            IfClosure(_, pc) | IfShape(.., pc) | IfSmall(.., pc) | IfUnderstands(.., pc) => {
                Some(pc)
            }
            Ready(.., pc) => Some(pc),
            _ => None,
        }
    }
}

/// What is asked of a record's shape, under a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Question {
    /// The first instruction of the method that takes this many arguments.
    Method(u32),
    /// The index of the word that holds the member.
    Member,
    /// Whether it has the method: [`YES`](Question::YES) or [`NO`](Question::NO).
    Understands,
}

impl Question {
    pub const NO: u32 = 1;
    pub const YES: u32 = 2;
}

/// How two integers compare. A bit stands for each of less, equal and greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less = 0b001,
    Equal = 0b010,
    Greater = 0b100,
    Unequal = 0b101,
}

impl Relation {
    #[inline(always)]
    pub fn holds(self, ordering: Ordering) -> bool {
        self as u8 & 1 << (ordering as i8 + 1) != 0
    }
}

/// What an instruction came from. The common case of an instruction never looks here.
#[derive(Clone)]
pub(crate) struct Site {
    pub(crate) span: Span,
    /// The operands' places; for a call, the operator's first.
    pub(crate) operands: Box<[Span]>,
    /// What the instruction means in general.
    pub(crate) meaning: Option<Meaning>,
    /// That of a call.
    pub(crate) manner: Manner,
    /// The last register that may hold anything of use, and whether that of the closure does.
    pub(crate) top: Reg,
    pub(crate) has_closure: bool,
}

/// How to build one procedure's closures.
pub struct Template {
    pub entry: Pc,
    pub arity: u32,
    pub captures: Box<[Capture]>,
    /// Whether a `Tie` finishes its closures.
    pub is_tied: bool,
}

/// Where the code that builds a closure finds one of its variables.
#[derive(Clone, Copy)]
pub enum Capture {
    Register(Reg),
    Captured(u32),
    Continuation,
}

/// All the code of a session. A procedure from one input may be called by a later one.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// One for each instruction.
    pub(crate) sites: Vec<Site>,
    pub templates: Vec<Template>,
    /// The template of each method, by its number.
    pub(crate) methods: FxHashMap<usize, u32>,
    pub selectors: Vec<(Name, Question)>,
    pub(crate) selector_numbers: FxHashMap<(Name, Question), Selector>,
    pub(crate) conventions: Option<Conventions>,
    /// The most registers that any frame uses.
    pub largest_frame: usize,
    /// Whether the machine stops at the start of each procedure, so that faster code can take over.
    pub is_watched: bool,
}

impl Code {
    /// Where the next instruction will go.
    pub(crate) fn here(&self) -> Pc {
        self.instructions.len() as Pc
    }

    pub(crate) fn emit(&mut self, instruction: Instruction, site: Site) -> Result<Pc> {
        memory::reserve(&mut self.instructions, 1)?;
        memory::reserve(&mut self.sites, 1)?;
        self.instructions.push(instruction);
        self.sites.push(site);
        Ok(self.here() - 1)
    }

    /// Makes the jump at `jump` go to the next instruction to be emitted.
    pub(crate) fn land(&mut self, jump: Pc) {
        let here = self.here();
        self.instructions[jump as usize].target().into_iter().for_each(|target| *target = here);
    }

    pub(crate) fn selector(&mut self, name: Name, question: Question) -> Selector {
        *self.selector_numbers.entry((name, question)).or_insert_with(|| {
            self.selectors.push((name, question));
            self.selectors.len() as Selector - 1
        })
    }

    pub(crate) fn conventions(&self) -> &Conventions {
        self.conventions.as_ref().expect("a program has been loaded")
    }
}

impl From<Span> for Site {
    fn from(span: Span) -> Site {
        Site::new(span, [])
    }
}

impl Site {
    pub(crate) fn new(span: Span, operands: impl IntoIterator<Item = Span>) -> Site {
        Site {
            span,
            operands: operands.into_iter().collect(),
            meaning: None,
            manner: Manner::Free,
            top: 0,
            has_closure: true,
        }
    }
}
