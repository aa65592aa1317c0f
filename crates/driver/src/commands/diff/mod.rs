//! `diff`: of any two languages, or of a stage and the one that it is built on.

pub(super) mod sides;

use crate::arguments::flag;
use crate::{Command, Invocation, Status, files};
use anyhow::{Result, ensure};
use clap::Arg;
use front::Source;
use language::Session;
use study::Side;

/// For a binary of several languages.
pub(crate) fn of_any_two() -> Command {
    let side = |name: &'static str| Arg::new(name).value_name(name).required(true);
    let about = "Show what one language changes in another, and run a program on both";
    let run = |invocation: &Invocation<'_>| {
        diff(invocation, [sides::named(invocation, "A")?, sides::named(invocation, "B")?])
    };
    let a = "LANGUAGE[+EXERCISE|+DIALECT|+SETTING=N...][@VARIANT], such as proc-lang";
    let command = Command::new("diff", about, run)
        .arg(side("A").help(a))
        .arg(side("B").help("What to compare with it, such as proc-lang+dynamic"));
    comparing(command, "Show the Rust that B adds or replaces, clause by clause").examples(&[
        "proc-lang letrec-lang",
        "--code proc-lang letrec-lang",
        "proc-lang proc-lang+dynamic program.proc",
    ])
}

/// For a stage's own binary.
pub(crate) fn of_a_stage() -> Command {
    let about = "Show what this stage changes in the one that it is built on";
    let run = |invocation: &Invocation<'_>| diff(invocation, sides::of_a_stage(invocation)?);
    comparing(Command::new("diff", about, run), "Show the Rust that it adds or replaces")
        .examples(&["", "--code"])
}

fn comparing(command: Command, code: &'static str) -> Command {
    let mut command = command.arg(flag("code", code)).on_recording().concerning(&[
        "with",
        "alias",
        "variant",
        "bind",
        "settings",
        "max-steps",
        "max-memory",
        "json",
        "color",
    ]);
    let help = "A program to run on both sides, or one for each; - is standard input";
    command.spec = command.spec.mut_arg("file", |file| file.num_args(1..=2).help(help));
    command
}

fn diff(invocation: &Invocation<'_>, [mut a, mut b]: [Side; 2]) -> Result<Status> {
    // A setting, or `--unchecked`, that neither side takes is refused as it would be by one.
    let asked = invocation.options();
    let (of_a, of_b) = (a.session.options(), b.session.options());
    let is_taken = |(name, _): &(String, u64)| of_a.setting(name).or(of_b.setting(name)).is_some();
    if !asked.settings.iter().all(is_taken)
        || asked.is_unchecked && !of_a.is_unchecked && !of_b.is_unchecked
    {
        Session::new(a.session.language(), &asked)?;
    }
    let compare = if invocation.matches.get_flag("code") { study::diff_code } else { study::diff };
    let definitions = compare(&a, &b)?;
    if !invocation.names_a_program() {
        return invocation.answer(&definitions);
    }
    let (first, second) = texts(invocation)?;
    let sources = [&first, second.as_ref().unwrap_or(&first)];
    // A shared header's switches hold for both sides, but not one that a side names for itself.
    let named = [a.session.exercises(), b.session.exercises()].concat();
    for (Side { session, .. }, source) in [&mut a, &mut b].into_iter().zip(sources) {
        let mut options = invocation.with_header(session.options(), session.language(), source);
        let added = options.switches.split_off(session.options().switches.len());
        let holds = |switch: &String| {
            second.is_some() || named.iter().all(|e| e.number != switch && e.name != switch)
        };
        options.switches.extend(added.into_iter().filter(holds));
        *session = Session::new(session.language(), &options)?;
    }
    if second.is_some() && a.label == b.label {
        a.label += &format!(" on {}", sources[0].name());
        b.label += &format!(" on {}", sources[1].name());
    }
    let (runs, limit) = study::diff_runs_of([&mut a, &mut b], sources, invocation.max_trace());
    invocation.answer_until(&format!("{definitions}\n{runs}"), limit.as_ref())
}

/// The program, and any that the second side has for itself.
fn texts(invocation: &Invocation<'_>) -> Result<(Source, Option<Source>)> {
    let [first, second] = invocation.files()[..] else { return Ok((invocation.source()?, None)) };
    ensure!(first != second || first.as_os_str() != "-", "only one side can read standard input");
    Ok((files::read(first)?, Some(files::read(second)?)))
}
