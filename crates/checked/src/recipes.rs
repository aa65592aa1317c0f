//! How `generate` and `crosscheck` write annotations, and the forms of CHECKED's exercises.

use generator::Type::{Bool, Effect, Int};
use generator::{Generator, Recipes, Type};

/// Of an integer and a boolean.
const PAIR: Type = Type::Named("pairof int * bool");
/// Of integers.
const LIST: Type = Type::Named("list");
/// To an integer.
const REF: Type = Type::Named("refto int");

/// What CHECKED adds to the recipes.
pub fn add(r: &mut Recipes) {
    r.annotation = Some(|_, ty| written(ty));
    r.probe(PROBES);
    if r.has("newpair") {
        r.types.push(|_, _| PAIR);
        r.operation("newpair", &[Int, Bool], PAIR);
        r.forms.push(unpair);
    }
    if r.grammar.production("emptylist-exp").is_some_and(|form| form.text.contains('[')) {
        r.respell_operation("emptylist", "emptylist[int]");
    }
    if r.has("newref") {
        r.types.push(|_, _| REF);
        r.operation("newref", &[Int], REF);
        r.operation("deref", &[REF], Int);
        r.operation("setref", &[REF, Int], Effect);
        r.forms.push(|g, wanted| Some(format!("begin {}; {} end", g.exp(&Effect), g.exp(wanted))));
        r.arbitrary.push("setref-exp");
        r.discarding.push("begin-exp");
    }
}

/// `ty`, as a program writes it. One that a later stage adds has its text as its name.
pub fn written(ty: &Type) -> String {
    match ty {
        Bool => "bool".to_owned(),
        Effect => "void".to_owned(),
        Type::Proc(arguments, result) => {
            format!(
                "({} -> {})",
                arguments.iter().map(written).collect::<Vec<_>>().join(" * "),
                written(result)
            )
        }
        _ if *ty == LIST => "listof int".to_owned(),
        Type::Named(text) => (*text).to_owned(),
        _ => "int".to_owned(),
    }
}

fn unpair(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (names, pair) = (g.names(2), g.exp(&PAIR));
    let body = g.within(&[(names[0], Int), (names[1], Bool)], |g| g.exp(wanted));
    Some(format!("unpair {} = {pair} in {body}", names.join(" ")))
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("call", "let f = proc (a : int) -(a, #) in (f (f #))"),
    ("lexical-scope", "let a = # in let f = proc (b : int) a in let a = # in (f 0)"),
    ("lexical-scope", "let a = # in let f = proc (b : int) a in let a = zero?(0) in -((f 0), 1)"),
    ("closure", "((proc (a : int) proc (b : int) -(a, b) #) #)"),
    ("procedure-as-operand", "(proc (f : (int -> bool)) (f #) proc (a : int) zero?(a))"),
    ("parameter-shadows", "let a = # in (proc (a : bool) if a then # else # zero?(0))"),
    ("end-of-scope", "let a = # in -((proc (a : bool) # zero?(0)), a)"),
    ("recursion", "letrec int f(n : int) = if zero?(n) then # else -((f -(n, 1)), 1) in (f 5)"),
    ("recursion", "letrec bool f(n : int) = if zero?(n) then zero?(#) else (f 0) in (f #)"),
    ("parameter-shadows", "letrec int f(f : int) = f in (f #)"),
    ("end-of-scope", "let n = # in letrec int f(n : bool) = 0 in -(n, 1)"),
    ("kind-of-operator", "(# #)"),
    ("type-of-branches", "if zero?(0) then # else zero?(#)"),
    ("type-of-branches", "let f = if zero?(0) then proc (a : int) a else proc (a : bool) 0 in #"),
    ("type-of-branches", "let f = if zero?(0) then proc (a : int) a else proc (a : int) zero?(a) in #"),
    ("type-of-test", "let f = proc (a : int) if a then # else # in #"),
    ("type-of-operand", "let f = proc (a : bool) -(a, #) in #"),
    ("type-of-operand", "let f = proc (a : bool) -(#, a) in #"),
    ("type-of-operand", "let f = proc (a : bool) zero?(a) in #"),
    ("type-of-operator", "let f = proc (a : int) (a #) in #"),
    ("type-of-argument", "(proc (a : bool) # #)"),
    ("type-of-argument", "(proc (f : (int -> int)) # proc (a : int) zero?(a))"),
    ("type-of-result", "letrec bool f(n : int) = n in #"),
    ("type-of-recursive-call", "letrec int f(n : int) = (f zero?(n)) in #"),
    ("several-operands", "(proc (a : int, b : bool, c : int) if b then a else c # zero?(#) #)"),
    ("mutual-recursion", "letrec int f(n : int) = if (g n) then # else # bool g(m : int) = zero?(m) in (f #)"),
    ("count-of-operands", "let f = proc (a : int) (proc (b : int, c : int) b a) in #"),
    ("pair", "unpair a b = newpair(#, zero?(0)) in if b then a else #"),
    ("type-of-half", "let f = proc (p : pairof int * bool) unpair a b = p in -(b, 1) in #"),
    ("type-of-elements", "car(list(#, zero?(0)))"),
    ("type-of-elements", "car(cons(#, list(zero?(0))))"),
    ("setref", "let r = newref(#) in begin setref(r, -(deref(r), #)); deref(r) end"),
    ("void", "(proc (f : (int -> void)) # proc (a : int) setref(newref(a), a))"),
    ("type-of-content", "let r = newref(#) in begin setref(r, zero?(0)); # end"),
];
