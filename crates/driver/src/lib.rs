//! The command line and the REPL, written once against [`Language`].
//!
//! A language's binary is one call of [`main`]. Linking this crate installs the allocator that
//! the memory limit counts with.

mod app;
mod arguments;
mod choice;
mod commands;
mod files;
mod help;
mod invocation;
mod repl;
mod report;
mod slips;
mod system;

pub use app::{App, Command};
pub use invocation::Invocation;
pub use report::{Status, columns};

use language::Language;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: resources::CountingAllocator = resources::CountingAllocator;

/// Runs the command line of one language.
pub fn main(language: Language) -> ExitCode {
    App::new(language.name, language.about, vec![language]).main()
}
