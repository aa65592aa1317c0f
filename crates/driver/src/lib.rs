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
mod sessions;
mod slips;
mod start;
mod status;
mod system;

pub use app::{App, Command, Invocation};
pub use report::columns;
pub use status::Status;

use language::Language;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: resources::CountingAllocator = resources::CountingAllocator;

/// Runs the command line of one language.
pub fn main(language: Language) -> ExitCode {
    App::new(language.name, language.about, vec![language]).main()
}
