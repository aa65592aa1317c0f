//! Exercise 3.28: dynamic binding. A body runs in the environment of its call.

use super::call::{self, Call};
use crate::procedure::{Closure, Procedures};
use crate::productions::CALL;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Node, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use nom::Parser;
use std::cell::Cell;
use values::{Environment, Value};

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
}

/// Parses one.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, DynamicCall<E>> {
    call::parse
        .map(|call| DynamicCall { call, until_tidying: Cell::new(CALLS_BETWEEN_TIDYINGS) })
        .parse(input)
}

/// Its clause. `argument` makes what a closure gets for an operand.
pub fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    DynamicCall { call, until_tidying }: &'e DynamicCall<E>,
    env: &Env,
    m: &mut Machine,
    argument: impl FnMut(&Node<E>, &mut Machine) -> Result<Value>,
) -> Result<Next<'e, E, Env>> {
    // A trace shows the environments just as the rule makes them.
    let may_tidy = m.observer.is_none();
    call.value_by(env, m, argument, |closure: &Env::Closure, args| {
        let lambda = closure.lambda();
        let env = if may_tidy { now_and_then_tidied(env, until_tidying) } else { env.clone() };
        (lambda.body.clone(), env.extend_all(&lambda.vars, args.into_iter()))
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
