//! Two languages side by side.

mod closures;
mod code;
mod definitions;
mod files;
mod outcome;
mod parting;
mod runs;

pub use code::diff_code;
pub use definitions::diff;
pub use runs::{Comparison, diff_runs, diff_runs_of};

use language::Session;

/// One of the two things that are compared.
pub struct Side {
    /// What the output calls it, such as `proc-lang+dynamic`.
    pub label: String,
    /// Its language, exercises and variant.
    pub session: Session,
}
