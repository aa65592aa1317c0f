//! Checks another interpreter against ours.
//!
//! [`Programs`] writes a language's programs, and keeps as [`Test`]s those on which every right
//! interpreter agrees. [`check`] gives them to an [`Interpreter`], and shrinks the first on which it
//! differs.

mod child;
mod command;
mod exam;
mod expected;
mod fair;
mod interpreter;
mod mark;
mod orphans;
mod programs;
mod question;
mod racket;
mod released;
mod reply;
mod search;
mod shrink;
mod spelling;
mod stalls;
mod suite;
mod types;
mod watch;
mod words;

pub use command::Command;
pub use fair::Test;
pub use generator::Style;
pub use interpreter::Interpreter;
pub use orphans::adopt_orphans;
pub use programs::Programs;
pub use racket::Racket;
pub use released::{Difference, Verdict, check};
pub use reply::Reply;
pub use search::Progress;

#[doc(hidden)]
pub use {
    expected::Expected,
    interpreter::{Abilities, Answer, Miss, ask},
    mark::{Mark, Sheet, mark},
    question::{Asking, INPUT, Question},
    search::{Found, search, shrunk},
    types::same_type,
};
