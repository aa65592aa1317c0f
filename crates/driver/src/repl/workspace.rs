//! What a REPL has built up, and carrying that over to another language, switch or variant.
//!
//! A closure belongs to the tree and the representation that made it. So a new session gets its
//! definitions and store by running again, in silence, the inputs that made them.

use crate::choice::open;
use front::{Cause, Error, ErrorKind, Name, Result, Source};
use language::{Language, Options, Session};
use machine::Output;
use resources::memory;
use std::cell::Cell;
use std::io::{self, Write};
use std::rc::Rc;
use study::{Detail, Recording};
use values::{Reference, Value};

pub(super) struct Workspace {
    pub(super) session: Session,
    steps: Vec<Step>,
    /// The memory that was in use before the session.
    baseline: usize,
    /// Whether the program's output has stopped in the middle of a line.
    pub(super) is_mid_line: Rc<Cell<bool>>,
}

#[derive(Clone)]
enum Step {
    /// A definition whose value is the same in any session.
    Bind(Name, Value),
    /// An input that may have changed something, and the name that its value was given.
    Run(Source, Option<Name>),
}

/// Standard output, noting how it ends.
struct Screen(Rc<Cell<bool>>);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = io::stdout().write(bytes)?;
        self.0.set(bytes[..count].last().map_or(self.0.get(), |&last| last != b'\n'));
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

impl Workspace {
    pub(super) fn new(language: &Language, options: &Options) -> Result<Workspace> {
        let (baseline, is_mid_line) = (memory::in_use(), Rc::<Cell<bool>>::default());
        let mut session = open(language, options)?;
        session.machine().output = Output::Stream(Box::new(Screen(is_mid_line.clone())));
        Ok(Workspace { session, steps: Vec::new(), baseline, is_mid_line })
    }

    /// Runs `source`, and gives its value to `name` if there is one.
    pub(super) fn run(&mut self, source: &Source, name: Option<Name>) -> Result<Option<Value>> {
        let before = self.state();
        let result = self.session.run_defining(source, name);
        let defined = name.zip(result.as_ref().ok().cloned().flatten());
        self.remember(source, before, defined, result.as_ref().err());
        result
    }

    /// Runs `source`, and records its steps.
    pub(super) fn record(&mut self, source: &Source) -> Result<Recording> {
        let before = self.state();
        let recording = Recording::of(&mut self.session, source, Detail::DEFAULT_MAX_STEPS)?;
        self.remember(source, before, None, recording.error());
        Ok(recording)
    }

    /// How often a name has been bound, and whether names denote locations.
    fn state(&self) -> (usize, bool) {
        let globals = self.session.globals();
        (globals.changes(), globals.iter().take(1).any(|(_, value)| value.location().is_some()))
    }

    /// Keeps `source` to be run again, if it may have changed the session from the state `before`.
    fn remember(
        &mut self,
        source: &Source,
        (before, had_locations): (usize, bool),
        defined: Option<(Name, Value)>,
        error: Option<&Error>,
    ) {
        let has_effects = self.session.globals().changes()
            != before + usize::from(defined.is_some())
            || had_locations
            || self.session.machine().store.deref(Reference(0)).is_some();
        self.steps.extend(match &defined {
            _ if error.is_some_and(|error| {
                matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Limit)
            }) =>
            {
                None
            }
            Some((name, value @ (Value::Int(_) | Value::Big(_) | Value::Bool(_))))
                if !has_effects =>
            {
                Some(Step::Bind(*name, value.clone()))
            }
            Some((name, _)) => Some(Step::Run(source.clone(), Some(*name))),
            None => has_effects.then(|| Step::Run(source.clone(), None)),
        });
    }

    /// Whether `error` has left too little memory to go on with.
    pub(super) fn is_clogged_by(&mut self, error: &Error) -> bool {
        let held = memory::in_use().saturating_sub(self.baseline);
        matches!(error.cause(), Cause::Exhausted(_))
            && held > self.session.machine().limits().max_memory / 4
    }

    /// Forgets the definitions and the store.
    pub(super) fn reset(&mut self) -> Result<()> {
        self.steps.clear();
        self.restart(&self.session.language().clone(), &self.session.options().clone()).map(drop)
    }

    /// Goes on in a new session. Gives the names that could not be defined there, and why.
    pub(super) fn restart(
        &mut self,
        language: &Language,
        options: &Options,
    ) -> Result<Vec<String>> {
        // The first try shows that the options make sense, and frees what the second must not count.
        let steps = std::mem::replace(self, Workspace::new(language, options)?).steps;
        *self = Workspace::new(language, options)?;
        Ok(self.replay(steps))
    }

    /// The first thing that a [`restart`](Workspace::restart) would lose.
    pub(super) fn would_lose(
        &self,
        language: &Language,
        options: &Options,
    ) -> Result<Option<String>> {
        Ok(Workspace::new(language, options)?.replay(self.steps.clone()).into_iter().next())
    }

    fn replay(&mut self, steps: Vec<Step>) -> Vec<String> {
        let machine = self.session.machine();
        let streams = (
            std::mem::replace(&mut machine.output, Output::discarded()),
            std::mem::replace(&mut machine.log, Output::discarded()),
        );
        machine.input = Some(Box::new(io::empty()));
        let mut lost = Vec::new();
        for step in steps {
            match step {
                Step::Bind(name, value) => {
                    self.session.define(name, value.clone());
                    self.steps.push(Step::Bind(name, value));
                }
                Step::Run(source, name) => match (self.run(&source, name), name) {
                    (Err(error), Some(name)) => {
                        lost.push(format!("`{name}` is no longer defined: {error}"))
                    }
                    (Err(error), None) if error.kind() == ErrorKind::Syntax => {
                        lost.push(format!("an earlier input is undone: {error}"))
                    }
                    _ => {}
                },
            }
        }
        let machine = self.session.machine();
        ((machine.output, machine.log), machine.input) = (streams, None);
        lost
    }
}
