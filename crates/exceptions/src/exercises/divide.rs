//! Exercise 5.38: division, which raises an exception where the divisor is 0.

use continuations::continuation::Continuation;
use continuations::tail_call::Bounce::{self, ApplyCont, ValueOfK};
use derive_where::derive_where;
use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized};
use front::{Describe, Form, Node, Production, Result, Span};
use language::Exercise;
use machine::{FrameView, Machine};
use nom::Parser;
use nom::sequence::separated_pair;
use values::{List, Value};

/// It changes what the `/` of exercise 3.7 does with 0, and so is not part of `all`.
pub(super) const EXERCISE: Exercise =
    Exercise::new("5.38", "divide", "`/`, which raises 666 for a divisor of 0", |grammar| {
        grammar.add([DIVIDE]);
    })
    .changing();

// helper
/// What is raised. Any value would do.
pub const RAISED: i64 = 666;

const DIVIDE: Production = Production::new(
    "exercise 5.38",
    "quotient-exp",
    "/(Expression, Expression)",
    "/(n1, n2) is n1 ÷ n2, rounded toward zero; if n2 is 0 it raises 666",
);

pub(crate) struct Divide<E: 'static>(Node<E>, Node<E>);

#[derive_where(Clone)]
pub(crate) enum Frame<E: 'static> {
    Div1 { at: Span, exp2: Node<E>, env: List },
    Div2 { val1: Value, at1: Span, at2: Span },
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Divide<E>> {
    parenthesized(separated_pair(expression, keyword(","), expression))
        .map(|(exp1, exp2)| Divide(exp1, exp2))
        .parse(input.advance())
}

impl<E: Describe> Divide<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&DIVIDE).child(&self.0).child(&self.1)
    }

    // clause: quotient-exp (5.38)
    pub(super) fn value_of_k<K: Continuation<Frame<E>>>(
        &self,
        env: List,
        cont: K,
    ) -> Bounce<E, List, K> {
        let Divide(exp1, exp2) = self;
        let frame = Frame::Div1 { at: exp1.span, exp2: exp2.clone(), env: env.clone() };
        ValueOfK(exp1.clone(), env, cont.with(frame))
    }
}

impl<E: Describe> Frame<E> {
    // clause: quotient-exp (5.38)
    pub(super) fn apply_cont<K: Continuation<Self>>(
        self,
        saved_cont: K,
        val: Value,
        raise: impl FnOnce(Value, K, &mut Machine) -> Result<Bounce<E, List, K>>,
        m: &mut Machine,
    ) -> Result<Bounce<E, List, K>> {
        match self {
            Frame::Div1 { at, exp2, env } => {
                let frame = Frame::Div2 { val1: val, at1: at, at2: exp2.span };
                Ok(ValueOfK(exp2, env, saved_cont.with(frame)))
            }
            Frame::Div2 { val1, at1, at2 } => {
                match m.to_num(val1, at1)?.quotient(&m.to_num(val, at2)?)? {
                    Some(quotient) => Ok(ApplyCont(saved_cont, quotient.into())),
                    None => raise(RAISED.into(), saved_cont, m),
                }
            }
        }
    }

    pub(super) fn view(&self) -> FrameView {
        match self {
            Frame::Div1 { exp2, env, .. } => FrameView::new("div1-cont").exp(exp2).env(env),
            Frame::Div2 { val1, .. } => FrameView::new("div2-cont").value(val1),
        }
    }
}
