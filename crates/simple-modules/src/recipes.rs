//! How `generate` and `crosscheck` write programs that have modules.

use checked::recipes::written;
use front::Name;
use generator::{Binding, Generator, Recipes};

/// Writes a module with this name, and any that it needs, and gives what can then be taken.
pub type Maker = fn(&mut Generator<'_>, &'static str) -> Option<(String, Vec<Binding>)>;

pub(crate) fn add(r: &mut Recipes) {
    r.programs("", |g| program(g, &[module]), PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("take", "module m interface [a : int b : int] body [a = # b = #] -(from m take a, from m take b)"),
    ("earlier-definition", "module m interface [b : int] body [a = # b = -(a, #)] from m take b"),
    ("later-definition", "module m interface [a : int] body [a = ghost ghost = #] from m take a"),
    ("earlier-module", "module m interface [a : int] body [a = #] module n interface [a : int] body [a = -(from m take a, #)] from n take a"),
    ("two-modules", "module m interface [a : int] body [a = #] module n interface [a : int] body [a = #] from m take a"),
    ("later-module", "module m interface [a : int] body [a = from n take a] module n interface [a : int] body [a = #] #"),
    ("module-shadows", "module m interface [a : int] body [a = #] module m interface [a : int] body [a = #] from m take a"),
    ("end-of-scope", "module m interface [ghost : int] body [ghost = #] ghost"),
    ("name-spaces", "module m interface [a : int] body [a = #] let m = # in -(m, from m take a)"),
    ("closure", "module m interface [f : (int -> int)] body [a = # f = proc (b : int) -(a, b)] let a = # in (from m take f a)"),
    ("unknown-member", "module m interface [a : int] body [a = #] from m take b"),
    ("hidden-member", "module m interface [] body [a = #] from m take a"),
    ("missing-member", "module m interface [a : int] body [] #"),
    ("type-of-member", "module m interface [a : bool] body [a = #] #"),
    ("order-of-members", "module m interface [b : int a : int] body [a = # b = #] #"),
];

/// A few modules, each from one of `makers`, and an expression.
pub fn program(g: &mut Generator<'_>, makers: &[Maker]) -> String {
    let (mut text, mut taken) = (String::new(), Vec::new());
    for own in ["m1", "m2", "m3", "m4"].into_iter().take(1 + g.below(4)) {
        let name = if g.recipes.style.departs && g.below(4) == 3 { "m1" } else { own };
        let maker = g.pick(makers);
        let made =
            g.within(&taken, |g| g.smaller(|g| maker(g, name).or_else(|| makers[0](g, name))));
        if let Some((module, members)) = made {
            text += &format!("{module} ");
            taken.extend(members);
        }
    }
    let wanted = g.any_type(usize::from(g.recipes.style.is_wild));
    text + &g.within(&taken, |g| g.exp(&wanted))
}

/// `from module take member`, which the generator can use as it would a variable.
pub fn take(module: &str, member: &str) -> &'static str {
    Name::new(&format!("from {module} take {member}")).as_str()
}

/// A [`Maker`] of values of any types, some of them hidden.
pub fn module(g: &mut Generator<'_>, name: &'static str) -> Option<(String, Vec<Binding>)> {
    let (mut defined, mut body, mut interface, mut taken) = (vec![], vec![], vec![], vec![]);
    let count = g.how_many(true);
    for member in g.names(count) {
        let ty = g.any_type(2);
        body.push(format!("{member} = {}", g.within(&defined, |g| g.exp(&ty))));
        if g.below(4) < 3 {
            interface.push(format!("{member} : {}", written(&ty)));
            taken.push((take(name, member), ty.clone()));
        }
        defined.push((member, ty));
    }
    match if g.recipes.style.is_wild { g.below(24) } else { 0 } {
        21 => interface.reverse(),
        22 => drop(body.pop()),
        23 if g.recipes.style.departs => body
            .splice(..0, defined.last().map(|(member, _)| format!("{member} = 0")))
            .for_each(drop),
        _ => {}
    }
    Some((
        format!("module {name} interface [{}] body [{}]", interface.join(" "), body.join(" ")),
        taken,
    ))
}
