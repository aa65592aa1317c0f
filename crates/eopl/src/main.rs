//! The command line of every language at once.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    // Under a language's name it is that language's binary, so an archive needs only this one.
    let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    let app = eopl::app();
    match app.languages.iter().find(|it| path.file_stem().is_some_and(|name| name == it.name)) {
        Some(language) => driver::main(language.clone()),
        None => app.main(),
    }
}
