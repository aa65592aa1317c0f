//! How `generate` and `crosscheck` write INFERRED.

use generator::{Generator, Recipes, Type};

pub(crate) fn add(r: &mut Recipes) {
    r.annotation = Some(optional);
    r.probe(PROBES);
}

/// Mostly `?`.
fn optional(g: &mut Generator<'_>, ty: &Type) -> String {
    if g.below(4) == 3 { checked::recipes::written(ty) } else { "?".to_owned() }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("unknown", "(proc (a : ?) a #)"),
    ("unknown", "((proc (g : ?) proc (a : ?) (g (g a)) proc (b : ?) -(b, #)) #)"),
    ("unknown", "letrec ? f(n : ?) = if zero?(n) then # else (f -(n, 1)) in (f 3)"),
    ("equal-unknowns", "(proc (a : ?) if zero?(0) then a else a #)"),
    ("chain-of-unknowns", "let f = proc (a : ?) proc (b : ?) proc (c : ?) let d = if c then a else b in let e = -(a, 1) in if b then 1 else 2 in #"),
    ("one-type-for-a-parameter", "let f = proc (a : ?) if a then a else -(a, 1) in #"),
    ("one-type-for-a-parameter", "let f = proc (g : ?) if (g zero?(0)) then (g 1) else 2 in #"),
    ("unused-binding", "(proc (a : ?) let f = proc (b : ?) -(a, 1) in # zero?(0))"),
    ("occurrence", "let f = proc (a : ?) (a a) in #"),
    ("occurrence", "letrec ? g(a : ?) = g in #"),
    ("polymorphism", "let f = proc (a : ?) a in if (f zero?(0)) then (f #) else #"),
    ("polymorphism", "letrec ? f(a : ?) = a in if (f zero?(0)) then (f #) else #"),
    ("value-restriction", "let r = newref(proc (a : ?) a) in begin setref(r, proc (b : ?) -(b, 1)); (deref(r) zero?(0)) end"),
    ("empty-list", "if null?(emptylist) then car(cons(#, emptylist)) else #"),
];
