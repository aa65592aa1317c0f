//! How `generate` and `crosscheck` write the forms of EXPLICIT-REFS.

use crate::productions::{BEGIN, SETREF};
use generator::Type::{Effect, Int};
use generator::{Form, Generator, Recipes, Tally, Type};

/// A reference to an integer.
const REF: Type = Type::Named("reference");

pub(crate) fn add(r: &mut Recipes) {
    if r.has("newref") {
        r.types.extend([(|_, _| REF) as fn(&mut Generator<'_>, usize) -> Type; 3]);
        r.operation("newref", &[Int], REF);
        r.operation("deref", &[REF], Int);
        r.operation("deref", &[REF], Int);
        r.operation("setref", &[REF, Int], Effect);
        r.forms.push(with_reference);
        let change = "setref(t, -(#, -(deref(t), 1)))";
        r.tally = Some(Tally { start: "newref(9)", change, read: "deref(t)" });
    }
    r.forms.extend([begin as Form; 2]);
    r.arbitrary.push(SETREF.name);
    r.discarding.push(BEGIN.name);
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("begin", "begin #; # end"),
    ("begin", "begin #; #; begin # end end"),
    ("end-of-scope", "let a = # in begin let a = # in 0; a end"),
    ("newref", "let r = newref(#) in let s = newref(#) in deref(r)"),
    ("newref", "let r = newref(newref(#)) in let s = newref(#) in deref(deref(r))"),
    ("newref", "let f = proc (a) newref(newref(a)) in let r = (f #) in let s = (f #) in deref(deref(r))"),
    ("setref", "let r = newref(0) in let s = newref(0) in begin setref(r, #); -(deref(r), deref(s)) end"),
    ("setref", "let r = newref(#) in let s = newref(#) in begin setref(s, #); setref(r, #); setref(r, #); -(deref(r), deref(s)) end"),
    ("setref", "let r = newref(#) in let s = newref(#) in begin setref(r, zero?(0)); deref(r) end"),
    ("reference-sharing", "let r = newref(#) in let s = r in begin (proc (t) setref(t, #) s); deref(r) end"),
    ("reference-sharing", "let r = newref(#) in (proc (s) let t = s in begin setref(r, #); deref(t) end r)"),
    ("reference-sharing", "let r = newref(#) in let s = r in begin setref(s, #); deref(r) end"),
    ("reference-sharing", "let r = newref(#) in begin (proc (s) setref(s, #) r); deref(r) end"),
    ("evaluated-once", "let r = newref(#) in (proc (a) -(a, a) begin setref(r, -(deref(r), 1)); deref(r) end)"),
    ("evaluated-once", "let r = newref(#) in (proc (a) begin setref(r, #); a end deref(r))"),
    ("order", "let r = newref(#) in -(begin setref(r, #); 0 end, deref(r))"),
    ("order", "let r = newref(#) in -(deref(r), begin setref(r, #); 0 end)"),
    ("call-order", "let r = newref(#) in (begin setref(r, #); proc (a) a end deref(r))"),
    ("let-order", "let r = newref(#) in let a = begin setref(r, #); 0 end b = deref(r) in b"),
    ("operands-order", "let r = newref(#) in (proc (a, b) b begin setref(r, #); 0 end deref(r))"),
    ("setref-order", "let r = newref(#) in begin setref(begin setref(r, #); r end, deref(r)); deref(r) end"),
    ("setref-order", "let r = newref(#) in begin setref(deref(r), begin setref(r, r); 0 end); # end"),
    ("effect-lasts", "let r = newref(#) in if zero?(let a = begin setref(r, #); 0 end in a) then deref(r) else 0"),
    ("effect-lasts", "let r = newref(#) in let a = if zero?((proc (b) b begin setref(r, #); 0 end)) then 0 else 0 in deref(r)"),
    ("effect-lasts", "let r = newref(#) in if zero?(begin setref(r, #); 0 end) then deref(r) else 0"),
    ("effect-lasts", "let r = newref(#) in let a = begin setref(r, #); 0 end in deref(r)"),
    ("one-branch", "let r = newref(#) in begin if zero?(0) then 0 else setref(r, #); deref(r) end"),
    ("reference-check", "begin newref(#); deref(0) end"),
    ("reference-check", "begin newref(#); setref(0, #); # end"),
    ("reference-check", "-(newref(#), #)"),
];

fn begin(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let count = g.pick(&[1, 1, 2]);
    Some(format!("begin {}; {} end", g.exps(&vec![Effect; count]).join("; "), g.exp(wanted)))
}

/// An effect is worth having only where there is a reference to change.
fn with_reference(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (name, content) = (g.names(1)[0], g.smaller(|g| g.exp(&Int)));
    let body = g.within(&[(name, REF)], |g| begin(g, wanted))?;
    Some(format!("let {name} = newref({content}) in {body}"))
}
