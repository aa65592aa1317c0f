//! Exercise 3.28: dynamic binding. A body runs in the environment of its call.

use super::call::{self, Call};
use crate::procedure::{Closure, Procedures};
use crate::productions::CALL;
use front::parse::{Input, Parse, Parsed};
use front::{Grammar, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use nom::Parser;
use rustc_hash::FxHashSet;
use std::cell::Cell;
use values::Environment;

pub(super) const EXERCISE: Exercise =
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
    pub(super) call: Call<E>,
    until_tidying: Cell<usize>,
}

const CALLS_BETWEEN_TIDYINGS: usize = 64;

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, DynamicCall<E>> {
    call::parse
        .map(|call| DynamicCall { call, until_tidying: Cell::new(CALLS_BETWEEN_TIDYINGS) })
        .parse(input)
}

pub(super) fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    DynamicCall { call, until_tidying }: &'e DynamicCall<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    // A trace shows the environments just as the rule makes them.
    let may_tidy = m.observer.is_none();
    call.value_by(env, m, |closure: &Env::Closure, args| {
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
    let ribs = std::iter::successors(env.rib(), |rib| rib.rest.as_ref()?.rib());
    let mut seen = FxHashSet::default();
    let bindings = ribs.flat_map(|rib| rib.bindings).filter_map(|(var, val)| Some((var?, val)));
    let visible: Vec<_> = bindings.filter(|(var, _)| seen.insert(*var)).collect();
    until_tidying.set(CALLS_BETWEEN_TIDYINGS + visible.len());
    // An environment that is a function shows no bindings, and has to stay as it is.
    if visible.is_empty() {
        return env.clone();
    }
    visible.into_iter().rfold(Env::empty(), |env, (var, val)| env.extend(var, val))
}
