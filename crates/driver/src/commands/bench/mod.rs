//! `bench`: the variants, and any other languages, compared on some programs.

mod measure;
mod records;
mod table;

use super::diff::sides;
use crate::arguments::{flag, option};
use crate::choice::open;
use crate::report::{self, progress_bar};
use crate::{Command, Invocation, Status};
use anyhow::Result;
use clap::{Arg, ArgAction, value_parser};
use front::{Error, ErrorKind, Source};
use indicatif::ProgressBar;
use language::{Language, Options, Session};
use measure::{Binding, Measurement, Race, Subject};
use std::io::{self, Write};

pub(super) fn command() -> Command {
    let runs = option("runs", "N").value_parser(value_parser!(u32).range(1..));
    let variants = Arg::new("variants")
        .long("variant")
        .value_name("LIST")
        .action(ArgAction::Append)
        .value_delimiter(',');
    let sweep = option("sweep", "NAME=LIST").value_parser(sweep);
    Command::new("bench", "Compare the variants, or several languages, on some programs", bench)
        .examples(&[
            "FILE",
            "--runs 10 --csv FILE",
            "--sweep n=10,20,30 --markdown FILE",
            "--against call-by-need FILE",
        ])
        .on_programs()
        .arg(
            option("against", "SIDE")
                .action(ArgAction::Append)
                .help("Add a row for this language, written as for `diff`; repeatable"),
        )
        .arg(variants.help("The variants to compare with the default [default: all]"))
        .arg(
            sweep
                .help("Measure with each of these values for an initial binding, as in n=10,20,30"),
        )
        .arg(runs.help("Timed runs of each variant [default: 3, or more if they are short]"))
        .arg(flag("csv", "Answer in CSV").conflicts_with("json"))
        .arg(flag("markdown", "Answer in a Markdown table").conflicts_with_all(["json", "csv"]))
}

fn sweep(text: &str) -> Result<Vec<Binding>, &'static str> {
    let expected = "expected a name and some integers, such as n=10,20,30";
    let (name, values) = text.split_once('=').ok_or(expected)?;
    values
        .split(',')
        .map(|value| Ok((name.trim().to_owned(), value.trim().parse().map_err(|_| expected)?)))
        .collect()
}

fn bench(invocation: &Invocation<'_>) -> Result<Status> {
    let (files, mut races) = (invocation.files(), Vec::new());
    if files.len() <= 1 {
        let (session, source) = invocation.program()?;
        races = races_on(invocation, &session, &source)?;
    }
    let mut status = Status::Success;
    for file in files.iter().filter(|_| files.len() > 1) {
        let source = crate::files::read(file)?;
        let session = invocation.session_for(Some(file), &source, &|_| true)?;
        let named = |race| Race { file: Some(source.name().to_owned()), ..race };
        match races_on(invocation, &session, &source) {
            Ok(more) => races.extend(more.into_iter().map(named)),
            Err(error) => status = report::error(&error.downcast()?, "", invocation),
        }
    }
    if races.is_empty() {
        return Ok(status);
    }
    let text = match invocation.matches {
        _ if invocation.wants_json() => front::visible(&records::json(&races)).into_owned(),
        given if given.get_flag("csv") => records::csv(&races)?,
        given if given.get_flag("markdown") => table::markdown(&races),
        _ => table::text(&races),
    };
    write!(io::stdout(), "{text}")?;
    let unsafe_ratios = Vec::from_iter(races.iter().flat_map(Race::unsafe_ratios));
    if !unsafe_ratios.is_empty() {
        let names = front::listed(unsafe_ratios, "and");
        invocation.note(&format!("the times vary too much to trust the ratio of {names}; try more `--runs`, or a longer program"));
    }
    Ok(status)
}

