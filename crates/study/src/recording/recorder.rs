//! The observer that turns the machine's events into judgments and steps.

use super::catalog::{Catalog, push};
use super::{Action, Judgment, Recording, Step};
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
    /// The judgment under way.
    current: Option<usize>,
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
        current: None,
        writes: 0,
    }));
    let observer = session.machine().observer.replace(Box::new(Shared(shared.clone())));
    let output = replace(&mut session.machine().output, Output::discarded());
    let result = session.run(source);
    let machine = session.machine();
    (machine.observer, machine.output) = (observer, output);

    let recorder = &mut *shared.borrow_mut();
    if recorder.judgments.is_empty() {
        recorder.steps.clear();
    }
    Ok(Recording {
        source: source.clone(),
        exps: take(&mut recorder.catalog.exps),
        envs: take(&mut recorder.catalog.envs),
        values: take(&mut recorder.catalog.values),
        judgments: take(&mut recorder.judgments),
        steps: take(&mut recorder.steps),
        outcome: result.map(|value| value.map(|value| machine.notation.brief(&value, LONGEST))),
        stuck: recorder.current,
    })
}

impl Recorder {
    fn record(&mut self, event: Event<'_>, notation: Notation) -> Result<()> {
        self.check_limits()?;
        self.catalog.step = self.steps.len();
        // What happens between a program's top-level forms goes with the last judgment, and what
        // happens before them with the first.
        let mut judgment = self.current.unwrap_or(self.judgments.len().saturating_sub(1));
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
            _ => return Ok(()),
        };
        push(&mut self.steps, Step { judgment, action }).map(drop)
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
        let (conclusion, stores) = (self.current, (self.writes, self.writes));
        let premises = Vec::new();
        let mut new =
            Judgment { exp, env, value: None, entry, conclusion, premises, waiting: 0, stores };
        if let Some(conclusion) = conclusion {
            new.waiting = self.judgments[conclusion].waiting + usize::from(!new.is_tail());
        }
        let index = push(&mut self.judgments, new)?;
        if let Some(conclusion) = conclusion {
            self.judgments[conclusion].premises.push(index);
        }
        self.current = Some(index);
        Ok(index)
    }

    /// One value concludes the current judgment, and each whose place it had taken.
    fn conclude(&mut self, value: usize) {
        while let Some(current) = self.current {
            let judgment = &mut self.judgments[current];
            (judgment.value, judgment.stores.1) = (Some(value), self.writes);
            self.current = judgment.conclusion;
            if !judgment.is_tail() {
                break;
            }
        }
    }
}
