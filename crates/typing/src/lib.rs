//! What every type checker needs, whichever language it checks.
//!
//! A language writes a rule for each form, as a [`Checker`]. The [`Context`] does the rest: the type
//! environment, comparing [`Type`]s, and keeping the [`Derivation`]. [`Blame`] words the errors.

mod agreements;
mod blame;
mod checker;
mod context;
mod derivation;
mod globals;
mod printer;
mod types;

pub use agreements::Agreements;
pub use blame::{Blame, Conflict, misfit, type_error};
pub use checker::Checker;
pub use context::{Binding, Context};
pub use derivation::{Derivation, Detail, Judgment};
pub use globals::GlobalTypes;
pub use printer::Printer;
pub use types::{Constructor, Rewrite, Rewritten, Type};
