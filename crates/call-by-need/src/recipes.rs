//! The programs that `generate` and `crosscheck` aim at CALL-BY-NEED.

use crate::by_name;
use generator::Recipes;

pub(crate) fn add(r: &mut Recipes) {
    r.drop_topics(&["strict-operand", "call-order"]);
    r.probe(PROBES);
    if by_name::EXERCISE.is_on(&r.grammar) {
        r.rename_topic("evaluated-once", "evaluated-again");
    }
    implicit_refs::recipes::make_assignable(r);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("not-needed", "(proc (a) # (0 0))"),
    ("not-needed", "let a = # in begin (proc (b) 0 set a = #); a end"),
    ("delayed", "let a = # in (proc (b) begin set a = #; b end -(a, 0))"),
    ("delayed", "let a = # in (proc (b) let c = a in begin b; c end begin set a = #; 0 end)"),
    ("thunk-is-lent", "(proc (a) (proc (b) # a) (0 0))"),
    ("thunk-is-replaced", "(proc (a) begin set a = #; a end (0 0))"),
    ("thunk-in-closure", "let f = (proc (a) proc (b) a (0 0)) in #"),
    ("thunk-environment", "let a = # in (proc (b) let a = # in b -(a, 1))"),
    ("evaluated-once", "let a = # in (proc (b) -((proc (c) c b), b) begin set a = -(a, 1); a end)"),
    ("evaluated-once", "let a = # in (proc (b) -(b, begin set a = #; b end) -(a, 0))"),
    ("let-is-strict", "(proc (a) let b = a in # (0 0))"),
];
