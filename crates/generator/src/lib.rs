//! Random programs, from the [`Recipes`] that each language brings.
//!
//! A program is built from a list of choices, so that a shorter or smaller list gives a simpler
//! program. It is built by [`Type`], so that most run to a value.

mod departure;
mod generator;
mod recipes;
mod shape;
mod style;
mod topics;

#[doc(hidden)]
pub use departure::{Departure, Tried, ValuesByPlace};
pub use generator::{Binding, Generator};
pub use recipes::{Form, Part, Probe, Recipes, Respelling, Type};
#[doc(hidden)]
pub use shape::{Shape, Slot, Tally};
pub use style::Style;
