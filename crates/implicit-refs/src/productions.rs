//! What IMPLICIT-REFS changes in the grammar, and its rules (section 4.3).

use front::{Grammar, Production};

/// A location is never a value, so of EXPLICIT-REFS only `begin` is left.
pub(crate) const REMOVED: [&str; 3] = ["newref-exp", "deref-exp", "setref-exp"];

pub(crate) const ASSIGN: Production = Production::new(
    "section 4.3",
    "assign-exp",
    "set Identifier = Expression",
    "ρ, σ0 ⊢ set x = e ⇒ 27, [ρ(x)=v]σ1, where ρ, σ0 ⊢ e ⇒ v, σ1",
);

const VAR: Production = Production::new("section 4.3", "var-exp", "", "ρ, σ ⊢ x ⇒ σ(ρ(x)), σ");

const LET: Production = Production::new(
    "section 4.3",
    "let-exp",
    "",
    "ρ, σ0 ⊢ let x = e1 in e2 ⇒ v, σ2, where ρ, σ0 ⊢ e1 ⇒ v1, σ1, l is new \
     and [x=l]ρ, [l=v1]σ1 ⊢ e2 ⇒ v, σ2",
);

const CALL: Production = Production::new(
    "section 4.3",
    "call-exp",
    "",
    "ρ ⊢ (e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), l is new and holds the value of e2, \
     and [x=l]ρ' ⊢ e ⇒ v",
);

/// Gives variables, `let` and calls their rules of this section, unless an exercise has others.
pub fn restate(grammar: &mut Grammar) {
    grammar.restate_unchanged([VAR, LET, CALL]);
}
