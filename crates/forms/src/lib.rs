//! Forms of one's own, each defined by what it means in forms that exist. It is only for our own
//! crates, and may change.
//!
//! It knows no language. It is a [`Rewriter`](front::parse::script::Rewriter), which finds the forms in
//! a program with the help of the language's parser, puts their right sides in their places, and has
//! that parser read the result.
//!
//! | file | job |
//! | --- | --- |
//! | `file.rs` | the lines of a file |
//! | `notation.rs` | holes and repetitions, on either side |
//! | `pattern.rs`, `right_side.rs` | the two sides of a form |
//! | `definitions.rs` | all the forms of a session |
//! | `expansion.rs` | a program's tokens, while it is rewritten |
//! | `survey.rs` | finding the forms in some tokens |
//! | `expander.rs` | putting right sides in their places, until no form is left |
//! | `flat.rs` | the result, for the language's parser |
//! | `hygiene.rs` | renaming, so that nothing is captured |
//! | `written.rs` | the tree with the forms in it, for the tools |
//! | `origins.rs` | which form a node came from, for errors and views |
//! | `trial.rs` | finding a right side that cannot be read |
//! | `rewriter.rs` | the hook |
//! | `shapes.rs` | what `generate` needs to write a form |
#![doc(hidden)]

mod definitions;
mod expander;
mod expansion;
mod file;
mod flat;
mod hygiene;
mod notation;
mod origins;
mod pattern;
mod rewriter;
mod right_side;
mod shapes;
mod survey;
mod trial;
mod written;

pub use definitions::{Draft, Forms};
pub use file::{Example, File};
pub use origins::Written;
pub use rewriter::Reading;
