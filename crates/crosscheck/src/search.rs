//! The search for a difference, and then for a smaller one.

use crate::interpreter::{Answer, Interpreter, Miss, ask};
use crate::{Programs, Question, Reply};
use front::Result;
use std::collections::HashSet;
use std::mem::discriminant;
use std::time::{Duration, Instant};

/// The most runs that are spent on shrinking.
const MOST_TRIES: usize = 400;

/// What a search found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Found {
    /// The number of questions that were asked, up to and with the first that was missed.
    pub tried: usize,
    /// The productions that they used.
    pub forms: HashSet<&'static str>,
    /// That one, shrunk.
    pub miss: Option<Miss>,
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

/// Puts `questions` to `other`, until it misses one.
pub fn search(
    programs: &Programs,
    questions: impl Iterator<Item = Question>,
    other: &mut dyn Interpreter,
    timeout: Duration,
    mut progress: impl FnMut(Progress),
) -> Result<Found> {
    let (mut found, mut slowest) = (Found::default(), Duration::ZERO);
    other.has_checker(timeout)?;
    for question in questions {
        let start = Instant::now();
        let answer = ask(&question, other, timeout)?;
        if matches!(answer, Answer::Unasked) {
            continue;
        }
        found.tried += 1;
        found.forms.extend(question.forms);
        if !matches!(&answer, Answer::Wrong(miss) if matches!(miss.reply, Reply::Hang(_))) {
            slowest = slowest.max(start.elapsed());
        }
        if let Answer::Wrong(first) = answer {
            // Each smaller program that hangs would cost the whole timeout.
            let patience = timeout.min(slowest * 4 + Duration::from_secs(1));
            let smaller = |miss: &Miss| {
                progress(Progress::Shrinking(programs.size(&miss.question.program)));
                programs.smaller(&miss.question)
            };
            let last = shrunk((*first).clone(), smaller, |it| ask(it, other, patience))?;
            found.miss = Some(match last.reply {
                Reply::Hang(time) if time < timeout => match ask(&last.question, other, timeout)? {
                    Answer::Wrong(confirmed) => *confirmed,
                    _ => *first,
                },
                _ => last,
            });
            break;
        }
        progress(Progress::Passed(found.tried));
    }
    Ok(found)
}

/// The smallest miss of the same kind as `best`. `smaller` gives the questions that are simpler than
/// that of a miss and expect the like, the simplest first.
pub fn shrunk<Smaller: IntoIterator<Item = Question>>(
    mut best: Miss,
    mut smaller: impl FnMut(&Miss) -> Smaller,
    mut ask: impl FnMut(&Question) -> Result<Answer>,
) -> Result<Miss> {
    let mut tried = HashSet::new();
    'smaller: loop {
        for question in smaller(&best) {
            if tried.len() == MOST_TRIES {
                break;
            }
            if tried.insert(question.program.clone())
                && let Answer::Wrong(miss) = ask(&question)?
                && discriminant(&miss.reply) == discriminant(&best.reply)
            {
                best = *miss;
                continue 'smaller;
            }
        }
        return Ok(best);
    }
}
