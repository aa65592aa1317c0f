//! How `generate` and `crosscheck` write the forms of MUTABLE-PAIRS and its exercises.

use crate::exercises::ARRAYSET;
use crate::productions::{SETLEFT, SETRIGHT};
use generator::Type::{Effect, Int};
use generator::{Generator, Recipes, Type};

/// Of two integers.
const PAIR: Type = Type::Named("mutable pair");
/// Of three integers.
const ARRAY: Type = Type::Named("array");

pub(crate) fn add(r: &mut Recipes) {
    r.types.extend([(|_, _| PAIR) as fn(&mut Generator<'_>, usize) -> Type; 2]);
    r.operation("newpair", &[Int, Int], PAIR);
    r.operation("left", &[PAIR], Int);
    r.operation("right", &[PAIR], Int);
    r.makers.push(set_half);
    if r.has("newarray") {
        r.types.push(|_, _| ARRAY);
        r.makers.push(of_arrays);
        r.operation("arraylength", &[ARRAY], Int);
    }
    r.arbitrary.extend([SETLEFT.name, SETRIGHT.name, ARRAYSET.name]);
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("halves", "let p = newpair(#, #) in -(left(p), right(p))"),
    ("halves", "left(right(newpair(#, newpair(#, #))))"),
    ("setleft", "let p = newpair(#, #) in begin setleft p = #; -(left(p), right(p)) end"),
    ("setright", "let p = newpair(#, #) in begin setright p = #; -(left(p), right(p)) end"),
    ("sharing", "let p = newpair(#, #) in let q = p in begin setright q = #; right(p) end"),
    ("sharing", "let p = newpair(#, #) in begin (proc (q) setleft q = # p); left(p) end"),
    ("newpair-copies", "let a = # in begin setleft newpair(a, a) = #; a end"),
    ("half-is-no-variable", "let p = newpair(#, #) in begin (proc (c) set c = # left(p)); left(p) end"),
    ("order", "let a = # in right(newpair(begin set a = #; 0 end, a))"),
    ("newpair-is-strict", "left(newpair(#, nowhere))"),
    ("kind-of-pair", "left(#)"),
    ("kind-of-pair", "begin newpair(#, #); right(0) end"),
    ("kind-of-pair", "begin setleft # = #; # end"),
    ("kind-of-operand", "-(newpair(#, #), #)"),
    ("array", "let a = newarray(2, #) in begin arrayset(a, 1, #); arrayref(a, 0) end"),
    ("array", "let a = newarray(2, #) in begin arrayset(a, 1, #); arrayref(a, 1) end"),
    ("sharing", "let a = newarray(1, #) in let b = a in begin arrayset(b, 0, #); arrayref(a, 0) end"),
    ("length", "arraylength(newarray(#, #))"),
];

fn set_half(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let word = (*wanted == Effect).then(|| g.pick(&["setleft", "setright"]))?;
    Some(format!("{word} {} = {}", g.exp(&PAIR), g.exp(&Int)))
}

fn of_arrays(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let indices = if g.recipes.style.is_wild { 4 } else { 3 };
    match wanted {
        Int => Some(format!("arrayref({}, {})", g.exp(&ARRAY), g.below(indices))),
        Effect => {
            Some(format!("arrayset({}, {}, {})", g.exp(&ARRAY), g.below(indices), g.exp(&Int)))
        }
        _ => (*wanted == ARRAY).then(|| format!("newarray(3, {})", g.exp(&Int))),
    }
}
