//! The one hook from which every view of an evaluation is fed.

use crate::{FrameView, Machine, Schedule};
use front::{Name, Phrase, Result};
use std::rc::Rc;
use values::{Inspect, Notation, Reference, Value};

/// Something that watches an evaluation.
pub trait Observer {
    /// Takes note of `event`. An error ends the evaluation.
    fn observe(&mut self, event: Event<'_>, notation: Notation) -> Result<()>;
}

/// What an evaluation does, in the order that it does it.
#[non_exhaustive]
pub enum Event<'a> {
    /// An expression is about to be evaluated.
    Enter {
        /// How it stands to the expression before it.
        entry: Entry,
        /// The expression.
        exp: Rc<dyn Phrase>,
        /// Its environment.
        env: Rc<dyn Inspect>,
    },
    /// The innermost awaited expression has this value, as have those in its tail position.
    /// An evaluation that fails just stops.
    Return(&'a Value),
    /// The store has changed.
    Write {
        /// The location.
        reference: Reference,
        /// What it now holds.
        value: &'a Value,
        /// Whether the location is new.
        is_new: bool,
    },
    /// The program has written this.
    Output(&'a str),
    /// A global variable, which no environment shows, now has this value.
    Define(Name, &'a Value),
    /// A clause has done something that no other event shows, as these words say.
    Note(&'a str),
    /// The continuation gains this frame. The expression that it awaits is entered next.
    Push(FrameView),
    /// This many frames are dropped, and so the expressions that they await get no value.
    Unwind(usize),
    /// The continuation is kept as a value, under this number.
    Capture(usize),
    /// The continuation that was kept under this number takes the place of the present one.
    Resume(usize),
    /// The scheduler's state has changed.
    Schedule(Schedule),
}

/// How an expression comes to be evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// Its value is awaited, and a [`Event::Return`] will give it.
    Operand,
    /// It takes the place of the expression that it is part of.
    Tail,
    /// It is a procedure's body, and takes the place of the call.
    Call,
    /// It is a procedure's body, and its value is awaited.
    AwaitedCall,
}

impl Machine {
    /// Tells the observer, if there is one.
    pub fn report(&mut self, event: Event<'_>) -> Result<()> {
        self.observer.as_mut().map_or(Ok(()), |observer| observer.observe(event, self.notation))
    }
}
