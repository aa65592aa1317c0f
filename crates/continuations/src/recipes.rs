//! The programs that `generate` and `crosscheck` aim at an interpreter with continuations.

use generator::Recipes;

pub(crate) fn add(r: &mut Recipes) {
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    // Each frame must come back to its own environment, and go on to the frame below it.
    ("test-frame", "let a = # in -(if zero?((proc (a) 0 #)) then a else 0, #)"),
    ("let-frame", "let a = # in -(let b = (proc (a) 0 #) in a, #)"),
    ("diff-frame", "let a = # in -(-((proc (a) 99 #), a), #)"),
    ("call-frame", "let a = # in -(((proc (a) proc (b) b #) a), #)"),
    ("letrec-frame", "-(letrec f(n) = n in #, #)"),
    ("saved-value", "let f = proc (a) a in -((f #), -((f #), (f #)))"),
    ("saved-procedure", "let f = proc (a) # in let g = proc (a) a in (f (g #))"),
    ("let2", "let2 a = # b = # in -(a, b)"),
    ("let2", "let a = # in let b = # in let2 a = b b = a in -(a, b)"),
    ("let2", "let a = # in let2 a = # b = a in b"),
    ("let3", "let3 a = # b = # c = # in -(a, -(b, c))"),
    ("let3", "let a = # in let b = # in let3 a = b b = a c = b in -(a, -(b, c))"),
    ("let3", "let b = # in let3 a = # b = # c = b in c"),
];
