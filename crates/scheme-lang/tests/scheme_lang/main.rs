//! scheme-lang through its library.

mod conformance;
mod generate;
mod limits;
mod meaning;
mod substitution;

use front::Source;
use machine::Output;
use scheme_lang::{Error, Level, Options, Session};

#[global_allocator]
static ALLOCATOR: resources::CountingAllocator = resources::CountingAllocator;

const VARIANTS: [&str; 2] = ["environment", "substitution"];

fn session(level: Level, options: &Options) -> Session {
    let mut session = Session::new(&level.language(), options).expect("the options are right");
    session.machine().output = Output::captured();
    session
}

/// All that the command line would print for `text`, and the error that ended it, if one did.
fn transcript(session: &mut Session, text: &str) -> (String, Option<Error>) {
    let result = session.run_to_text(&Source::new("test", text));
    let output = session.machine().output.take();
    match result {
        Ok(value) => (output + &value.map_or(String::new(), |value| value + "\n"), None),
        Err(error) => (output, Some(error)),
    }
}

/// What `text` prints, less the last newline, or its error. The variants must agree.
fn run_with(level: Level, options: &Options, text: &str) -> Result<String, Error> {
    let [(output, error), (other_output, other_error)] =
        VARIANTS.map(|name| transcript(&mut session(level, &options.clone().variant(name)), text));
    let kind_and_place = |error: &Option<Error>| error.as_ref().map(|e| (e.kind(), e.to_string()));
    assert_eq!((&output, kind_and_place(&error)), (&other_output, kind_and_place(&other_error)));
    error.map_or(Ok(output.trim_end().to_owned()), Err)
}

fn run(text: &str) -> Result<String, Error> {
    run_with(Level::L3, &Options::new(), text)
}
