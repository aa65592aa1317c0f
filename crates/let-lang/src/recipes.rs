//! How `generate` and `crosscheck` write the forms of LET and its exercises.
//!
//! In every stage, the probes of one topic are about one rule, and use as little else as they can.
//! A mistake in that rule fails most of them. A topic that ends in `-check` expects errors.

use crate::exercises::{bool_exp, int_only, multi_let};
use generator::Type::{Bool, Int};
use generator::{Form, Generator, Recipes, Tried, Type};
use values::Value;

/// A list of integers.
const LIST: Type = Type::Named("list");

pub(crate) fn add(r: &mut Recipes) {
    r.types.push(|_, _| Int);
    r.types.push(|_, _| Int);
    if !bool_exp::EXERCISE.is_on(&r.grammar) {
        r.types.push(|_, _| Bool);
    }
    r.operation("-", &[Int, Int], Int);
    r.operation("zero?", &[Int], Bool);
    r.forms.extend([if_exp, let_exp, let_exp] as [Form; _]);
    r.probe(PROBES);
    add_exercises(r);
    if int_only::EXERCISE.is_on(&r.grammar) {
        // These are errors only where there are booleans.
        r.probes.retain(|probe| !probe.text.contains("(zero?(0), "));
        r.drop_topics(&["diff-check", "zero-check", "test-check"]);
        r.drop_topics(&["minus-check", "arithmetic-check", "comparison-check"]);
        r.probe(INT_ONLY_PROBES);
    }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("difference", "-(-#, #)"),
    ("difference", "-(-(1, #), -#)"),
    ("zero", "zero?(0)"),
    ("zero", "zero?(-#)"),
    ("zero", "if zero?(-1) then zero?(#) else zero?(0)"),
    ("zero", "if zero?(-#) then # else if zero?(0) then # else #"),
    ("if", "if zero?(#) then # else #"),
    ("if", "if zero?(#) then # else if zero?(0) then # else #"),
    ("if", "if zero?(0) then # else #"),
    ("one-branch", "if zero?(0) then # else nowhere"),
    ("one-branch", "if zero?(#) then nowhere else #"),
    ("one-branch", "if zero?(#) then -(zero?(0), 1) else if zero?(0) then # else -(zero?(0), 1)"),
    ("variable", "let a1 = # in let a2 = # in let a3 = # in let a4 = # in a2"),
    ("variable", "let letter = # in let l = # in let c = # in letter"),
    ("shadowing", "let a = # in let a = # in a"),
    ("shadowing", "let a = # in let a = 0 in a"),
    ("shadowing", "let a = # in let a = zero?(#) in a"),
    ("end-of-scope", "let a = # in let b = let a = # in 0 in a"),
    ("end-of-scope", "let a = # in -(let a = # in 99, -(a, let a = # in 0))"),
    ("end-of-scope", "let b = let ghost = # in 0 in ghost"),
    ("right-side", "let a = # in let a = a in a"),
    ("right-side", "let a = # in let a = a in let b = a in let a = # in b"),
    ("right-side", "let ghost = ghost in #"),
    ("let-is-strict", "let a = nowhere in #"),
    ("let-is-strict", "let a = -(zero?(0), #) in #"),
    ("unbound", "nowhere"),
    ("unbound", "let a = # in nowhere"),
    ("diff-check", "-(zero?(0), #)"),
    ("diff-check", "-(#, zero?(#))"),
    ("zero-check", "let a = # in zero?(zero?(0))"),
    ("zero-check", "zero?(zero?(#))"),
    ("test-check", "if 0 then # else #"),
    ("test-check", "if 1 then # else #"),
    ("test-check", "if # then # else #"),
];

#[rustfmt::skip]
const INT_ONLY_PROBES: &[(&str, &str)] = &[
    ("truth-value", "-(zero?(0), #)"),
    ("truth-value", "-(#, zero?(#))"),
    ("integer-test", "if # then if 0 then # else # else #"),
    ("integer-test", "if -# then # else #"),
    ("integer-test", "if -1 then if # then # else # else #"),
];

