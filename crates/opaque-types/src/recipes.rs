//! How `generate` and `crosscheck` write modules that declare types.

use checked::recipes::written;
use generator::{Binding, Generator, Recipes, Type};
use simple_modules::recipes::{Maker, module, program, take};

/// The interface of every abstract type that is written here.
pub const ABSTRACT: &str = "[opaque t seed : t step : (t -> t) peek : (t -> int)]";

/// What the generator takes a module to be if it fits [`ABSTRACT`].
pub const ABSTRACT_MODULE: Type = Type::Named("abstract module");

/// The makers of this section's modules.
pub const MAKERS: [Maker; 4] = [representation, module, representation, renaming];

pub(crate) fn add(r: &mut Recipes) {
    r.programs("", |g| program(g, &MAKERS), PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("opaque", "module m interface [opaque t a : t f : (t -> int)] body [type t = int a = # f = proc (b : t) -(b, #)] (from m take f from m take a)"),
    ("opaque-is-hidden", "module m interface [opaque t a : t] body [type t = int a = #] -(from m take a, #)"),
    ("opaque-is-hidden", "module m interface [opaque t f : (t -> int)] body [type t = int f = proc (b : t) b] (from m take f #)"),
    ("transparent", "module m interface [transparent t = int a : t] body [type t = int a = #] -(from m take a, #)"),
    ("transparent", "module m interface [transparent t = bool] body [type t = int] #"),
    ("qualified-type", "module m interface [transparent t = int] body [type t = int] (proc (a : from m take t) -(a, #) #)"),
    ("local-type", "module m interface [a : int] body [type t = int type u = (t -> t) a = (proc (f : u) (f #) proc (b : t) b)] from m take a"),
    ("name-spaces", "module m interface [a : int] body [type t = int a = let t = # in (proc (b : t) -(b, t) #)] from m take a"),
    ("two-opaque-types", "module m interface [opaque t a : t] body [type t = int a = #] module n interface [opaque t f : (t -> int)] body [type t = int f = proc (b : t) b] (from n take f from m take a)"),
    ("missing-type", "module m interface [opaque t] body [] #"),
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
