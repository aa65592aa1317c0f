//! Exercise 4.37: a parameter is a copy of a variable, and is copied back when the call returns.

use crate::call::Operands;
use front::parse::{Input, Parse, Parsed};
use front::{Cause, Describe, Error, Form, Node, Phrase, Production, Result, Span};
use implicit_refs::environment::Env;
use implicit_refs::store::Location;
use language::Exercise;
use machine::{Machine, Next};
use proc_lang::exercises::{Call, any_call, dynamic, prefix_calls};
use proc_lang::procedure::Record;
use values::Value;

pub(crate) const EXERCISE: Exercise =
    Exercise::new("4.37", "value-result", "call by value-result", |grammar| {
        grammar.restate([CALL, LETREF])
    })
    .changing()
    .against(dynamic::EXERCISE.number, "each has a call of its own")
    .and_against(&[prefix_calls::EXERCISE.number]);

const CALL: Production = Production::new(
    "exercise 4.37",
    "call-exp",
    "",
    "ρ ⊢ (e1 y) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), l is new and holds the value of y, \
     and [x=l]ρ' ⊢ e ⇒ v; then y gets what l holds",
);

const LETREF: Production = Production::new(
    "exercise 4.37",
    "letref-exp",
    "",
    "ρ ⊢ letref x = y in e ⇒ v, where l is new and holds the value of y, and [x=l]ρ ⊢ e ⇒ v; \
     then y gets what l holds",
);

pub(super) struct ValueResult<E: 'static> {
    call: Call<E>,
    span: Span,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, ValueResult<E>> {
    let (rest, call) = any_call::<E>(input)?;
    call.rands().iter().try_for_each(require_variable)?;
    Ok((rest, ValueResult { call, span: rest.span_from(input) }))
}

pub(super) fn require_variable<E: Describe>(rand: &Node<E>) -> Result<(), nom::Err<Error>> {
    if rand.form().production().name == "var-exp" {
        return Ok(());
    }
    let error = Error::syntax(rand.span, "under exercise 4.37 an operand must be a variable")
        .with_label("the result could not be copied back to this");
    Err(nom::Err::Failure(error.because(Cause::Misplaced)))
}

// clause: call-exp (4.37)
/// The location of the variable `rand`, and a new one that holds its value.
pub(super) fn copy_of<E: Operands>(
    rand: &Node<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<(Location, Location)> {
    let original = E::value_of_operand(rand, env, m)?;
    let copy = Location::new(E::value_at(&original, m).map_err(|error| error.at(rand.span))?);
    Ok((original, copy))
}

impl<E: Describe> ValueResult<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        self.call.describe()
    }

    // clause: call-exp (4.37)
    pub(super) fn value_of(&self, env: &Env, m: &mut Machine) -> Result<Value>
    where
        E: Operands,
    {
        let mut copies = Vec::new();
        let next = self.call.value_passing::<Env, Record<E, Env>>(env, m, |rand, m| {
            let (original, copy) = copy_of(rand, env, m)?;
            copies.push((original, copy.clone()));
            Ok(copy.denoted())
        })?;
        let result = match next {
            Next::Done(result) => result,
            Next::Call(body, env) => {
                m.count_call()?;
                m.await_call(self.span, &body, &env)?
            }
            Next::Tail(_) | Next::TailIn(..) => unreachable!("a call goes on only with a body"),
        };
        for (original, copy) in copies {
            original.set(copy.deref()?);
        }
        Ok(result)
    }
}
