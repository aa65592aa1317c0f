//! The observer that turns the machine's events into judgments and steps.

use super::catalog::{Catalog, push};
use super::control::Control;
use super::{Action, Judgment, Meaning, Recording, Step};
use crate::lines::{printable, spelling};
use front::{Error, Phrase, Result, Source, Text, print};
use language::Session;
use machine::{Entry, Event, Observer, Output};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::fmt::Write;
use std::mem::{replace, take};
use std::rc::Rc;
use typing::Detail;
use values::{Notation, Value};

/// The most bytes that are kept of one piece of output, and of the program's value.
pub(crate) const LONGEST: usize = 400;
/// The most bytes of a step's value that are compared.
const LONGEST_MEANING: usize = 2_000;
const LONGEST_TRANSLATION: usize = 20_000;
/// How many bindings may be looked at for each step that is allowed.
const WORK_PER_STEP: usize = 2_000;
/// Where only calls count: how many other steps may be recorded for each that is allowed.
const OTHERS_PER_STEP: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Steps,
    /// Only the steps of calls count against the limit.
    Calls,
    /// The meaning of each value is kept too.
    Comparison,
}

struct Recorder {
    catalog: Catalog,
    judgments: Vec<Judgment>,
    steps: Vec<Step>,
    root: Option<Rc<dyn Phrase>>,
    globals: Vec<(usize, String, usize)>,
    meanings: FxHashMap<usize, Meaning>,
    purpose: Purpose,
    /// The steps that count against the limit.
    counted: usize,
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
    detail: Detail,
    purpose: Purpose,
) -> Result<Recording> {
    if !session.variant().is_observable {
        let name = session.variant().name;
        let message =
            format!("the variant `{name}` does not go rule by rule, so it has no steps to show");
        return Err(Error::usage(message).with_help("leave out `--variant`, or choose another"));
    }
    let translates = session.language().translator.is_some();
    // A translation has nothing left of the forms.
    let origins = if translates { None } else { session.origins(source) };
    let shared = Rc::new(RefCell::new(Recorder {
        catalog: Catalog::new(session.running_grammar().clone(), origins, detail),
        judgments: Vec::new(),
        steps: Vec::new(),
        root: None,
        globals: Vec::new(),
        meanings: FxHashMap::default(),
        purpose,
        counted: 0,
        control: Control::default(),
        writes: 0,
    }));
    let observer = session.machine().observer.replace(Box::new(Shared(shared.clone())));
    let output = replace(&mut session.machine().output, Output::discarded());
    let result = session.run(source);
    let variant = session.variant().name;
    let counts_bindings = session.language().variants.first().is_some_and(|it| it.name == variant);
    let machine = session.machine();
    (machine.observer, machine.output) = (observer, output);

    let recorder = &mut *shared.borrow_mut();
    match recorder.judgments.len().checked_sub(1) {
        None => {
            return Err(result.err().unwrap_or_else(|| Error::usage("the program takes no steps")));
        }
        // A step may have been meant for a judgment that the run did not get to.
        Some(last) => {
            recorder.steps.iter_mut().for_each(|step| step.judgment = step.judgment.min(last))
        }
    }
    Ok(Recording {
        source: source.clone(),
        translation: recorder
            .root
            .take()
            .filter(|_| translates)
            .map(|root| print::unparse_with_places(&*root, LONGEST_TRANSLATION)),
        counts_bindings,
        globals: take(&mut recorder.globals),
        exps: take(&mut recorder.catalog.exps),
        envs: take(&mut recorder.catalog.envs),
        values: take(&mut recorder.catalog.values),
        conts: take(&mut recorder.control.conts),
        schedules: take(&mut recorder.control.schedules),
        judgments: take(&mut recorder.judgments),
        steps: take(&mut recorder.steps),
        meanings: take(&mut recorder.meanings),
        outcome: result.map(|value| {
            value.map(|value| machine.notation.brief(&value, LONGEST.max(detail.longest)))
        }),
        stuck: recorder.control.current,
    })
}

