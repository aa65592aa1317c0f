//! What an evaluation did, as plain data. Its parts refer to each other by index.

mod catalog;
mod control;
mod lookup;
mod recorder;
mod words;

pub(crate) use lookup::{Found, Lookup, Sought};
pub(crate) use recorder::LONGEST;

use front::tree::NodeId;
use front::{Error, ErrorKind, Name, Production, Result, Source, Span};
use language::Session;
use machine::{Entry, Schedule};
use recorder::Purpose;
use rustc_hash::FxHashMap;
use std::ops::Range;
use typing::Detail;

/// The steps of one evaluation, as far as it went.
pub struct Recording {
    pub(crate) source: Source,
    /// In a language with a translator: the tree that was run, on one line, and the place there of each part.
    pub(crate) translation: Option<(String, Places)>,
    /// Whether an address is a number of bindings to pass. Another variant may have its own kind.
    pub(crate) counts_bindings: bool,
    pub(crate) exps: Vec<Exp>,
    pub(crate) envs: Vec<Env>,
    pub(crate) values: Vec<Shown>,
    /// None, unless the evaluator has continuations.
    pub(crate) conts: Vec<Cont>,
    /// Each state of the scheduler, and the step from which it holds.
    pub(crate) schedules: Vec<(usize, Schedule)>,
    /// Each definition of a global variable: the step from which it holds, the name and the value.
    pub(crate) globals: Vec<(usize, String, usize)>,
    /// Each comes before its premises.
    pub(crate) judgments: Vec<Judgment>,
    pub(crate) steps: Vec<Step>,
    /// Where it is to be compared: the value of each step that gives one.
    pub(crate) meanings: FxHashMap<usize, Meaning>,
    /// The program's value, if it has one, as the language writes it.
    pub(crate) outcome: Result<Option<String>>,
    /// The judgment that was under way when an error ended the evaluation.
    pub(crate) stuck: Option<usize>,
}

type Places = Vec<(NodeId, Range<usize>)>;

/// An expression that was evaluated, or is a closure's body.
pub(crate) struct Exp {
    pub(crate) id: NodeId,
    pub(crate) span: Span,
    pub(crate) text: String,
    pub(crate) production: Production,
    pub(crate) sought: Option<Sought>,
}

/// An environment. The one with the index `n` is called `ρn`.
pub(crate) struct Env {
    /// Its first few bindings, in order of search. In a nameless environment the names are empty.
    pub(crate) bindings: Vec<(String, usize)>,
    /// The whole name of every binding that it adds, in the same order.
    pub(crate) names: Vec<Option<Name>>,
    /// Whether its representation does not let its bindings be listed.
    pub(crate) is_opaque: bool,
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
    /// A reference, or something else that leads to locations.
    Pointer {
        text: String,
        locations: Vec<usize>,
    },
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

/// A value, without what depends on how it is represented.
#[derive(PartialEq)]
pub(crate) enum Meaning {
    /// The one whose body is written here.
    Procedure(Span),
    Location(usize),
    Text(String),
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
    /// Whether its value is that of a call.
    pub(crate) ends_a_call: bool,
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
        Recording::in_detail(session, source, Detail::new(max_steps))
    }

    /// The same, keeping as much as `detail` says.
    pub fn in_detail(session: &mut Session, source: &Source, detail: Detail) -> Result<Recording> {
        recorder::record(session, source, detail, Purpose::Steps)
    }

    /// The same, where only the steps that [`calls`](crate::calls) shows count against the limit.
    pub fn of_calls(session: &mut Session, source: &Source, detail: Detail) -> Result<Recording> {
        recorder::record(session, source, detail, Purpose::Calls)
    }

    pub(crate) fn to_compare(
        session: &mut Session,
        source: &Source,
        max_steps: usize,
    ) -> Result<Recording> {
        recorder::record(session, source, Detail::new(max_steps), Purpose::Comparison)
    }

    /// The error or the limit that ended the evaluation, if one did.
    pub fn error(&self) -> Option<&Error> {
        self.outcome.as_ref().err()
    }

    /// The same, with that error in other words.
    #[doc(hidden)]
    pub fn rewording(self, reword: impl FnOnce(Error) -> Error) -> Recording {
        Recording { outcome: self.outcome.map_err(reword), ..self }
    }

    /// That error, if it is a limit's.
    pub(crate) fn limit(&self) -> Option<&Error> {
        self.error().filter(|error| error.kind() == ErrorKind::Limit)
    }

    /// How many steps the page has for it. The last shows how the run ended.
    pub fn step_count(&self) -> usize {
        self.steps.len() + 1
    }

    /// The judgment that the step `number` goes with. After the last step, it is the one that was
    /// stuck, or else the program's own.
    pub(crate) fn judgment_at(&self, number: usize) -> usize {
        let is_root = |judgment: &Judgment| judgment.conclusion.is_none();
        let root = || {
            if self.schedules.is_empty() { self.judgments.iter().rposition(is_root) } else { None }
        };
        self.steps.get(number).map(|step| step.judgment).or(self.stuck).or_else(root).unwrap_or(0)
    }

    /// The form and the place of the expression at each step, and at the end.
    #[doc(hidden)]
    pub fn forms(&self) -> impl Iterator<Item = (&'static str, Span)> {
        let judgments = (0..=self.steps.len()).map(|number| self.judgment_at(number));
        let exps = judgments.filter_map(|at| Some(&self.exps[self.judgments.get(at)?.exp]));
        exps.map(|exp| (exp.production.name, exp.span))
    }

    /// The steps that change the store.
    pub(crate) fn writes(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| matches!(step.action, Action::Write { .. }))
    }
}

impl Env {
    /// How many bindings it adds beyond those that are kept.
    pub(crate) fn omitted(&self) -> usize {
        self.names.len() - self.bindings.len()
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
