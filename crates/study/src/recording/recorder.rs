//! The observer that turns the machine's events into judgments and steps.

use super::catalog::{Catalog, push};
use super::control::Control;
use super::{Action, Judgment, Recording, Step};
use crate::lines::printable;
use front::{Error, ErrorKind, Result, Source, Text, counted};
use language::Session;
use machine::{Entry, Event, Observer, Output};
use std::cell::RefCell;
use std::fmt::Write;
use std::mem::{replace, take};
use std::rc::Rc;
use values::Notation;

/// The most bytes that are kept of one piece of output, and of the program's value.
const LONGEST: usize = 400;
/// How many bindings may be looked at for each step that is allowed.
const WORK_PER_STEP: usize = 2_000;

struct Recorder {
    catalog: Catalog,
    judgments: Vec<Judgment>,
    steps: Vec<Step>,
    max_steps: usize,
    control: Control,
    writes: usize,
}

/// The machine owns its observer, so what is recorded is shared with it.
struct Shared(Rc<RefCell<Recorder>>);

impl Observer for Shared {
    fn observe(&mut self, event: Event<'_>, notation: Notation) -> Result<()> {
        self.0.borrow_mut().record(event, notation)
    }
}

pub(super) fn record(
    session: &mut Session,
    source: &Source,
    max_steps: usize,
) -> Result<Recording> {
    if !session.variant().is_observable {
        let name = session.variant().name;
        let message =
            format!("the variant `{name}` does not go rule by rule, so it has no steps to show");
        return Err(Error::usage(message).with_help("leave out `--variant`, or choose another"));
    }
    let shared = Rc::new(RefCell::new(Recorder {
        catalog: Catalog::new(session.grammar().clone()),
        judgments: Vec::new(),
        steps: Vec::new(),
        max_steps,
        control: Control::default(),
        writes: 0,
    }));
    let observer = session.machine().observer.replace(Box::new(Shared(shared.clone())));
    let output = replace(&mut session.machine().output, Output::discarded());
    let result = session.run(source);
    let machine = session.machine();
    (machine.observer, machine.output) = (observer, output);

    let recorder = &mut *shared.borrow_mut();
    match recorder.judgments.len().checked_sub(1) {
        None => recorder.steps.clear(),
        // A step may have been meant for a judgment that the run did not get to.
        Some(last) => {
            recorder.steps.iter_mut().for_each(|step| step.judgment = step.judgment.min(last))
        }
    }
    Ok(Recording {
        source: source.clone(),
        exps: take(&mut recorder.catalog.exps),
        envs: take(&mut recorder.catalog.envs),
        values: take(&mut recorder.catalog.values),
        conts: take(&mut recorder.control.conts),
        schedules: take(&mut recorder.control.schedules),
        judgments: take(&mut recorder.judgments),
        steps: take(&mut recorder.steps),
        outcome: result.map(|value| value.map(|value| machine.notation.brief(&value, LONGEST))),
        stuck: recorder.control.current,
    })
}

impl Recorder {
    fn record(&mut self, event: Event<'_>, notation: Notation) -> Result<()> {
        self.check_limits()?;
        let step = self.steps.len();
        self.catalog.step = step;
        let mut judgment = self.at_hand();
        let action = match event {
            Event::Enter { entry, exp, env } => {
                let (exp, env) = (self.catalog.exp(exp)?, self.catalog.env(env, notation)?);
                judgment = self.enter(entry, exp, env)?;
                Action::Enter
            }
            Event::Return(value) => {
                let value = self.catalog.value(value, notation)?;
                self.conclude(value);
                Action::Return(value)
            }
            Event::Write { reference, value, is_new } => {
                let value = self.catalog.value(value, notation)?;
                self.writes += 1;
                Action::Write { location: reference.0, value, is_new, store: self.writes }
            }
            Event::Output(text) => Action::Output(Text::brief(LONGEST, |out| out.write_str(text))),
            Event::Note(text) => Action::Note { text: printable(text), dropped: 0 },
            Event::Push(frame) => {
                return self.control.push(frame, &self.judgments, &mut self.catalog, notation);
            }
            Event::Unwind(count) => self.control.unwind(count, &mut self.judgments, step),
            Event::Capture(number) => self.control.capture(number, &self.judgments),
            Event::Resume(number) => self.control.resume(number, &mut self.judgments, step),
            Event::Schedule(schedule) => {
                let Some(news) = self.control.schedule(schedule, step)? else { return Ok(()) };
                judgment = self.at_hand();
                news
            }
            _ => return Ok(()),
        };
        push(&mut self.steps, Step { judgment, action }).map(drop)
    }

    /// The judgment that a step goes with. Between a program's top-level forms that is the last to
    /// have had one, and before a program's or a thread's first it is that first.
    fn at_hand(&self) -> usize {
        let last = self.steps.last().filter(|_| !self.control.is_starting);
        self.control.current.or(last.map(|step| step.judgment)).unwrap_or(self.judgments.len())
    }

    fn check_limits(&self) -> Result<()> {
        let message = if self.steps.len() >= self.max_steps {
            format!("the trace limit of {} was reached", counted(self.max_steps, "step"))
        } else if self.catalog.work / WORK_PER_STEP > self.max_steps {
            "the trace limit was reached early, as the environments are so wide".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Limit, message).with_help("raise the limit with `--max-trace`"))
    }

    fn enter(&mut self, entry: Entry, exp: usize, env: usize) -> Result<usize> {
        let (conclusion, stores) = (self.control.current, (self.writes, self.writes));
        let cont = self.control.cont(&self.judgments);
        let (value, dropped, premises, waiting) = Default::default();
        let mut new = Judgment {
            exp,
            env,
            value,
            cont,
            dropped,
            entry,
            conclusion,
            premises,
            waiting,
            stores,
        };
        if let Some(conclusion) = conclusion {
            new.waiting = self.judgments[conclusion].waiting + usize::from(!new.is_tail());
        }
        let index = push(&mut self.judgments, new)?;
        if let Some(conclusion) = conclusion {
            self.judgments[conclusion].premises.push(index);
        }
        (self.control.current, self.control.pushed, self.control.is_starting) =
            (Some(index), None, false);
        Ok(index)
    }

    /// One value concludes the current judgment, and each whose place it had taken. One that a
    /// continuation comes back to keeps its first value.
    fn conclude(&mut self, value: usize) {
        while let Some(current) = self.control.current {
            let judgment = &mut self.judgments[current];
            if judgment.value.is_none() {
                (judgment.value, judgment.stores.1) = (Some(value), self.writes);
            }
            self.control.current = judgment.conclusion;
            if !judgment.is_tail() {
                break;
            }
        }
    }
}
