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
    App::of_a_stage(None, language).main()
}

/// The same, where `diff` can also run a program on the `earlier` stage that it is built on.
pub fn main_after(earlier: Language, language: Language) -> ExitCode {
    App::of_a_stage(Some(earlier), language).main()
}
