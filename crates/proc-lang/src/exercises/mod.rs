//! The exercises of section 3.3, a file each. This one only hands each form to its file.

mod call;
pub mod dynamic;
pub mod letproc;
pub mod multi_arg;
pub mod prefix_calls;
pub mod traceproc;

pub use call::Call;
#[doc(hidden)]
pub use call::parse as any_call;
pub(crate) use multi_arg::describe_proc;

use crate::procedure::{Lambda, Procedures};
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form};
use language::Exercise;
use machine::{Eval, Machine, Next, Step};
use nom::Parser;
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

/// Parses a form as an exercise has it, if one comes next, and gives it to `form`; or to `proc`, if
/// it is a `proc` of any number of parameters.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    form: fn(Box<Exp<E>>) -> T,
    proc: fn(Rc<Lambda<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let parsed = match input.keyword() {
        "proc" if multi_arg::EXERCISE.is_on(input.grammar()) => {
            return Some(multi_arg::lambda.map(proc).parse(input.advance()));
        }
        "letproc" => letproc::parse.map(Exp::LetProc).parse(input),
        "traceproc" => multi_arg::lambda.map(Exp::TraceProc).parse(input.advance()),
        "(" if dynamic::EXERCISE.is_on(input.grammar()) => {
            dynamic::parse.map(Exp::DynamicCall).parse(input)
        }
        _ => return None,
    };
    Some(parsed.map(|(rest, exp)| (rest, form(Box::new(exp)))))
}

/// Parses a call, if it may meet anything but a closure of one parameter, and gives it to `wrap`.
pub(crate) fn parse_call<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Call<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let widening = [multi_arg::EXERCISE, prefix_calls::EXERCISE, traceproc::EXERCISE];
    let is_wide = widening.iter().any(|exercise| exercise.is_on(input.grammar()));
    is_wide.then(|| call::parse.map(Box::new).map(wrap).parse(input))
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::LetProc(exp) => exp.describe(),
            Exp::TraceProc(lambda) => traceproc::describe(lambda),
            Exp::DynamicCall(exp) => exp.describe(),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
        Env: Procedures<E>,
    {
        match self {
            Exp::LetProc(exp) => Ok(exp.value_of(env)),
            Exp::TraceProc(lambda) => Ok(Next::Done(traceproc::value_of(lambda, env))),
            Exp::DynamicCall(call) => {
                dynamic::value_of(call, env, m, |rand, m| m.value_of(rand, env))
            }
        }
    }
}
