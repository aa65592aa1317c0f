//! What LETREC adds to the grammar, and the rule for it (section 3.4).

use front::Production;

pub(crate) const LETREC: Production = Production::new(
    "section 3.4",
    "letrec-exp",
    "letrec Identifier(Identifier) = Expression in Expression",
    "ρ ⊢ letrec f(x) = e1 in e2 ⇒ v, where ρ' = [f=(procedure x e1 ρ')]ρ and ρ' ⊢ e2 ⇒ v",
);
