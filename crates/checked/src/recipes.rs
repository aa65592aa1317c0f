//! How `generate` and `crosscheck` write annotations, and the forms of CHECKED's exercises.

use generator::Type::{Bool, Effect, Int};
use generator::{Generator, Recipes, Type};
use proc_lang::recipes::leave_counts_open;

/// Of an integer and a boolean.
const PAIR: Type = Type::Named("pairof int * bool");
/// Of integers.
const LIST: Type = Type::Named("list");
/// To an integer.
const REF: Type = Type::Named("refto int");

/// What CHECKED adds to the recipes.
pub fn add(r: &mut Recipes) {
    r.annotation = Some(|_, ty| written(ty));
    r.reword_probes(|probe| annotated(probe.text, |_, after| after.starts_with(" = ")));
    r.probe(PROBES);
    r.type_probe(TYPE_PROBES);
    leave_counts_open(r, "A run need not count operands, since the checker does.");
    if r.has("listof") {
        r.type_probe(LIST_PROBES);
    }
    if r.has("newpair") {
        r.type_probe(PAIR_PROBES);
        r.types.push(|_, _| PAIR);
        r.operation("newpair", &[Int, Bool], PAIR);
        r.forms.push(unpair);
    }
    if r.grammar.production("emptylist-exp").is_some_and(|form| form.text.contains('[')) {
        r.respell_operation("emptylist", "emptylist[int]");
        r.reword_probes(|probe| probe.text.replace("emptylist", "emptylist[int]"));
    }
    if r.has("newref") {
        r.type_probe(REFERENCE_PROBES);
        r.types.push(|_, _| REF);
        r.operation("newref", &[Int], REF);
        r.operation("deref", &[REF], Int);
        r.operation("setref", &[REF, Int], Effect);
        r.forms.push(|g, wanted| Some(format!("begin {}; {} end", g.exp(&Effect), g.exp(wanted))));
        r.arbitrary.push("setref-exp");
        r.discarding.push("begin-exp");
    }
}

/// The probe `text` of a language without types, with annotations in each `proc`, and in each
/// `name(a, ...)` that `is_heading`, given what stands before its name and after its end. A
/// parameter `f` of a `proc` is a procedure, and all else is an integer.
#[doc(hidden)]
pub fn annotated(text: &str, is_heading: fn(&str, &str) -> bool) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some((piece, after)) = rest.split_once(')') {
        let (before, names) = piece.rsplit_once('(').unwrap_or_default();
        let (before, name) = before.split_at(before.rfind(' ').map_or(0, |at| at + 1));
        let typed = Vec::from_iter(names.split_terminator(", ").map(|it| format!("{it} : int")));
        done += &match (name, names) {
            _ if names.contains(':') => piece.to_owned(),
            ("", "f") if before.ends_with("proc ") => format!("{before}(f : (int -> int)"),
            ("", _) if before.ends_with("proc ") => format!("{before}({}", typed.join(", ")),
            _ if is_heading(before, after) => format!("{before}int {name}({}", typed.join(", ")),
            _ => piece.to_owned(),
        };
        done.push(')');
        rest = after;
    }
    done + rest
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
    ("call", "(proc (f : (int -> bool)) (f #) proc (a : int) zero?(a))"),
    ("annotation", "(proc (p : pairof int * bool) # newpair(#, zero?(#)))"),
    ("annotation", "(proc (a : listof int) # list(#, #))"),
    ("annotation", "(proc (f : (refto int -> void)) # proc (r : refto int) setref(r, #))"),
    ("unpair", "unpair a b = newpair(#, #) in a"),
    ("unpair", "let a = # in unpair a b = newpair(zero?(#), a) in b"),
    ("setref", "let r = newref(#) in let s = newref(#) in begin setref(r, #); deref(r) end"),
];

