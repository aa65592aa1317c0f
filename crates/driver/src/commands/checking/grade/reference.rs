//! The lecturer's own solution, which says what is expected.

use super::super::launcher::Launcher;
use super::submissions::{self, Failure};
use crate::Invocation;
use crate::report::progress_bar;
use anyhow::{Result, anyhow, ensure};
use crosscheck::{Abilities, Answer, Asking, Expected, Interpreter, Question, Reply};
use front::{counted, listed};
use std::path::Path;
use std::time::Duration;

pub(super) struct Reference {
    pub(super) abilities: Abilities,
    interpreter: Box<dyn Interpreter + Send>,
    timeout: Duration,
    has_answered: bool,
}

impl Reference {
    pub(super) fn open(folder: &Path, launcher: &Launcher, timeout: Duration) -> Result<Reference> {
        let refusal = |failure: Failure| {
            anyhow!("cannot use the reference {}: {}", folder.display(), failure.message)
        };
        let mut interpreter = submissions::open(folder, launcher).map_err(refusal)?;
        let abilities = Abilities::of(&mut *interpreter, timeout)?;
        Ok(Reference { abilities, interpreter, timeout, has_answered: false })
    }

    /// `questions`, with its results. It says where those are not the ones that were expected.
    pub(super) fn answered(
        &mut self,
        invocation: &Invocation<'_>,
        questions: Vec<Question>,
    ) -> Result<Vec<Question>> {
        let bar = progress_bar(questions.len())?.with_message("the reference");
        let (mut all, mut notes, mut topics, mut changed) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for old in bar.wrap_iter(questions.into_iter()) {
            let name = old.name.clone().unwrap_or_else(|| format!("`{}`", old.program));
            let mut new = match self.answer(&old)? {
                Ok(new) => new,
                Err(reply) => {
                    notes.push(format!("skipped {name}: the reference gave {reply}"));
                    ensure!(notes.len() < 20 || notes.len() < all.len(), "{}", notes[0]);
                    continue;
                }
            };
            if new != old && old.name.is_none() {
                (new.aim, changed) = (None, changed + 1);
                topics.extend(Some(old.topic).filter(|topic| !topics.contains(topic)));
            } else if new != old && old.of_run != Some(Expected::Unknown) {
                notes.push(format!("{name} is not what the reference gives; the reference counts"));
            }
            all.push(new);
        }
        bar.finish_and_clear();
        ensure!(self.has_answered || all.is_empty(), "the reference fails on every program");
        if changed > 0 {
            let (programs, topics) = (counted(changed, "program"), listed(topics, "and"));
            notes.push(format!("the reference differs from ours on {programs}, in {topics}"));
        }
        notes.iter().for_each(|note| invocation.note(note));
        Ok(all)
    }

    /// Whether it gives what `question` expects.
    pub(super) fn agrees_with(&mut self, question: &Question) -> front::Result<bool> {
        let answer = crosscheck::ask(question, &mut *self.interpreter, self.timeout)?;
        Ok(!matches!(answer, Answer::Wrong(_)))
    }

    /// `question` with its results; or the reply of which nothing can be made.
    fn answer(&mut self, question: &Question) -> Result<Result<Question, Reply>> {
        let mut new = question.clone();
        // Each turn mends the one part that it missed.
        for _ in 0..2 {
            let miss = match crosscheck::ask(&new, &mut *self.interpreter, self.timeout)? {
                Answer::Wrong(miss) => miss,
                Answer::Right(reply) => {
                    self.has_answered |= matches!(reply, Reply::Output(_));
                    break;
                }
                Answer::Unasked => break,
            };
            self.has_answered |= matches!(miss.reply, Reply::Output(_));
            let Some(expected) = miss.expected().as_in(&miss.reply, miss.is_of_check()) else {
                return Ok(Err(miss.reply));
            };
            if miss.is_of_check() {
                new.of_run.take_if(|_| new.asking == Asking::Check);
                new.of_check = Some(expected);
            } else {
                new.of_check.take_if(|_| new.asking == Asking::Either);
                new.of_run = Some(expected);
                break;
            }
        }
        Ok(Ok(new))
    }
}