/// A race for each value of the sweep, on the program `source`, whose own session is `chosen`.
fn races_on(invocation: &Invocation<'_>, chosen: &Session, source: &Source) -> Result<Vec<Race>> {
    let (language, options) = (chosen.language(), chosen.options());
    let variants = field(invocation, language, options)?.into_iter();
    let mut entrants =
        Vec::from_iter(variants.map(|name| (language, options.clone().variant(name), None)));
    let labels = invocation.matches.get_many::<String>("against").into_iter().flatten();
    let sides = labels.map(|label| sides::spelt(invocation, label)).collect::<Result<Vec<_>>>()?;
    for side in &sides {
        let language = side.session.language();
        entrants.push((
            language,
            invocation.with_header(side.session.options(), language, source),
            Some(&*side.label),
        ));
    }
    let bindings = match invocation.get::<Vec<Binding>>("sweep") {
        Some(bindings) => bindings.iter().cloned().map(Some).collect(),
        None => vec![None],
    };
    let (input, runs) = (machine::Replay::default(), invocation.get::<u32>("runs").copied());
    let progress = progress_bar(entrants.len() * bindings.len())?;
    let race = |binding: Option<Binding>| {
        let subjects = entrants.iter().cloned().map(|(language, mut options, side)| {
            options.bindings.extend(binding.clone());
            Subject { language, options, source, input: input.clone(), side }
        });
        let all = measure_all(&Vec::from_iter(subjects), runs, &progress)?;
        Ok(Race { file: None, binding, all })
    };
    let races: front::Result<Vec<Race>> = bindings.into_iter().map(race).collect();
    progress.finish_and_clear();
    Ok(races?)
}

/// The default variant, and then those that are named, or else all that can take the options.
fn field<'a>(
    invocation: &Invocation<'a>,
    language: &'a Language,
    options: &Options,
) -> Result<Vec<&'a str>> {
    let mut names = Vec::from_iter(language.variants.first().map(|variant| variant.name));
    if let Some(named) = invocation.matches.get_many::<String>("variants") {
        for name in named.map(|name| name.trim()) {
            open(language, &options.clone().variant(name))?;
            names.extend((!names.contains(&name)).then_some(name));
        }
        return Ok(names);
    }
    for variant in language.variants.iter().skip(1) {
        match Session::new(language, &options.clone().variant(variant.name)) {
            Ok(_) => names.push(variant.name),
            Err(reason) => writeln!(io::stderr(), "left out: {reason}")?,
        }
    }
    Ok(names)
}

/// Measures each subject, and insists that all the variants give what the first gave.
fn measure_all(
    subjects: &[Subject<'_>],
    runs: Option<u32>,
    progress: &ProgressBar,
) -> front::Result<Vec<Measurement>> {
    let mut all: Vec<Measurement> = Vec::new();
    for subject in subjects {
        progress.set_message(
            subject.side.or(subject.options.variant.as_deref()).unwrap_or_default().to_owned(),
        );
        let next = match (subject.measure(runs), all.first()) {
            (Ok(next), _) => next,
            // Representations differ in memory, so one may meet a limit that the default does not.
            // And a side may mean something else by the program.
            (Err(error), Some(_)) if error.kind() == ErrorKind::Limit || subject.side.is_some() => {
                let (name, file) = (progress.message(), subject.source.name());
                let left_out =
                    front::visible(&format!("left out: `{name}`: {}, on {file}", error.message()))
                        .into_owned();
                progress.suspend(|| writeln!(io::stderr(), "{left_out}"))?;
                continue;
            }
            (Err(error), None) => return Err(error),
            (Err(error), Some(first)) => {
                return Err(disagreement(first, &progress.message(), &error.to_string()));
            }
        };
        if let Some(first) =
            all.first().filter(|first| next.side.is_none() && first.outcome != next.outcome)
        {
            return Err(disagreement(first, next.variant.name, &next.outcome.value));
        }
        all.push(next);
        progress.inc(1);
    }
    Ok(all)
}

fn disagreement(first: &Measurement, other: &str, result: &str) -> Error {
    let (default, value) = (first.variant.name, front::abridged(&first.outcome.value));
    let message = format!(
        "the variants differ in value or output: `{default}` gives {value}, and `{other}` gives {}",
        front::abridged(result)
    );
    Error::new(ErrorKind::Runtime, message)
}
