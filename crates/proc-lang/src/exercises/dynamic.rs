//! Exercise 3.28: dynamic binding. A body runs in the environment of its call.

use super::{Exp, multi_arg};
use crate::procedure::{Closure, Procedures};
use crate::syntax::CALL;
use front::parse::{Input, Parse, Parsed};
use front::{Grammar, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use nom::Parser;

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

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    multi_arg::call.map(Exp::DynamicCall).parse(input)
}

pub(super) fn value_of<'e, E: Eval<Env>, Env: Procedures<E>>(
    call: &'e multi_arg::Call<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    call.value_of(env, m, |closure: &Env::Closure, args| {
        let lambda = closure.lambda();
        (lambda.body.clone(), env.extend_all(&lambda.vars, args.into_iter()))
    })
}
