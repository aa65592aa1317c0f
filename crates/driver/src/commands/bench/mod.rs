//! `bench`: the variants compared on one program.

mod measure;
mod table;

use crate::report::progress_bar;
use crate::{Command, Invocation, Status};
use anyhow::Result;
use clap::{Arg, ArgAction, value_parser};
use front::{Error, ErrorKind};
use indicatif::ProgressBar;
use language::Session;
use measure::{Measurement, Subject};
use std::io::{self, Write};

pub(super) fn command() -> Command {
    let runs =
        Arg::new("runs").long("runs").value_name("N").value_parser(value_parser!(u32).range(1..));
    let csv = Arg::new("csv").long("csv").action(ArgAction::SetTrue).conflicts_with("json");
    Command::new("bench", "Compare the variants on one program", bench)
        .examples(&["FILE", "--runs 10 --csv FILE"])
        .on_program()
        .arg(runs.help("Timed runs of each variant [default: 3, or more if they are short]"))
        .arg(csv.help("Answer in CSV"))
}

fn bench(invocation: &Invocation<'_>) -> Result<Status> {
    let (chosen, source) = invocation.program()?;
    let (language, options) = (chosen.language(), chosen.options());
    let input = machine::Replay::default();
    let mut subjects = Vec::new();
    for (index, variant) in language.variants.iter().enumerate() {
        // `--variant` narrows the field to that one and the default.
        if index > 0 && options.variant.as_deref().is_some_and(|name| name != variant.name) {
            continue;
        }
        let options = options.clone().variant(variant.name);
        match Session::new(language, &options) {
            Ok(_) => {
                subjects.push(Subject { language, options, source: &source, input: input.clone() })
            }
            Err(reason) => writeln!(io::stderr(), "left out: {reason}")?,
        }
    }

    let progress = progress_bar(subjects.len())?;
    let runs = invocation.matches.get_one::<u32>("runs").copied();
    let measured = measure_all(&subjects, runs, &progress);
    progress.finish_and_clear();

    let text = match measured? {
        all if invocation.wants_json() => table::json(&all),
        all if invocation.matches.get_flag("csv") => table::csv(&all)?,
        all => table::text(&all),
    };
    write!(io::stdout(), "{text}")?;
    Ok(Status::Success)
}

/// Measures each subject, and insists that all give what the first gave.
fn measure_all(
    subjects: &[Subject<'_>],
    runs: Option<u32>,
    progress: &ProgressBar,
) -> front::Result<Vec<Measurement>> {
    let mut all: Vec<Measurement> = Vec::new();
    for subject in subjects {
        progress.set_message(subject.options.variant.clone().unwrap_or_default());
        let next = match (subject.measure(runs), all.first()) {
            (Ok(next), _) => next,
            // Representations differ in memory, so one may meet a limit that the default does not.
            (Err(error), Some(_)) if error.kind() == ErrorKind::Limit => {
                let left_out = format!("left out: `{}`: {}", progress.message(), error.message());
                progress.suspend(|| writeln!(io::stderr(), "{left_out}"))?;
                continue;
            }
            (Err(error), None) => return Err(error),
            (Err(error), Some(first)) => {
                return Err(disagreement(first, &progress.message(), &error.to_string()));
            }
        };
        if let Some(first) = all.first().filter(|first| first.outcome != next.outcome) {
            return Err(disagreement(first, next.variant, &next.outcome.value));
        }
        all.push(next);
        progress.inc(1);
    }
    Ok(all)
}

fn disagreement(first: &Measurement, other: &str, result: &str) -> Error {
    let (default, value) = (first.variant, front::abridged(&first.outcome.value));
    let message = format!(
        "the variants differ in value or output: `{default}` gives {value}, and `{other}` gives {}",
        front::abridged(result)
    );
    Error::new(ErrorKind::Runtime, message)
}
