//! How `generate` and `crosscheck` write the forms of EXCEPTIONS and its exercises.

use crate::exercises::{DIVIDE, RESUME};
use generator::Type::Int;
use generator::{Form, Generator, Recipes, Type};

/// Of integers.
const LIST: Type = Type::Named("list");

pub(crate) fn add(r: &mut Recipes) {
    add_lists(r, |g, wanted| list(g, wanted, "list(", ")"));
    r.forms.extend([try_exp as Form; 3]);
    r.forms.extend(r.has("letcc").then_some(letcc as Form));
    r.forms.extend(r.has("callcc").then_some(callcc as Form));
    r.probe(PROBES);
    if DIVIDE.is_on(&r.grammar) {
        r.probe(&[("divide", "try /(#, 0) catch (e) #")]);
    }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("list", "car(cdr(list(3, -4, 5)))"),
    ("list", "if null?(cdr(list(3))) then # else #"),
    ("list", "if null?(list(3)) then # else #"),
    ("kind-of-operand", "car(list())"),
    ("kind-of-operand", "let a = cdr(list()) in #"),
    ("kind-of-operand", "zero?(list(0))"),
    ("no-exception", "-(try # catch (e) nowhere, #)"),
    ("raise", "-(try -(#, raise #) catch (e) -(e, 1), #)"),
    ("raise", "try let f = proc (a) raise a in -(#, (f #)) catch (e) e"),
    ("raise", "try raise raise # catch (e) -(e, 1)"),
    ("raise-anything", "try if raise zero?(0) then # else # catch (e) if e then e else e"),
    ("uncaught", "-(#, raise #)"),
    ("nearest-handler", "try -(try raise # catch (a) -(a, 1), #) catch (b) #"),
    ("handler-is-outside", "try try raise # catch (a) raise -(a, #) catch (b) -(b, 1)"),
    ("handler-is-outside", "try raise # catch (a) raise a"),
    ("handler-environment", "let a = # in try let a = # in raise # catch (e) -(a, e)"),
    ("handler-is-dynamic", "let f = try proc (a) raise a catch (e) proc (a) # in try (f #) catch (e) e"),
    ("end-of-try", "try -(try # catch (a) #, raise #) catch (b) b"),
    ("end-of-scope", "let e = # in -(try raise # catch (e) e, e)"),
    ("errors-are-not-raised", "try car(list()) catch (e) #"),
    ("through-every-frame", "try if zero?(let a = (proc (b) b raise #) in a) then # else # catch (e) e"),
    ("letcc", "-(letcc k in #, #)"),
    ("throw", "-(#, letcc k in -(1, throw # to k))"),
    ("throw", "letcc j in -(#, letcc k in throw # to j)"),
    ("throw-again", "let f = letcc k in proc (a) throw proc (b) -(a, b) to k in (f #)"),
    ("handlers-are-kept", "try -(letcc k in try throw # to k catch (a) #, raise #) catch (b) b"),
    ("kind-of-continuation", "throw # to #"),
    ("callcc", "-(callcc(proc (k) #), #)"),
    ("callcc", "-(#, callcc(proc (k) -(1, (k #))))"),
    ("call-again", "let f = callcc(proc (k) proc (a) (k proc (b) -(a, b))) in (f #)"),
];

/// Adds the lists that `maker` writes, and their operators, to what `generate` knows.
pub fn add_lists(r: &mut Recipes, maker: Form) {
    r.makers.push(maker);
    // Exercise 3.9 has added these already.
    if !r.has("cons") {
        r.types.push(|_, _| LIST);
        r.operation("car", &[LIST], Int);
        r.operation("null?", &[LIST], Type::Bool);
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
