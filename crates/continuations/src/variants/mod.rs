//! Three ways to run the same frames.

mod frames;
mod procedural;
mod registers;

use language::Variant;

pub(crate) fn all() -> Vec<Variant> {
    vec![frames::variant(), procedural::variant(), registers::variant()]
}
