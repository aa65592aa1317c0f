//! How `generate` and `crosscheck` write the forms of CPS-IN.

use front::tree::Field;
use generator::Type::{Effect, Int};
use generator::{Generator, Recipes, Tried, Type};
use proc_lang::recipes::leave_counts_open;

/// To an integer.
const REF: Type = Type::Named("reference");

pub(crate) fn add(r: &mut Recipes) {
    r.reword_probes(|probe| without_commas(probe.text));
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
    r.departure("capture", "The book's own translator captures this variable too.", avoids_capture);
    leave_counts_open(r, "The book's own interpreter of CPS-OUT does not count operands.");
}

/// `text`, with no commas between its parameters.
fn without_commas(text: &str) -> String {
    let piece = |piece: &str| match piece.rsplit_once('(') {
        Some((before, names)) if before.ends_with("proc ") || before.ends_with("letrec f") => {
            format!("{before}({}", names.replace(',', ""))
        }
        _ => piece.to_owned(),
    };
    text.split_inclusive(')').map(piece).collect()
}

/// Whether our translation names a continuation, which it does only to keep it out of a scope.
fn avoids_capture(tried: &Tried<'_>) -> bool {
    let is_first = |it: &&Field<'_>| matches!(it, Field::Name(it) if it.name.as_str() == "k%1");
    let mut parts = tried.translation.into_iter().flat_map(|it| it.descendants());
    parts.any(|part| part.form().leaves().iter().any(is_first))
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("sum", "-(+(), +(#, #, #))"),
    ("sum", "+(+(#), +(), #, #)"),
    ("named-operands", "let f = proc (a) a in -((f #), (f #))"),
    ("named-operands", "let f = proc (a) a in (proc (a b c) -(a, -(b, c)) (f #) (f #) -((f #), (f #)))"),
    ("named-operator", "let f = proc (a) proc (b) b in ((f #) ((f #) #))"),
    ("operand-places", "let f = proc (a) a in -(#, (f #))"),
    ("operand-places", "let f = proc (a) a in (proc (a b c) -(a, b) # -(#, (f #)) #)"),
    ("named-test", "let f = proc (a) zero?(a) in -(if (f #) then # else #, #)"),
    ("named-test", "let f = proc (a) a in -(#, if zero?(0) then (f #) else #)"),
    ("named-right-side", "let f = proc (a) a in -(let a = (f #) in a, #)"),
    ("letrec-operand", "-(letrec f(n) = n in (f #), #)"),
    // The continuation takes the place of the operand that is missing.
    ("missing-operand", "(proc (a b) -((b a), 1) #)"),
    ("capture", "let a = # in -(let a = # in a, a)"),
    ("capture", "let f = # in -(letrec f(n) = n in #, f)"),
    ("newref", "let r = newref(newref(#)) in let s = newref(#) in deref(deref(r))"),
    ("setref", "let r = newref(#) in let s = newref(#) in let a = setref(r, #) in deref(r)"),
    ("order", "let r = newref(#) in -(deref(r), let a = setref(r, #) in deref(r))"),
    ("reference-check", "let r = newref(#) in deref(0)"),
    ("reference-check", "let r = newref(#) in let a = setref(0, #) in #"),
];

fn after_effect(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    Some(format!("let unused = {} in {}", g.exp(&Effect), g.exp(wanted)))
}
