//! The exercises of section 5.4, a file each. This one hands each form and frame to its file, and
//! holds the state that they share. The clauses that capture or replace the continuation need that
//! state, and so end here.

mod divide;
mod letcc;
mod resume;

use continuations::bounce::{Application, Bounce};
use continuations::cont::{Cont, View};
use derive_where::derive_where;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Result, Span};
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

/// How an exercise's clause ends.
pub(crate) enum Next<E: 'static> {
    Bounce(Bounce<E, List, Frame<E>>),
    /// By raising this, as the book does.
    Raise(Value),
    /// By calling the value of the operand at this place, with one argument.
    Apply(Value, Span, Value),
}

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

    #[inline(never)]
    pub(crate) fn value_of_k<F: View + Clone>(
        &mut self,
        exp: &Exp<E>,
        env: List,
        cont: &mut Cont<E, F>,
        m: &mut Machine,
    ) -> Result<Next<E>> {
        Ok(Next::Bounce(match exp {
            Exp::Divide(exp) => exp.value_of_k(env).map(Frame::Divide),
            Exp::Resume(exp) => exp.value_of_k(env, &mut self.handlers).map(Frame::Resume),
            Exp::Letcc(exp) => exp.value_of_k(env, || self.capture(cont, m))?.map(Frame::Letcc),
        }))
    }

    #[inline(never)]
    pub(crate) fn apply_cont<F: View + Clone>(
        &mut self,
        frame: Frame<E>,
        val: Value,
        cont: &mut Cont<E, F>,
        m: &mut Machine,
    ) -> Result<Next<E>> {
        Ok(Next::Bounce(match frame {
            Frame::Divide(frame) => match frame.apply(val, m)? {
                Some(bounce) => bounce.map(Frame::Divide),
                None if !self.resumes => return Ok(Next::Raise(divide::RAISED.into())),
                None => {
                    resume::raise(divide::RAISED.into(), &mut self.handlers, m)?.map(Frame::Resume)
                }
            },
            Frame::Resume(frame) => frame.apply(val, &mut self.handlers, m)?.map(Frame::Resume),
            // clause: throw-exp
            Frame::Letcc(letcc::Frame::Throw1 { exp2, env }) => {
                let frame = letcc::Frame::Throw2 { val1: val, at: exp2.span };
                Bounce::Await(exp2, env, Frame::Letcc(frame))
            }
            // clause: throw-exp
            Frame::Letcc(letcc::Frame::Throw2 { val1, at }) => {
                self.handlers = letcc::throw_to(&val, at, cont, m)?;
                Bounce::ApplyCont(val1)
            }
            // clause: callcc-exp
            Frame::Letcc(letcc::Frame::Callcc { at }) => {
                return Ok(Next::Apply(val, at, self.capture(cont, m)?));
            }
        }))
    }

    /// Calls a continuation, if that is allowed. It gives the value to deliver.
    pub(crate) fn apply_other<F: View + Clone>(
        &mut self,
        mut call: Application,
        cont: &mut Cont<E, F>,
        m: &mut Machine,
    ) -> Result<Value> {
        if !self.calls_continuations || call.proc1.datum::<letcc::Continuation<E, F>>().is_none() {
            return Err(m.mismatch("a procedure", &call.proc1, call.rator));
        }
        m.check_arity(1, call.args.len())?;
        self.handlers = letcc::throw_to(&call.proc1, call.rator, cont, m)?;
        Ok(call.args.remove(0))
    }

    fn capture<F: View + Clone>(
        &mut self,
        cont: &mut Cont<E, F>,
        m: &mut Machine,
    ) -> Result<Value> {
        self.captures += 1;
        letcc::capture(self.captures, cont, &self.handlers, m)
    }
}
