//! What PROC adds to the grammar, and the rules for it (section 3.3).

use front::Production;
use front::grammar::Role;

pub(crate) const ALL: [Production; 2] = [PROC, CALL];

pub(crate) const PROC: Production = Production::new(
    "section 3.3",
    "proc-exp",
    "proc (Identifier) Expression",
    "ρ ⊢ proc (x) e ⇒ (procedure x e ρ)",
)
.in_role(Role::Procedure);

pub(crate) const CALL: Production = Production::new(
    "section 3.3",
    "call-exp",
    "(Expression Expression)",
    "ρ ⊢ (e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), ρ ⊢ e2 ⇒ v2 and [x=v2]ρ' ⊢ e ⇒ v",
)
.in_role(Role::Call);
