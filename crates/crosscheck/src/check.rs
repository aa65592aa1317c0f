//! The search for a difference, and then for a smaller one.

use crate::{Programs, Reply, Test};
use front::{Error, Result};
use std::collections::HashSet;
use std::mem::discriminant;
use std::time::{Duration, Instant};

/// The most runs that are spent on shrinking.
const MOST_TRIES: usize = 400;

/// The interpreter that is being checked.
pub trait Interpreter {
    /// Runs `program`, for at most `timeout`. An error here ends the whole check.
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply>;
}

/// What a check found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The number of tests that were run, up to and with the first that differed.
    pub tried: usize,
    /// That one, shrunk.
    pub difference: Option<Difference>,
}

/// A test, and the wrong reply to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The test.
    pub test: Test,
    /// The reply.
    pub reply: Reply,
}

/// How far a check has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress {
    /// This many tests have passed.
    Passed(usize),
    /// There is a difference, on a program of this many tokens.
    Shrinking(usize),
}

/// Gives `tests` to `other`, until it differs on one. Fails if it cannot run the simplest program.
pub fn check(
    programs: &Programs,
    tests: impl Iterator<Item = Test>,
    other: &mut dyn Interpreter,
    timeout: Duration,
    mut progress: impl FnMut(Progress),
) -> Result<Verdict> {
    if let Some(simplest) = programs.test("", programs.written(&[], |g| g.simplest())) {
        let reply = other.run(&simplest.program, timeout)?;
        if !reply.agrees_with(&simplest) {
            let program = simplest.program;
            return Err(Error::usage(format!(
                "your interpreter cannot run the program `{program}`"
            ))
            .with_help(format!("it gave {reply}")));
        }
    }
    let (mut tried, mut slowest) = (0, Duration::ZERO);
    for test in tests {
        let start = Instant::now();
        let reply = other.run(&test.program, timeout)?;
        tried += 1;
        if !matches!(reply, Reply::Hang(_)) {
            slowest = slowest.max(start.elapsed());
        }
        if !reply.agrees_with(&test) {
            let first = Difference { test, reply };
            // Each smaller program that hangs would cost the whole timeout.
            let patience = timeout.min(slowest * 4 + Duration::from_secs(1));
            let mut last = shrunk(programs, first.clone(), other, patience, &mut progress)?;
            if matches!(last.reply, Reply::Hang(time) if time < timeout) {
                last.reply = other.run(&last.test.program, timeout)?;
            }
            let difference = if last.reply.agrees_with(&last.test) { first } else { last };
            return Ok(Verdict { tried, difference: Some(difference) });
        }
        progress(Progress::Passed(tried));
    }
    Ok(Verdict { tried, difference: None })
}

fn shrunk(
    programs: &Programs,
    mut best: Difference,
    other: &mut dyn Interpreter,
    timeout: Duration,
    progress: &mut impl FnMut(Progress),
) -> Result<Difference> {
    let mut tried = HashSet::new();
    'smaller: loop {
        progress(Progress::Shrinking(programs.size(&best.test.program)));
        for test in programs.smaller(&best.test) {
            if tried.len() < MOST_TRIES && tried.insert(test.program.clone()) {
                let reply = other.run(&test.program, timeout)?;
                // A hang says less than an answer, and a wrong value says the most.
                let says_enough = matches!(reply, Reply::Output(_))
                    || discriminant(&reply) == discriminant(&best.reply);
                if says_enough && !reply.agrees_with(&test) {
                    best = Difference { test, reply };
                    continue 'smaller;
                }
            }
        }
        return Ok(best);
    }
}
