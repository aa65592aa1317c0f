//! How `generate` and `crosscheck` write modules that declare types.

use checked::recipes::written;
use generator::{Binding, Generator, Recipes, Type};
use simple_modules::recipes::{Maker, module, program, repeat_a_name, take};

/// The interface of every abstract type that is written here.
pub const ABSTRACT: &str = "[opaque t seed : t step : (t -> t) peek : (t -> int)]";

/// What the generator takes a module to be if it fits [`ABSTRACT`].
pub const ABSTRACT_MODULE: Type = Type::Named("abstract module");

/// The makers of this section's modules.
pub const MAKERS: [Maker; 4] = [representation, module, representation, renaming];

pub(crate) fn add(r: &mut Recipes) {
    r.programs("", |g| program(g, &MAKERS), PROBES);
    r.type_probe(TYPE_PROBES);
    let about = "The book's own checker takes two modules of one name to have the same types.";
    r.departure("namesake-types", about, |tried| {
        repeat_a_name(tried.all("a-module-definition"))
            && tried.all("opaque-type-decl").next().is_some()
    });
    let about = "The book's own checker lets a type be taken as a value, and a value as a type.";
    r.departure("kind-of-member", about, |_| false);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("type-definition", "module m interface [opaque t a : t f : (t -> int)] body [type t = int a = # f = proc (b : t) b] (from m take f from m take a)"),
    ("type-definition", "module m interface [transparent t = int b : t] body [a = # type t = int b = a] from m take b"),
];

#[rustfmt::skip]
const TYPE_PROBES: &[(&str, &str)] = &[
    ("opaque", "module m interface [opaque t a : t] body [type t = int a = #] from m take a"),
    ("opaque", "module m interface [opaque t a : t] body [type t = int a = #] zero?(from m take a)"),
    ("opaque", "module m interface [opaque t f : (t -> int)] body [type t = int f = proc (b : t) b] (from m take f #)"),
    ("opaque-is-itself", "module m interface [opaque t a : t f : (t -> bool)] body [type t = int a = # f = proc (b : t) zero?(b)] (from m take f from m take a)"),
    ("two-opaque-types", "module m interface [opaque t a : t] body [type t = int a = #] module n interface [opaque t f : (t -> int)] body [type t = int f = proc (b : t) b] (from n take f from m take a)"),
    ("two-opaque-types", "module m interface [opaque t a : t] body [type t = int a = #] module n interface [opaque t a : t] body [type t = int a = #] if zero?(#) then from m take a else from n take a"),
    ("two-in-one-module", "module m interface [opaque t opaque u a : t f : (u -> int)] body [type t = int type u = int a = # f = proc (b : u) b] (from m take f from m take a)"),
    ("transparent", "module m interface [transparent t = int a : t] body [type t = int a = #] zero?(from m take a)"),
    ("transparent", "module m interface [opaque t transparent u = (t -> bool) f : u] body [type t = int type u = (t -> bool) f = proc (b : t) zero?(#)] from m take f"),
    ("transparent-mismatch", "module m interface [transparent t = bool] body [type t = int] #"),
    ("transparent-mismatch", "module m interface [opaque t] body [type t = int] module n interface [transparent u = int] body [type u = from m take t] #"),
    ("qualified-type", "module m interface [transparent t = bool] body [type t = bool] proc (a : from m take t) #"),
    ("qualified-type", "module m interface [transparent t = int] body [type t = int] (proc (f : (from m take t -> int)) (f #) proc (b : int) b)"),
    ("local-type", "module m interface [f : ((int -> int) -> int)] body [type t = int type u = (t -> t) f = proc (g : u) (g #)] from m take f"),
    ("local-type", "module m interface [a : int] body [type t = int type u = t a = let u = zero?(#) in (proc (b : u) b #)] from m take a"),
    ("type-scope", "module m interface [transparent ghost = int] body [type ghost = int] proc (a : ghost) #"),
    ("missing-type", "module m interface [opaque ghost] body [ghost = #] #"),
    ("missing-type", "module m interface [opaque ghost] body [] #"),
    ("missing-type", "module m interface [transparent ghost = int] body [a = #] #"),
    ("namesake-types", "module m interface [opaque t a : t] body [type t = int a = #] module n interface [a : from m take t] body [a = from m take a] module m interface [opaque t f : (t -> int)] body [type t = bool f = proc (b : t) #] (from m take f from n take a)"),
    ("kind-of-member", "module m interface [opaque t] body [type t = int] let a = from m take t in #"),
];

/// The members of `module`, which fits [`ABSTRACT`] with `t` as its type.
pub fn members(module: &'static str, t: Type) -> Vec<Binding> {
    let to = |result| Type::Proc(vec![t.clone()], Box::new(result));
    let types = [("seed", t.clone()), ("step", to(t.clone())), ("peek", to(Type::Int))];
    let members = types.map(|(member, ty)| (take(module, member), ty));
    [&members[..], &[(module, ABSTRACT_MODULE)]].concat()
}

/// The opaque type of `module`.
pub fn opaque(module: &str) -> Type {
    Type::Named(take(module, "t"))
}

/// A body that fits [`ABSTRACT`], with `real` as its type.
pub fn body(g: &mut Generator<'_>, real: &Type) -> String {
    let seed = g.exp(real);
    let [step, peek] = g.within(&[("a", real.clone())], |g| [g.exp(real), g.exp(&Type::Int)]);
    format!(
        "[type t = {} seed = {seed} step = proc (a : t) {step} peek = proc (a : t) {peek}]",
        written(real)
    )
}

/// A type of its own, which it may let be seen; or may only be taken to.
fn representation(g: &mut Generator<'_>, name: &'static str) -> Option<(String, Vec<Binding>)> {
    let real = g.any_type(1);
    let (interface, t) = match g.below(8) {
        5 | 6 => (transparent(&real), real.clone()),
        7 if g.recipes.style.is_wild => (ABSTRACT.to_owned(), real.clone()),
        _ => (ABSTRACT.to_owned(), opaque(name)),
    };
    Some((format!("module {name} interface {interface} body {}", body(g, &real)), members(name, t)))
}

/// The type of an earlier module, under another name.
fn renaming(g: &mut Generator<'_>, name: &'static str) -> Option<(String, Vec<Binding>)> {
    let real = opaque(g.variable(|it| *it == ABSTRACT_MODULE)?.0);
    let text = format!("module {name} interface {} body {}", transparent(&real), body(g, &real));
    Some((text, members(name, real)))
}

fn transparent(real: &Type) -> String {
    ABSTRACT.replace("opaque t", &format!("transparent t = {}", written(real)))
}
