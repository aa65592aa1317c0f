//! How `generate` and `crosscheck` write the forms of IMPLICIT-REFS and its exercises.

use crate::exercises::{letrec_once, statements};
use crate::productions::ASSIGN;
use generator::Type::{Bool, Effect, Int};
use generator::{Form, Generator, Recipes, Type};

/// To an integer.
const REF: Type = Type::Named("reference");

pub(crate) fn add(r: &mut Recipes) {
    r.makers.push(assign);
    r.forms.extend([with_variable as Form; 2]);
    r.arbitrary.push(ASSIGN.name);
    r.probe(PROBES);
    r.forms.extend(r.has("setdynamic").then_some(setdynamic as Form));
    if r.has("ref") {
        r.types.push(|_, _| REF);
        r.makers.push(reference);
        r.operation("deref", &[REF], Int);
        r.operation("setref", &[REF, Int], Effect);
    }
    // Without that exercise, the book's text does not say what such an assignment does.
    if letrec_once::EXERCISE.is_on(&r.grammar) {
        r.probe(&[("letrec-once", "letrec f(n) = f in let g = f in begin set f = #; (g 0) end")]);
    }
    if statements::EXERCISE.is_on(&r.grammar) {
        r.operation("not", &[Bool], Bool);
        r.extras.push("read");
        r.programs("print ", program, STATEMENT_PROBES);
    }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("set", "(proc (a) begin set a = #; set a = -(a, #); a end #)"),
    ("set", "let a = # in begin set a = zero?(0); a end"),
    ("set-nearest", "let a = # in let a = # in begin set a = #; a end"),
    ("set-nearest", "let a = # in begin let a = # in set a = #; a end"),
    ("set-outer", "let a = # in begin let b = # in set a = #; a end"),
    ("set-unbound", "begin set nowhere = #; # end"),
    ("let-copies", "let a = # in let b = a in begin set b = #; a end"),
    ("let-copies", "let a = # in let b = a in begin set a = #; b end"),
    ("closure-shares", "let a = # in let f = proc (b) a in begin set a = #; (f 0) end"),
    ("closure-shares", "let a = # in begin (proc (b) set a = # 0); a end"),
    ("closure-shares", "let a = # in letrec f(n) = set a = n in begin (f #); a end"),
    ("passing", "let a = # in begin (proc (b) set b = # a); a end"),
    ("passing", "let a = # in (proc (b) begin set a = #; b end a)"),
    ("passing", "let a = # in begin (proc (b) set b = # -(a, 0)); a end"),
    ("passing", "let a = # in (proc (b) begin set a = #; b end -(a, 0))"),
    ("order", "let a = # in -(begin set a = #; 0 end, a)"),
    ("order", "let a = # in -(a, begin set a = #; 0 end)"),
    ("order", "let a = # in (begin set a = #; proc (b) b end -(a, 0))"),
    ("order", "let a = # in let b = begin set a = #; 0 end in a"),
    ("evaluated-once", "let a = # in (proc (b) -(b, b) begin set a = -(a, 1); a end)"),
    ("one-branch", "let a = # in begin if zero?(0) then 0 else set a = #; a end"),
    ("one-branch", "let a = # in begin if zero?(1) then set a = # else 0; a end"),
    ("letmutable", "letmutable a = # in let f = proc (b) a in begin set a = #; (f 0) end"),
    ("setdynamic", "(proc (a) -(setdynamic a = # during a, a) #)"),
    ("setdynamic", "let a = # in let f = proc (b) a in setdynamic a = # during (f 0)"),
    ("ref", "(proc (a) begin setref(ref a, #); a end #)"),
    ("ref", "let a = # in let r = ref a in begin set a = #; deref(r) end"),
];

#[rustfmt::skip]
const STATEMENT_PROBES: &[(&str, &str)] = &[
    ("assignment", "var a, b; {a = #; b = +(a, #); a = *(b, 2); print -(a, b)}"),
    ("empty-block", "{{}; print #}"),
    ("end-of-scope", "var a; {a = #; var a; a = #; print a}"),
    ("if", "if not(zero?(#)) print # print #"),
    ("if", "if not(zero?(0)) print nowhere print #"),
    ("while", "var n; {n = 3; while not(zero?(n)) n = -(n, 1); print n}"),
    ("while", "var n; {n = #; while zero?(n) n = #; print n}"),
    ("kind-of-test", "if # print # print #"),
    ("do-while", "var n; {n = #; do n = +(n, 1) while zero?(n); print n}"),
    ("right-sides", "var a = #; var a = #, b = a; print -(a, b)"),
];

fn integer_variable(g: &mut Generator<'_>) -> Option<&'static str> {
    g.variable(|own| *own == Int).map(|(name, _)| name)
}

fn assign(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let name = (*wanted == Effect).then(|| integer_variable(g))??;
    Some(format!("set {name} = {}", g.exp(&Int)))
}

fn binder(g: &Generator<'_>) -> &'static str {
    if g.recipes.has("letmutable") { "letmutable" } else { "let" }
}

/// An effect is worth having only where there is a variable to change.
fn with_variable(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (name, content) = (g.names(1)[0], g.smaller(|g| g.exp(&Int)));
    let [effect, body] = g.within(&[(name, Int)], |g| [g.exp(&Effect), g.exp(wanted)]);
    Some(format!("{} {name} = {content} in begin {effect}; {body} end", binder(g)))
}

fn setdynamic(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    Some(format!("setdynamic {} = {} during {}", integer_variable(g)?, g.exp(&Int), g.exp(wanted)))
}

fn reference(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    (*wanted == REF).then(|| match integer_variable(g) {
        Some(name) => format!("ref {name}"),
        None => format!("{} a = {} in ref a", binder(g), g.exp(&Int)),
    })
}

fn program(g: &mut Generator<'_>) -> String {
    let [a, b] = [0, 1].map(|_| g.smaller(|g| g.exp(&Int)));
    g.within(&[("a", Int), ("b", Int)], |g| {
        format!("var a, b; {{a = {a}; b = {b}; {}; print -(a, b)}}", statement(g, 3))
    })
}

fn statement(g: &mut Generator<'_>, depth: usize) -> String {
    let exp = |g: &mut Generator<'_>, wanted| g.smaller(|g| g.exp(&wanted));
    let inner = |g: &mut Generator<'_>| statement(g, depth - 1);
    match if depth == 0 { 0 } else { g.below(7) } {
        1 | 2 => format!("{{{}; {}}}", inner(g), inner(g)),
        3 => format!("if {} {} {}", exp(g, Bool), inner(g), inner(g)),
        4 => {
            let (turns, body) = (g.below(4) + 1, format!("{{{}; n = -(n, 1)}}", inner(g)));
            match g.recipes.has("do") && g.below(2) == 1 {
                true => format!("var n; {{n = {turns}; do {body} while not(zero?(n))}}"),
                false => format!("var n; {{n = {turns}; while not(zero?(n)) {body}}}"),
            }
        }
        5 if g.recipes.grammar.production("var-init-statement").is_some() => {
            let (name, content) = (g.names(1)[0], exp(g, Int));
            format!("var {name} = {content}; {}", g.within(&[(name, Int)], inner))
        }
        _ => format!("{} = {}", integer_variable(g).unwrap_or("a"), exp(g, Int)),
    }
}
