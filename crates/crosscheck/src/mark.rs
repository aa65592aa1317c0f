//! Marking one submission: every question is asked, and each counts for its topic.

use crate::interpreter::{Abilities, Answer, Interpreter, Miss, ask};
use crate::stalls::Stalls;
use crate::{Question, Reply};
use front::Result;
use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

/// How one submission did.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Sheet {
    /// What it could be asked.
    pub abilities: Abilities,
    /// Each topic, in the order of the questions.
    pub topics: Vec<Mark>,
    /// Whether it gave anything but errors and stalls.
    pub has_answered: bool,
    /// The time that any further program should get.
    pub patience: Duration,
}

/// How it did in one topic.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Mark {
    /// The topic.
    pub topic: String,
    /// The number of its questions that the submission could be asked.
    pub asked: usize,
    /// The number that it got right.
    pub passed: usize,
    /// The number that were not run, and count as wrong, since others had stalled.
    pub given_up: usize,
    /// A form on which it always fails. An error that is expected of such a form earns nothing.
    pub lacks: Option<&'static str>,
    /// The shortest that it got wrong.
    pub miss: Option<Miss>,
}

/// Puts all of `questions` to `other`. Fails only if that does not load, or at an interruption.
pub fn mark(
    questions: &[Question],
    other: &mut dyn Interpreter,
    timeout: Duration,
) -> Result<Sheet> {
    let abilities = Abilities::of(other, timeout)?;
    let mut sheet = Sheet { abilities, patience: timeout, ..Sheet::default() };
    let (mut places, mut refusals) = (HashMap::new(), Vec::new());
    let (mut stalls, mut forms) = (Stalls::default(), Forms::default());
    for question in questions {
        let place = *places.entry(&question.topic).or_insert_with(|| {
            sheet.topics.push(Mark { topic: question.topic.clone(), ..Mark::default() });
            sheet.topics.len() - 1
        });
        let mark = &mut sheet.topics[place];
        if !abilities.suit(question) {
            continue;
        }
        mark.asked += 1;
        if stalls.foretell(question) {
            mark.given_up += 1;
            continue;
        }
        let start = Instant::now();
        let answer = ask(question, other, sheet.patience)?;
        let is_of_check = abilities.has_checker && question.of_check.is_some();
        let reply = match &answer {
            Answer::Unasked => continue,
            Answer::Right(reply) => reply,
            Answer::Wrong(miss) => &miss.reply,
        };
        stalls.note(question, reply, start.elapsed());
        sheet.patience = stalls.patience(timeout);
        sheet.has_answered |= matches!(reply, Reply::Output(_));
        match answer {
            Answer::Right(Reply::Error(_)) => refusals.push((place, question, is_of_check)),
            Answer::Wrong(miss) => {
                forms.note(question, is_of_check, &miss.reply);
                let length = |miss: &Miss| miss.question.program.len();
                mark.miss.take_if(|old| length(old) > length(&miss));
                mark.miss.get_or_insert(*miss);
            }
            Answer::Right(reply) => {
                forms.note(question, is_of_check, &reply);
                mark.passed += 1;
            }
            Answer::Unasked => {}
        }
    }
    for (place, question, is_of_check) in refusals {
        match forms.lacking(question, is_of_check) {
            Some(form) => sheet.topics[place].lacks = Some(form),
            None => sheet.topics[place].passed += 1,
        }
    }
    Ok(sheet)
}

/// The forms of the programs that should have had a result, each with whether the checker was asked.
#[derive(Default)]
struct Forms {
    refused: HashSet<(&'static str, bool)>,
    accepted: HashSet<(&'static str, bool)>,
}

impl Forms {
    fn note(&mut self, question: &Question, is_of_check: bool, reply: &Reply) {
        let forms = question.forms.iter().map(|form| (*form, is_of_check));
        match reply {
            Reply::Output(_) => self.accepted.extend(forms),
            Reply::Error(_) => self.refused.extend(forms),
            _ => {}
        }
    }

    /// A form of `question` that has been refused every time. A file's tests count as they are.
    fn lacking(&self, question: &Question, is_of_check: bool) -> Option<&'static str> {
        let is_lacking = |form: &&'static str| {
            let key = (*form, is_of_check);
            self.refused.contains(&key) && !self.accepted.contains(&key)
        };
        question.forms.iter().copied().find(is_lacking).filter(|_| question.name.is_none())
    }
}
