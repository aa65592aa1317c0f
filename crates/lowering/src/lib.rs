//! From each of the book's languages to [the core](core_lang). It is only for our own crates, and may change.
//!
//! A program is read through the description that each form gives of itself, so no stage has to
//! know of this. It is lowered twice: the first time only gathers facts, by which the second
//! leaves out the cells, thunks and frames that the program has no need of.
//!
//! | file | job |
//! | --- | --- |
//! | `session.rs` | a whole program, and what lasts from one to the next |
//! | `rules.rs` | what differs between the languages |
//! | `written.rs` | a form of the source |
//! | `build.rs` | making forms of the core |
//! | `facts.rs` | which variables are assigned, lent or delayed |
//! | `sharing.rs` | which continuations a translation to CPS repeats |
//! | `lowerer.rs` | the state of one pass |
//! | `variables.rs` | declaring, reading and assigning a variable |
//! | `operators.rs` | the table of operators |
//! | `stages/` | the forms, a file for each stage |
//! | `control.rs` | calls that a `raise` or a `throw` may cut short |
//! | `direct.rs` | the procedures in which neither can happen |
#![doc(hidden)]

mod build;
mod control;
mod direct;
mod facts;
mod lowerer;
mod operators;
mod rules;
mod session;
mod sharing;
mod stages;
mod variables;
mod written;

pub use rules::{has_control, serves};
pub use session::{interpreter, lowered};
