//! `generate`: writes programs, each with its expected result.

use super::choice;
use crate::arguments::option;
use crate::{Command, Invocation, Status};
use anyhow::Result;
use crosscheck::Programs;
use serde_json::json;
use std::io::{self, Write};

/// What a file of rackunit has between its time limit and its checks.
const RUN: &str = include_str!("run.rkt");

pub(super) fn command() -> Command {
    let format = option("format", "FORMAT").default_value("list");
    let module = option("racket", "FILE").default_value("top.scm");
    choice::with_options(Command::new("generate", "Write programs, each with its result", generate))
        .examples(&["LANGUAGE --count 50 > tests.scm", "LANGUAGE --format jsonl --seed 2"])
        .arg(format.value_parser(["list", "rackunit", "jsonl"]).help("The layout"))
        .arg(module.help("For rackunit: the module that provides `run`"))
}

fn generate(invocation: &Invocation<'_>) -> Result<Status> {
    let programs = choice::programs(invocation)?;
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
        for file in &session.options().forms {
            writeln!(out, "; These use the forms of {}.", json!(file.name()))?;
        }
    }
    if format == "rackunit" {
        let (module, run) = (json!(given("racket")), choice::name_of_run(invocation));
        let settings = session.language().settings.iter();
        let settings = Vec::from_iter(settings.map(|it| it.under(session.options()).to_string()));
        writeln!(out, "#lang racket/base")?;
        writeln!(out, "(require rackunit (only-in (file {module}) [{run} yours]))\n")?;
        writeln!(out, "(define seconds {})", choice::timeout(invocation).as_secs_f64())?;
        writeln!(out, "(define settings '({}))\n\n{RUN}", settings.join(" "))?;
    }
    let tests = programs.tests(choice::seed(invocation)).take(choice::count(invocation));
    let mut made = 0;
    for test in tests {
        made += 1;
        let (name, answer) = (format!("{}-{made}", test.aim), test.answer());
        // Racket reads a string as JSON writes it.
        let program = json!(test.program);
        match format {
            "list"
                if session.grammar().has_statements()
                    && test.expected.is_ok()
                    && !test.output.is_empty() =>
            {
                // Of a statement, a list is what it prints.
                writeln!(out, "({name} {program} ({}{answer}))", test.output.replace('\n', " "))
            }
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
    choice::note_if_short(invocation, made);
    Ok(())
}