/// A topic that ends in `-mismatch` expects the checker to refuse.
#[rustfmt::skip]
const TYPE_PROBES: &[(&str, &str)] = &[
    ("type-of-operator", "zero?(#)"),
    ("type-of-operator", "zero?(-(#, #))"),
    ("type-of-operator", "-(#, #)"),
    ("type-of-if", "if zero?(#) then # else #"),
    ("type-of-if", "if zero?(#) then proc (a : int) # else proc (b : int) b"),
    ("type-of-if", "if zero?(#) then zero?(#) else zero?(#)"),
    ("type-of-let", "let a = # in let a = zero?(a) in let b = let a = # in a in a"),
    ("type-of-let", "let a = zero?(#) in let a = # in let b = let a = zero?(a) in a in a"),
    ("type-of-proc", "proc (a : bool) #"),
    ("type-of-proc", "let a = # in proc (a : bool) proc (b : int) a"),
    ("type-of-proc", "let f = # in proc (f : (int -> bool)) f"),
    ("type-of-call", "(proc (a : int) zero?(a) #)"),
    ("type-of-call", "(proc (a : bool) # zero?(#))"),
    ("type-of-call", "(proc (f : (int -> int)) f proc (a : int) #)"),
    ("type-of-letrec", "let n = # in letrec bool f(n : bool) = (f n) in n"),
    ("type-of-letrec", "let n = zero?(#) in letrec int f(n : int) = (f n) in if n then f else f"),
    ("type-of-letrec", "letrec bool f(n : int) = (f #) in f"),
    ("untyped-variable", "proc (a : int) nowhere"),
    ("untyped-variable", "if zero?(0) then # else nowhere"),
    ("diff-mismatch", "-(zero?(#), #)"),
    ("diff-mismatch", "proc (a : bool) -(#, a)"),
    ("zero-mismatch", "zero?(zero?(#))"),
    ("zero-mismatch", "zero?(proc (a : int) #)"),
    ("test-mismatch", "if # then # else #"),
    ("test-mismatch", "if proc (a : bool) a then # else #"),
    ("branch-mismatch", "if zero?(0) then # else zero?(#)"),
    ("branch-mismatch", "if zero?(#) then proc (a : int) a else #"),
    ("right-side-mismatch", "let a = -(zero?(#), #) in #"),
    ("right-side-mismatch", "let a = if # then # else # in #"),
    ("right-side-mismatch", "let a = (# #) in #"),
    ("operator-mismatch", "(# #)"),
    ("operator-mismatch", "proc (a : bool) (a zero?(#))"),
    ("argument-mismatch", "(proc (a : bool) # #)"),
    ("argument-mismatch", "(proc (a : int) # zero?(#))"),
    ("argument-mismatch", "letrec int f(n : int) = (f zero?(n)) in #"),
    ("result-mismatch", "letrec bool f(n : int) = n in #"),
    ("result-mismatch", "letrec int f(n : int) = zero?(n) in #"),
    // Two procedure types must be compared all the way down, on both sides of the arrow.
    ("argument-types", "if zero?(0) then proc (a : int) # else proc (a : bool) #"),
    ("argument-types", "(proc (f : ((int -> int) -> int)) # proc (g : (bool -> int)) #)"),
    ("result-types", "if zero?(0) then proc (a : int) # else proc (a : int) zero?(#)"),
    ("result-types", "(proc (f : (int -> (int -> int))) # proc (a : int) proc (b : int) zero?(b))"),
    ("type-of-several", "proc (a : int, b : bool) #"),
    ("type-of-several", "(proc (a : int, b : bool) proc () a # zero?(#))"),
    ("type-of-right-sides", "let a = # in let a = zero?(a) b = a in b"),
    ("type-of-mutual", "letrec int f(n : int) = if (g n) then # else # bool g(m : int) = zero?((f m)) in g"),
    ("count-mismatch", "(proc (a : int, b : int) a #)"),
    ("count-mismatch", "(proc (a : int) a # #)"),
    ("count-mismatch", "(proc (f : (int * int -> int)) # proc (a : int) a)"),
    ("later-mismatch", "(proc (a : int, b : int) a # zero?(#))"),
    ("later-mismatch", "letrec int f(n : int) = # int g(n : int) = zero?(n) in (f #)"),
];

#[rustfmt::skip]
const PAIR_PROBES: &[(&str, &str)] = &[
    ("type-of-pair", "newpair(#, zero?(#))"),
    ("type-of-unpair", "unpair a b = newpair(#, zero?(#)) in b"),
    ("type-of-unpair", "let a = # in proc (p : pairof bool * int) unpair a b = p in a"),
    ("unpair-mismatch", "unpair a b = # in #"),
    ("pair-types", "(proc (p : pairof int * int) # newpair(#, zero?(#)))"),
    ("pair-types", "(proc (p : pairof int * int) # newpair(zero?(#), #))"),
];

#[rustfmt::skip]
const LIST_PROBES: &[(&str, &str)] = &[
    ("type-of-list", "list(zero?(#), zero?(#))"),
    ("type-of-list", "list(list(zero?(#)))"),
    ("type-of-cons", "cons(#, emptylist)"),
    ("type-of-car", "let a = # in proc (b : listof bool) car(b)"),
    ("type-of-cdr", "cdr(list(#))"),
    ("type-of-null", "null?(list(#))"),
    ("element-mismatch", "list(#, zero?(#))"),
    ("element-mismatch", "list(#, #, zero?(#))"),
    ("cons-mismatch", "cons(#, list(zero?(#)))"),
    ("cons-mismatch", "cons(#, #)"),
    ("list-mismatch", "car(#)"),
    ("list-mismatch", "cdr(#)"),
    ("list-mismatch", "null?(#)"),
    ("list-types", "(proc (a : listof bool) # list(#))"),
];

#[rustfmt::skip]
const REFERENCE_PROBES: &[(&str, &str)] = &[
    ("type-of-newref", "newref(zero?(#))"),
    ("type-of-deref", "let a = # in proc (r : refto bool) deref(r)"),
    ("type-of-setref", "proc (r : refto int) setref(r, #)"),
    ("type-of-begin", "begin #; zero?(#) end"),
    ("begin-mismatch", "begin zero?(zero?(#)); # end"),
    ("begin-mismatch", "begin #; (# #); # end"),
    ("reference-mismatch", "deref(#)"),
    ("reference-mismatch", "setref(#, #)"),
    ("content-mismatch", "setref(newref(#), zero?(#))"),
    ("reference-types", "(proc (r : refto bool) # newref(#))"),
];
