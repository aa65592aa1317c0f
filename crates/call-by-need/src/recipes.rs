//! The programs that `generate` and `crosscheck` aim at CALL-BY-NEED.

use generator::Recipes;

pub(crate) fn add(r: &mut Recipes) {
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("not-needed", "let a = # in begin (proc (b) 0 set a = #); a end"),
    ("not-needed", "(proc (a) (proc (b) # a) -(zero?(0), 1))"),
    ("not-needed", "(proc (a) begin set a = #; a end -(zero?(0), 1))"),
    ("let-is-strict", "(proc (a) let b = a in # -(zero?(0), 1))"),
    ("thunk-environment", "let a = # in (proc (b) let a = # in b -(a, 1))"),
    ("thunk-is-shared", "let a = # in (proc (b) -((proc (c) c b), b) begin set a = -(a, 1); a end)"),
    ("thunk-is-kept", "let a = # in (proc (b) -(b, begin set a = #; b end) -(a, 0))"),
    ("thunk-in-closure", "((proc (a) proc (b) a -(#, #)) 0)"),
    ("thunk-as-operator", "(proc (f) (f #) proc (a) -(a, #))"),
];
