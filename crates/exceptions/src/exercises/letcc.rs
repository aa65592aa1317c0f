//! Exercises 5.42 and 5.44: a continuation as a value, which may be used any number of times.

use super::resume::Handlers;
use continuations::continuation::{Cont, Continuation, View};
use continuations::tail_call::Bounce::{self, ApplyCont, ValueOfK};
use derive_where::derive_where;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Node, Production, Result, Span};
use language::Exercise;
use machine::{Event, FrameView, Machine};
use nom::Parser;
use nom::sequence::separated_pair;
use std::fmt;
use values::{Datum, Environment, List, Value};

pub(super) const LETCC: Exercise = Exercise::new(
    "5.42",
    "letcc",
    "`letcc`, which names the continuation, and `throw`",
    |grammar| {
        grammar.add([LETCC_EXP, THROW_EXP]);
    },
)
.adding_values(&["continuations"]);

pub(super) const CALLCC: Exercise =
    Exercise::new("5.44", "callcc", "`callcc`, and continuations that can be called", |grammar| {
        grammar.add([CALLCC_EXP]);
    })
    .adding_values(LETCC.values);

const LETCC_EXP: Production = Production::new(
    "exercise 5.42",
    "letcc-exp",
    "letcc Identifier in Expression",
    "(value-of/k letcc k in e ρ κ) = (value-of/k e [k=κ]ρ κ)",
);

const THROW_EXP: Production = Production::new(
    "exercise 5.42",
    "throw-exp",
    "throw Expression to Expression",
    "e1 is awaited by (throw1-cont e2 ρ κ), and then e2 by (throw2-cont v κ), \
     which given κ' is (apply-cont κ' v)",
);

const CALLCC_EXP: Production = Production::new(
    "exercise 5.44",
    "callcc-exp",
    "callcc(Expression)",
    "e is awaited by (callcc-cont κ), which calls the procedure that it is given with κ; \
     a call (κ v) is (apply-cont κ v)",
);

pub(crate) enum Exp<E: 'static> {
    Letcc { var: Identifier, body: Node<E> },
    Throw { exp1: Node<E>, exp2: Node<E> },
    Callcc { exp1: Node<E> },
}

#[derive_where(Clone)]
pub(crate) enum Frame<E: 'static> {
    Throw1 { exp2: Node<E>, env: List },
    Throw2 { val1: Value, at: Span },
    Callcc { at: Span },
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        "letcc" => separated_pair(identifier, keyword("in"), expression)
            .map(|(var, body)| Exp::Letcc { var, body })
            .parse(input.advance()),
        "throw" => separated_pair(expression, keyword("to"), expression)
            .map(|(exp1, exp2)| Exp::Throw { exp1, exp2 })
            .parse(input.advance()),
        _ => parenthesized(expression).map(|exp1| Exp::Callcc { exp1 }).parse(input.advance()),
    }
}

impl<E: Describe> Exp<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Letcc { var, body } => Form::new(&LETCC_EXP).name(var).scope([var]).child(body),
            Exp::Throw { exp1, exp2 } => Form::new(&THROW_EXP).child(exp1).child(exp2),
            Exp::Callcc { exp1 } => Form::new(&CALLCC_EXP).child(exp1),
        }
    }

    /// `capture` makes a value of a continuation.
    pub(super) fn value_of_k<K: Continuation<Frame<E>>>(
        &self,
        env: List,
        cont: K,
        capture: impl FnOnce(&K) -> Result<Value>,
    ) -> Result<Bounce<E, List, K>> {
        Ok(match self {
            // clause: letcc-exp
            Exp::Letcc { var, body } => {
                ValueOfK(body.clone(), env.extend(var.name, capture(&cont)?), cont)
            }
            // clause: throw-exp
            Exp::Throw { exp1, exp2 } => {
                let frame = Frame::Throw1 { exp2: exp2.clone(), env: env.clone() };
                ValueOfK(exp1.clone(), env, cont.with(frame))
            }
            // clause: callcc-exp
            Exp::Callcc { exp1 } => {
                ValueOfK(exp1.clone(), env, cont.with(Frame::Callcc { at: exp1.span }))
            }
        })
    }
}

impl<E: Describe> Frame<E> {
    pub(super) fn apply_cont<F: View + Clone + From<Self>>(
        self,
        saved_cont: Cont<E, F>,
        val: Value,
        (captures, handlers): (&mut usize, &mut Handlers<E>),
        m: &mut Machine,
    ) -> Result<Bounce<E, List, Cont<E, F>>> {
        Ok(match self {
            // clause: throw-exp
            Frame::Throw1 { exp2, env } => {
                let frame = Frame::Throw2 { val1: val, at: exp2.span };
                ValueOfK(exp2, env, saved_cont.with(frame))
            }
            // clause: throw-exp
            Frame::Throw2 { val1, at } => ApplyCont(to_continuation(&val, at, handlers, m)?, val1),
            // clause: callcc-exp
            Frame::Callcc { at } => {
                let k = capture(&saved_cont, captures, handlers, m)?;
                Bounce::apply_procedure_k(val, at, k, saved_cont)
            }
        })
    }

    pub(super) fn view(&self) -> FrameView {
        match self {
            Frame::Throw1 { exp2, env } => FrameView::new("throw1-cont").exp(exp2).env(env),
            Frame::Throw2 { val1, .. } => FrameView::new("throw2-cont").value(val1),
            Frame::Callcc { .. } => FrameView::new("callcc-cont"),
        }
    }
}

/// A continuation as a value. Its number is only for the views.
pub(super) struct ContVal<E: 'static, F: 'static> {
    number: usize,
    cont: Cont<E, F>,
    handlers: Handlers<E>,
}

// helper
/// `cont` as a value. It keeps the handlers of exercise 5.39 too.
pub(super) fn capture<E: Describe, F: View + Clone>(
    cont: &Cont<E, F>,
    captures: &mut usize,
    handlers: &Handlers<E>,
    m: &mut Machine,
) -> Result<Value> {
    *captures += 1;
    m.report(Event::Capture(*captures))?;
    Ok(Value::from_datum(ContVal {
        number: *captures,
        cont: cont.copy()?,
        handlers: handlers.clone(),
    }))
}

// helper
/// The continuation that `val`, the value at `span`, holds. Its handlers come into force.
pub(super) fn to_continuation<E: Describe, F: View + Clone>(
    val: &Value,
    span: Span,
    handlers: &mut Handlers<E>,
    m: &mut Machine,
) -> Result<Cont<E, F>> {
    let saved = m.to_datum::<ContVal<E, F>>(val, "a continuation", span)?;
    // A program can loop by this alone, so it counts as a call.
    m.count_call()?;
    m.report(Event::Resume(saved.number))?;
    handlers.clone_from(&saved.handlers);
    saved.cont.copy()
}

impl<E, F> Datum for ContVal<E, F> {
    fn kind(&self) -> &'static str {
        "continuation"
    }

    fn view(&self) -> Option<String> {
        Some(format!("#<continuation {}>", self.number))
    }
}

impl<E, F> fmt::Display for ContVal<E, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#<continuation>")
    }
}
