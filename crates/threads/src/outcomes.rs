//! `outcomes`: one program under every time slice up to the one in force, so that a race shows.

use crate::eval::Threads;
use crate::program::TIME_SLICE;
use crate::syntax::Exp;
use front::{Error, ErrorKind, Node, Result, Source, Text, counted};
use implicit_refs::store::Store;
use language::{Program, Report, Session, Tool};
use machine::{Machine, Output};
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};
use std::ops::RangeInclusive;

pub(crate) const TOOL: Tool = Tool::new(
    "outcomes",
    "List the results that the time slices from 1 to --time-slice give",
    outcomes,
);

/// The most bytes that are shown of what a run has printed, if a limit stops it.
const LONGEST_UNFINISHED: usize = 1000;

/// How a run ended, and what it printed.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Outcome {
    result: String,
    output: String,
}

type Slices = Vec<RangeInclusive<u64>>;

/// An error of the program is an outcome like any other. A limit is too, and is reported as well.
fn outcomes(session: &Session, source: &Source) -> Result<Report> {
    let (last, mut limit) = (TIME_SLICE.under(session.options()), None);
    let mut found = FxHashMap::<Outcome, Slices>::default();
    let mut described = FxHashMap::default();
    session.with_program(source, |program| {
        let exp = program.tree()?;
        for slice in 1..=last {
            let (result, mut output, has_preempted) = run(slice, &exp, program);
            if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
                output = Text::brief(LONGEST_UNFINISHED, |out| out.write_str(&output));
            }
            let result = result.unwrap_or_else(|error| {
                let key = (error.span(), error.message().to_owned());
                let describe = || describe(error, session, source, &mut limit);
                described.entry(key).or_insert_with(describe).clone()
            });
            // Where the timer never ran out, a longer slice cannot matter.
            let end = if has_preempted { slice } else { last };
            add(found.entry(Outcome { result, output }).or_default(), slice..=end);
            resources::memory::check()?;
            if end == last {
                break;
            }
        }
        let mut found: Vec<_> = found.iter().collect();
        found.sort_by_key(|(_, slices)| *slices[0].start());
        Ok((Text::whole(|out| write(&found, last, out))?, limit))
    })
}

/// The value, the output, and whether the timer ever ran out.
fn run(slice: u64, exp: &Node<Exp>, program: &Program<'_>) -> (Result<String>, String, bool) {
    let mut threads = Threads::new(slice);
    let mut m = Machine::new(program.options.limits.clone());
    (m.output, m.log) = (Output::captured(), Output::discarded());
    let value = Store::default().during(|| threads.value_of_program(exp.clone(), program, &mut m));
    (
        value.and_then(|value| m.notation.show(&value)),
        m.output.take(),
        threads.scheduler.has_preempted,
    )
}

fn describe(error: Error, session: &Session, source: &Source, limit: &mut Option<Error>) -> String {
    let error = session.explained(error, source);
    if error.kind() == ErrorKind::Limit {
        limit.get_or_insert(error.clone());
    }
    let place = error.position().map(|at| format!(" at {at}")).unwrap_or_default();
    format!("error{place}: {}", error.message())
}

fn add(slices: &mut Slices, new: RangeInclusive<u64>) {
    match slices.last_mut().filter(|run| run.end() + 1 == *new.start()) {
        Some(run) => *run = *run.start()..=*new.end(),
        None => slices.push(new),
    }
}

fn write(found: &[(&Outcome, &Slices)], last: u64, out: &mut Text) -> fmt::Result {
    for (Outcome { result, output }, slices) in found {
        let runs = slices.iter().map(|run| match run.end() - run.start() {
            0 => run.start().to_string(),
            1 => format!("{}, {}", run.start(), run.end()),
            _ => format!("{} to {}", run.start(), run.end()),
        });
        let is_one = matches!(&slices[..], [only] if only.start() == only.end());
        let noun = if is_one { "slice" } else { "slices" };
        write!(out, "{noun} {}: {result}", runs.collect::<Vec<_>>().join(", "))?;
        if !output.is_empty() {
            out.write_str(", after printing")?;
            output.lines().try_for_each(|line| write!(out, " {line}"))?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{} with time slices up to {last}", counted(found.len(), "outcome"))
}
