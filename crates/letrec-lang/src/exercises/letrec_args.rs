//! Exercise 3.31: a recursive procedure with any number of parameters.

use super::mutual;
use crate::syntax::{Declaration, LETREC, recursive};
use front::{Describe, Form, Production};
use language::Exercise;
use proc_lang::exercises::multi_arg;

pub(super) const EXERCISE: Exercise =
    Exercise::new("3.31", "letrec-args", "a `letrec` with any number of parameters", |grammar| {
        grammar.add([if grammar.has("3.32") { mutual::MUTUAL_ARGS } else { LETREC_ARGS }]);
    })
    .needing(&["3.21"]);

const LETREC_ARGS: Production = LETREC.restated(
    "exercise 3.31",
    "letrec Identifier({Identifier}*(,)) = Expression in Expression",
    "ρ ⊢ letrec f(x1, ...) = e1 in e2 ⇒ v, where ρ' = [f=(procedure (x1 ...) e1 ρ')]ρ \
     and ρ' ⊢ e2 ⇒ v",
);

pub(crate) fn describe<E: Describe>(procs: &[Declaration<E>]) -> Form<'_> {
    procs.iter().fold(recursive(&LETREC_ARGS, procs), declaration)
}

pub(super) fn declaration<'e, E: Describe>(form: Form<'e>, proc: &'e Declaration<E>) -> Form<'e> {
    multi_arg::describe(form.name(&proc.p_name), &proc.lambda)
}
