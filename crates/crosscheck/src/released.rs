//! The search, for one who has [`Test`]s and asks only for their values.

use crate::{Interpreter, Programs, Progress, Question, Reply, Test, search};
use front::Result;
use std::time::Duration;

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

/// Gives `tests` to `other`, until it differs on one. Fails if it cannot run the simplest program.
pub fn check(
    programs: &Programs,
    tests: impl Iterator<Item = Test>,
    other: &mut dyn Interpreter,
    timeout: Duration,
    progress: impl FnMut(Progress),
) -> Result<Verdict> {
    programs.require_the_simplest(other, timeout)?;
    let mut last = None;
    let questions = tests.map(|test| {
        let test = last.insert(test);
        let (program, aim, of_run) = (test.program.clone(), Some(test.aim), Some(test.of_run()));
        Question { program, aim, of_run, ..Question::default() }
    });
    let found = search(programs, questions, other, timeout, progress)?;
    let difference = found.miss.zip(last).map(|(miss, first)| {
        let smallest = programs.fair(first.aim, false, miss.question.program);
        Difference { test: smallest.and_then(|it| it.test).unwrap_or(first), reply: miss.reply }
    });
    Ok(Verdict { tried: found.tried, difference })
}

impl Reply {
    /// Whether it is right for `test`.
    pub fn agrees_with(&self, test: &Test) -> bool {
        test.of_run().admits(self)
    }
}
