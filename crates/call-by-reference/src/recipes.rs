//! The programs that `generate` and `crosscheck` aim at CALL-BY-REFERENCE and its exercises.

use generator::{Form, Generator, Recipes, Type};

pub(crate) fn add(r: &mut Recipes) {
    r.forms.push(lending);
    r.forms.extend(r.has("letref").then_some(letref as Form));
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("alias", "let a = # in ((proc (b) proc (c) begin set b = #; c end a) a)"),
    ("alias", "let a = # in (proc (b) begin set b = #; a end a)"),
    ("lent-again", "let a = # in begin (proc (b) (proc (c) set c = # b) a); a end"),
    ("lent-to-letrec", "let a = # in letrec f(n) = set n = # in begin (f a); a end"),
    ("lent-and-kept", "let a = # in let f = (proc (b) proc (c) b a) in begin set a = #; (f a) end"),
    ("only-variables", "let a = # in begin (proc (b) set b = # begin a end); a end"),
    ("several-operands", "let a = # in (proc (b, c) begin set b = #; c end a a)"),
    ("letref", "let a = # in letref b = a in begin set b = #; a end"),
    ("letref", "let a = # in letref b = -(a, 0) in begin set b = #; a end"),
    ("element", "let a = newarray(1, #) in begin (proc (b) set b = # arrayref(a, 0)); arrayref(a, 0) end"),
];

/// A call that assigns to its parameter, and is given a variable.
fn lending(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let ((lent, own), name) = (g.variable(|own| *own == Type::Int)?, g.names(1)[0]);
    let [new, body] = g.within(&[(name, own.clone())], |g| [g.exp(&own), g.exp(wanted)]);
    Some(format!("(proc ({name}) begin set {name} = {new}; {body} end {lent})"))
}

fn letref(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let ((lent, own), name) = (g.variable(|own| *own == Type::Int)?, g.names(1)[0]);
    Some(format!("letref {name} = {lent} in {}", g.within(&[(name, own)], |g| g.exp(wanted))))
}
