//! What every type checker needs, whichever language it checks.
//!
//! A language writes a rule for each form, as a [`TypeChecker`], and passes a [`Tenv`] down the tree.
//! The [`Context`] does the rest: comparing [`Type`]s, and keeping the [`Derivation`]. [`Blame`] words the errors.

mod agreements;
mod blame;
mod checker;
mod context;
mod derivation;
mod globals;
mod printer;
mod released;
mod tenv;
mod types;

pub use agreements::Agreements;
pub use blame::{Blame, Conflict, misfit, type_error};
pub use checker::TypeChecker;
pub use context::{Binding, Context};
pub use derivation::{Derivation, Detail, Judgment};
pub use globals::GlobalTypes;
pub use printer::Printer;
#[doc(hidden)]
pub use released::Checker;
pub use tenv::Tenv;
pub use types::{Constructor, Rewrite, Rewritten, Type};
