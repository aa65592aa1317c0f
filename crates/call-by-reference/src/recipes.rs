//! The programs that `generate` and `crosscheck` aim at CALL-BY-REFERENCE and its exercises.

use crate::exercises::value_result;
use generator::{Form, Generator, Recipes, Tried, Type};

pub(crate) fn add(r: &mut Recipes) {
    r.forms.push(lending);
    r.forms.extend(r.has("letref").then_some(letref as Form));
    r.drop_topics(&["by-value"]);
    r.probe(PROBES);
    if value_result::EXERCISE.is_on(&r.grammar) {
        r.rename_topic("by-reference", "copied-back");
        r.probe(&[("copying-order", COPIED_TWICE)]);
        let about = "The exercise does not say in which order the parameters are copied back.";
        r.departure("copying-order", about, passes_a_variable_twice);
    }
    implicit_refs::recipes::make_assignable(r);
}

const COPIED_TWICE: &str =
    "let a = # in begin (proc (b, c) begin set b = #; set c = #; 0 end a a); a end";

fn passes_a_variable_twice(tried: &Tried<'_>) -> bool {
    tried.all("call-exp").any(|call| {
        let names = Vec::from_iter(call.form().children()[1..].iter().map(|it| it.form().sought()));
        (0..names.len()).any(|at| names[..at].contains(&names[at]))
    })
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("by-reference", "let a = # in begin (proc (b) begin set b = #; 0 end a); a end"),
    ("by-reference", "let f = proc (b) begin set b = #; 0 end in let a = # in let c = # in begin (f a); a end"),
    ("alias", "let a = # in (proc (b) begin set b = #; a end a)"),
    ("alias", "let a = # in (proc (b) begin set a = #; b end a)"),
    ("alias", "let a = # in (proc (b) (proc (c) begin set b = #; c end a) a)"),
    ("lent-again", "let a = # in begin (proc (b) (proc (c) begin set c = #; 0 end b) a); a end"),
    ("lent-to-letrec", "let a = # in letrec f(n) = begin set n = #; 0 end in begin (f a); a end"),
    ("lent-and-kept", "let a = # in let f = (proc (b) proc (c) b a) in begin set a = #; (f a) end"),
    ("only-variables", "let a = # in let p = newpair(#, #) in let f = proc (b) set b = # in begin (f begin a end); (f left(p)); -(a, left(p)) end"),
    ("several-lent", "let a = # in let b = # in begin (proc (c, d) begin set c = #; set d = #; 0 end a b); -(a, b) end"),
    ("letref", "let a = # in begin letref b = a in set b = #; a end"),
    ("letref", "let a = # in letref b = a in letref c = -(a, 0) in begin set a = #; set c = #; b end"),
    ("element-operand", "let a = newarray(2, #) in begin (proc (b) set b = # arrayref(a, 1)); arrayref(a, 1) end"),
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
