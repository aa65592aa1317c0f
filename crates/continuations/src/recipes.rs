//! The programs that `generate` and `crosscheck` aim at an interpreter with continuations.

use generator::Recipes;

pub(crate) fn add(r: &mut Recipes) {
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("saved-environment", "let a = # in let f = proc (a) a in if zero?((f 0)) then a else 0"),
    ("saved-environment", "let a = # in let f = proc (a) a in let b = (f #) in a"),
    ("saved-environment", "let a = # in ((proc (a) proc (b) b #) a)"),
    ("saved-continuation", "-(if zero?(#) then # else #, #)"),
    ("saved-continuation", "-(letrec f(n) = n in #, #)"),
    ("saved-continuation", "zero?(let a = # in -(a, a))"),
    ("saved-value", "let f = proc (a) -(a, #) in -((f #), (f (f #)))"),
    ("saved-procedure", "(proc (a) -(a, #) (proc (b) b #))"),
];
