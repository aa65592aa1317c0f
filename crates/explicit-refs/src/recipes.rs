//! How `generate` and `crosscheck` write the forms of EXPLICIT-REFS.

use crate::productions::{BEGIN, SETREF};
use generator::Type::{Effect, Int};
use generator::{Form, Generator, Recipes, Type};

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
    }
    r.forms.extend([begin as Form; 2]);
    r.arbitrary.push(SETREF.name);
    r.discarding.push(BEGIN.name);
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("begin", "begin # end"),
    ("begin", "begin #; #; # end"),
    ("begin", "begin nowhere; # end"),
    ("end-of-scope", "let a = # in begin let a = # in a; a end"),
    ("locations", "let r = newref(#) in let s = newref(#) in -(deref(r), deref(s))"),
    ("locations", "deref(deref(newref(newref(#))))"),
    ("locations", "let r = newref(0) in let s = newref(0) in begin setref(r, #); deref(s) end"),
    ("locations", "let r = newref(#) in let s = newref(#) in begin setref(s, #); deref(r) end"),
    ("locations", "let f = proc (a) newref(a) in let r = (f #) in begin (f #); deref(r) end"),
    ("setref", "let r = newref(#) in begin setref(r, #); setref(r, #); deref(r) end"),
    ("setref", "let r = newref(#) in begin setref(r, zero?(0)); deref(r) end"),
    ("evaluated-once", "let r = newref(#) in begin setref(r, -(deref(r), 1)); deref(r) end"),
    ("evaluated-once", "let r = newref(#) in (proc (a) -(a, a) begin setref(r, -(deref(r), 1)); deref(r) end)"),
    ("sharing", "let r = newref(#) in let s = r in begin setref(s, #); deref(r) end"),
    ("sharing", "let r = newref(#) in begin (proc (s) setref(s, #) r); deref(r) end"),
    ("sharing", "let r = newref(#) in let f = proc (a) deref(r) in begin setref(r, #); (f 0) end"),
    ("order", "let r = newref(#) in -(begin setref(r, #); 0 end, deref(r))"),
    ("order", "let r = newref(#) in -(deref(r), begin setref(r, #); 0 end)"),
    ("order", "let r = newref(#) in (begin setref(r, #); proc (a) a end deref(r))"),
    ("order", "let r = newref(#) in begin setref(begin setref(r, #); r end, deref(r)); deref(r) end"),
    ("order", "let r = newref(#) in begin setref(deref(r), begin setref(r, r); 0 end); # end"),
    ("order", "let r = newref(#) in let a = deref(r) in begin setref(r, #); a end"),
    ("order", "let r = newref(#) in (proc (a) begin setref(r, #); a end deref(r))"),
    ("order", "let r = newref(#) in (proc (a, b) b begin setref(r, #); 0 end deref(r))"),
    ("order", "let r = newref(#) in let a = begin setref(r, #); 0 end b = deref(r) in b"),
    ("effect-lasts", "let r = newref(#) in if zero?(begin setref(r, #); 0 end) then deref(r) else 0"),
    ("effect-lasts", "let r = newref(#) in let a = begin setref(r, #); 0 end in deref(r)"),
    ("one-branch", "let r = newref(#) in begin if zero?(0) then 0 else setref(r, #); deref(r) end"),
    ("one-branch", "let r = newref(#) in begin if zero?(1) then setref(r, #) else 0; deref(r) end"),
    ("kind-of-reference", "begin newref(#); deref(0) end"),
    ("kind-of-reference", "begin newref(#); setref(0, #); # end"),
    ("kind-of-operand", "-(newref(#), #)"),
    ("kind-of-operand", "zero?(newref(#))"),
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
