//! What an evaluation did, as plain data. Its parts refer to each other by index.

mod catalog;
mod control;
mod recorder;

use front::{Error, Production, Result, Source, Span};
use language::Session;
use machine::{Entry, Schedule};

/// The steps of one evaluation, as far as it went.
pub struct Recording {
    pub(crate) source: Source,
    pub(crate) exps: Vec<Exp>,
    pub(crate) envs: Vec<Env>,
    pub(crate) values: Vec<Shown>,
    /// None, unless the evaluator has continuations.
    pub(crate) conts: Vec<Cont>,
    /// Each state of the scheduler, and the step from which it holds.
    pub(crate) schedules: Vec<(usize, Schedule)>,
    /// Each comes before its premises.
    pub(crate) judgments: Vec<Judgment>,
    pub(crate) steps: Vec<Step>,
    /// The program's value, if it has one, as the language writes it.
    pub(crate) outcome: Result<Option<String>>,
    /// The judgment that was under way when an error ended the evaluation.
    pub(crate) stuck: Option<usize>,
}

/// An expression that was evaluated, or is a closure's body.
pub(crate) struct Exp {
    pub(crate) span: Span,
    pub(crate) text: String,
    pub(crate) production: Production,
}

/// An environment. The one with the index `n` is called `ρn`.
pub(crate) struct Env {
    /// Its first few bindings, in order of search. In a nameless environment the names are empty.
    pub(crate) bindings: Vec<(String, usize)>,
    /// How many more bindings it adds.
    pub(crate) omitted: usize,
    /// The environment that it extends.
    pub(crate) outer: Option<usize>,
    /// The step that first mentions it.
    pub(crate) step: usize,
}

/// A continuation. The one with the index `n` is called `κn`.
pub(crate) struct Cont {
    /// Its innermost frame, and what that keeps.
    pub(crate) name: String,
    pub(crate) parts: Vec<Kept>,
    /// The continuation under that frame.
    pub(crate) rest: Option<usize>,
    /// How many frames it has, beside the one at the bottom.
    pub(crate) depth: usize,
    /// The step that first mentions it.
    pub(crate) step: usize,
}

/// Something that a frame keeps.
pub(crate) enum Kept {
    Exp(usize),
    Env(usize),
    Value(usize),
    Word(String),
}

/// A value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shown {
    Text(String),
    /// `head` is like `procedure x `.
    Closure {
        head: String,
        body: usize,
        env: usize,
    },
    /// A value with named parts. `head` is like `object c`.
    Record {
        head: String,
        env: usize,
    },
}

/// `env ⊢ exp ⇒ value`.
pub(crate) struct Judgment {
    pub(crate) exp: usize,
    pub(crate) env: usize,
    /// None, if the evaluation ended first.
    pub(crate) value: Option<usize>,
    /// The continuation that awaits the value.
    pub(crate) cont: Option<usize>,
    /// The step at which that was dropped, if it had had no value by then.
    pub(crate) dropped: Option<usize>,
    pub(crate) entry: Entry,
    /// The judgment that it is a premise of.
    pub(crate) conclusion: Option<usize>,
    pub(crate) premises: Vec<usize>,
    /// How many expressions wait for a value meanwhile. A tail call adds none.
    pub(crate) waiting: usize,
    /// How many writes the store had seen before it, and after it. After `n` it is called `σn`.
    pub(crate) stores: (usize, usize),
}

/// One thing that the evaluator did, in the course of a judgment.
pub(crate) struct Step {
    pub(crate) judgment: usize,
    pub(crate) action: Action,
}

pub(crate) enum Action {
    Enter,
    Return(usize),
    Write {
        location: usize,
        value: usize,
        is_new: bool,
        store: usize,
    },
    Output(String),
    /// Something else that happens, as to the threads, and how many frames it drops.
    Note {
        text: String,
        dropped: usize,
    },
}

impl Recording {
    /// Runs `source` and records up to `max_steps` steps. What the program prints is recorded,
    /// not written. This fails only if the program cannot start: see [`error`](Self::error).
    pub fn of(session: &mut Session, source: &Source, max_steps: usize) -> Result<Recording> {
        let recording = recorder::record(session, source, max_steps)?;
        match recording.outcome {
            Err(error) if recording.steps.is_empty() => Err(error),
            _ => Ok(recording),
        }
    }

    /// The error or the limit that ended the evaluation, if one did.
    pub fn error(&self) -> Option<&Error> {
        self.outcome.as_ref().err()
    }

