//! Exercise 5.39: a handler's value becomes that of the `raise`, and no frame is dropped.
//!
//! A search of the frames would then be made again at every `raise`. So the handlers in force are
//! kept in a chain of their own, as in exercise 5.35.

use crate::productions::{RAISE, TRY};
use crate::uncaught::uncaught;
use continuations::continuation::Continuation;
use continuations::tail_call::Bounce::{self, ApplyCont, ValueOfK};
use derive_where::derive_where;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Name, Node, Production, Result};
use language::Exercise;
use machine::{FrameView, Machine};
use nom::Parser;
use resources::Deep;
use std::rc::Rc;
use values::{Environment, List, Value};

pub(super) const EXERCISE: Exercise =
    Exercise::new("5.39", "resume", "a handler's value goes back to the `raise`", |grammar| {
        grammar.add([RESUMING_RAISE]);
    })
    .changing();

const RESUMING_RAISE: Production = RAISE.restated(
    "exercise 5.39",
    RAISE.text,
    "e is awaited by (raise1-cont κ), which given v is (value-of/k e2 [x=v]ρ' (resume-cont κ)) for \
     the nearest (try-cont x e2 ρ' κ') in force; until e2 has its value, that one is not",
);

pub(crate) enum Exp<E: 'static> {
    Try { exp1: Node<E>, var: Identifier, handler_exp: Node<E> },
    Raise { exp1: Node<E> },
}

/// The handlers in force, the nearest first.
pub(super) type Handlers<E> = Option<Rc<Deep<Handler<E>>>>;

pub(crate) struct Handler<E: 'static> {
    var: Name,
    exp: Node<E>,
    env: List,
    outer: Handlers<E>,
}

#[derive_where(Clone)]
pub(crate) enum Frame<E: 'static> {
    /// The handler is in force until this gets a value.
    Try(Rc<Deep<Handler<E>>>),
    Raise1,
    /// The handler runs, and is in force again once this gets a value.
    Resume(Rc<Deep<Handler<E>>>),
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        "try" => (expression, keyword("catch"), parenthesized(identifier), expression)
            .map(|(exp1, _, var, handler_exp)| Exp::Try { exp1, var, handler_exp })
            .parse(input.advance()),
        _ => expression.map(|exp1| Exp::Raise { exp1 }).parse(input.advance()),
    }
}

impl<E: Describe> Exp<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Try { exp1, var, handler_exp } => {
                Form::new(&TRY).child(exp1).name(var).scope([var]).child(handler_exp)
            }
            Exp::Raise { exp1 } => Form::new(&RAISE).child(exp1),
        }
    }

    pub(super) fn value_of_k<K: Continuation<Frame<E>>>(
        &self,
        env: List,
        cont: K,
        handlers: &mut Handlers<E>,
    ) -> Bounce<E, List, K> {
        match self {
            // clause: try-exp (5.39)
            Exp::Try { exp1, var, handler_exp } => {
                let (var, exp, outer) = (var.name, handler_exp.clone(), handlers.take());
                let handler = Rc::new(Deep::new(Handler { var, exp, env: env.clone(), outer }));
                *handlers = Some(handler.clone());
                ValueOfK(exp1.clone(), env, cont.with(Frame::Try(handler)))
            }
            // clause: raise-exp (5.39)
            Exp::Raise { exp1 } => ValueOfK(exp1.clone(), env, cont.with(Frame::Raise1)),
        }
    }
}

// clause: raise-exp (5.39)
pub(super) fn raise<E, K: Continuation<Frame<E>>>(
    val: Value,
    cont: K,
    handlers: &mut Handlers<E>,
    m: &mut Machine,
) -> Result<Bounce<E, List, K>> {
    let handler = handlers.take().ok_or_else(|| uncaught(&val, m))?;
    // A handler may run many times, and each may raise many times, all without a call.
    m.count_call()?;
    handlers.clone_from(&handler.outer);
    Ok(ValueOfK(
        handler.exp.clone(),
        handler.env.extend(handler.var, val),
        cont.with(Frame::Resume(handler)),
    ))
}

impl<E: Describe> Frame<E> {
    // clause: try-exp (5.39)
    pub(super) fn apply_cont<K: Continuation<Self>>(
        self,
        saved_cont: K,
        val: Value,
        handlers: &mut Handlers<E>,
        m: &mut Machine,
    ) -> Result<Bounce<E, List, K>> {
        *handlers = match self {
            Frame::Try(handler) => handler.outer.clone(),
            Frame::Raise1 => return raise(val, saved_cont, handlers, m),
            Frame::Resume(handler) => Some(handler),
        };
        Ok(ApplyCont(saved_cont, val))
    }

    pub(super) fn view(&self) -> FrameView {
        match self {
            Frame::Try(it) => FrameView::new("try-cont").word(it.var).exp(&it.exp).env(&it.env),
            Frame::Raise1 => FrameView::new("raise1-cont"),
            Frame::Resume(_) => FrameView::new("resume-cont"),
        }
    }
}
