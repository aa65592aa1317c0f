//! An evaluation, a line for each step or for each call.

mod calls;
mod flat;
mod nested;

pub use calls::calls;

use crate::Recording;
use front::Result;

/// Every step, as the book calculates it: with `value-of`, or where the evaluator has
/// continuations, with `value-of/k` and `apply-cont`.
pub fn trace(recording: &Recording) -> Result<String> {
    if recording.conts.is_empty() { nested::trace(recording) } else { flat::trace(recording) }
}
