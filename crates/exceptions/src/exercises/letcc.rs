//! Exercises 5.42 and 5.44: a continuation as a value, which may be used any number of times.

use super::resume::Handlers;
use continuations::bounce::Bounce::{self, Await, Tail};
use continuations::cont::{Cont, View};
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

    pub(super) fn value_of_k(
        &self,
        env: List,
        capture: impl FnOnce() -> Result<Value>,
    ) -> Result<Bounce<E, List, Frame<E>>> {
        Ok(match self {
            // clause: letcc-exp
            Exp::Letcc { var, body } => Tail(body.clone(), env.extend(var.name, capture()?)),
            // clause: throw-exp
            Exp::Throw { exp1, exp2 } => {
                Await(exp1.clone(), env.clone(), Frame::Throw1 { exp2: exp2.clone(), env })
            }
            // clause: callcc-exp
            Exp::Callcc { exp1 } => Await(exp1.clone(), env, Frame::Callcc { at: exp1.span }),
        })
    }
}

impl<E: Describe> Frame<E> {
    pub(super) fn view(&self) -> FrameView {
        match self {
            Frame::Throw1 { exp2, env } => FrameView::new("throw1-cont").exp(exp2).env(env),
            Frame::Throw2 { val1, .. } => FrameView::new("throw2-cont").value(val1),
            Frame::Callcc { .. } => FrameView::new("callcc-cont"),
        }
    }
}

/// A continuation as a value. Its number is only for the views.
pub(super) struct Continuation<E: 'static, F: 'static> {
    number: usize,
    cont: Cont<E, F>,
    handlers: Handlers<E>,
}

/// The present continuation, as a value.
pub(super) fn capture<E: Describe, F: View + Clone>(
    number: usize,
    cont: &mut Cont<E, F>,
    handlers: &Handlers<E>,
    m: &mut Machine,
) -> Result<Value> {
    m.report(Event::Capture(number))?;
    Ok(Value::from_datum(Continuation { number, cont: cont.shared()?, handlers: handlers.clone() }))
}

/// Makes `val`, the value at `span`, the present continuation, and gives its handlers.
pub(super) fn throw_to<E: Describe, F: View + Clone>(
    val: &Value,
    span: Span,
    cont: &mut Cont<E, F>,
    m: &mut Machine,
) -> Result<Handlers<E>> {
    let saved = m.to_datum::<Continuation<E, F>>(val, "a continuation", span)?;
    // A program can loop by this alone, so it counts as a call.
    m.count_call()?;
    m.report(Event::Resume(saved.number))?;
    cont.clone_from(&saved.cont);
    Ok(saved.handlers.clone())
}

impl<E, F> Datum for Continuation<E, F> {
    fn kind(&self) -> &'static str {
        "continuation"
    }

    fn view(&self) -> Option<String> {
        Some(format!("#<continuation {}>", self.number))
    }
}

impl<E, F> fmt::Display for Continuation<E, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#<continuation>")
    }
}
