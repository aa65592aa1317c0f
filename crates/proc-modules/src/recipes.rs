//! How `generate` and `crosscheck` write module procedures.

use generator::{Binding, Generator, Recipes};
use opaque_types::recipes::{ABSTRACT, ABSTRACT_MODULE, MAKERS, body, members, opaque};
use simple_modules::recipes::{first_name, program};

pub(crate) fn add(r: &mut Recipes) {
    r.programs(
        "",
        |g| program(g, &[&MAKERS[..], &[application, application, alias]].concat()),
        PROBES,
    );
    r.type_probe(TYPE_PROBES);
    let about = "The book's own checker may confuse a parameter with a module of the same name.";
    r.departure("parameter-capture", about, |tried| {
        let names = |form| tried.all(form).filter_map(first_name);
        names("proc-module-body").any(|own| names("a-module-definition").any(|it| it == own))
    });
    let about =
        "The book's own checker compares results by the body's parameter, not the declared one.";
    r.departure("declared-parameter", about, |_| false);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("module-name", "module m interface [a : int] body [a = #] module k interface [a : int] body [a = #] module n interface [a : int] body m from n take a"),
    ("application", "module f interface ((p : [a : int]) => [a : int]) body module-proc (p : [a : int]) [a = -(from p take a, #)] module m interface [a : int] body [a = #] module k interface [a : int] body [a = #] module n interface [a : int] body (f m) from n take a"),
    ("application", "module f interface ((p : [a : int]) => [a : int]) body module-proc (q : [a : int]) [a = -(from q take a, #)] module m interface [a : int] body [a = #] module n interface [a : int] body (f m) module o interface [a : int] body (f n) -(from o take a, from n take a)"),
    ("module-closure", "module m interface [a : int] body [a = #] module f interface ((p : []) => [a : int]) body module-proc (p : []) m module m interface [a : int] body [a = #] module n interface [a : int] body (f m) from n take a"),
    ("module-closure", "module f interface ((p : [a : int]) => ((q : []) => [a : int])) body module-proc (p : [a : int]) module-proc (q : []) p module m interface [a : int] body [a = #] module g interface ((q : []) => [a : int]) body (f m) module e interface [] body [] module n interface [a : int] body (g e) from n take a"),
    ("application-check", "module e interface [] body [] module n interface [] body (e e) #"),
    ("take-check", "module f interface ((p : []) => [a : int]) body module-proc (p : []) [a = #] from f take a"),
];

#[rustfmt::skip]
const TYPE_PROBES: &[(&str, &str)] = &[
    ("type-of-module-name", "module m interface [a : int] body [a = # ghost = #] module n interface [ghost : int] body m #"),
    ("type-of-application", "module f interface ((p : [opaque t]) => [g : (from p take t -> int)]) body module-proc (p : [opaque t]) [g = proc (b : from p take t) #] module m interface [opaque t] body [type t = int] module n interface [g : (from m take t -> int)] body (f m) from n take g"),
    ("type-of-application", "module f interface ((p : [opaque t a : t]) => [a : from p take t]) body module-proc (q : [opaque t a : t]) [a = from q take a] module m interface [transparent t = int a : t] body [type t = int a = #] module n interface [a : int] body (f m) from n take a"),
    ("opaque-parameter", "module f interface ((p : [opaque t a : t]) => []) body module-proc (p : [opaque t a : t]) [b = -(from p take a, #)] #"),
    ("fit-of-argument", "module f interface ((p : [ghost : int]) => []) body module-proc (p : [ghost : int]) [] module e interface [] body [] module n interface [] body (f e) #"),
    ("fit-of-argument", "module f interface ((p : [a : bool]) => []) body module-proc (p : [a : bool]) [] module m interface [a : int] body [a = #] module n interface [] body (f m) #"),
    ("wider-argument", "module f interface ((p : []) => []) body module-proc (p : []) [] module m interface [a : int] body [a = #] module n interface [] body (f m) #"),
    ("fit-of-parameter", "module f interface ((p : []) => []) body module-proc (p : [ghost : int]) [] #"),
    ("fit-of-parameter", "module f interface ((p : [opaque t]) => []) body module-proc (p : [transparent t = int]) [] #"),
    ("fit-of-parameter", "module f interface ((p : [a : bool]) => []) body module-proc (p : [a : int]) [] #"),
    ("wider-parameter", "module f interface ((p : [a : int]) => []) body module-proc (p : []) [] #"),
    ("fit-of-result", "module f interface ((p : []) => [a : bool]) body module-proc (p : []) [a = #] #"),
    ("fit-of-result", "module f interface ((p : []) => [ghost : int]) body module-proc (p : []) [] #"),
    ("interface-mismatch", "module f interface [] body module-proc (p : []) [] #"),
    ("interface-mismatch", "module f interface ((p : []) => []) body [] #"),
    ("applied-mismatch", "module e interface [] body [] module n interface [] body (e e) #"),
    ("parameter-capture", "module f interface ((p : [opaque t a : t]) => ((m : [opaque t]) => [a : from p take t])) body module-proc (p : [opaque t a : t]) module-proc (m : [opaque t]) [a = from p take a] module m interface [opaque t a : t] body [type t = int a = #] module g interface ((q : [opaque t]) => [a : from q take t]) body (f m) #"),
    ("declared-parameter", "module f interface ((p : [transparent t = int a : t]) => [a : int]) body module-proc (p : [opaque t a : t]) [a = from p take a] #"),
    ("unknown-name", "module f interface ((p : [a : nowhere]) => []) body module-proc (p : []) [] #"),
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
