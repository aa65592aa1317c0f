//! Exercises 3.32 and 3.33: any number of procedures that call each other.

use super::letrec_args;
use crate::syntax::{Declaration, LETREC, declaration, recursive};
use front::parse::{Input, Parse, Parsed, until};
use front::{Describe, Form, Production};
use language::Exercise;

/// Exercise 3.32.
pub const EXERCISE: Exercise =
    Exercise::new("3.32", "mutual", "a `letrec` with any number of procedures", |grammar| {
        grammar.add([if grammar.has("3.31") { MUTUAL_ARGS } else { MUTUAL }]);
    });

pub(super) const WITH_ARGS: Exercise =
    Exercise::new("3.33", "", "3.31 and 3.32 together", |_| {}).needing(&["3.31", "3.32"]);

const MUTUAL: Production = LETREC.restated(
    "exercise 3.32",
    "letrec {Identifier(Identifier) = Expression}* in Expression",
    "ρ ⊢ letrec f1(x1) = e1 ... in e ⇒ v, where ρ' = [f1=(procedure x1 e1 ρ'),...]ρ and ρ' ⊢ e ⇒ v",
);

pub(super) const MUTUAL_ARGS: Production = LETREC.restated(
    "exercise 3.33",
    "letrec {Identifier({Identifier}*(,)) = Expression}* in Expression",
    "ρ ⊢ letrec f1(x1, ...) = e1 ... in e ⇒ v, where ρ' = [f1=(procedure (x1 ...) e1 ρ'),...]ρ \
     and ρ' ⊢ e ⇒ v",
);

pub(crate) fn declarations<E: Parse>(input: Input<'_>) -> Parsed<'_, Vec<Declaration<E>>> {
    until("in", "a procedure's name", declaration)(input)
}

pub(crate) fn describe<E: Describe>(procs: &[Declaration<E>]) -> Form<'_> {
    if procs.iter().all(|proc| proc.lambda.vars.len() == 1) {
        recursive(&MUTUAL, procs).repeat(procs, |form, proc| proc.describe(form))
    } else {
        recursive(&MUTUAL_ARGS, procs).repeat(procs, letrec_args::declaration)
    }
}
