//! How `generate` and `crosscheck` write INFERRED.

use crate::polymorphism;
use generator::{Generator, Recipes, Type};

pub(crate) fn add(r: &mut Recipes) {
    r.annotation = Some(optional);
    r.probe(&[("call", "(proc (a : ?) a #)")]);
    r.type_probe(PROBES);
    if polymorphism::EXERCISE.is_on(&r.grammar) {
        r.rename_topic("one-type-for-let", "polymorphism");
        r.type_probe(POLYMORPHISM_PROBES);
        let about = "The exercise leaves open whether the result of a call can be generic.";
        r.departure("generic-call", about, |_| false);
        if !r.grammar.has("7.30") {
            let about = "It is only exercise 7.30 that asks for this restriction.";
            r.departure("value-restriction", about, |_| false);
        }
    }
}

/// Mostly `?`.
fn optional(g: &mut Generator<'_>, ty: &Type) -> String {
    if g.below(4) == 3 { checked::recipes::written(ty) } else { "?".to_owned() }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("free-unknown", "proc (a : ?) #"),
    ("free-unknown", "proc (a : ?) proc (b : ?) let c = # in a"),
    ("free-unknown", "letrec ? f(n : ?) = (f n) in let c = # in f"),
    ("solved-unknown", "proc (a : ?) -(a, #)"),
    ("solved-unknown", "proc (a : ?) if a then # else #"),
    ("solved-unknown", "proc (a : ?) let b = -(#, a) in a"),
    ("unknown-operator", "proc (g : ?) if (g #) then # else #"),
    ("unknown-operator", "proc (g : ?) proc (a : ?) let c = # in (g (g a))"),
    ("unknown-result", "letrec ? f(n : int) = zero?(#) in f"),
    ("unknown-result", "letrec ? f(n : ?) = let a = (f #) in zero?(n) in f"),
    ("unknown-on-each-side", "proc (a : ?) proc (b : ?) if zero?(#) then a else if zero?(#) then # else b"),
    ("equal-unknowns", "proc (a : ?) if zero?(#) then a else a"),
    ("chain-of-unknowns", "proc (a : ?) proc (b : ?) proc (c : ?) let d = if zero?(#) then a else b in let e = if zero?(#) then b else c in -(c, #)"),
    ("chain-of-unknowns", "proc (f : ?) proc (g : ?) zero?((f (g #)))"),
    ("solved-once", "proc (a : ?) if a then # else -(a, #)"),
    ("solved-once", "proc (g : ?) if (g zero?(#)) then (g #) else zero?(#)"),
    ("solved-in-turn", "(proc (f : (int -> bool)) # proc (a : ?) a)"),
    ("occurs-in-argument", "let f = proc (a : ?) (a a) in #"),
    ("occurs-in-argument", "let f = proc (a : ?) proc (b : ?) let c = (a b) in (b a) in #"),
    ("occurs-in-result", "letrec ? g(a : ?) = g in #"),
    ("occurs-in-result", "let f = proc (a : ?) if zero?(#) then a else proc (b : int) a in #"),
    ("one-type-for-let", "let f = proc (a : ?) a in if (f zero?(#)) then (f #) else #"),
    ("one-type-for-let", "letrec ? f(a : ?) = a in if (f zero?(#)) then (f #) else #"),
    ("one-type-for-let", "let f = proc (a : ?) a in let b = (f #) in f"),
    ("unknown-pair", "let c = # in proc (p : ?) unpair a b = p in zero?(a)"),
    ("unknown-list", "proc (a : ?) -(car(a), #)"),
    ("unknown-list", "proc (a : ?) proc (b : ?) if null?(b) then cons(#, a) else cdr(b)"),
    ("type-of-emptylist", "if null?(cons(zero?(#), emptylist)) then emptylist else cons(#, emptylist)"),
    ("unknown-reference", "proc (r : ?) -(deref(r), #)"),
    ("unknown-reference", "proc (r : ?) setref(r, zero?(#))"),
];

#[rustfmt::skip]
const POLYMORPHISM_PROBES: &[(&str, &str)] = &[
    ("not-generic", "proc (a : ?) let b = a in if b then -(b, #) else #"),
    ("not-generic", "proc (a : ?) let f = proc (b : ?) a in (f #)"),
    ("value-restriction", "let r = newref(proc (a : ?) a) in begin setref(r, proc (b : ?) -(b, #)); (deref(r) zero?(#)) end"),
    ("generic-call", "let f = (proc (a : ?) a proc (b : ?) b) in if (f zero?(#)) then (f #) else #"),
];
