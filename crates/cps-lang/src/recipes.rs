//! How `generate` and `crosscheck` write the forms of CPS-IN.

use generator::Type::{Effect, Int};
use generator::{Generator, Recipes, Type};

/// To an integer.
const REF: Type = Type::Named("reference");

pub(crate) fn add(r: &mut Recipes) {
    // Those have commas between their parameters.
    r.probes.retain(|probe| probe.aim != "several-operands");
    r.operation("+", &[Int, Int, Int], Int);
    r.operation("+", &[Int], Int);
    if r.has("newref") {
        r.types.extend([(|_, _| REF) as fn(&mut Generator<'_>, usize) -> Type; 2]);
        r.operation("newref", &[Int], REF);
        r.operation("deref", &[REF], Int);
        r.operation("setref", &[REF, Int], Effect);
        r.forms.push(after_effect);
    }
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("sum", "-(+(), +(#, #, #))"),
    ("several-operands", "(proc (a b c) -(a, -(c, b)) # # #)"),
    ("several-operands", "letrec f(a b) = if zero?(a) then b else (f 0 a) in (f # #)"),
    ("named-operands", "let f = proc (a) -(a, #) in -((f #), (f #))"),
    ("named-operands", "let f = proc (a) a in (proc (a b c) -(a, -(c, b)) (f #) # (f #))"),
    ("named-operator", "let f = proc (a) proc (b) -(a, b) in ((f #) ((f #) #))"),
    ("named-test", "let f = proc (a) zero?(a) in -(if (f #) then # else #, #)"),
    ("named-right-side", "let f = proc (a) a in -(let a = (f #) in -(a, #), #)"),
    ("capture", "let a = # in let f = proc (b) b in -(a, let a = # in (f a))"),
    ("capture", "let f = # in -(letrec f(n) = n in #, f)"),
    ("locations", "let r = newref(#) in let s = newref(#) in -(deref(r), deref(s))"),
    ("setref", "let r = newref(#) in let a = setref(r, #) in deref(r)"),
    ("order", "let r = newref(#) in -(deref(r), let a = setref(r, #) in deref(r))"),
    ("kind-of-reference", "deref(#)"),
];

fn after_effect(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    Some(format!("let unused = {} in {}", g.exp(&Effect), g.exp(wanted)))
}
