//! Mutexes (section 5.5). The [scheduler](crate::scheduler) holds their queues, since a mutex that
//! held its own waiters would be in a cycle with them.

use front::{Result, Span};
use machine::Machine;
use std::cell::Cell;
use std::fmt;
use values::{Datum, Value};

// helper: new_mutex
/// A mutex. The scheduler has its queue.
pub(crate) struct Mutex {
    /// What tells it from the others of its session, counted from 1.
    pub(crate) number: usize,
    /// The thread that it was last closed for, unless it is open.
    pub(crate) closed_by: Cell<Option<usize>>,
}

/// The book's `expval->mutex`.
pub(crate) fn to_mutex<'v>(val: &'v Value, span: Span, m: &Machine) -> Result<&'v Mutex> {
    m.to_datum(val, "a mutex", span)
}

impl Datum for Mutex {
    fn kind(&self) -> &'static str {
        "mutex"
    }

    fn view(&self) -> Option<String> {
        Some(format!("#<mutex {}>", self.number))
    }
}

impl fmt::Display for Mutex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#<mutex>")
    }
}
