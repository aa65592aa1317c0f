//! Exercise 3.28: dynamic binding. A body runs in the environment of its call.

use super::call::{self, Call};
use crate::procedure::{Closure, Lambda, Procedures};
use crate::productions::CALL;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Node, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use nom::Parser;
use std::cell::Cell;
use values::{Environment, Value, Values};

/// Exercise 3.28.
pub const EXERCISE: Exercise =
    Exercise::new("3.28", "dynamic", "dynamic binding: a body sees its caller's variables", amend)
        .changing()
        .binding_dynamically();

fn amend(grammar: &mut Grammar) {
    let text = grammar.production(CALL.name).map_or(CALL.text, |call| call.text);
    grammar.add([CALL.restated(
        "exercise 3.28",
        text,
        "ρ ⊢ (e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), ρ ⊢ e2 ⇒ v2 and [x=v2]ρ ⊢ e ⇒ v",
    )]);
}

/// A call under dynamic binding.
pub struct DynamicCall<E: 'static> {
    call: Call<E>,
    until_tidying: Cell<usize>,
}

const CALLS_BETWEEN_TIDYINGS: usize = 64;

impl<E: Describe> DynamicCall<E> {
    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        self.call.describe()
    }

    /// Its operator and its operands.
    pub fn parts(&self) -> (&Node<E>, &[Node<E>]) {
        (&self.call.rator, &self.call.rands)
    }

    /// The body of `lambda`, and the environment for it when the call is made in `env`.
    pub fn enter<Env: Environment>(
        &self,
        lambda: &Lambda<E>,
        args: impl Values,
        env: &Env,
        is_watched: bool,
    ) -> (Node<E>, Env) {
        // A trace shows the environments just as the rule makes them.
        let env =
            if is_watched { env.clone() } else { now_and_then_tidied(env, &self.until_tidying) };
        (lambda.body.clone(), env.extend_all(&lambda.vars, args))
    }
}

/// Parses a call, as one under dynamic binding.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, DynamicCall<E>> {
    call::parse
        .map(|call| DynamicCall { call, until_tidying: Cell::new(CALLS_BETWEEN_TIDYINGS) })
        .parse(input)
}

// clause: call-exp (3.28)
/// The clause for a call. `argument` makes what a closure gets for an operand.
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    exp: &'e DynamicCall<E>,
    env: &Env,
    m: &mut Machine,
    argument: impl FnMut(&Node<E>, &mut Machine) -> Result<Value>,
) -> Result<Next<'e, E, Env>> {
    let is_watched = m.observer.is_some();
    exp.call.value_by(env, m, argument, |closure: &Env::Closure, args| {
        exp.enter(closure.lambda(), args.into_iter(), env, is_watched)
    })
}

/// Every call lengthens the environment, even a tail call, and a look-up would get slower and
/// slower. So each call now and then passes on an equal environment with no shadowed bindings.
fn now_and_then_tidied<Env: Environment>(env: &Env, until_tidying: &Cell<usize>) -> Env {
    if until_tidying.replace(until_tidying.get().saturating_sub(1)) > 0 {
        return env.clone();
    }
    let (tidied, bindings) = env.without_shadowed();
    until_tidying.set(CALLS_BETWEEN_TIDYINGS + bindings);
    tidied
}
