//! The command line of every language at once.

use driver::App;
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    // Under a language's name it is that language's binary, so an archive needs only this one.
    let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    let app = eopl::app();
    match app.languages.iter().find(|it| path.file_stem().is_some_and(|name| name == it.name)) {
        Some(language) => {
            let name = language.built_on().map(|earlier| earlier.name);
            let earlier = app.languages.iter().find(|it| Some(it.name) == name);
            App::of_a_stage(earlier.cloned(), language.clone()).main()
        }
        None => app.main(),
    }
}
