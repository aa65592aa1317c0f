//! The rules that CALL-BY-NEED changes (section 4.5.2). Its grammar is that of MUTABLE-PAIRS.

use front::{Grammar, Production};

const VAR: Production = Production::new(
    "section 4.5.2",
    "var-exp",
    "",
    "ρ ⊢ x ⇒ v, where ρ(x) holds v; or it holds (thunk e ρ') and ρ' ⊢ e ⇒ v, and from then on it holds v",
);

const CALL: Production = Production::new(
    "section 4.5.2",
    "call-exp",
    "",
    "ρ ⊢ (e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), l is ρ(e2) if e2 is a variable \
     and else is new and holds (thunk e2 ρ), and [x=l]ρ' ⊢ e ⇒ v",
);

/// Gives variables and calls their rules of this section, unless an exercise has others.
pub(crate) fn restate(grammar: &mut Grammar) {
    call_by_reference::restate(grammar);
    grammar.restate_unchanged([VAR, CALL]);
}
