//! What the tests, the fuzzers and the benchmarks share.

pub mod book;
pub mod cases;
pub mod checks;
pub mod fuzzing;
pub mod shapes;
pub mod shipped;

use crosscheck::{Programs, Style};
use front::{Cause, ErrorKind, Position, Source};
use language::{Language, Options, Session};
use machine::Output;
use resources::memory::Exhausted;
use std::path::{Path, PathBuf};

/// The book's languages whose variables denote values, in order.
pub const STAGES: [&str; 5] =
    ["let-lang", "proc-lang", "letrec-lang", "nameless-lang", "explicit-refs"];

/// Those whose variables denote locations.
pub const STATE: [&str; 4] =
    ["implicit-refs", "mutable-pairs", "call-by-reference", "call-by-need"];

/// Those of chapters 5 and 6.
pub const CONTROL: [&str; 4] = ["continuations", "exceptions", "threads", "cps-lang"];

/// Those of chapter 7.
pub const TYPES: [&str; 2] = ["checked", "inferred"];

/// Those of chapter 8.
pub const MODULES: [&str; 3] = ["simple-modules", "opaque-types", "proc-modules"];

/// Those of chapter 9.
pub const OBJECTS: [&str; 2] = ["classes", "typed-oo"];

/// Those that have types.
pub const TYPED: [&str; 6] =
    ["checked", "inferred", "simple-modules", "opaque-types", "proc-modules", "typed-oo"];

/// All of the book's languages, in order.
pub fn book() -> Vec<&'static str> {
    [&STAGES[..], &STATE, &CONTROL, &TYPES, &MODULES, &OBJECTS].concat()
}

/// The top of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is inside it").to_owned()
}

/// The files of a directory, in order; none if there is no such directory.
pub fn files_in(directory: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join(directory)).into_iter().flatten().flatten();
    let mut files: Vec<_> =
        entries.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    files.sort();
    files
}

/// The pages of the manual.
pub fn manual() -> Vec<PathBuf> {
    let fronts = ["README.md", "crates/README.md"].map(|page| root().join(page));
    [fronts.to_vec(), files_in("docs"), files_in("docs/languages")].concat()
}

thread_local! {
    /// Building them all takes longer than most tests' programs do.
    static LANGUAGES: Vec<Language> = eopl::languages();
}

/// Any one of the languages, by a number of any size.
pub fn any_language(number: usize) -> Language {
    LANGUAGES.with(|all| all[number % all.len()].clone())
}

/// The language called `name`, with every variant that can serve it.
pub fn language(name: &str) -> Language {
    let find = |all: &Vec<Language>| all.iter().find(|language| language.name == name).cloned();
    LANGUAGES.with(find).unwrap_or_else(|| panic!("there is no language {name}"))
}

/// Everything that a user can see of one run.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// The value as it prints, or the error.
    pub result: Result<String, Failure>,
    /// What the program printed.
    pub output: String,
    /// What `traceproc` reported.
    pub log: String,
}

/// An error, in a form that can be compared.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// Its kind.
    pub kind: ErrorKind,
    /// Why it came about.
    pub cause: Cause,
    /// Its place.
    pub position: Option<Position>,
    /// All that is shown of it.
    pub text: String,
}

impl Outcome {
    /// Whether it met the memory limit, which one representation may do where another does not.
    pub fn ran_out_of_memory(&self) -> bool {
        self.result
            .as_ref()
            .is_err_and(|error| matches!(error.cause, Cause::Exhausted(Exhausted::Limit(_))))
    }

    /// The value, or the error's kind and place.
    pub fn brief(&self) -> String {
        match &self.result {
            Ok(value) => value.clone(),
            Err(Failure { kind, position: Some(position), .. }) => {
                format!("{kind} error at {position}")
            }
            Err(Failure { kind, .. }) => format!("{kind} error"),
        }
    }
}

/// A session that keeps its output to itself, and has no input.
pub fn quiet_session(language: &Language, options: &Options) -> front::Result<Session> {
    let mut session = Session::new(language, options)?;
    session.isolate(Output::captured());
    session.machine().log = Output::captured();
    Ok(session)
}

/// The program of `language` that `choices` lead to. Anything goes in it.
pub fn program(language: &Language, options: &Options, choices: &[u8]) -> String {
    Programs::new(language, options, Style::WILD).expect("the options make sense").text(choices)
}

/// Runs `text` in `session`.
pub fn run_in(session: &mut Session, text: &str) -> Outcome {
    let result = session.run_to_text(&Source::new("program", text)).map(Option::unwrap_or_default);
    let result = result.map_err(|e| Failure {
        kind: e.kind(),
        cause: e.cause().clone(),
        position: e.position(),
        text: e.render(false),
    });
    Outcome { result, output: session.machine().output.take(), log: session.machine().log.take() }
}

/// Runs `text` in a session of its own.
pub fn run(language: &Language, options: &Options, text: &str) -> Outcome {
    run_in(&mut quiet_session(language, options).expect("the options make sense"), text)
}

/// The type of `text`, or the kind of error.
pub fn type_of(language: &Language, options: &Options, text: &str) -> Result<String, ErrorKind> {
    let session = quiet_session(language, options).expect("the options make sense");
    session.type_to_text(&Source::new("program", text)).map_err(|error| error.kind())
}

/// `options`, once with each variant of `language` that can take them.
pub fn each_variant(language: &Language, options: &Options) -> Vec<Options> {
    let all = language.variants.iter().map(|variant| options.clone().variant(variant.name));
    all.filter(|options| Session::new(language, options).is_ok()).collect()
}
