//! How `generate` and `crosscheck` write programs that have classes.
//!
//! Every class descends from `c1`, which has all the methods. A method calls only those listed
//! before it, so every run ends.

use generator::Type::{Effect, Int};
use generator::{Binding, Form, Generator, Recipes, Tried, Type};
use implicit_refs::recipes::leave_letrec_open;
use proc_lang::recipes::leave_counts_open;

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
    leave_counts_open(r, "The book's own interpreter does not count operands.");
    leave_letrec_open(r, "The book's own interpreter loses a `set` on a name that `letrec` binds.");
    let about = "The book's own interpreter fails on an object in a list.";
    r.departure("object-in-list", about, lists_an_object);
    let about = "The book's own interpreter lets a field be read before it is set.";
    r.departure("unset-field", about, |_| false);
}

fn lists_an_object(tried: &Tried<'_>) -> bool {
    let operands = tried.all("list-exp").chain(tried.all("cons-exp"));
    let operands = operands.flat_map(|list| list.form().children());
    operands.flat_map(|it| tried.values_of(it)).any(|value| value.kind() == "object")
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("field", "class c extends object field n field k method initialize(a, b) begin set n = a; set k = b end method get() -(n, k) send new c(#, #) get()"),
    ("field", "class c extends object field n field k method initialize() set k = # method m() begin set n = #; set k = -(k, n); 0 end method get() k let o = new c() in begin send o m(); send o get() end"),
    ("two-objects", "class c extends object field n method initialize(a) set n = a method get() n let o = new c(#) in let p = new c(#) in send o get()"),
    ("object-sharing", "class c extends object field n method initialize(a) set n = a method get() n method m() begin set n = #; 0 end let o = new c(#) in let p = o in begin (proc (o) send o m() p); send o get() end"),
    ("initialize", "class c extends object field n method initialize(a) begin set n = a; set a = 0 end method get() n class d extends c method initialize() set n = # class e extends d send new e() get()"),
    ("method-operands", "class c extends object method initialize() 0 method m(a, b) -(a, b) send new c() m(#, #)"),
    ("method-by-value", "class c extends object method initialize() 0 method m(a) begin set a = #; 0 end let b = # in begin send new c() m(b); b end"),
    ("parameter-hides-field", "class c extends object field n method initialize(a) set n = a method get() n method m(n) n send new c(#) m(#)"),
    ("method-scope", "class c extends object method initialize() 0 method m() ghost let ghost = # in send new c() m()"),
    ("self", "class c extends object field n method initialize(a) set n = a method get() n method m(a) -(send new c(a) get(), send self get()) send new c(#) m(#)"),
    ("inheritance", "class c extends object method initialize() 0 method m() # class d extends c class e extends d send new e() m()"),
    ("inheritance", "class c extends object method initialize() 0 method m() # class d extends c method k() # class e extends d method get() # -(send new e() m(), send new e() k())"),
    ("override", "class c extends object method initialize() 0 method m() # class d extends c method m() # -(send new d() m(), send new c() m())"),
    ("dynamic-dispatch", "class c extends object method initialize() 0 method m() # method k() send self m() class d extends c method m() # send new d() k()"),
    ("dynamic-dispatch", "class c extends object method initialize() 0 method m() # class d extends c method k() send self m() class e extends d method m() # send new e() k()"),
    ("super", "class c extends object method initialize() 0 method m() # class d extends c method m() # method k() super m() class e extends d send new e() k()"),
    ("super", "class c extends object method initialize() 0 method m(a) -(a, #) class d extends c class e extends d method m(a) # method k() super m(#) class g extends e send new g() k()"),
    ("super-keeps-self", "class c extends object method initialize() 0 method m() # method k() send self m() class d extends c method m() # method get() super k() send new d() get()"),
    ("inherited-field", "class c extends object field n method get() n class d extends c field k method initialize() begin set n = #; set k = # end send new d() get()"),
    ("shadowed-field", "class c extends object field n method m() begin set n = #; 0 end method get() n class d extends c field n method initialize() set n = # method k() begin send self m(); -(n, send self get()) end send new d() k()"),
    ("later-class", "class c extends object method initialize() 0 method m() send new d() k() class d extends c method k() # send new c() m()"),
    ("proc-in-method", "class c extends object field n method initialize(a) set n = a method get() n method m() let f = proc (a) +(n, send self get()) in (f 0) send new c(#) m()"),
    ("lexical-scope", "class c extends object field n method initialize(a) set n = a method get() n method m() proc (a) +(n, send self get()) (send new c(#) m() 0)"),
    ("send-order", "class c extends object method initialize() 0 method m(a) a let n = # in send begin set n = #; new c() end m(n)"),
    ("method-order", "class c extends object method initialize() 0 method m(a, b) b let n = # in send new c() m(begin set n = #; 0 end, n)"),
    ("method-check", "class c extends object method initialize() 0 send new c() nowhere()"),
    ("method-check", "class c extends object method initialize() 0 class d extends c method ghost() # send new c() ghost()"),
    ("method-check", "class c extends object method initialize() 0 class d extends c method ghost() # method k() super ghost() send new d() k()"),
    ("initialize-check", "class c extends object let o = new c() in #"),
    ("class-check", "let o = new nowhere() in #"),
    ("parent-check", "class c extends nowhere method initialize() 0 #"),
    ("receiver-check", "class c extends object method initialize() 0 method m() # send # m()"),
    ("self-check", "let o = self in #"),
    ("surplus-operand", "class c extends object method initialize() 0 method m(a) a send new c() m(#, #)"),
    ("object-in-list", "class c extends object method initialize() 0 let a = list(new c()) in #"),
    ("unset-field", "class c extends object field n method initialize() 0 method m() let a = n in # send new c() m()"),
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
