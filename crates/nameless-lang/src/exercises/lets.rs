//! Exercises 3.39 and 3.41: `let` with several bindings, `let*` and `unpack`.

use crate::environment::NamelessEnvironment;
use crate::productions::LET;
use front::parse::{Input, Parse, Parsed, expression, keyword, number, until};
use front::tree::Declared::Nameless;
use front::{Describe, Form, Node, Production, Result};
use language::Exercise;
use let_lang::exercises::unpack::{self, elements};
use let_lang::exercises::{let_star, multi_let};
use machine::{Eval, Machine};
use nom::Parser;

pub(super) const PRODUCTIONS: [(Exercise, Production); 3] =
    [(multi_let::EXERCISE, MULTI_LET), (let_star::EXERCISE, LET_STAR), (unpack::EXERCISE, UNPACK)];

const MULTI_LET: Production = LET.restated(
    "exercise 3.41",
    "%let {Expression}* in Expression",
    "ρ ⊢ %let e1 ... en in e ⇒ v, where each ρ ⊢ ei ⇒ vi and [vn,...,v1]ρ ⊢ e ⇒ v",
);

pub(super) fn bindings<E: Parse>(input: Input<'_>) -> Parsed<'_, (Vec<Node<E>>, Node<E>)> {
    (until("in", "an expression", expression), expression).parse(input)
}

pub(super) fn describe_multi_let<E: Describe>(exps: &[Node<E>]) -> Form<'_> {
    match exps {
        [exp1] => Form::new(&LET).child(exp1),
        _ => Form::new(&MULTI_LET).repeat(exps, Form::child),
    }
    .scope(Nameless(exps.len()))
}

const LET_STAR: Production = Production::new(
    "exercise 3.41",
    "nameless-let*-exp",
    "%let* {Expression}* in Expression",
    "%let* e1 e2 ... in e means %let e1 in %let e2 in ... e",
);

pub(super) fn describe_let_star<E: Describe>(exps: &[Node<E>]) -> Form<'_> {
    Form::new(&LET_STAR).repeat(exps, |form, exp| form.child(exp).scope(Nameless(1)))
}

pub(super) fn bind_in_turn<E: Eval<Env>, Env: NamelessEnvironment<E>>(
    exps: &[Node<E>],
    env: &Env,
    m: &mut Machine,
) -> Result<Env> {
    exps.iter()
        .try_fold(env.clone(), |env, exp| Ok(env.extend(std::iter::once(m.value_of(exp, &env)?))))
}

const UNPACK: Production = Production::new(
    "exercise 3.39",
    "nameless-unpack-exp",
    "%unpack Number = Expression in Expression",
    "ρ ⊢ %unpack n = e1 in e2 ⇒ v, where ρ ⊢ e1 ⇒ (v1 ... vn) and [vn,...,v1]ρ ⊢ e2 ⇒ v",
);

pub(super) fn unpack<E: Parse>(input: Input<'_>) -> Parsed<'_, (usize, Node<E>, Node<E>)> {
    (number::<u32>, keyword("="), expression, keyword("in"), expression)
        .map(|(count, _, exp1, _, body)| (count as usize, exp1, body))
        .parse(input)
}

pub(super) fn describe_unpack<E: Describe>(count: usize, exp1: &Node<E>) -> Form<'_> {
    Form::new(&UNPACK).atom(count).child(exp1).scope(Nameless(count))
}

pub(super) fn bind_elements<E: Eval<Env>, Env: NamelessEnvironment<E>>(
    count: usize,
    exp1: &Node<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Env> {
    Ok(env.extend(elements(&m.value_of(exp1, env)?, count, exp1.span, m)?.into_iter()))
}