fn add_exercises(r: &mut Recipes) {
    for name in ["-", "+", "*", "/"] {
        r.operation(name, &[Int, Int], Int);
    }
    for name in ["minus", "add1", "sub1"] {
        r.operation(name, &[Int], Int);
    }
    if r.grammar.production("print-exp").is_some() {
        r.operation("print", &[Int], Int);
        r.probe(&[("print", "print(#)")]);
    }
    for name in ["equal?", "less?", "greater?"] {
        r.operation(name, &[Int, Int], Bool);
    }
    if r.has("cons") {
        r.types.push(|_, _| LIST);
        r.operation("emptylist", &[], LIST);
        r.operation("cons", &[Int, LIST], LIST);
        r.operation("cons", &[Int, LIST], LIST);
        if r.grammar.production("list-exp").is_some() {
            r.operation("list", &[Int, Int, Int], LIST);
        }
        r.operation("pack", &[Int, Int], LIST);
        r.operation("cdr", &[LIST], LIST);
        r.operation("car", &[LIST], Int);
        r.operation("null?", &[LIST], Bool);
    }
    for (word, form) in [("cond", cond as Form), ("let*", let_star), ("unpack", unpack)] {
        r.forms.extend(r.has(word).then_some(form));
    }
    r.extras.extend(["add1", "sub1", "pack"]);
    r.probe(EXERCISE_PROBES);
    let about = "The exercise does not say which way a negative quotient is rounded.";
    r.departure("rounding", about, |tried| divides(tried, |a, b| a % b != 0 && (a < 0) != (b < 0)));
}

/// Whether the program may divide two integers that are `such`, the second not being 0.
pub fn divides(tried: &Tried<'_>, such: fn(i128, i128) -> bool) -> bool {
    let word = |value: &Value| value.clone().into_word().map(i128::from);
    let words = |part| tried.values_of(part).iter().filter_map(word);
    tried.tree.descendants().map(|part| part.form()).any(|form| {
        let (a, b) = match form.children()[..] {
            [a, b] if form.production().name == "quotient-exp" => (a, b),
            // An exercise may make the operators variables.
            [rator, a, b] if rator.form().sought().is_some_and(|it| it.as_str() == "/") => (a, b),
            _ => return false,
        };
        words(a).any(|a| words(b).any(|b| b != 0 && such(a, b)))
    })
}

