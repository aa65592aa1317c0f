//! Exercises 3.31 and 3.33: recursive procedures with any number of parameters.

use super::mutual;
use crate::declaration::{Declaration, recursive};
use crate::productions::LETREC;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Production};
use language::Exercise;
use nom::Parser;
use proc_lang::exercises::multi_arg;

/// Exercise 3.31.
pub const EXERCISE: Exercise =
    Exercise::new("3.31", "letrec-args", "a `letrec` with any number of parameters", |grammar| {
        grammar.add([if mutual::EXERCISE.is_on(grammar) { MUTUAL_ARGS } else { LETREC_ARGS }]);
    })
    .needing(&[multi_arg::EXERCISE.number]);

pub(super) const WITH_MUTUAL: Exercise =
    Exercise::new("3.33", "", "3.31 and 3.32 together", |_| {})
        .needing(&[EXERCISE.number, mutual::EXERCISE.number]);

const LETREC_ARGS: Production = LETREC.restated(
    "exercise 3.31",
    "letrec Identifier({Identifier}*(,)) = Expression in Expression",
    "ρ ⊢ letrec f(x1, ...) = e1 in e2 ⇒ v, where ρ' = [f=(procedure (x1 ...) e1 ρ')]ρ \
     and ρ' ⊢ e2 ⇒ v",
);

const MUTUAL_ARGS: Production = LETREC.restated(
    "exercise 3.33",
    "letrec {Identifier({Identifier}*(,)) = Expression}* in Expression",
    "ρ ⊢ letrec f1(x1, ...) = e1 ... in e ⇒ v, where ρ' = [f1=(procedure (x1 ...) e1 ρ'),...]ρ \
     and ρ' ⊢ e ⇒ v",
);

pub(super) fn declaration<E: Parse>(input: Input<'_>) -> Parsed<'_, Declaration<E>> {
    let parameters = |input| multi_arg::parameters_under(input, EXERCISE.number);
    (identifier, parameters, keyword("="), expression)
        .map(|(p_name, vars, _, p_body)| Declaration::new(p_name, vars, p_body))
        .parse(input)
}

pub(super) fn describe<E: Describe>(procs: &[Declaration<E>]) -> Form<'_> {
    procs.iter().fold(recursive(&LETREC_ARGS, procs), describe_one)
}

pub(super) fn describe_mutual<E: Describe>(procs: &[Declaration<E>]) -> Form<'_> {
    recursive(&MUTUAL_ARGS, procs).repeat(procs, describe_one)
}

fn describe_one<'e, E: Describe>(form: Form<'e>, proc: &'e Declaration<E>) -> Form<'e> {
    multi_arg::describe(form.name(&proc.p_name), &proc.lambda)
}
