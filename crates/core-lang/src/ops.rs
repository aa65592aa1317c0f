//! The primitives. A compiler has code for the common case of each, and leaves all others to its meaning.

use crate::shapes::ShapeId;
use front::{Name, Result, Span};
use machine::Machine;
use std::rc::Rc;
use values::Value;

/// What a primitive does in general, given its operands' values and places. It is the interpreter's
/// own code, which is why large integers and errors come out the same.
pub type Meaning = Rc<dyn Fn(&[Value], &[Span], &mut Machine) -> Result<Value>>;

#[derive(Clone)]
pub struct Prim {
    pub op: Op,
    /// None, if the common case is the only one.
    pub meaning: Option<Meaning>,
}

/// Those that are only for their effects give a value that must not be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Equal,
    Less,
    Greater,
    Cons,
    Car,
    Cdr,
    IsNull,
    List,

    /// Gives its operand. One that is not plainly of the kind goes to the meaning, which may fail.
    Check(Kind),
    IsClosure,
    /// Whether its operand is a record of this shape.
    Is(ShapeId),
    /// Whether both operands are integers of a word or so.
    AreSmall,

    /// A record of its operands.
    Record(ShapeId),
    /// A record with this many fields, none of which is set.
    Blank(ShapeId, usize),
    /// The operand is sure to be a record that has this field.
    Field(usize),
    /// The same, but a field that is not set goes to the meaning.
    Filled(usize),
    SetField(usize),
    /// The field that the operand's shape has under this name.
    Member(Name),
    /// Whether the operand, which must be an object, has a method of this name.
    Understands(Name),

    /// An array, from its length and what each element holds.
    Array,
    /// The same, with a cell of its own for each element. The third operand is the first one's number.
    ArrayOfCells,
    Length,
    Element,
    SetElement,

    /// The value of a thunk, which it then keeps. Anything else is its own value.
    Force,
    /// The same, but a thunk that has no value yet stays as it is.
    Peek,

    Newref,
    Deref,
    Setref,

    Get(Register),
    Set(Register),
    /// Jumps to the continuation, with its operand.
    Deliver,

    /// Spends a tick of the thread's time, and then gives its operand, if it has one.
    Tick,
    /// Makes a thread of a procedure that takes the thread's number, and gives that number.
    Spawn,
    Yield,
    Mutex,
    Wait,
    Signal,

    /// It has no common case. The name is only for people to read.
    Other(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    /// A pair, or the empty list.
    List,
    /// A list of just this length.
    ListOf(usize),
    Shape(ShapeId),
}

/// The few things that a session keeps beside its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    /// At first 0. It numbers the locations.
    Count,
    /// At first the empty list. It lists the assignments that are to be undone after an error.
    Undo,
    /// The handlers in force. Like the two below, it lasts only for one program.
    Handlers,
    /// The newest frame that has been pushed, in a program that keeps its pending work as data.
    Continuation,
    /// The call that an error would list first, in such a program.
    Site,
}
