//! The exercises of section 3.3, a file each. This one only hands each form to its file.

pub mod dynamic;
pub mod letproc;
pub mod multi_arg;
pub mod prefix_calls;
pub mod traceproc;

use crate::procedure::Procedures;
use crate::syntax::Lambda;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use std::rc::Rc;

pub(crate) const ALL: [Exercise; 5] = [
    letproc::EXERCISE,
    multi_arg::EXERCISE,
    prefix_calls::EXERCISE,
    traceproc::EXERCISE,
    dynamic::EXERCISE,
];

/// A form that an exercise adds.
pub enum Exp<E: 'static> {
    /// Exercise 3.19.
    LetProc(letproc::LetProc<E>),
    /// Exercise 3.27.
    TraceProc(Rc<Lambda<E>>),
    /// Exercise 3.28.
    DynamicCall(dynamic::DynamicCall<E>),
}

type FormParser<E> = for<'a> fn(Input<'a>) -> Parsed<'a, Exp<E>>;

#[inline]
pub(crate) fn parser<E: Parse>(input: Input<'_>) -> Option<FormParser<E>> {
    match input.keyword() {
        "letproc" => Some(letproc::parse),
        "traceproc" => Some(traceproc::parse),
        "(" if input.grammar().has("3.28") => Some(dynamic::parse),
        _ => None,
    }
}

/// Whether a call may meet anything but a closure of one parameter.
#[inline]
pub(crate) fn generalize_calls(grammar: &Grammar) -> bool {
    ["3.21", "3.22", "3.27"].iter().any(|number| grammar.has(number))
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::LetProc(exp) => exp.describe(),
            Exp::TraceProc(lambda) => traceproc::describe(lambda),
            Exp::DynamicCall(exp) => exp.call.describe(),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: Procedures<E>,
    {
        match self {
            Exp::LetProc(exp) => Ok(exp.value_of(env)),
            Exp::TraceProc(lambda) => Ok(Next::Done(traceproc::value_of(lambda, env))),
            Exp::DynamicCall(call) => dynamic::value_of(call, env, m),
        }
    }
}
