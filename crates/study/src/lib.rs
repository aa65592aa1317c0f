//! Views of a language at work. None knows which language it shows.
//!
//! | view | is made from |
//! | --- | --- |
//! | [`trace`], [`calls`], [`derivation`], [`latex`], [`page`], [`Picture`] | a [`Recording`] of the real evaluator |
//! | [`scopes`], [`format`](fn@format), [`translation`] | the tokens, and what each form says of itself |
//! | [`diff`], [`tables`] | the productions in force |
//! | [`diff_code`], `source` | the language's own source files |
//! | [`diff_runs`], [`Comparison`] | a recording on each [`Side`] |
//!
//! Draw a view of a recording inside [`Session::guarded`](language::Session::guarded), so that it
//! keeps to the session's memory limit.

mod derivation;
mod diff;
mod format;
mod indented;
mod lines;
mod page;
mod picture;
mod recording;
mod scopes;
mod source;
mod tables;
mod tex;
mod trace;
mod translation;

pub use derivation::{Tree, derivation, latex};
#[doc(hidden)]
pub use diff::diff_runs_of;
pub use diff::{Comparison, Side, diff, diff_code, diff_runs};
pub use format::format;
#[doc(hidden)]
pub use indented::indented;
pub use page::{coloured, page};
pub use picture::Picture;
pub use recording::Recording;
pub use scopes::scopes;
#[doc(hidden)]
pub use source::{Chapter, Entry, Listing, Quotation};
pub use tables::{tables, tables_of_additions};
pub use trace::{calls, trace};
pub use translation::translation;
#[doc(hidden)]
pub use translation::translation_in;
pub use typing::Detail;
