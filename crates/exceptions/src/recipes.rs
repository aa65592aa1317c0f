//! How `generate` and `crosscheck` write the forms of EXCEPTIONS and its exercises.

use crate::RAISED_BY_DIVISION;
use crate::exercises::{DIVIDE, RESUME};
use generator::Type::Int;
use generator::{Form, Generator, Recipes, Tried, Type};
use let_lang::recipes::divides;
use values::Value;

/// Of integers.
const LIST: Type = Type::Named("list");

pub(crate) fn add(r: &mut Recipes) {
    add_lists(r, |g, wanted| list(g, wanted, "list(", ")"));
    r.forms.extend([try_exp as Form; 3]);
    r.forms.extend(r.has("letcc").then_some(letcc as Form));
    r.forms.extend(r.has("callcc").then_some(callcc as Form));
    r.probe(PROBES);
    if DIVIDE.is_on(&r.grammar) {
        r.probe(DIVIDE_PROBES);
        let about = "The exercise does not say what a quotient is if it is no integer.";
        r.departure("inexact-quotient", about, |tried| divides(tried, |a, b| a % b != 0));
        let about = "The exercise does not say what a division by zero raises.";
        r.departure("raised-by-division", about, uses_what_division_raises);
    }
    if RESUME.is_on(&r.grammar) {
        r.rename_topic("raise", "resume");
        let about = "The exercise does not say which handler a `raise` in a handler finds.";
        r.departure("raise-in-handler", about, raises_in_a_handler);
    }
}

fn uses_what_division_raises(tried: &Tried<'_>) -> bool {
    let is_it = |value: &Value| matches!(value, Value::Int(n) if *n == RAISED_BY_DIVISION);
    tried.values.values().flatten().any(is_it)
}

fn raises_in_a_handler(tried: &Tried<'_>) -> bool {
    let mut parts = tried.all("try-exp").flat_map(|it| it.form().children()[1].descendants());
    parts.any(|part| ["raise-exp", "quotient-exp"].contains(&part.form().production().name))
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("empty-check", "car(list())"),
    ("empty-check", "let a = cdr(list()) in #"),
    ("try", "let a = try # catch (e) nowhere in #"),
    ("try", "-(try # catch (e) nowhere, #)"),
    ("raise", "try -(#, raise #) catch (e) e"),
    ("raise", "try let f = proc (a) raise a in -((f #), #) catch (e) e"),
    ("raise", "try if zero?(let a = (proc (b) b raise #) in a) then # else # catch (e) e"),
    ("raised-value", "try raise zero?(#) catch (e) e"),
    ("raised-value", "try raise proc (a) a catch (f) (f #)"),
    ("raised-value", "try raise -(#, #) catch (e) e"),
    ("uncaught", "raise #"),
    ("uncaught", "-(try # catch (e) #, raise #)"),
    ("nearest-handler", "try try raise # catch (a) # catch (b) #"),
    ("raise-in-handler", "try try raise # catch (a) raise -(a, #) catch (b) b"),
    ("raise-in-handler", "try raise # catch (a) if zero?(a) then # else raise 0"),
    ("after-handler", "-(try raise # catch (e) #, #)"),
    ("after-handler", "let a = try raise # catch (e) e in #"),
    ("handler-scope", "let a = # in let e = # in -(try let a = # in raise # catch (e) -(a, e), e)"),
    ("handler-is-dynamic", "try let f = proc (a) raise a in try (f #) catch (e) e catch (e) #"),
    ("handler-is-dynamic", "let f = try proc (a) raise a catch (e) # in try (f #) catch (e) e"),
    ("handler-is-dynamic", "let f = proc (a) raise a in try (f #) catch (e) e"),
    ("end-of-try", "try let c = try # catch (a) # in raise # catch (b) b"),
    ("errors-are-not-raised", "try car(list()) catch (e) #"),
    ("errors-are-not-raised", "try -(zero?(0), #) catch (e) #"),
    ("letcc", "-(letcc k in #, #)"),
    ("throw", "-(#, letcc k in -(1, throw # to k))"),
    ("throw", "letcc j in -(#, letcc k in throw # to j)"),
    ("throw-again", "let f = letcc k in proc (a) throw proc (b) # to k in (f #)"),
    ("handlers-are-kept", "try let c = letcc k in try throw # to k catch (a) # in raise # catch (b) b"),
    ("continuation-check", "throw # to #"),
    ("callcc", "-(callcc(proc (k) #), callcc(proc (k) -(1, (k #))))"),
    ("callcc", "callcc(proc (j) -(#, callcc(proc (k) (j #))))"),
    ("call-again", "let f = callcc(proc (k) proc (a) (k proc (b) #)) in (f #)"),
];

#[rustfmt::skip]
const DIVIDE_PROBES: &[(&str, &str)] = &[
    ("quotient", "/(0, #)"),
    ("quotient", "/(84, -7)"),
    ("inexact-quotient", "/(127, #)"),
    ("division-raises", "try /(#, 0) catch (e) #"),
    ("raised-by-division", "try /(#, 0) catch (e) e"),
];

/// Adds the lists that `maker` writes, and their operators, to what `generate` knows.
pub fn add_lists(r: &mut Recipes, maker: Form) {
    r.makers.push(maker);
    // Exercise 3.9 has added these already.
    if !r.has("cons") {
        r.types.push(|_, _| LIST);
        r.operation("car", &[LIST], Int);
        r.operation("null?", &[LIST], Type::Bool);
        r.probe(&[("list-check", "null?(#)")]);
    }
}

/// A list between `open` and `close`, if that is what is wanted.
pub fn list(g: &mut Generator<'_>, wanted: &Type, open: &str, close: &str) -> Option<String> {
    (*wanted == LIST).then(|| {
        let nums = ["4", "0", "-7", "12"][g.pick(&[1, 0, 2, 3, 1, 4])..].join(", ");
        let list = format!("{open}{nums}{close}");
        if g.below(3) == 2 { format!("cdr({list})") } else { list }
    })
}

/// An expression that is likely to leave by `escape`, which stands for an integer.
fn leaving(g: &mut Generator<'_>, wanted: &Type, escape: &str) -> String {
    let body = g.smaller(|g| g.exp(wanted));
    match g.below(4) {
        0 => body,
        1 => format!("let unused = -({}, {escape}) in {body}", g.smaller(|g| g.exp(&Int))),
        2 => format!("if zero?({escape}) then {body} else {}", g.smaller(|g| g.exp(wanted))),
        _ => format!("let unused = if zero?({}) then 0 else {escape} in {body}", g.exp(&Int)),
    }
}

fn try_exp(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (name, raise) = (g.names(1)[0], format!("raise {}", g.smaller(|g| g.exp(&Int))));
    let handled = if RESUME.is_on(&g.recipes.grammar) { &Int } else { wanted };
    let body = leaving(g, wanted, &raise);
    Some(format!("try {body} catch ({name}) {}", g.within(&[(name, Int)], |g| g.exp(handled))))
}

fn letcc(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let throw = format!("throw {} to out", g.smaller(|g| g.exp(wanted)));
    Some(format!("letcc out in {}", leaving(g, wanted, &throw)))
}

fn callcc(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let call = format!("(out {})", g.smaller(|g| g.exp(wanted)));
    Some(format!("callcc(proc (out) {})", leaving(g, wanted, &call)))
}