#[rustfmt::skip]
const EXERCISE_PROBES: &[(&str, &str)] = &[
    ("minus", "-(minus(#), minus(-#))"),
    ("minus-check", "minus(zero?(#))"),
    ("sum", "+(#, #)"),
    ("product", "*(#, #)"),
    ("quotient", "/(127, #)"),
    ("quotient", "/(#, 61)"),
    ("quotient", "/(-60, 4)"),
    ("rounding", "/(-127, #)"),
    ("division-by-zero", "/(#, 0)"),
    ("arithmetic-check", "+(#, zero?(0))"),
    ("arithmetic-check", "*(zero?(0), #)"),
    ("arithmetic-check", "/(#, zero?(0))"),
    ("less", "let a = # in if less?(a, a) then 1 else if less?(a, 0) then 2 else if less?(-1, a) then 3 else 4"),
    ("greater", "let a = # in if greater?(a, a) then 1 else if greater?(0, a) then 2 else if greater?(a, -1) then 3 else 4"),
    ("equal", "let a = # in if equal?(a, 0) then 1 else if equal?(0, a) then 2 else if equal?(a, a) then 3 else 4"),
    ("comparison-check", "if less?(zero?(0), #) then 1 else 2"),
    ("comparison-check", "if greater?(#, zero?(0)) then 1 else 2"),
    ("cons", "car(cdr(cons(#, cons(#, emptylist))))"),
    ("cons", "car(car(cons(cons(#, emptylist), emptylist)))"),
    ("cons", "car(car(cdr(cons(#, cons(cons(#, emptylist), emptylist)))))"),
    ("null", "let a = cons(#, emptylist) in if null?(a) then # else if null?(cdr(a)) then # else #"),
    ("empty-check", "car(emptylist)"),
    ("empty-check", "let a = cdr(emptylist) in #"),
    ("list-check", "car(#)"),
    ("list-check", "let a = cdr(#) in #"),
    ("list", "let a = list(#, list(), #) in #"),
    ("list", "car(cdr(list(#, #, #, #)))"),
    ("list", "if null?(list()) then car(list(#, #)) else #"),
    ("list-is-strict", "let a = list(#, nowhere) in #"),
    ("first-clause", "cond zero?(#) ==> # zero?(0) ==> # zero?(0) ==> # end"),
    ("one-clause", "cond zero?(#) ==> nowhere zero?(0) ==> # zero?(nowhere) ==> 0 end"),
    ("one-clause", "cond zero?(#) ==> -(zero?(0), 1) zero?(0) ==> # zero?(zero?(0)) ==> 0 end"),
    ("clause-check", "cond zero?(#) ==> # end"),
    ("order", "-(print(#), print(#))"),
    ("several-bindings", "let a = # b = # c = # in -(a, b)"),
    ("right-sides", "let a = # in let a = # b = a in b"),
    ("right-sides", "let a = # in let b = a a = # c = a in -(b, c)"),
    ("let-star", "let* a = # b = a a = # in -(a, b)"),
    ("let-star", "let a = # in let* b = a a = # c = a in -(b, c)"),
    ("end-of-scope", "let a = # in let b = let* a = # in 0 in a"),
    ("unpack", "let c = # in unpack a b = cons(c, cons(#, emptylist)) in -(b, c)"),
    ("unpack-check", "unpack a = cons(#, cons(#, emptylist)) in a"),
    ("unpack-check", "unpack = cons(#, emptylist) in #"),
    ("unpack-check", "unpack a b = cons(#, emptylist) in a"),
];

/// Under exercise 3.14 only a predicate itself may be a test.
fn test(g: &mut Generator<'_>) -> String {
    if bool_exp::EXERCISE.is_on(&g.recipes.grammar) { g.make(&Bool) } else { g.exp(&Bool) }
}

fn if_exp(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    Some(format!("if {} then {} else {}", test(g), g.exp(wanted), g.exp(wanted)))
}

fn let_exp(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let count = g.how_many(multi_let::EXERCISE.is_on(&g.recipes.grammar));
    Some(format!("let{}", bindings(g, count, false, wanted)))
}

fn let_star(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let count = g.how_many(true);
    Some(format!("let*{}", bindings(g, count, true, wanted)))
}

/// ` a = e ... in e`
fn bindings(g: &mut Generator<'_>, count: usize, in_turn: bool, wanted: &Type) -> String {
    let (mut text, mut bindings) = (String::new(), Vec::new());
    for name in g.names(count) {
        let own = g.any_type(2);
        let seen = if in_turn { &bindings[..] } else { &[] };
        text += &format!(" {name} = {}", g.within(seen, |g| g.exp(&own)));
        bindings.push((name, own));
    }
    let comment = if g.recipes.style.is_wild { "% a comment\n" } else { "" };
    format!("{text} {comment}in {}", g.within(&bindings, |g| g.exp(wanted)))
}

fn cond(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let clauses = [0, 1].map(|_| g.smaller(|g| format!("{} ==> {}", test(g), g.exp(wanted))));
    let last = g.pick(&[0, 0, 0, 1]);
    Some(format!("cond {} zero?({last}) ==> {} end", clauses.join(" "), g.exp(wanted)))
}

fn unpack(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let count = g.how_many(true);
    let names = g.names(count);
    let cons = |rest, item| format!("cons({item}, {rest})");
    let list = g.exps(&vec![Int; count]).into_iter().fold("emptylist".to_owned(), cons);
    let list = if g.below(8) == 7 { g.exp(&LIST) } else { list };
    let bindings: Vec<_> = names.iter().map(|name| (*name, Int)).collect();
    let body = g.within(&bindings, |g| g.exp(wanted));
    Some(format!("unpack {} = {list} in {body}", names.join(" ")))
}
