//! What `generate` and `crosscheck` must know of NAMELESS.

use generator::Recipes;
use letrec_lang::exercises::{letrec_args, mutual};

pub(crate) fn add(r: &mut Recipes) {
    // The book's NAMELESS has no `letrec`. So it is used only if a switch speaks of it.
    if !mutual::EXERCISE.is_on(&r.grammar) && !letrec_args::EXERCISE.is_on(&r.grammar) {
        r.extras.push("letrec");
    }
    // An unbound variable no longer shows whether its place was reached.
    r.probes.retain(|probe| probe.aim == "unbound" || !probe.text.contains("nowhere"));
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("unbound-anywhere", "if zero?(0) then # else nowhere"),
    ("unbound-anywhere", "let f = proc (a) nowhere in #"),
];
