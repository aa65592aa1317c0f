//! The book's continuation builders, as data (section 5.1). A frame is one piece of pending work,
//! less the rest of the continuation, which is [saved](crate::continuation) under it.

use crate::continuation::View;
use crate::gathered::Gathered;
use derive_where::derive_where;
use front::{Describe, Name, Node, Span};
use machine::FrameView;
use std::cell::OnceCell;
use values::{Inspect, Value};

/// A frame. Each `at` is where an operand stands, in case its value is of the wrong kind.
#[derive_where(Clone; Env)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Frame<E: 'static, Env> {
    /// `end-cont`
    End,
    /// `zero1-cont`
    Zero1 { at: Span },
    /// `let-exp-cont`
    LetExp { var: Name, body: Node<E>, env: Env },
    /// `if-test-cont`
    IfTest { at: Span, exp2: Node<E>, exp3: Node<E>, env: Env },
    /// `diff1-cont`
    Diff1 { at: Span, exp2: Node<E>, env: Env },
    /// `diff2-cont`
    Diff2 { val1: Value, at1: Span, at2: Span },
    /// `rator-cont`
    Rator { at: Span, rand: Node<E>, env: Env },
    /// `rand-cont`
    Rand { val1: Value, at: Span },
    /// An exercise's form, partway through its operands.
    Exercise(Box<Partway<E, Env>>),
    /// The exit of a `traceproc`, which is yet to be reported.
    Traced,
}

/// A form, and the values that it has had so far.
#[derive_where(Clone; Env)]
pub struct Partway<E: 'static, Env> {
    pub(crate) exp: Node<E>,
    pub(crate) vals: Gathered,
    pub(crate) env: Env,
    /// The form's name, once a view has asked. Finding it out takes as long as the form is wide.
    pub(crate) name: OnceCell<&'static str>,
}

impl<E: Describe, Env: Inspect + Clone> View for Frame<E, Env> {
    fn view(&self) -> FrameView {
        let view = FrameView::new(self.name());
        match self {
            Frame::End | Frame::Zero1 { .. } | Frame::Traced => view,
            Frame::LetExp { var, body, env } => view.word(var).exp(body).env(env),
            Frame::IfTest { exp2, exp3, env, .. } => view.exp(exp2).exp(exp3).env(env),
            Frame::Diff1 { exp2: exp, env, .. } | Frame::Rator { rand: exp, env, .. } => {
                view.exp(exp).env(env)
            }
            Frame::Diff2 { val1, .. } | Frame::Rand { val1, .. } => view.value(val1),
            Frame::Exercise(partway) => {
                let Partway { exp, vals, env, name } = &**partway;
                let name = name.get_or_init(|| exp.exp.describe().production().name);
                let view =
                    FrameView::new(format!("{}-cont", name.trim_end_matches("-exp"))).exp(exp);
                // Of very many values, the latest say most.
                let latest = Vec::from_iter(vals.newest_first().take(8));
                let view = if latest.len() == vals.len() { view } else { view.word("...") };
                latest.into_iter().rfold(view, FrameView::value).env(env)
            }
        }
    }
}

impl<E, Env> Frame<E, Env> {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Frame::End => "end-cont",
            Frame::Zero1 { .. } => "zero1-cont",
            Frame::LetExp { .. } => "let-exp-cont",
            Frame::IfTest { .. } => "if-test-cont",
            Frame::Diff1 { .. } => "diff1-cont",
            Frame::Diff2 { .. } => "diff2-cont",
            Frame::Rator { .. } => "rator-cont",
            Frame::Rand { .. } => "rand-cont",
            Frame::Exercise(_) => "operand-cont",
            Frame::Traced => "traceproc-cont",
        }
    }
}

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::released::Bounced;
