//! What EXPLICIT-REFS adds to the grammar, and the rules for it (section 4.2).

use front::Production;

pub(crate) const ALL: [Production; 4] = [NEWREF, DEREF, SETREF, BEGIN];

/// `newref(e)`
pub const NEWREF: Production = Production::new(
    "section 4.2",
    "newref-exp",
    "newref(Expression)",
    "ρ, σ0 ⊢ newref(e) ⇒ l, [l=v]σ1, where ρ, σ0 ⊢ e ⇒ v, σ1 and l is new",
);

/// `deref(e)`
pub const DEREF: Production = Production::new(
    "section 4.2",
    "deref-exp",
    "deref(Expression)",
    "ρ, σ0 ⊢ deref(e) ⇒ σ1(l), σ1, where ρ, σ0 ⊢ e ⇒ l, σ1",
);

/// `setref(e1, e2)`
pub const SETREF: Production = Production::new(
    "section 4.2",
    "setref-exp",
    "setref(Expression, Expression)",
    "ρ, σ0 ⊢ setref(e1, e2) ⇒ 23, [l=v]σ2, where ρ, σ0 ⊢ e1 ⇒ l, σ1 and ρ, σ1 ⊢ e2 ⇒ v, σ2",
);

/// `begin e; ... end`
pub const BEGIN: Production = Production::new(
    "section 4.2",
    "begin-exp",
    "begin Expression {; Expression}* end",
    "ρ, σ0 ⊢ begin e1; ...; en end ⇒ vn, σn, where each ρ, σ(i-1) ⊢ ei ⇒ vi, σi",
);
