//! `test`: runs the tests in a file of Racket.
//!
//! The `finder` walks the file, the `judge` says what each form is, and the `ledger` sees that
//! every program that was met is counted. The `verdict` then runs each test.

mod checks;
mod code;
mod constants;
mod entry;
mod examples;
mod expected;
mod finder;
mod forms;
mod judge;
mod ledger;
mod names;
mod programs;
mod racket;
mod rows;
mod setting;
mod tables;
mod verdict;
mod words;

pub(super) use entry::{Entry, Test};
pub(super) use examples::examples;
pub(super) use expected::{Expected, Phase};

use crate::choice::stops_at;
use crate::{Command, Invocation, Status, files};
use anyhow::Result;
use clap::{Arg, value_parser};
use front::sexp::{self, Sexp};
use front::{Error, ErrorKind, Grammar, Source, visible};
use language::{Header, Options, Session};
use resources::memory;
use serde_json::json;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use verdict::{Outcome, outcome};

/// Enough for any test in the book, and few enough that a runaway fails within a second or so.
const DEFAULT_MAX_STEPS: u64 = 10_000_000;

pub(super) fn command() -> Command {
    let files = Arg::new("file").value_name("FILE").num_args(1..).default_value("-");
    let files = files.value_parser(value_parser!(PathBuf)).help("Test files; - is standard input");
    Command::new("test", "Run test lists in the book's format, and rackunit's checks", test)
        .examples(&["LANGUAGE tests.scm", "LANGUAGE --with all tests.rkt more-tests.rkt"])
        .arg(files)
}

fn test(invocation: &Invocation<'_>) -> Result<Status> {
    let lists = invocation
        .files()
        .into_iter()
        .map(|file| read(invocation, file))
        .collect::<Result<Vec<_>>>()?;
    let (mut passed, mut failed, mut skipped, mut remarks) = (0, 0, 0, Vec::new());
    for (source, session, entries) in &lists {
        for entry in entries {
            let place = format!(
                "{} at {}:{}",
                entry.name,
                source.name(),
                source.position(entry.span.start())
            );
            let (count, remark) = match outcome(&entry.test, session)? {
                Outcome::Passed => (&mut passed, None),
                Outcome::Failed(how) => (&mut failed, Some(format!("FAILED {place}\n{how}"))),
                Outcome::Skipped(why) => (&mut skipped, Some(format!("skipped {place}: {why}"))),
            };
            *count += 1;
            match remark {
                Some(remark) if invocation.wants_json() => remarks.push(remark),
                Some(remark) => writeln!(io::stdout(), "{}", visible(&remark))?,
                None => {}
            }
        }
    }
    let summary = if invocation.wants_json() {
        json!({ "passed": passed, "failed": failed, "skipped": skipped, "remarks": remarks })
            .to_string()
    } else if skipped > 0 {
        format!("{passed} passed, {failed} failed, {skipped} skipped")
    } else {
        format!("{passed} passed, {failed} failed")
    };
    writeln!(io::stdout(), "{}", visible(&summary))?;
    Ok(match (passed, failed) {
        (0, 0) => Status::WrongCommand,
        (_, 0) => Status::Success,
        _ => Status::WrongProgram,
    })
}

/// A file, the session that its tests are to be run like, and its tests.
fn read(invocation: &Invocation<'_>, file: &Path) -> Result<(Source, Session, Vec<Entry>)> {
    let source = files::read(file)?;
    let mut options = invocation.options();
    options.limits.max_steps.get_or_insert(DEFAULT_MAX_STEPS);
    if examples::is_of_forms(file) {
        return of_forms(invocation, source, options);
    }
    let forms = forms(&source, &options)?;
    let entries = |session: &Session| {
        session.guarded(&source, || finder::entries(&forms, &source, session, false))
    };
    let programs_read = |session: &Session| {
        let is_read = |entry: &&Entry| match &entry.test {
            Test::Run { expected: None | Some(Expected::Error(_)), .. } => false,
            Test::Run { program, .. } => stops_at(session, &Source::new("", program)).is_none(),
            _ => false,
        };
        entries(session).unwrap_or_default().iter().filter(is_read).count()
    };
    let language = match invocation.named_language(Some(file), Some(&source))? {
        Some(language) => language,
        None => invocation.likeliest_language(&source, &|_| true, programs_read)?,
    };
    // The file's comments are Racket's, whatever the language's are.
    let header = Header::of(&source, &Grammar::new(sexp::scan));
    header.notes(source.name(), &language).iter().for_each(|note| invocation.note(note));
    let options: Options = header.added_to(&options, &language);
    let session = crate::choice::open(&language, &options)?;
    let entries = at_least_one(entries(&session)?, &source)?;
    Ok((source, session, entries))
}

/// The same, for a file of forms. Its `with:` comment is not for its examples.
fn of_forms(
    invocation: &Invocation<'_>,
    source: Source,
    mut options: Options,
) -> Result<(Source, Session, Vec<Entry>)> {
    options.forms.push(source.clone());
    let reach = |like: &Session| match Session::new(like.language(), &options) {
        Err(error) => error.span().map_or(0, |span| span.start()),
        Ok(session) => {
            let programs = session
                .forms()
                .into_iter()
                .flat_map(|it| &it.examples)
                .map(|it| it.source.slice(it.program));
            usize::MAX
                - programs.filter(|it| stops_at(&session, &Source::new("", *it)).is_some()).count()
        }
    };
    let language = match invocation.named_language(None, Some(&source))? {
        Some(language) => language,
        None => invocation.likeliest_language(&source, &|_| true, reach)?,
    };
    let session = crate::choice::open(&language, &options)?;
    let entries = examples(&source, &session)?;
    anyhow::ensure!(!entries.is_empty(), "{} has no examples", source.name());
    Ok((source, session, entries))
}

/// A file and its tests, for an interpreter `like` ours that may have forms and values of its own.
pub(super) fn for_another(file: &Path, like: &Session) -> Result<(Source, Vec<Entry>)> {
    anyhow::ensure!(
        !examples::is_of_forms(file),
        "a file of forms goes after `--forms`, and its examples are then asked"
    );
    let source = files::read(file)?;
    let forms = forms(&source, like.options())?;
    let entries = like.guarded(&source, || finder::entries(&forms, &source, like, true))?;
    let entries = at_least_one(entries, &source)?;
    Ok((source, entries))
}

fn forms(source: &Source, options: &Options) -> front::Result<Vec<Sexp>> {
    let forms =
        memory::limited(memory::in_use(), options.limits.max_memory, || sexp::read_racket(source));
    forms.map_err(|error| match error.kind() {
        ErrorKind::Syntax => error.in_source(source).into_usage(),
        _ => error.in_source(source),
    })
}

fn at_least_one(entries: Vec<Entry>, source: &Source) -> front::Result<Vec<Entry>> {
    if entries.is_empty() {
        let name = source.name();
        let error =
            Error::usage(format!("{name} has no entries of the form (name \"program\" expected)"));
        return Err(error
            .with_help("checks such as `(check-equal? (run \"program\") expected)` are read too"));
    }
    Ok(entries)
}
