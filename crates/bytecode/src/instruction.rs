//! The instruction set, and a compiled program.
//!
//! Each call has a frame of registers on the machine's stack. A callee's frame starts at the
//! caller's first free register, so arguments are put in place once and the result needs no move.

use front::{Result, Span};
use let_lang::exercises::int_only::Truth;
use let_lang::exercises::operators::Operator;
use resources::memory;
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
    /// Any other row of the operator table, on `count` registers from `first`.
    Operate {
        to: Reg,
        first: Reg,
        count: u32,
    },
    /// Spreads a list over `count` registers from `first`.
    Unpack {
        first: Reg,
        count: u32,
        list: Reg,
    },

    Jump(Pc),
    // Each of these goes on if its test holds, and jumps if not.
    IfTrue(Reg, Pc),
    IfNull(Reg, Pc),
    If(Relation, Reg, Reg, Pc),
    IfK(Relation, Reg, i32, Pc),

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
    Return(Reg),
    ReturnK(i32),
    /// Where the program's own frame returns to.
    Halt,

    Newref(Reg, Reg),
    Deref(Reg, Reg),
    /// `setref` checks its reference before it evaluates the new value.
    CheckReference(Reg),
    Setref {
        reference: Reg,
        value: Reg,
    },

    /// Starts the procedure with this template, in code that is [watched](Code::is_watched).
    Enter(u32),
    TraceEntry {
        count: u32,
    },
    TraceExit(Reg),
    Unbound,
    NoTestHolds,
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
    /// The row of the operator table that says what the instruction means in general.
    pub(crate) operator: Option<(&'static Operator, Truth)>,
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
}

/// All the code of a session. A procedure from one input may be called by a later one.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// One for each instruction.
    pub(crate) sites: Vec<Site>,
    pub templates: Vec<Template>,
    /// The most registers that any frame uses.
    pub(crate) largest_frame: usize,
    /// Whether the machine stops at the start of each procedure, so that faster code can take over.
    pub is_watched: bool,
}

impl Code {
    /// Where the next instruction will go.
    pub(crate) fn here(&self) -> Pc {
        self.instructions.len() as Pc
    }

    pub(crate) fn emit(&mut self, instruction: Instruction, site: impl Into<Site>) -> Result<Pc> {
        memory::reserve(&mut self.instructions, 1)?;
        memory::reserve(&mut self.sites, 1)?;
        self.instructions.push(instruction);
        self.sites.push(site.into());
        Ok(self.here() - 1)
    }

    /// Makes the jump at `jump` go to the next instruction to be emitted.
    pub(crate) fn land(&mut self, jump: Pc) {
        use Instruction::{If, IfK, IfNull, IfTrue, Jump};
        let here = self.here();
        if let Jump(target)
        | IfTrue(_, target)
        | IfNull(_, target)
        | If(.., target)
        | IfK(.., target) = &mut self.instructions[jump as usize]
        {
            *target = here;
        }
    }
}

impl From<Span> for Site {
    fn from(span: Span) -> Site {
        Site::new(span, [])
    }
}

impl Site {
    pub(crate) fn new(span: Span, operands: impl IntoIterator<Item = Span>) -> Site {
        Site { span, operands: operands.into_iter().collect(), operator: None }
    }
}
