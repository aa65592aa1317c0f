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
    r.departure("empty-array", "The exercise does not say that an array cannot be empty.", |_| {
        false
    });
    if !r.has("arraylength") {
        for aim in ["arrayref-bounds", "arrayset-bounds", "negative-index"] {
            r.departure(aim, "It is only exercise 4.30 that asks for a check of bounds.", |_| {
                false
            });
        }
    }
    implicit_refs::recipes::make_assignable(r);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("halves", "left(newpair(#, #))"),
    ("halves", "left(right(newpair(#, newpair(#, #))))"),
    ("halves", "right(left(newpair(newpair(#, #), #)))"),
    ("newpair", "let a = # in let p = newpair(a, begin set a = #; 0 end) in begin set a = #; left(p) end"),
    ("setleft", "let p = newpair(#, #) in begin setleft p = #; -(left(p), right(p)) end"),
    ("setleft", "let p = newpair(0, 0) in let q = newpair(0, 0) in begin setleft p = #; -(left(p), -(right(p), left(q))) end"),
    ("setleft", "let p = newpair(#, #) in begin setleft p = #; left(p) end"),
    ("setright", "let p = newpair(#, #) in begin setright p = #; -(left(p), right(p)) end"),
    ("setright", "let p = newpair(0, 0) in let q = newpair(0, 0) in begin setright p = #; -(right(p), -(left(p), right(q))) end"),
    ("setright", "let p = newpair(#, #) in begin setright p = #; right(p) end"),
    ("pair-sharing", "let p = newpair(#, #) in let q = p in begin (proc (r) setleft r = # q); left(p) end"),
    ("pair-sharing", "let p = newpair(#, #) in begin setleft left(newpair(p, 0)) = #; (proc (q) let r = q in begin setleft r = -(left(r), 1); 0 end p); left(p) end"),
    ("pair-check", "let p = newpair(#, #) in left(0)"),
    ("pair-check", "let p = newpair(#, #) in right(0)"),
    ("pair-check", "let p = newpair(#, #) in begin setleft 0 = #; # end"),
    ("pair-check", "let p = newpair(#, #) in begin setright 0 = #; # end"),
    ("newarray", "let b = # in arrayref(newarray(3, begin set b = -(b, 1); b end), 2)"),
    ("arrayset", "let a = newarray(3, #) in begin arrayset(a, 0, #); arrayset(a, 2, #); -(arrayref(a, 2), arrayref(a, 1)) end"),
    ("array-sharing", "let a = newarray(1, #) in let b = a in begin (proc (c) arrayset(c, 0, #) b); arrayref(a, 0) end"),
    ("array-check", "let a = newarray(2, #) in arrayref(0, 0)"),
    ("array-check", "let a = newarray(2, #) in begin arrayset(0, 0, #); # end"),
    ("arraylength", "arraylength(newarray(#, #))"),
    ("empty-array", "let a = newarray(0, #) in #"),
    // Each array has neighbours, so that a store with no check has something to give.
    ("arrayref-bounds", "let a = newarray(2, #) in let b = newarray(9, #) in arrayref(a, 2)"),
    ("arrayref-bounds", "let a = newarray(1, #) in let b = # in arrayref(a, 1)"),
    ("arrayref-bounds", "let a = newarray(2, #) in let b = newarray(9, #) in arrayref(a, 5)"),
    ("arrayset-bounds", "let a = newarray(2, #) in let b = newarray(9, #) in begin arrayset(a, 2, #); # end"),
    ("arrayset-bounds", "let a = newarray(1, #) in let b = # in begin arrayset(a, 1, #); # end"),
    ("arrayset-bounds", "let a = newarray(2, #) in let b = newarray(9, #) in begin arrayset(a, 5, #); # end"),
    ("negative-index", "let b = # in let a = newarray(2, #) in arrayref(a, -1)"),
    ("negative-index", "let b = # in let a = newarray(2, #) in begin arrayset(a, -1, #); # end"),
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
