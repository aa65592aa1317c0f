//! Checks another interpreter against ours.
//!
//! [`Programs`] writes a language's programs, and keeps as [`Test`]s those on which every right
//! interpreter agrees. [`check`] gives them to an [`Interpreter`], and shrinks the first on which it
//! differs.

mod answer;
mod check;
mod child;
mod command;
mod fair;
mod orphans;
mod programs;
mod racket;
mod shrink;
mod suite;
mod types;
mod watch;

pub use answer::Reply;
pub use check::{Difference, Interpreter, Progress, Verdict, check};
pub use command::Command;
pub use fair::Test;
pub use generator::Style;
pub use orphans::adopt_orphans;
pub use programs::Programs;
pub use racket::Racket;
#[doc(hidden)]
pub use types::same_type;
