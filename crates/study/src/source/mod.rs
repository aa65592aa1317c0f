//! A language's whole interpreter, put together from the source files of its stages.

pub(crate) mod clauses;
mod glossary;
mod listing;
pub(crate) mod markers;
mod text;

pub use listing::{Chapter, Entry, Listing, Quotation};
