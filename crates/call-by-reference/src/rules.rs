//! The rule that CALL-BY-REFERENCE changes (section 4.5.1). Its grammar is that of MUTABLE-PAIRS.

use crate::exercises::value_result;
use front::{Grammar, Production};
use proc_lang::exercises::dynamic;

const CALL: Production = Production::new(
    "section 4.5.1",
    "call-exp",
    "",
    "ρ ⊢ (e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), l is ρ(e2) if e2 is a variable \
     and else is new and holds the value of e2, and [x=l]ρ' ⊢ e ⇒ v",
);

/// Gives a call its rule of this section, unless an exercise has changed what a call means.
pub fn restate(grammar: &mut Grammar) {
    implicit_refs::restate(grammar);
    if !dynamic::EXERCISE.is_on(grammar) && !value_result::EXERCISE.is_on(grammar) {
        grammar.restate([CALL]);
    }
}