    /// `7`, or `(procedure x <<-(x, 1)>> ρ0)`.
    pub(crate) fn value(&self, value: usize) -> String {
        match &self.values[value] {
            Shown::Text(text) => text.clone(),
            Shown::Closure { head, body, env } => {
                format!("({head}<<{}>> ρ{env})", self.exps[*body].text)
            }
            Shown::Record { head, env } => format!("({head} ρ{env})"),
        }
    }

    /// `[x=7, y=2]`: what an environment adds.
    pub(crate) fn bindings(&self, env: usize) -> String {
        let Env { bindings, omitted, .. } = &self.envs[env];
        let binding = |(name, value): &(String, usize)| {
            format!("{name}{}{}", if name.is_empty() { "" } else { "=" }, self.value(*value))
        };
        let more = (*omitted > 0).then(|| format!("and {omitted} more"));
        format!("[{}]", bindings.iter().map(binding).chain(more).collect::<Vec<_>>().join(", "))
    }

    /// `ρ1 = [x=7]ρ0`.
    pub(crate) fn definition(&self, env: usize) -> String {
        let outer = self.envs[env].outer.map(|outer| format!("ρ{outer}")).unwrap_or_default();
        format!("ρ{env} = {}{outer}", self.bindings(env))
    }

    /// `(diff1-cont <<3>> ρ0 κ1)`.
    pub(crate) fn cont(&self, cont: usize) -> String {
        let Cont { name, parts, rest, .. } = &self.conts[cont];
        let parts = parts.iter().map(|part| match part {
            Kept::Exp(exp) => format!(" <<{}>>", self.exps[*exp].text),
            Kept::Env(env) => format!(" ρ{env}"),
            Kept::Value(value) => format!(" {}", self.value(*value)),
            Kept::Word(word) => format!(" {word}"),
        });
        format!("({name}{})", parts.chain(rest.map(|rest| format!(" κ{rest}"))).collect::<String>())
    }

    /// `(value-of <<x>> ρ1)`, or `(value-of/k <<x>> ρ1 κ2)`.
    pub(crate) fn value_of(&self, judgment: usize) -> String {
        let Judgment { exp, env, cont, .. } = self.judgments[judgment];
        match cont {
            None => format!("(value-of <<{}>> ρ{env})", self.exps[exp].text),
            Some(cont) => format!("(value-of/k <<{}>> ρ{env} κ{cont})", self.exps[exp].text),
        }
    }

    /// The scheduler's state at a step, if there are threads.
    pub(crate) fn schedule_at(&self, step: usize) -> Option<&Schedule> {
        let so_far = self.schedules.partition_point(|(from, _)| *from <= step);
        self.schedules[..so_far].last().map(|(_, schedule)| schedule)
    }

    /// The [effect](Self::effect) of the step `number`; after news of the threads, their queues.
    pub(crate) fn event(&self, number: usize) -> Option<String> {
        let step = &self.steps[number];
        let schedule =
            self.schedule_at(number).filter(|_| matches!(step.action, Action::Note { .. }));
        let queues = schedule.into_iter().flat_map(|schedule| &schedule.queues);
        let queues = queues.map(|(name, threads)| {
            format!("; {name}: {}", if threads.is_empty() { "none" } else { threads })
        });
        Some(self.effect(step)? + &queues.collect::<String>())
    }

    /// `σ1 = [#<ref 0>=7]σ0` or `output "7\n"`, for a step that has such an effect.
    pub(crate) fn effect(&self, step: &Step) -> Option<String> {
        match &step.action {
            Action::Write { location, value, store, .. } => {
                Some(format!("σ{store} = [#<ref {location}>={}]σ{}", self.value(*value), store - 1))
            }
            Action::Output(text) => Some(format!("output {text:?}")),
            Action::Note { text, .. } => Some(text.clone()),
            Action::Enter | Action::Return(_) => None,
        }
    }

    /// The steps that change the store.
    pub(crate) fn writes(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| matches!(step.action, Action::Write { .. }))
    }
}

impl Judgment {
    /// Whether it takes the place of its conclusion, and so gives that its value.
    pub(crate) fn is_tail(&self) -> bool {
        matches!(self.entry, Entry::Tail | Entry::Call)
    }

    /// Whether its expression is the body of a procedure that is being called.
    pub(crate) fn is_call(&self) -> bool {
        matches!(self.entry, Entry::Call | Entry::AwaitedCall)
    }
}
