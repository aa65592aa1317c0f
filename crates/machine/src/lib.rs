//! The loop that runs any language's clauses.
//!
//! A clause says what one form means, and ends with a [`Next`]. The [`Machine`] does the rest:
//! tail calls, the growing stack, the limits, the store, input and output, and the [`Observer`].
//! [`tree!`] makes a language's tree of a stage's forms and clauses.

mod control;
mod eval;
mod expect;
mod io;
mod limits;
mod observer;
mod released;
mod replay;
mod tree;

pub use control::{FrameView, Part, Schedule};
pub use eval::{Eval, Next, Operands, Step, aside};
pub use io::Output;
pub use limits::{Interrupt, Limits};
pub use observer::{Entry, Event, Observer};
pub use replay::Replay;
#[doc(hidden)]
pub use tree::{tree_parts, tree_parts as knot_parts};

use front::{Error, ErrorKind, Result};
use std::io::BufRead;
use values::tally::{self, Count};
use values::{Notation, Reference, Store, Value};

/// What an evaluation has beside its expression and environment.
pub struct Machine {
    /// Where `print` and its like write.
    pub output: Output,
    /// Where remarks on the run go, such as those of `traceproc`.
    pub log: Output,
    /// What `read` reads; standard input if there is none.
    pub input: Option<Box<dyn BufRead>>,
    /// How values are written, in output and in errors.
    pub notation: Notation,
    /// The store.
    pub store: Box<dyn Store>,
    /// Told of every step, if there is one.
    pub observer: Option<Box<dyn Observer>>,
    limits: Limits,
    steps_left: u64,
}

impl Machine {
    /// A machine with an empty store, on the standard streams.
    pub fn new(limits: Limits) -> Machine {
        Machine {
            output: Output::Stream(Box::new(std::io::stdout())),
            log: Output::Stream(Box::new(std::io::stderr())),
            input: None,
            notation: Notation::BOOK,
            store: Box::new(Vec::new()),
            observer: None,
            steps_left: limits.steps(),
            limits,
        }
    }

    /// A new location that holds `val`.
    pub fn newref(&mut self, val: Value) -> Result<Reference> {
        let reference = self.store.newref(val)?;
        tally::count(Count::Locations, 1);
        self.report_write(reference, true)?;
        Ok(reference)
    }

    /// What a location holds.
    #[inline]
    pub fn deref(&self, reference: Reference) -> Result<Value> {
        let unknown = || Error::new(ErrorKind::Runtime, "this reference is not of this store");
        self.store.deref(reference).ok_or_else(unknown)
    }

    /// Makes a location hold `val`.
    #[inline]
    pub fn setref(&mut self, reference: Reference, val: Value) -> Result<()> {
        self.store.setref(reference, val)?;
        self.report_write(reference, false)
    }

    #[inline]
    fn report_write(&mut self, reference: Reference, is_new: bool) -> Result<()> {
        match self.observer.is_some().then(|| self.store.deref(reference)).flatten() {
            Some(value) => self.report(Event::Write { reference, value: &value, is_new }),
            None => Ok(()),
        }
    }
}
