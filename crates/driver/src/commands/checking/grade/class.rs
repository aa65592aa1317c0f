//! Marking several submissions at a time.
//!
//! A worker only talks to its submission. A language stays on one thread, so the workers ask the
//! main thread for the smaller programs that they need.

use super::super::launcher::Launcher;
use super::reference::Reference;
use super::submissions::{self, Failure, Submission};
use crate::report::progress_bar;
use anyhow::Result;
use crosscheck::{Answer, Interpreter, Miss, Programs, Question, Reply, Sheet, ask};
use front::ErrorKind;
use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// After this many of its smaller programs have hung, a submission's others are not shrunk.
const MOST_HANGS: usize = 10;

pub(super) type Marked = Result<Sheet, Failure>;

/// What all the submissions have in common.
pub(super) struct Class<'a> {
    pub(super) launcher: &'a Launcher,
    pub(super) questions: &'a [Question],
    pub(super) simplest: Option<Question>,
    pub(super) timeout: Duration,
    /// Whether anyone will read the programs that were missed.
    pub(super) shrinks: bool,
}

enum Message {
    Smaller(Box<Question>, Sender<Vec<Question>>),
    Done(usize, Marked),
}

/// What a worker can ask of the others.
struct Services<'a> {
    main: Sender<Message>,
    reference: &'a Option<Mutex<Reference>>,
}

impl Class<'_> {
    /// What became of each of `submissions`, in their order.
    pub(super) fn mark(
        &self,
        submissions: &[Submission],
        jobs: usize,
        programs: &Programs,
        reference: Option<Reference>,
    ) -> Result<Vec<Marked>> {
        let (bar, reference) = (progress_bar(submissions.len())?, &reference.map(Mutex::new));
        let (next, (main, messages)) = (&AtomicUsize::new(0), channel());
        let (mut done, mut known) = (Vec::new(), HashMap::new());
        bar.tick();
        let started = std::thread::scope(|scope| {
            for _ in 0..jobs.min(submissions.len()) {
                let services = Services { main: main.clone(), reference };
                std::thread::Builder::new()
                    .spawn_scoped(scope, move || self.work(submissions, next, &services))
                    .inspect_err(|_| self.launcher.interrupt.raise())?;
            }
            drop(main);
            for message in messages {
                match message {
                    Message::Smaller(question, worker) => {
                        let smaller = |it: &Question| Vec::from_iter(programs.smaller(it));
                        _ = worker.send(known.entry(*question).or_insert_with_key(smaller).clone());
                    }
                    Message::Done(index, marked) => {
                        done.push((index, marked));
                        bar.set_message(front::visible(&submissions[index].name).into_owned());
                        bar.inc(1);
                    }
                }
            }
            std::io::Result::Ok(())
        });
        bar.finish_and_clear();
        started?;
        self.launcher.interrupt.check()?;
        done.sort_by_key(|(index, _)| *index);
        Ok(done.into_iter().map(|(_, marked)| marked).collect())
    }

    fn work(&self, submissions: &[Submission], next: &AtomicUsize, services: &Services<'_>) {
        while self.launcher.interrupt.check().is_ok()
            && let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(submission) = submissions.get(index)
        {
            _ = services.main.send(Message::Done(index, self.mark_one(submission, services)));
        }
    }

    fn mark_one(&self, submission: &Submission, services: &Services<'_>) -> Marked {
        let other = &mut *submissions::open(&submission.folder, self.launcher)?;
        let refusal = |error: front::Error| match (error.kind(), &self.launcher.module) {
            (ErrorKind::Usage, Some(_)) => Failure::new("does not load").saying(error.message()),
            _ => Failure::new("does not start").saying(error.message()),
        };
        let mut sheet = crosscheck::mark(self.questions, other, self.timeout).map_err(refusal)?;
        if !sheet.has_answered {
            self.require_a_sign_of_life(other, &sheet).map_err(refusal)??;
        }
        if self.shrinks {
            let mut hangs = 0;
            for miss in sheet.topics.iter_mut().filter_map(|mark| mark.miss.as_mut()) {
                let ask = |it: &Question| services.ask(it, other, sheet.patience, &mut hangs);
                // Its marks stand, whatever becomes of it now.
                if let Ok(smaller) =
                    crosscheck::shrunk(miss.clone(), |it| services.smaller(it), ask)
                {
                    *miss = smaller;
                }
            }
        }
        Ok(sheet)
    }

    /// One that fails on everything may just lack a homework's forms, and has then earned its marks.
    /// But if it cannot run the simplest program either, nothing has been learnt of it.
    fn require_a_sign_of_life(
        &self,
        other: &mut dyn Interpreter,
        sheet: &Sheet,
    ) -> front::Result<Result<(), Failure>> {
        let Some(simplest) = &self.simplest else { return Ok(Ok(())) };
        let Answer::Wrong(miss) = ask(simplest, other, sheet.patience)? else { return Ok(Ok(())) };
        let status = match miss.reply {
            Reply::Output(_) => return Ok(Ok(())),
            Reply::Hang(_) => "hangs on every program",
            Reply::Flood => "floods on every program",
            Reply::Crash(_) => "crashes on every program",
            _ => "fails on every program",
        };
        let message = format!("it {status}; on `{}` it gave {}", simplest.program, miss.reply);
        Ok(Err(Failure::new(status).saying(message)))
    }
}

impl Services<'_> {
    fn smaller(&self, miss: &Miss) -> Vec<Question> {
        let (here, answer) = channel();
        _ = self.main.send(Message::Smaller(Box::new(miss.question.clone()), here));
        answer.recv().unwrap_or_default()
    }

    /// A smaller program is a miss only if the reference, too, gives what we do.
    fn ask(
        &self,
        question: &Question,
        other: &mut dyn Interpreter,
        patience: Duration,
        hangs: &mut usize,
    ) -> front::Result<Answer> {
        if *hangs >= MOST_HANGS {
            return Ok(Answer::Unasked);
        }
        let answer = ask(question, other, patience)?;
        let Answer::Wrong(miss) = &answer else { return Ok(answer) };
        *hangs += usize::from(matches!(miss.reply, Reply::Hang(_) | Reply::Flood));
        let Some(reference) = self.reference else { return Ok(answer) };
        let mut reference = reference.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(if reference.agrees_with(question)? { answer } else { Answer::Unasked })
    }
}
