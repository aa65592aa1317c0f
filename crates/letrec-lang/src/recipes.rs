//! How `generate` and `crosscheck` write `letrec` and its exercises.

use crate::productions::LETREC;
use generator::{Generator, Recipes, Type};

pub(crate) fn add(r: &mut Recipes) {
    r.forms.push(letrec);
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("recursion", "letrec f(n) = if zero?(n) then # else (f 0) in (f 1)"),
    ("recursion", "letrec f(n) = if zero?(n) then # else (f -(n, 1)) in (f 12)"),
    ("recursion", "letrec f(n) = if zero?(n) then # else -((f 0), n) in (f #)"),
    ("recursion", "letrec f(n) = f in let g = ((f 0) 0) in #"),
    ("recursion", "(letrec f(n) = if zero?(n) then # else (f 0) in f 1)"),
    ("recursion", "letrec f(n) = if zero?(n) then # else (f 0) in let g = f in let f = 0 in (g 1)"),
    ("lexical-scope", "let a = # in letrec f(n) = a in let a = # in (f 0)"),
    ("lexical-scope", "letrec f(n) = ghost in let ghost = # in (f 0)"),
    ("lexical-scope", "let a = # in letrec f(n) = if zero?(n) then a else let a = # in (f 0) in (f 1)"),
    ("outer-binding", "let a = # in letrec f(n) = n in a"),
    ("shadowing", "let f = # in letrec f(n) = n in (f #)"),
    ("shadowing", "letrec f(n) = n in let f = # in f"),
    ("shadowing", "letrec f(n) = # in letrec f(n) = # in (f 0)"),
    ("parameter-shadows", "letrec f(f) = f in (f #)"),
    ("end-of-scope", "let n = # in letrec f(n) = n in -((f #), n)"),
    ("end-of-scope", "let f = # in -(letrec f(n) = n in (f #), f)"),
    ("body-waits", "letrec f(n) = nowhere in #"),
    ("several-operands", "letrec f(a, b) = if zero?(a) then b else (f 0 a) in (f # #)"),
    ("mutual-recursion", "letrec f(n) = (g n) g(m) = -(m, #) in (f #)"),
    ("mutual-recursion", "letrec f(n) = -(n, #) g(m) = (f m) in (g #)"),
    ("mutual-recursion", "letrec f(n) = # g(n) = # in -((f 0), (g 0))"),
];

/// Each procedure counts its first argument down, and calls the next on the way.
fn letrec(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    // An exercise, of this stage or a later one, may let the procedures or their parameters repeat.
    let text = g.recipes.grammar.production(LETREC.name)?.text;
    let count = g.how_many(text.starts_with("letrec {"));
    let others = g.how_many(text.contains("({")).saturating_sub(1);
    let (names, parameters) = (g.names(count), &["k", "m", "n"][..1 + others]);
    let own = Type::Proc(vec![Type::Int; parameters.len()], Box::new(wanted.clone()));
    let call = |g: &mut Generator<'_>, name: &str, first: String| {
        let rands = [vec![first], g.smaller(|g| g.exps(&vec![Type::Int; others]))];
        format!("({name} {})", rands.concat().join(" "))
    };
    let body = |g: &mut Generator<'_>, next: &str| {
        let (base, mut again) = (g.smaller(|g| g.exp(wanted)), call(g, next, "-(k, 1)".into()));
        if *wanted != Type::Effect && g.below(2) == 1 {
            let after = g.within(&[("r", wanted.clone())], |g| g.smaller(|g| g.exp(wanted)));
            again = format!("let r = {again} in {after}");
        }
        format!("if zero?(k) then {base} else {again}")
    };
    let procedures: Vec<_> = names.iter().map(|name| (*name, own.clone())).collect();
    let integers: Vec<_> = parameters.iter().map(|name| (*name, Type::Int)).collect();
    g.within(&procedures, |g| {
        let mut text = String::from("letrec");
        for (name, next) in names.iter().zip(names.iter().cycle().skip(1)) {
            let body = g.within(&integers, |g| body(g, next));
            let result = g.recipes.annotation.map(|annotation| annotation(g, wanted) + " ");
            text += &format!(
                " {}{name}({}) = {body}",
                result.unwrap_or_default(),
                g.parameters(&integers)
            );
        }
        let turns = g.below(6).to_string();
        Some(match names.first() {
            Some(first) if g.below(3) < 2 => format!("{text} in {}", call(g, first, turns)),
            _ => format!("{text} in {}", g.exp(wanted)),
        })
    })
}
