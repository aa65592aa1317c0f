//! A language as its users meet it, whichever language it is.
//!
//! A [`Language`] lists its productions, [`Exercise`]s and [`Variant`]s. [`Options`] choose among
//! them, and a [`Session`] runs programs so chosen. The command line and the study tools are
//! written against these types alone.

mod advice;
mod aliases;
mod definition;
mod exercise;
mod extras;
mod header;
mod options;
mod own_forms;
mod session;
mod sources;
mod types;
mod variant;

pub use advice::{Hint, Mistake, nearest, unknown};
pub use definition::{Dialect, Language, Parser, parser};
pub use exercise::Exercise;
pub use extras::{Report, Setting, Tool};
pub use front::{Error, ErrorKind, Result};
pub use header::Header;
pub use options::Options;
pub use session::Session;
pub use sources::{SourceFile, Sources};
pub use types::TypeSystem;
pub use values::Value;
pub use variant::{Globals, Interpreter, Program, Variant};
