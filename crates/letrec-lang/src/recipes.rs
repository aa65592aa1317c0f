//! How `generate` and `crosscheck` write `letrec` and its exercises.

use crate::exercises::letrec_args;
use crate::productions::LETREC;
use generator::{Generator, Recipes, Type};
use proc_lang::recipes::scope_topic;

pub(crate) fn add(r: &mut Recipes) {
    r.forms.push(letrec);
    r.probe(PROBES);
    r.probe(&[(scope_topic(r), "let a = # in letrec f(n) = a in let a = # in (f a)")]);
    if letrec_args::EXERCISE.is_on(&r.grammar) {
        r.probe(&[("missing-operand", "letrec f(a, b) = a in (f #)")]);
    }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("recursion", "letrec f(n) = if zero?(n) then # else -((f -(n, 1)), n) in (f 12)"),
    ("recursion", "letrec f(n) = if zero?(n) then # else let m = -(n, 1) in (f m) in let a = 3 in (f a)"),
    ("recursion", "letrec f(n) = f in let g = (((f 0) 0) 0) in #"),
    ("letrec-scope", "let a = # in letrec f(f) = -(a, f) in (let a = # in f #)"),
    ("letrec-scope", "let f = # in let a = # in letrec f(f) = -(a, f) in (let a = # in f a)"),
    ("letrec-scope", "let f = # in let a = # in -(letrec f(n) = a in (let a = # in f 0), f)"),
    ("shadowing", "letrec f(n) = # in let f = 0 in f"),
    ("letrec-operands", "letrec f(a, b) = if zero?(a) then b else (f 0 a) in (f # #)"),
    ("mutual-recursion", "letrec f(n) = (g n) g(n) = # in let a = # in (f a)"),
    ("mutual-recursion", "letrec f(n) = n g(n) = (h n) h(n) = (f n) in (g #)"),
    ("mutual-recursion", "letrec f(n) = if zero?(n) then # else (g 0) g(n) = (f n) in (g #)"),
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
