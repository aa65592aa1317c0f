//! The nameless grammar, and its rules (section 3.7.1, and exercise 3.40 for `letrec`).

use front::Production;

pub(crate) const ALL: [Production; 5] = [VAR, LET, PROC, LETREC, LETREC_VAR];

pub(crate) const VAR: Production =
    Production::new("section 3.7", "nameless-var-exp", "%lexref Number", "ρ ⊢ %lexref n ⇒ ρ(n)");

pub(crate) const LET: Production = Production::new(
    "section 3.7",
    "nameless-let-exp",
    "%let Expression in Expression",
    "ρ ⊢ %let e1 in e2 ⇒ v, where ρ ⊢ e1 ⇒ v1 and [v1]ρ ⊢ e2 ⇒ v",
);

pub(crate) const PROC: Production = Production::new(
    "section 3.7",
    "nameless-proc-exp",
    "%lexproc Expression",
    "ρ ⊢ %lexproc e ⇒ (procedure e ρ)",
);

pub(crate) const LETREC: Production = Production::new(
    "exercise 3.40",
    "nameless-letrec-exp",
    "%letrec Expression in Expression",
    "ρ ⊢ %letrec e1 in e2 ⇒ v, where ρ' = [(procedure e1 ρ')]ρ and ρ' ⊢ e2 ⇒ v",
);

pub(crate) const LETREC_VAR: Production = Production::new(
    "exercise 3.40",
    "nameless-letrec-var-exp",
    "%letrecref Number",
    "ρ ⊢ %letrecref n ⇒ (procedure e ρ'), where ρ' is ρ from n on, and starts with the body e",
);

pub(crate) const UNBOUND: Production =
    Production::new("section 3.7", "unbound-var-exp", "%unbound", "no rule applies");
