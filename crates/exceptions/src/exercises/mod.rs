//! The exercises of section 5.4, a file each. This one hands each form and frame to its file, and
//! holds the state that they share.

pub(crate) mod divide;
pub(crate) mod letcc;
pub(crate) mod resume;

use continuations::continuation::{Cont, View};
use continuations::speed::aside;
use continuations::tail_call::{Application, Bounce};
use derive_where::derive_where;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Result};
use language::Exercise;
use machine::{FrameView, Machine};
use nom::Parser;
use values::{List, Value};

pub(crate) const ALL: [Exercise; 4] = [DIVIDE, RESUME, letcc::LETCC, letcc::CALLCC];
pub(crate) const DIVIDE: Exercise = divide::EXERCISE;
pub(crate) const RESUME: Exercise = resume::EXERCISE;

/// A form that an exercise adds or changes.
pub(crate) enum Exp<E: 'static> {
    Divide(divide::Divide<E>),
    Resume(resume::Exp<E>),
    Letcc(letcc::Exp<E>),
}

#[derive_where(Clone)]
pub(crate) enum Frame<E: 'static> {
    Divide(divide::Frame<E>),
    Resume(resume::Frame<E>),
    Letcc(letcc::Frame<E>),
}

/// The frames of a language that has those of these exercises among them.
pub(crate) trait Frames<E: 'static>:
    View + Clone + From<divide::Frame<E>> + From<resume::Frame<E>> + From<letcc::Frame<E>> + 'static
{
}

type Bounced<E, F> = Result<Bounce<E, List, Cont<E, F>>>;
type ApplyHandler<E, F> = fn(Value, Cont<E, F>, &mut Machine) -> Bounced<E, F>;

/// What the exercises keep during a run, beside the continuation.
pub(crate) struct State<E: 'static> {
    handlers: resume::Handlers<E>,
    resumes: bool,
    calls_continuations: bool,
    captures: usize,
}

/// Parses a form as an exercise has it, if one comes next, and gives it to `wrap`.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Exp<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let parsed = match input.keyword() {
        "/" if DIVIDE.is_on(input.grammar()) => divide::parse.map(Exp::Divide).parse(input),
        "try" | "raise" if RESUME.is_on(input.grammar()) => {
            resume::parse.map(Exp::Resume).parse(input)
        }
        "letcc" | "throw" | "callcc" => letcc::parse.map(Exp::Letcc).parse(input),
        _ => return None,
    };
    Some(parsed.map(|(rest, exp)| (rest, wrap(Box::new(exp)))))
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Divide(exp) => exp.describe(),
            Exp::Resume(exp) => exp.describe(),
            Exp::Letcc(exp) => exp.describe(),
        }
    }
}

impl<E: Describe> Frame<E> {
    pub(crate) fn view(&self) -> FrameView {
        match self {
            Frame::Divide(frame) => frame.view(),
            Frame::Resume(frame) => frame.view(),
            Frame::Letcc(frame) => frame.view(),
        }
    }
}

impl<E: Describe> State<E> {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let (resumes, calls_continuations) = (RESUME.is_on(grammar), letcc::CALLCC.is_on(grammar));
        State { handlers: None, resumes, calls_continuations, captures: 0 }
    }

    #[inline(always)]
    pub(crate) fn value_of_k<F: Frames<E>>(
        &mut self,
        exp: &Exp<E>,
        env: List,
        cont: Cont<E, F>,
        m: &mut Machine,
    ) -> Bounced<E, F> {
        aside(move || match exp {
            Exp::Divide(exp) => Ok(exp.value_of_k(env, cont)),
            Exp::Resume(exp) => Ok(exp.value_of_k(env, cont, &mut self.handlers)),
            Exp::Letcc(exp) => exp.value_of_k(env, cont, |cont| {
                letcc::capture(cont, &mut self.captures, &self.handlers, m)
            }),
        })
    }

    /// `apply_handler` is the section's own.
    #[inline(always)]
    pub(crate) fn apply_cont<F: Frames<E>>(
        &mut self,
        frame: Frame<E>,
        saved_cont: Cont<E, F>,
        val: Value,
        apply_handler: ApplyHandler<E, F>,
        m: &mut Machine,
    ) -> Bounced<E, F> {
        let handlers = &mut self.handlers;
        aside(|| match frame {
            Frame::Divide(frame) if self.resumes => frame.apply_cont(
                saved_cont,
                val,
                |val, cont, m| resume::raise(val, cont, handlers, m),
                m,
            ),
            Frame::Divide(frame) => frame.apply_cont(saved_cont, val, apply_handler, m),
            Frame::Resume(frame) => frame.apply_cont(saved_cont, val, handlers, m),
            Frame::Letcc(frame) => {
                frame.apply_cont(saved_cont, val, (&mut self.captures, handlers), m)
            }
        })
    }

    /// Whether `call` is of a continuation, where that is allowed.
    pub(crate) fn calls_continuation<F: Frames<E>>(&self, call: &Application) -> bool {
        self.calls_continuations && call.proc1.datum::<letcc::ContVal<E, F>>().is_some()
    }

    // clause: callcc-exp
    /// A call of a continuation delivers its argument to that, and drops the continuation of the call.
    pub(crate) fn apply_continuation<F: Frames<E>>(
        &mut self,
        mut call: Application,
        m: &mut Machine,
    ) -> Bounced<E, F> {
        m.check_arity(1, call.args.len())?;
        let cont = letcc::to_continuation(&call.proc1, call.rator, &mut self.handlers, m)?;
        Ok(Bounce::ApplyCont(cont, call.args.remove(0)))
    }
}
