//! How `generate` and `crosscheck` write module procedures.

use generator::{Binding, Generator, Recipes};
use opaque_types::recipes::{ABSTRACT, ABSTRACT_MODULE, MAKERS, body, members, opaque};
use simple_modules::recipes::program;

pub(crate) fn add(r: &mut Recipes) {
    r.programs(
        "",
        |g| program(g, &[&MAKERS[..], &[application, application, alias]].concat()),
        PROBES,
    );
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("module-name", "module m interface [a : int] body [a = #] module n interface [a : int] body m from n take a"),
    ("application", "module f interface ((p : [a : int]) => [a : int]) body module-proc (p : [a : int]) [a = -(from p take a, #)] module m interface [a : int] body [a = #] module n interface [a : int] body (f m) from n take a"),
    ("two-applications", "module f interface ((p : [a : int]) => [a : int]) body module-proc (q : [a : int]) [a = -(from q take a, #)] module m interface [a : int] body [a = #] module n interface [a : int] body (f m) module o interface [a : int] body (f n) -(from o take a, from n take a)"),
    ("lexical-scope", "module k interface [a : int] body [a = #] module f interface ((p : []) => [a : int]) body module-proc (p : []) k module k interface [a : int] body [a = #] module n interface [a : int] body (f k) from n take a"),
    ("closure", "module f interface ((p : [a : int]) => ((q : []) => [a : int])) body module-proc (p : [a : int]) module-proc (q : []) p module m interface [a : int] body [a = #] module g interface ((q : []) => [a : int]) body (f m) module e interface [] body [] module n interface [a : int] body (g e) from n take a"),
    ("kind-of-module", "module m interface [] body [] module n interface [] body (m m) #"),
    ("kind-of-module", "module f interface ((p : []) => [a : int]) body module-proc (p : []) [a = #] from f take a"),
    ("fit-of-argument", "module f interface ((p : [a : int]) => []) body module-proc (p : [a : int]) [] module m interface [] body [] module n interface [] body (f m) #"),
    ("fit-of-parameter", "module f interface ((p : []) => []) body module-proc (p : [a : int]) [] #"),
    ("fit-of-parameter", "module f interface ((p : [a : int]) => []) body module-proc (p : []) [] #"),
];

/// A procedure from one abstract type to another, and its result for an earlier module.
fn application(g: &mut Generator<'_>, name: &'static str) -> Option<(String, Vec<Binding>)> {
    let (rand, _) = g.variable(|it| *it == ABSTRACT_MODULE)?;
    let param =
        if g.recipes.style.departs { g.pick(&["q", "p", rand]) } else { g.pick(&["q", "p"]) };
    let real = if g.below(2) == 0 { opaque(param) } else { g.any_type(1) };
    let body = g.within(&members(param, opaque(param)), |g| body(g, &real));
    let text = format!(
        "module make interface ((p : {ABSTRACT}) => {ABSTRACT}) body module-proc ({param} : {ABSTRACT}) {body} \
         module {name} interface {ABSTRACT} body (make {rand})"
    );
    Some((text, members(name, opaque(name))))
}

/// An earlier module, whose type is hidden anew.
fn alias(g: &mut Generator<'_>, name: &'static str) -> Option<(String, Vec<Binding>)> {
    let (other, _) = g.variable(|it| *it == ABSTRACT_MODULE)?;
    let t = opaque(if g.recipes.style.is_wild && g.below(8) == 7 { other } else { name });
    Some((format!("module {name} interface {ABSTRACT} body {other}"), members(name, t)))
}