impl Recorder {
    fn record(&mut self, event: Event<'_>, notation: Notation) -> Result<()> {
        let counts = self.purpose != Purpose::Calls || self.is_of_a_call(&event);
        self.check_limits(counts)?;
        let step = self.steps.len();
        self.catalog.step = step;
        let mut judgment = self.at_hand();
        let action = match event {
            Event::Enter { entry, exp, env } => {
                self.root.get_or_insert_with(|| exp.clone());
                let (exps, env) = (self.catalog.rewritings(exp)?, self.catalog.env(env, notation)?);
                judgment = self.enter(entry, exps.start, env)?;
                for rewritten in exps.skip(1) {
                    push(&mut self.steps, Step { judgment, action: Action::Enter })?;
                    judgment = self.enter(Entry::Tail, rewritten, env)?;
                }
                Action::Enter
            }
            Event::Return(value) => {
                if self.purpose == Purpose::Comparison {
                    self.meanings.insert(step, meaning(value, notation));
                }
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
            Event::Define(name, value) => {
                let defined = (step, spelling(name.as_str()), self.catalog.value(value, notation)?);
                return push(&mut self.globals, defined).map(drop);
            }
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
        self.counted += usize::from(counts);
        push(&mut self.steps, Step { judgment, action }).map(drop)
    }

    fn is_of_a_call(&self, event: &Event<'_>) -> bool {
        match event {
            Event::Enter { entry, .. } => matches!(entry, Entry::Call | Entry::AwaitedCall),
            Event::Return(_) => {
                self.control.current.is_some_and(|it| self.judgments[it].ends_a_call)
            }
            Event::Write { .. } | Event::Output(_) | Event::Push(_) | Event::Define(..) => false,
            Event::Schedule(schedule) => schedule.news.is_some(),
            _ => true,
        }
    }

    /// The judgment that a step goes with. Between a program's top-level forms that is the last to
    /// have had one, and before a program's or a thread's first it is that first.
    fn at_hand(&self) -> usize {
        let last = self.steps.last().filter(|_| !self.control.is_starting);
        self.control.current.or(last.map(|step| step.judgment)).unwrap_or(self.judgments.len())
    }

    fn check_limits(&self, counts: bool) -> Result<()> {
        let detail = self.catalog.detail;
        if counts && self.counted >= detail.max_steps {
            return Err(detail.limit());
        }
        if self.steps.len() / OTHERS_PER_STEP > detail.max_steps {
            let message = "the trace limit was reached early, as so much is done without a call";
            return Err(detail.limit().with_message(message));
        }
        if self.catalog.work / WORK_PER_STEP > detail.max_steps {
            let message = "the trace limit was reached early, as the environments are so wide";
            return Err(detail.limit().with_message(message));
        }
        Ok(())
    }

    fn enter(&mut self, entry: Entry, exp: usize, env: usize) -> Result<usize> {
        let conclusion = self.control.current;
        let mut new = Judgment {
            exp,
            env,
            value: None,
            cont: self.control.cont(&self.judgments),
            dropped: None,
            entry,
            ends_a_call: false,
            conclusion,
            premises: Vec::new(),
            waiting: 0,
            stores: (self.writes, self.writes),
        };
        if let Some(conclusion) = conclusion {
            new.waiting = self.judgments[conclusion].waiting + usize::from(!new.is_tail());
        }
        let takes_over =
            new.is_tail() && conclusion.is_some_and(|it| self.judgments[it].ends_a_call);
        new.ends_a_call = new.is_call() || takes_over;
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

fn meaning(value: &Value, notation: Notation) -> Meaning {
    match value {
        Value::Proc(procedure) if let Some(body) = procedure.body_span() => {
            Meaning::Procedure(body.marked(0))
        }
        Value::Ref(reference) => Meaning::Location(reference.0),
        _ => Meaning::Text(notation.brief(value, LONGEST_MEANING)),
    }
}
