//! What an observer is told by an evaluator that keeps its own control: frames and threads.

use front::{Describe, Node, Phrase};
use std::fmt::Display;
use std::rc::Rc;
use values::{Inspect, Value};

/// One frame of a continuation, as a view shows it.
#[non_exhaustive]
pub struct FrameView {
    /// The name of its constructor, such as `diff1-cont`.
    pub name: String,
    /// What it keeps, beside the rest of the continuation.
    pub parts: Vec<Part>,
}

/// Something that a frame keeps.
#[non_exhaustive]
pub enum Part {
    /// An expression.
    Exp(Rc<dyn Phrase>),
    /// An environment.
    Env(Rc<dyn Inspect>),
    /// A value.
    Value(Value),
    /// Anything else, such as a name.
    Word(String),
}

impl FrameView {
    /// A frame that keeps nothing yet.
    pub fn new(name: impl Into<String>) -> FrameView {
        FrameView { name: name.into(), parts: Vec::new() }
    }

    /// Adds an expression.
    pub fn exp<E: Describe>(self, exp: &Node<E>) -> FrameView {
        self.with(Part::Exp(exp.clone()))
    }

    /// Adds an environment.
    pub fn env(self, env: &(impl Inspect + Clone)) -> FrameView {
        self.with(Part::Env(Rc::new(env.clone())))
    }

    /// Adds a value.
    pub fn value(self, value: &Value) -> FrameView {
        self.with(Part::Value(value.clone()))
    }

    /// Adds a word.
    pub fn word(self, word: impl Display) -> FrameView {
        self.with(Part::Word(word.to_string()))
    }

    fn with(mut self, part: Part) -> FrameView {
        self.parts.push(part);
        self
    }
}

/// The state of a scheduler.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Schedule {
    /// The number of the thread that runs. Each thread has a continuation of its own.
    pub running: usize,
    /// The ticks that it has left.
    pub timer: u64,
    /// Each queue's name, and the threads in it, in words.
    pub queues: Vec<(String, String)>,
    /// What has just happened, unless that is only a tick.
    pub news: Option<String>,
}
