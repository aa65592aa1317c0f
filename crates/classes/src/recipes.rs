//! How `generate` and `crosscheck` write programs that have classes.
//!
//! Every class descends from `c1`, which has all the methods. A method calls only those listed
//! before it, so every run ends.

use generator::Type::{Effect, Int};
use generator::{Binding, Form, Generator, Recipes, Type};

/// An object of any class.
pub const OBJECT: Type = Type::Named("c1");
/// What the generator takes the name of a class to be.
pub const CLASS: Type = Type::Named("class");
/// The same for a method that may be sent. If any may, `m1` may.
pub const METHOD: Type = Type::Named("method");
/// The same for one that `super` may call.
const INHERITED: Type = Type::Named("inherited method");
/// Of integers.
const LIST: Type = Type::Named("list");

/// Each method, and its parameters. They are all integers, as its result is.
const METHODS: [(&str, &[&str]); 3] = [("m1", &["a"]), ("m2", &[]), ("m3", &["a", "g"])];

pub(crate) fn add(r: &mut Recipes) {
    r.types.extend([(|_, _| OBJECT) as fn(&mut Generator<'_>, usize) -> Type; 2]);
    r.types.push(|_, _| LIST);
    r.operation("list", &[Int, Int], LIST);
    r.makers.extend([new as Form, super_call]);
    r.forms.extend([send as Form; 6]);
    r.discarding_calls.push("new-object-exp");
    r.misfits_are_atoms = !r.style.departs;
    r.programs("", |g| program(g, |_, _| ""), PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("sum", "+(#, -(#, 100))"),
    ("list", "let a = list(#, list()) in #"),
    ("field", "class c extends object field n method initialize(a) set n = a method get() n send new c(#) get()"),
    ("two-objects", "class c extends object field n method initialize(a) set n = a method get() n let a = new c(#) b = new c(#) in -(send a get(), send b get())"),
    ("sharing", "class c extends object field n method initialize(a) set n = a method get() n let a = new c(#) in let b = a in begin (proc (o) send o get() b); send a get() end"),
    ("parameter-shadows", "class c extends object field n method initialize() set n = # method get(n) n send new c() get(#)"),
    ("inheritance", "class c extends object method initialize() 0 method m() # class d extends c send new d() m()"),
    ("override", "class c extends object method initialize() 0 method m() # class d extends c method m() # -(send new d() m(), send new c() m())"),
    ("dynamic-dispatch", "class c extends object method initialize() 0 method m() # method k() send self m() class d extends c method m() # send new d() k()"),
    ("super-is-static", "class c extends object method initialize() 0 method m() # class d extends c method m() # method k() super m() class e extends d method m() # send new e() k()"),
    ("super-keeps-self", "class c extends object method initialize() 0 method m() # method k() send self m() class d extends c method m() # method k() super k() send new d() k()"),
    ("shadowed-field", "class c extends object field n method initialize() set n = # method get() n class d extends c field n method initialize() begin super initialize(); set n = # end send new d() get()"),
    ("inherited-field", "class c extends object field n class d extends c method initialize() set n = # method get() n send new d() get()"),
    ("later-class", "class c extends object method initialize() 0 method m() new d() class d extends c method k() # send send new c() m() k()"),
    ("closure", "class c extends object field n method initialize(a) set n = a method m() proc (a) -(n, a) (send new c(#) m() #)"),
    ("order", "class c extends object method initialize() 0 method m(a) a let n = # in send begin set n = #; new c() end m(n)"),
    ("lexical-scope", "class c extends object method initialize() 0 method m() ghost let ghost = # in send new c() m()"),
    ("unknown-method", "class c extends object method initialize() 0 send new c() m()"),
    ("kind-of-receiver", "send # m()"),
];

/// A few classes and an expression. `after_heading` adds to the heading of the class with a name.
pub fn program(
    g: &mut Generator<'_>,
    after_heading: fn(&mut Generator<'_>, &str) -> &'static str,
) -> String {
    let names = &["c1", "c2", "c3", "c4"][..1 + g.below(4)];
    let classes: Vec<Binding> = names.iter().map(|name| (*name, CLASS)).collect();
    let (mut text, mut fields_of) = (String::new(), Vec::<Vec<Binding>>::new());
    for (index, name) in names.iter().enumerate() {
        let parent = (index > 0).then(|| g.below(index));
        let own = g.pick(&[&["b"][..], &["b", "c"], &["c"], &[]]);
        let mut fields = parent.map_or(classes.clone(), |parent| fields_of[parent].clone());
        fields.extend(own.iter().map(|field| (*field, Int)));
        text += &format!(
            "class {name} extends {}{} ",
            parent.map_or("object", |it| names[it]),
            after_heading(g, name)
        );
        text += &members(g, own, &fields, parent.is_some());
        fields_of.push(fields);
    }
    let scope = [classes, METHODS.map(|(name, _)| (name, METHOD)).to_vec()].concat();
    let wanted = g.any_type(usize::from(g.recipes.style.is_wild));
    text + &g.within(&scope, |g| g.exp(&wanted))
}

/// The fields that are a class's `own`, and its methods, which have `scope`.
fn members(g: &mut Generator<'_>, own: &[&str], scope: &[Binding], has_parent: bool) -> String {
    let mut text: String =
        own.iter().map(|field| format!("field {}{field} ", typed(g, &Int))).collect();
    if !has_parent || !own.is_empty() {
        let mut effects: Vec<_> =
            own.iter().map(|field| format!("set {field} = -(a, {})", g.below(9))).collect();
        effects.extend(has_parent.then(|| "super initialize(-(a, 1))".to_owned()));
        let (result, parameter) = (typed(g, &Effect), g.parameters(&[("a", Int)]));
        text += &format!(
            "method {result}initialize({parameter}) begin {}set a = 0 end ",
            effects.iter().map(|it| it.clone() + "; ").collect::<String>()
        );
    }
    let receiver = if g.recipes.annotation.is_some() { "cast self c1" } else { "self" };
    for (index, (name, parameters)) in METHODS.iter().enumerate() {
        if has_parent && g.below(2) == 0 {
            continue;
        }
        let parameters: Vec<_> = parameters.iter().map(|name| (*name, Int)).collect();
        let mut scope = [scope, &parameters, &[(receiver, OBJECT)]].concat();
        scope.extend(METHODS[..index].iter().map(|(name, _)| (*name, METHOD)));
        scope.extend(has_parent.then_some((*name, INHERITED)));
        let body = |g: &mut Generator<'_>| g.smaller(|g| g.exp(&Int));
        let sees_more = g.recipes.style.departs && g.below(16) == 15;
        let body = if sees_more { g.within(&scope, body) } else { g.apart(&scope, body) };
        text += &format!("method {}{name}({}) {body} ", typed(g, &Int), g.parameters(&parameters));
    }
    text
}

/// The annotation for `ty` and a space, if the language has them.
fn typed(g: &mut Generator<'_>, ty: &Type) -> String {
    g.recipes.annotation.map(|annotation| annotation(g, ty) + " ").unwrap_or_default()
}

fn new(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (class, _) = (*wanted == OBJECT).then(|| g.variable(|it| *it == CLASS))??;
    let new = format!("new {class}({})", g.exp(&Int));
    // Where there are types, a subclass will not do in every place.
    Some(if g.recipes.annotation.is_some() && g.below(4) < 3 {
        format!("cast {new} c1")
    } else {
        new
    })
}

/// `m(e, ...)`, for a method that is in scope as a `kind`.
fn message(g: &mut Generator<'_>, kind: &Type, wanted: &Type) -> Option<String> {
    let (name, _) = [Int, Effect].contains(wanted).then(|| g.variable(|it| it == kind))??;
    let (_, parameters) = METHODS.iter().find(|(own, _)| *own == name)?;
    Some(format!("{name}({})", g.exps(&vec![Int; parameters.len()]).join(", ")))
}

fn send(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let message = message(g, &METHOD, wanted)?;
    Some(format!("send {} {message}", g.exp(&OBJECT)))
}

fn super_call(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    Some(format!("super {}", message(g, &INHERITED, wanted)?))
}
