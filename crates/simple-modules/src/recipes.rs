//! How `generate` and `crosscheck` write programs that have modules.

use crate::productions::{BODY, INTERFACE};
use checked::recipes::written;
use front::tree::Field;
use front::{Name, Phrase};
use generator::{Binding, Generator, Recipes};

/// Writes a module with this name, and any that it needs, and gives what can then be taken.
pub type Maker = fn(&mut Generator<'_>, &'static str) -> Option<(String, Vec<Binding>)>;

pub(crate) fn add(r: &mut Recipes) {
    r.programs("", |g| program(g, &[module]), PROBES);
    r.type_probe(TYPE_PROBES);
    let about = "The book's own checker allows this name twice, and may check the wrong one.";
    r.departure("repeated-member", about, |tried| {
        let mut lists = tried.all(BODY.name).chain(tried.all(INTERFACE.name));
        lists.any(|list| repeat_a_name(list.form().children()))
    });
    let about = "The book's own checker does not always look up a name in a type or an interface.";
    r.departure("unknown-name", about, |_| false);
}

/// The first name that `phrase` is written with, unless that is in one of its parts.
#[doc(hidden)]
pub fn first_name(phrase: &dyn Phrase) -> Option<String> {
    match phrase.form().fields().first()? {
        Field::Atom(name) => Some(name.clone()),
        Field::Name(name) => Some(name.name.to_string()),
        _ => None,
    }
}

/// Whether two of `declarations` declare one name.
#[doc(hidden)]
pub fn repeat_a_name<'a>(declarations: impl IntoIterator<Item = &'a dyn Phrase>) -> bool {
    let names = Vec::from_iter(declarations.into_iter().filter_map(first_name));
    (0..names.len()).any(|at| names[..at].contains(&names[at]))
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("take", "module m interface [a : int b : int c : int] body [a = # b = # c = #] from m take b"),
    ("take", "module m interface [a : int b : int] body [a = # b = #] module n interface [a : int] body [a = #] from m take a"),
    ("earlier-definition", "module m interface [b : int] body [a = # b = a] from m take b"),
    ("earlier-definition", "module m interface [f : (int -> int)] body [a = # f = proc (b : int) a] (from m take f #)"),
    ("earlier-module", "module m interface [a : int] body [a = #] module n interface [b : int] body [b = from m take a] from n take b"),
    ("module-shadows", "module m interface [a : int] body [a = #] module m interface [a : int] body [a = #] from m take a"),
    ("module-scope", "module m interface [ghost : int] body [ghost = #] ghost"),
    ("module-scope", "module m interface [ghost : int] body [ghost = #] module n interface [a : int] body [a = ghost] from n take a"),
    ("name-spaces", "module m interface [a : int] body [a = #] let m = # in -(m, from m take a)"),
    ("module-is-strict", "module m interface [] body [a = (0 0)] #"),
    ("member-check", "module m interface [a : int] body [a = #] from m take nowhere"),
    ("member-check", "module m interface [a : int] body [a = #] module n interface [ghost : int] body [ghost = #] from m take ghost"),
    ("module-check", "module m interface [a : int] body [a = #] from nowhere take a"),
    ("module-check", "module m interface [a : int] body [a = from ghost take a] module ghost interface [a : int] body [a = #] #"),
];

#[rustfmt::skip]
const TYPE_PROBES: &[(&str, &str)] = &[
    ("type-of-take", "module m interface [a : int b : bool] body [a = # b = zero?(#)] module n interface [b : int] body [b = #] from m take b"),
    ("type-of-definition", "module m interface [b : bool] body [a = zero?(#) b = a] from m take b"),
    ("extra-members", "module m interface [a : int c : int] body [a = # b = # c = #] from m take c"),
    ("extra-members", "module m interface [b : int] body [a = # b = #] from m take b"),
    ("hidden-member", "module m interface [] body [ghost = #] from m take ghost"),
    ("hidden-member", "module m interface [a : int] body [a = # ghost = #] from m take ghost"),
    ("missing-member", "module m interface [ghost : int] body [] #"),
    ("missing-member", "module m interface [a : int ghost : int] body [a = # b = #] #"),
    ("member-mismatch", "module m interface [a : bool] body [a = #] #"),
    ("member-mismatch", "module m interface [a : int b : int] body [a = # b = zero?(#)] #"),
    ("order-of-members", "module m interface [b : int a : int] body [a = # b = #] #"),
    ("hidden-mismatch", "module m interface [] body [a = zero?(zero?(#))] #"),
    ("hidden-mismatch", "module m interface [a : int] body [a = # b = (# #)] #"),
    ("repeated-member", "module m interface [b : int a : int] body [a = zero?(#) b = # a = #] from m take a"),
    ("unknown-name", "module m interface [a : int] body [a = #] let b = from m take nowhere in #"),
    ("unknown-name", "let f = proc (a : nowhere) a in #"),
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
