//! Exercise 3.32: any number of procedures that call each other.

use crate::declaration::{Declaration, recursive};
use crate::productions::LETREC;
use front::parse::{Input, Parsed, until};
use front::{Describe, Form, Production};
use language::Exercise;

/// Exercise 3.32.
pub const EXERCISE: Exercise =
    Exercise::new("3.32", "mutual", "a `letrec` with any number of procedures", |grammar| {
        // Another exercise may have widened it further already.
        if grammar.production(LETREC.name) == Some(&LETREC) {
            grammar.add([MUTUAL]);
        }
    });

const MUTUAL: Production = LETREC.restated(
    "exercise 3.32",
    "letrec {Identifier(Identifier) = Expression}* in Expression",
    "ρ ⊢ letrec f1(x1) = e1 ... in e ⇒ v, where ρ' = [f1=(procedure x1 e1 ρ'),...]ρ and ρ' ⊢ e ⇒ v",
);

/// Any number of what `declaration` reads, and then `in`.
pub(super) fn declarations<'a, E>(
    declaration: fn(Input<'a>) -> Parsed<'a, Declaration<E>>,
    input: Input<'a>,
) -> Parsed<'a, Vec<Declaration<E>>> {
    until("in", "a procedure's name", declaration)(input)
}

pub(super) fn describe<E: Describe>(procs: &[Declaration<E>]) -> Form<'_> {
    recursive(&MUTUAL, procs).repeat(procs, Declaration::describe)
}
