//! `crosscheck`: finds a small program on which another interpreter differs from ours.

use super::generate::{count, programs, tests, with_choice_of_tests};
use crate::arguments::option;
use crate::report::progress_bar;
use crate::{Command, Invocation, Status, columns};
use anyhow::Result;
use clap::{Arg, value_parser};
use crosscheck::{Difference, Interpreter, Programs, Progress, Racket, Reply, Verdict};
use front::{Source, visible};
use language::Session;
use machine::Interrupt;
use serde_json::json;
use signal_hook::consts::signal;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use values::Value;

pub(super) fn command() -> Command {
    let about = "Check an interpreter of your own against ours";
    let timeout = option("timeout", "SECONDS").default_value("10");
    let module = option("racket", "FILE").conflicts_with("command");
    let words = Arg::new("command").value_name("COMMAND").num_args(1..).trailing_var_arg(true);
    with_choice_of_tests(Command::new("crosscheck", about, crosscheck))
        .examples(&["LANGUAGE --racket top.scm", "LANGUAGE -- python3 interp.py {}"])
        .arg(timeout.value_parser(seconds).help("The time that one program may take"))
        .arg(module.value_parser(value_parser!(PathBuf)).help("A Racket module that defines `run`"))
        .arg(words.value_parser(value_parser!(OsString)).required_unless_present("racket").help(
            "Started once a program, which it gets on standard input or as a file in place of {}. \
             Its last line is the value, and an exit code other than 0 is an error",
        ))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|n| Duration::try_from_secs_f64(n).ok());
    seconds.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}

fn crosscheck(invocation: &Invocation<'_>) -> Result<Status> {
    let programs = programs(invocation)?;
    let interrupt = interrupt_at_signals()?;
    crosscheck::adopt_orphans();
    let verdict = if let Some(module) = invocation.get::<PathBuf>("racket") {
        let session = programs.session();
        let settings = session.language().settings.iter().map(|it| it.under(session.options()));
        let racket = Racket::new(module, interrupt)?.with_settings(settings);
        check(
            invocation,
            &programs,
            &mut racket.checking(invocation.matches.get_flag("type-errors")),
        )?
    } else {
        let words = invocation.matches.get_many::<OsString>("command").into_iter().flatten();
        let extension = programs.session().language().extension;
        let mut command = crosscheck::Command::new(words.cloned().collect(), extension, interrupt);
        let verdict = check(invocation, &programs, &mut command);
        if command.left_children() {
            invocation.note("your interpreter left child processes running; they were ended");
        }
        verdict?
    };
    let (tried, difference) = (verdict.tried, verdict.difference.as_ref());
    let text = match difference {
        None if invocation.wants_json() => json!({ "tried": tried }).to_string(),
        None => format!("No difference in {tried} program{}.", if tried == 1 { "" } else { "s" }),
        Some(Difference { test, reply, .. }) if invocation.wants_json() => {
            let difference = json!({ "program": test.program, "expected": test.answer(), "got": reply.answer() });
            json!({ "tried": tried, "difference": difference }).to_string()
        }
        Some(difference) => report(invocation, programs.session(), tried, difference)?,
    };
    writeln!(io::stdout(), "{}", visible(&text))?;
    Ok(if difference.is_some() { Status::WrongProgram } else { Status::Success })
}

/// The other interpreter is in a process group of its own, where these signals do not reach it.
fn interrupt_at_signals() -> io::Result<Interrupt> {
    let interrupt = Interrupt::default();
    #[cfg(unix)]
    signal_hook::flag::register(signal::SIGHUP, interrupt.flag())?;
    for signal in [signal::SIGINT, signal::SIGTERM] {
        signal_hook::flag::register(signal, interrupt.flag())?;
    }
    Ok(interrupt)
}

fn check(
    invocation: &Invocation<'_>,
    programs: &Programs,
    other: &mut dyn Interpreter,
) -> Result<Verdict> {
    let bar = progress_bar(count(invocation))?;
    bar.tick();
    let show = |progress| match progress {
        Progress::Passed(count) => bar.set_position(count as u64),
        Progress::Shrinking(size) => {
            bar.set_message(format!("a difference; shrinking, at {size} tokens"))
        }
        _ => {}
    };
    let timeout = invocation.get("timeout").copied().unwrap_or_default();
    let verdict = crosscheck::check(programs, tests(invocation, programs), other, timeout, show);
    bar.finish_and_clear();
    Ok(verdict?)
}

fn report(
    invocation: &Invocation<'_>,
    session: &Session,
    tried: usize,
    Difference { test, reply, .. }: &Difference,
) -> Result<String> {
    let source = Source::new("program", &test.program);
    let printing = |output: &str| output.split_whitespace().collect::<Vec<_>>().join(" ");
    let ours = match &test.expected {
        Err(error) => format!("an error: {}", error.message()),
        Ok(value) => value.to_string(),
    };
    let mut results = format!("ours:   {ours}\nyours:  {reply}");
    match reply {
        Reply::Output(output) if reply.answer() == test.answer() && test.expected.is_ok() => {
            results = format!("ours prints:   {} {ours}\n", printing(&test.output));
            results += &format!("yours prints:  {:.200}", printing(output));
        }
        // It may have printed a message, and ended as if all were well.
        Reply::Output(_)
            if test.expected.is_err()
                && Value::read(&reply.answer()).is_none()
                && invocation.get::<PathBuf>("racket").is_none() =>
        {
            results += "\n(An error is an exit code other than 0. `--no-errors` leaves such programs out.)";
        }
        _ => {}
    }
    let tree = session.parse(&source)?;
    let mut rules: Vec<[String; 2]> = Vec::new();
    for used in tree.descendants().map(|phrase| phrase.form().production()) {
        let production = session.grammar().production(used.name).unwrap_or(used);
        let rule = [production.name, production.rule].map(String::from);
        rules.extend(Some(rule).filter(|rule| !rules.contains(rule)));
    }
    let parts = [
        (
            format!("Program {tried} shows a difference. Made small, it is"),
            study::format(session, &source, 60)?,
        ),
        ("The results:".into(), results),
        ("The rules that it uses:".into(), columns(&rules)),
        ("To step through it:".into(), trace_command(invocation, session, &test.program)?),
    ];
    let part = |(title, text): (String, String)| {
        text.lines().fold(title + "\n", |part, line| format!("{part}\n    {line}"))
    };
    Ok(parts.map(part).join("\n\n"))
}

fn trace_command(invocation: &Invocation<'_>, session: &Session, program: &str) -> Result<String> {
    let options = session.options();
    let language = (invocation.app.languages.len() > 1).then(|| session.language().name.to_owned());
    let given = [
        ("--lang", language.into_iter().collect()),
        (
            "--with",
            Some(options.switches.join(",")).into_iter().filter(|it| !it.is_empty()).collect(),
        ),
        ("--alias", options.aliases.clone()),
        ("--bind", options.bindings.iter().map(|(name, n)| format!("{name}={n}")).collect()),
    ];
    let mut command = format!("{} trace", invocation.app.name);
    for (option, values) in given {
        for value in values {
            command += &format!(" {option} {}", shlex::try_quote(&value)?);
        }
    }
    for (name, value) in &options.settings {
        command += &format!(" --{name} {value}");
    }
    if options.is_unchecked {
        command += " --unchecked";
    }
    Ok(format!("{command} -e {}", shlex::try_quote(program)?))
}
