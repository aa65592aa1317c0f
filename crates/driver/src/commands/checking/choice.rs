//! The options that say which programs there are, and how long each may take.

use crate::arguments::{flag, option};
use crate::{Command, Invocation, files};
use anyhow::Result;
use clap::{ArgAction, value_parser};
use crosscheck::{Programs, Style};
use hints::book;
use language::Language;
use std::path::PathBuf;
use std::time::Duration;

/// `command`, with those options.
pub(super) fn with_options(command: Command) -> Command {
    let count = option("count", "N").value_parser(value_parser!(usize)).default_value("300");
    let seed = option("seed", "S").value_parser(value_parser!(u64)).default_value("1");
    let timeout = option("timeout", "SECONDS").value_parser(seconds).default_value("10");
    let without = option("without", "WORD,...").action(ArgAction::Append).allow_hyphen_values(true);
    command
        .concerning(&["lang", "with", "alias", "bind", "settings", "json", "color"])
        .arg(count.help("The number of programs"))
        .arg(seed.help("The same seed gives the same programs"))
        .arg(timeout.help("The time that one program may take"))
        .arg(option("run", "NAME").help("The Racket module's name for `run`"))
        .arg(without.help("Leave out the forms that start with these words"))
        .arg(flag("no-errors", "Leave out the programs that must fail"))
        .arg(flag("large-integers", "Use integers of any size"))
        .arg(flag("type-errors", "Put in the programs that only a check of types refuses"))
        .arg(flag("initial-bindings", "Use i, v, x and those of --bind"))
        .arg(flag("strict", "Also ask what the book's own code gets wrong or leaves open"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|n| Duration::try_from_secs_f64(n).ok());
    seconds.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}

pub(super) fn programs(invocation: &Invocation<'_>) -> Result<Programs> {
    let (language, options) = (language(invocation)?, invocation.options());
    let is_given = |name| invocation.matches.get_flag(name);
    let mut style = Style::default();
    style.no_errors = is_given("no-errors");
    style.large_integers = is_given("large-integers");
    style.checks_types = is_given("type-errors");
    style.initial_bindings = is_given("initial-bindings");
    style.departs = is_given("strict");
    let open = if count(invocation) == 0 { Programs::of_any } else { Programs::new };
    let programs = open(&language, &options, style);
    let programs = programs.map_err(|error| book::elsewhere(error, &language, &options))?;
    let lists = invocation.matches.get_many::<String>("without").into_iter().flatten();
    let words = lists.flat_map(|list| list.split(',')).map(str::trim).filter(|it| !it.is_empty());
    Ok(programs.without(&Vec::from_iter(words))?)
}

/// A file of tests may name the language. Where its tests are all there is, any language will do.
fn language(invocation: &Invocation<'_>) -> Result<Language> {
    let Some(file) = invocation.get::<PathBuf>("tests") else { return invocation.language() };
    let source = file.is_file().then(|| files::read(file)).transpose()?;
    match (invocation.named_language(None, source.as_ref())?, &invocation.app.languages[..]) {
        (Some(named), _) => Ok(named),
        (None, [first, ..]) if count(invocation) == 0 => Ok(first.clone()),
        _ => invocation.language(),
    }
}

pub(super) fn count(invocation: &Invocation<'_>) -> usize {
    invocation.get("count").copied().unwrap_or_default()
}

pub(super) fn seed(invocation: &Invocation<'_>) -> u64 {
    invocation.get("seed").copied().unwrap_or_default()
}

pub(super) fn timeout(invocation: &Invocation<'_>) -> Duration {
    invocation.get("timeout").copied().unwrap_or_default()
}

pub(super) fn name_of_run<'a>(invocation: &Invocation<'a>) -> &'a str {
    invocation.get::<String>("run").map_or("run", String::as_str)
}

/// Says so if the forms that are left have made only `made` programs, and more were asked for.
pub(super) fn note_if_short(invocation: &Invocation<'_>, made: usize) {
    if made < count(invocation) {
        let programs = front::counted(made, "program");
        invocation.note(&format!("the forms that are left make only {programs}"));
    }
}
