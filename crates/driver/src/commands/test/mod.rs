//! `test`: runs lists of `(name "program" expected)`.

mod entries;

use crate::invocation::read;
use crate::{Command, Invocation, Status};
use anyhow::Result;
use clap::{Arg, value_parser};
use entries::{Entry, Expected};
use front::{Error, ErrorKind, Source, abridged};
use language::{Language, Options, Session};
use machine::Output;
use serde_json::json;
use std::io::{self, Write};
use std::path::PathBuf;
use values::Notation;

/// Enough for any test in the book, and few enough that a runaway fails within a second or so.
const DEFAULT_MAX_STEPS: u64 = 10_000_000;

pub(super) fn command() -> Command {
    let files = Arg::new("file").value_name("FILE").num_args(1..).default_value("-");
    let files = files.value_parser(value_parser!(PathBuf)).help("Test lists; - is standard input");
    Command::new("test", "Run test lists in the book's format", test).arg(files)
}

fn test(invocation: &Invocation<'_>) -> Result<Status> {
    let files = invocation.matches.get_many::<PathBuf>("file").into_iter().flatten();
    let sources = files.map(|file| read(file)).collect::<front::Result<Vec<_>>>()?;
    let (language, mut options) = (invocation.language()?, invocation.options());
    options.limits.max_steps.get_or_insert(DEFAULT_MAX_STEPS);
    let reader = Session::new(&language, &options)?;
    let mut lists = Vec::new();
    for source in &sources {
        let unreadable = |error: Error| match error.kind() {
            ErrorKind::Syntax => error.in_source(source).into_usage(),
            _ => error,
        };
        lists.push((source, reader.guarded(source, || entries::of(source).map_err(unreadable))?));
    }

    let (mut passed, mut failed, mut skipped, mut remarks) = (0, 0, 0, Vec::new());
    for (source, entries) in lists {
        for entry in entries {
            let place = format!(
                "{} at {}:{}",
                entry.name,
                source.name(),
                source.position(entry.span.start())
            );
            let remark = match &entry.expected {
                None => {
                    skipped += 1;
                    format!("skipped {place}: it has no expected value")
                }
                Some(expected) => {
                    let Some(got) = mismatch(&entry, expected, &language, &options)? else {
                        passed += 1;
                        continue;
                    };
                    failed += 1;
                    format!("FAILED {place}\n  expected: {expected}\n  got:      {got}")
                }
            };
            if invocation.wants_json() {
                remarks.push(remark)
            } else {
                writeln!(io::stdout(), "{remark}")?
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
    writeln!(io::stdout(), "{summary}")?;
    Ok(if failed == 0 { Status::Success } else { Status::WrongProgram })
}

/// Runs one entry in a session of its own, and says what it gave if that was not expected.
fn mismatch(
    entry: &Entry,
    expected: &Expected,
    language: &Language,
    options: &Options,
) -> Result<Option<String>> {
    let mut session = Session::new(language, options)?;
    let machine = session.machine();
    (machine.output, machine.log) = (Output::discarded(), Output::discarded());
    machine.input = Some(Box::new(io::empty()));
    let result = session.run(&Source::new("the program", &*entry.program));
    let notation = session.machine().notation;
    Ok(match (result, expected) {
        (Err(error), Expected::Error) if error.kind() != ErrorKind::Limit => None,
        (Err(error), _) => Some(described(&error)),
        (Ok(None), _) => Some("no value".to_owned()),
        (Ok(Some(value)), Expected::Value(text))
            if [notation, Notation::BOOK]
                .iter()
                .any(|way| way.brief(&value, text.len() + 1) == *text) =>
        {
            None
        }
        (Ok(Some(value)), _) => Some(notation.brief(&value, 200)),
    })
}

fn described(error: &Error) -> String {
    let place = error.position().map(|at| format!(" (at {at} of the program)")).unwrap_or_default();
    let hints = error.help().iter().map(|help| format!("\n  help:     {help}"));
    format!("error: {}{place}{}", error.message(), hints.collect::<String>())
}

impl std::fmt::Display for Expected {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Expected::Error => f.write_str("error"),
            Expected::Value(text) => f.write_str(&abridged(text)),
        }
    }
}
