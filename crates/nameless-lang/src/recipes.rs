//! What `generate` and `crosscheck` must know of NAMELESS.

use generator::Recipes;
use letrec_lang::exercises::{letrec_args, mutual};

/// The book's NAMELESS has no `letrec`. So it is used only if a switch speaks of it.
pub(crate) fn add(r: &mut Recipes) {
    if !mutual::EXERCISE.is_on(&r.grammar) && !letrec_args::EXERCISE.is_on(&r.grammar) {
        r.extras.push("letrec");
    }
}
