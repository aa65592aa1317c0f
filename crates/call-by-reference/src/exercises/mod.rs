//! The exercises of section 4.5.1. This file hands each form to its own, and holds the smallest.

mod letref;
pub(crate) mod value_result;

use crate::call::Operands;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form};
use implicit_refs::environment::Env;
use implicit_refs::store::Location;
use language::Exercise;
use letrec_lang::exercises::letrec_args;
use machine::{Machine, Next, Step};
use mutable_pairs::exercises::{ARRAYS, Element, arrayref};
use nom::Parser;
use proc_lang::exercises::Call;
use proc_lang::exercises::dynamic::{self, DynamicCall};
use proc_lang::procedure::Record;

const MULTIPLE: Exercise =
    Exercise::new("4.32", "", "3.21 and 3.31, with each operand passed by the usual rule", |_| {})
        .needing(&[letrec_args::EXERCISE.number]);

const ARRAY_REFS: Exercise =
    Exercise::new("4.36", "array-refs", "an operand `arrayref(a, k)` lends its location", |_| {})
        .changing()
        .needing(&[ARRAYS.number]);

pub(crate) const ALL: [Exercise; 4] =
    [MULTIPLE, letref::EXERCISE, ARRAY_REFS, value_result::EXERCISE];

/// A form that an exercise adds, or gives a new meaning here.
pub struct Exp<E: 'static>(Case<E>);

enum Case<E: 'static> {
    DynamicCall(DynamicCall<E>),
    LetRef(letref::LetRef<E>),
    Element(Element<E>),
    ValueResult(value_result::ValueResult<E>),
}

/// Parses a form as an exercise has it, if one comes next, and gives it to `wrap`.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Exp<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let is_on = |exercise: Exercise| exercise.is_on(input.grammar());
    let parsed = match input.keyword() {
        "(" if is_on(dynamic::EXERCISE) => dynamic::parse.map(Case::DynamicCall).parse(input),
        "(" if is_on(value_result::EXERCISE) => {
            value_result::parse.map(Case::ValueResult).parse(input)
        }
        "letref" => letref::parse.map(Case::LetRef).parse(input),
        "arrayref" if is_on(ARRAY_REFS) => arrayref.map(Case::Element).parse(input),
        _ => return None,
    };
    Some(parsed.map(|(rest, case)| (rest, wrap(Box::new(Exp(case))))))
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match &self.0 {
            Case::DynamicCall(call) => call.describe(),
            Case::LetRef(exp) => exp.describe(),
            Case::Element(element) => element.describe(),
            Case::ValueResult(call) => call.describe(),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Operands,
    {
        match &self.0 {
            // clause: call-exp (3.28)
            Case::DynamicCall(call) => dynamic::value_of(call, env, m, |rand, m| {
                E::value_of_operand(rand, env, m).map(Location::denoted)
            }),
            Case::LetRef(exp) => exp.value_of(env, m),
            // clause: arrayref-exp (4.36)
            Case::Element(element) => element.location(env, m)?.deref().map(Next::Done),
            Case::ValueResult(call) => call.value_of(env, m).map(Next::Done),
        }
    }
}

/// The element of an array, if that is what `exp` names under exercise 4.36.
pub(crate) fn lender<E>(exp: &Exp<E>) -> Option<&Element<E>> {
    if let Case::Element(element) = &exp.0 { Some(element) } else { None }
}

// clause: call-exp (3.21, 3.22, 3.27)
/// `denoted` wraps a location as a value, and a parameter that is bound to that denotes the location.
#[inline(never)]
pub(crate) fn value_of_call<'e, E: Operands>(
    call: &'e Call<E>,
    env: &Env,
    m: &mut Machine,
) -> Step<'e, E, Env> {
    call.value_passing::<Env, Record<E, Env>>(env, m, |rand, m| {
        E::value_of_operand(rand, env, m).map(Location::denoted)
    })
}
