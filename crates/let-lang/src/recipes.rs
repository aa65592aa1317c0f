//! How `generate` and `crosscheck` write the forms of LET and its exercises.

use crate::exercises::{bool_exp, multi_let};
use generator::Type::{Bool, Int};
use generator::{Form, Generator, Recipes, Type};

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
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("difference", "-(-(100, #), -(#, #))"),
    ("negative-result", "-(1, #)"),
    ("negative-number", "-(-27, -(#, -3))"),
    ("zero", "let a = # in zero?(-(a, a))"),
    ("not-zero", "zero?(#)"),
    ("negative-is-not-zero", "if zero?(-(1, #)) then # else #"),
    ("then-branch", "if zero?(0) then # else #"),
    ("one-branch", "if zero?(0) then # else nowhere"),
    ("one-branch", "if zero?(#) then nowhere else #"),
    ("one-branch", "if zero?(0) then # else -(zero?(0), 1)"),
    ("one-branch", "if zero?(#) then -(zero?(0), 1) else #"),
    ("outer-binding", "let a = # in let b = # in let c = # in -(a, -(b, c))"),
    ("long-name", "let letter = # in let l = # in -(letter, l)"),
    ("shadowing", "let a = # in let a = # in a"),
    ("shadowing", "let a = # in let a = 0 in a"),
    ("shadowing", "let a = # in let a = zero?(#) in a"),
    ("shadowing", "let a = # in let b = # in let a = # in -(a, b)"),
    ("end-of-scope", "let a = # in -(let a = # in a, a)"),
    ("end-of-scope", "let a = # in -(a, let a = # in a)"),
    ("end-of-scope", "let a = # in let b = let a = # in a in a"),
    ("end-of-scope", "let a = # in if zero?(let a = 0 in a) then a else 0"),
    ("end-of-scope", "-(let ghost = # in ghost, ghost)"),
    ("right-side", "let a = # in let a = -(a, #) in a"),
    ("right-side", "let a = # in let b = a in let a = # in b"),
    ("right-side", "let ghost = ghost in #"),
    ("right-side", "let a = nowhere in #"),
    ("unbound", "nowhere"),
    ("kind-of-operand", "-(zero?(0), #)"),
    ("kind-of-operand", "-(#, zero?(#))"),
    ("kind-of-operand", "zero?(zero?(#))"),
    ("kind-of-test", "if 1 then # else #"),
    ("kind-of-test", "if 0 then # else #"),
    ("kind-of-test", "if -(1, #) then # else #"),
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
}

#[rustfmt::skip]
const EXERCISE_PROBES: &[(&str, &str)] = &[
    ("minus", "minus(-(minus(#), #))"),
    ("kind-of-operand", "minus(zero?(0))"),
    ("arithmetic", "+(*(#, -3), #)"),
    ("quotient", "/(#, 61)"),
    ("quotient", "-(/(-67, #), /(71, -2))"),
    ("quotient", "/(#, 0)"),
    ("kind-of-operand", "+(#, zero?(0))"),
    ("kind-of-operand", "*(zero?(0), #)"),
    ("comparison", "let a = # in if less?(a, a) then 1 else if less?(-1, a) then 2 else 3"),
    ("comparison", "let a = # in if greater?(a, a) then 1 else if greater?(a, -1) then 2 else 3"),
    ("comparison", "let a = # in if equal?(a, 0) then 1 else if equal?(a, a) then 2 else 3"),
    ("kind-of-operand", "if less?(zero?(0), #) then 1 else 2"),
    ("pairs", "car(cdr(cons(#, cons(#, emptylist))))"),
    ("pairs", "car(car(cons(cons(#, emptylist), emptylist)))"),
    ("pairs", "if null?(cdr(cons(#, emptylist))) then # else #"),
    ("pairs", "if null?(cons(#, emptylist)) then # else #"),
    ("kind-of-operand", "car(emptylist)"),
    ("kind-of-operand", "let a = cdr(#) in 0"),
    ("list", "let a = list(#, list(), #) in #"),
    ("list", "let a = list(#, nowhere) in #"),
    ("list", "car(cdr(list(#, #, #)))"),
    ("list", "if null?(list()) then # else #"),
    ("first-clause", "cond zero?(#) ==> # zero?(0) ==> # zero?(0) ==> # end"),
    ("one-clause", "cond zero?(#) ==> nowhere zero?(0) ==> # zero?(nowhere) ==> 0 end"),
    ("no-clause", "cond zero?(#) ==> # end"),
    ("order", "-(print(#), print(#))"),
    ("right-sides", "let a = # in let a = # b = a in -(a, b)"),
    ("right-sides", "let a = # in let b = a a = # in -(a, b)"),
    ("right-sides", "let a = # in let* a = # b = a in b"),
    ("right-sides", "let a = # in let* b = a a = -(a, 1) in -(a, b)"),
    ("end-of-scope", "let a = # in -(let* a = # in a, a)"),
    ("unpack", "unpack a b = cons(#, cons(#, emptylist)) in -(a, b)"),
    ("unpack", "unpack a = cons(#, cons(#, emptylist)) in a"),
    ("unpack", "unpack a b = cons(#, emptylist) in a"),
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
