//! `generate`: writes programs, each with its expected result.

use crate::arguments::{flag, option};
use crate::{Command, Invocation, Status};
use anyhow::Result;
use clap::value_parser;
use crosscheck::{Programs, Style, Test};
use hints::book;
use serde_json::json;
use std::io::{self, Write};

/// What a file of rackunit starts with, after its `require`.
const RUN: &str = "\
;; Takes a value of the book's, such as (num-val 7), out of its structure.
(define (plain value)
  (if (struct? value) (vector-ref (struct->vector value) 1) value))
(define run (compose plain yours))
";

pub(super) fn command() -> Command {
    let format = option("format", "FORMAT").default_value("list");
    let module = option("racket", "FILE").default_value("top.scm");
    with_choice_of_tests(Command::new("generate", "Write programs, each with its result", generate))
        .examples(&["LANGUAGE --count 50 > tests.scm", "LANGUAGE --format jsonl --seed 2"])
        .arg(format.value_parser(["list", "rackunit", "jsonl"]).help("The layout"))
        .arg(module.help("For rackunit: the module that provides `run`"))
}

/// `command`, with the options that say which tests there are.
pub(super) fn with_choice_of_tests(command: Command) -> Command {
    let count = option("count", "N").value_parser(value_parser!(usize)).default_value("300");
    let seed = option("seed", "S").value_parser(value_parser!(u64)).default_value("1");
    command
        .concerning(&["lang", "with", "alias", "bind", "settings", "json", "color"])
        .arg(count.help("The number of programs"))
        .arg(seed.help("The same seed gives the same programs"))
        .arg(flag("no-errors", "Leave out the programs that must fail"))
        .arg(flag("large-integers", "Use integers of any size"))
        .arg(flag("type-errors", "Put in the programs that only a check of types refuses"))
        .arg(flag("initial-bindings", "Use i, v, x and those of --bind"))
}

pub(super) fn programs(invocation: &Invocation<'_>) -> Result<Programs> {
    let (language, options) = (invocation.language()?, invocation.options());
    let mut style = Style::default();
    style.no_errors = invocation.matches.get_flag("no-errors");
    style.large_integers = invocation.matches.get_flag("large-integers");
    style.checks_types = invocation.matches.get_flag("type-errors");
    style.initial_bindings = invocation.matches.get_flag("initial-bindings");
    let programs = Programs::new(&language, &options, style);
    Ok(programs.map_err(|error| book::elsewhere(error, &language, &options))?)
}

pub(super) fn count(invocation: &Invocation<'_>) -> usize {
    invocation.get("count").copied().unwrap_or_default()
}

pub(super) fn tests<'a>(
    invocation: &Invocation<'_>,
    programs: &'a Programs,
) -> impl Iterator<Item = Test> + use<'a> {
    programs.tests(invocation.get("seed").copied().unwrap_or_default()).take(count(invocation))
}

fn generate(invocation: &Invocation<'_>) -> Result<Status> {
    let programs = programs(invocation)?;
    if !invocation.wants_json() {
        write(invocation, &programs, &mut io::stdout().lock())?;
        return Ok(Status::Success);
    }
    let mut text = Vec::new();
    write(invocation, &programs, &mut text)?;
    invocation.answer(&String::from_utf8(text)?)
}

fn write(invocation: &Invocation<'_>, programs: &Programs, out: &mut dyn Write) -> io::Result<()> {
    let given = |name| invocation.get::<String>(name).map_or("", String::as_str);
    let (format, session) = (given("format"), programs.session());
    if format != "jsonl" {
        writeln!(out, "; lang: {}", session.language().name)?;
        if !session.options().switches.is_empty() {
            writeln!(out, "; with: {}", session.options().switches.join(", "))?;
        }
    }
    if format == "rackunit" {
        let module = json!(given("racket"));
        writeln!(
            out,
            "#lang racket/base\n(require rackunit (only-in (file {module}) [run yours]))\n\n{RUN}"
        )?;
    }
    for (index, test) in tests(invocation, programs).enumerate() {
        let (name, answer) = (format!("{}-{}", test.aim, index + 1), test.answer());
        // Racket reads a string as JSON writes it.
        let program = json!(test.program);
        match format {
            "list" => writeln!(out, "({name} {program} {answer})"),
            "jsonl" => {
                writeln!(out, "{}", json!({ "name": name, "program": program, "expected": answer }))
            }
            _ if test.expected.is_err() => {
                writeln!(out, "(check-exn exn:fail? (lambda () (run {program})) \"{name}\")")
            }
            _ => writeln!(out, "(check-equal? (run {program}) {answer} \"{name}\")"),
        }?;
    }
    Ok(())
}
