//! What CHECKED changes in the grammar, and its typing rules (section 7.3).

use front::{Grammar, Production};

pub(crate) const ALL: [Production; 5] = [PROC, LETREC, INT, BOOL, PROC_TYPE];

pub(crate) const PROC: Production = Production::new(
    "section 7.3",
    "proc-exp",
    "proc (Identifier : Type) Expression",
    "ρ ⊢ proc (x) e ⇒ (procedure x e ρ)",
)
.typed("Γ ⊢ proc (x : t) e : (t -> r), where [x=t]Γ ⊢ e : r");

pub(crate) const LETREC: Production = Production::new(
    "section 7.3",
    "letrec-exp",
    "letrec Type Identifier(Identifier : Type) = Expression in Expression",
    "ρ ⊢ letrec f(x) = e1 in e2 ⇒ v, where ρ' = [f=(procedure x e1 ρ')]ρ and ρ' ⊢ e2 ⇒ v",
)
.typed("Γ ⊢ letrec r f(x : t) = e1 in e2 : u, where Γ' = [f=(t -> r)]Γ, [x=t]Γ' ⊢ e1 : r and Γ' ⊢ e2 : u");

/// The production of a type.
#[track_caller]
pub const fn of_type(
    origin: &'static str,
    name: &'static str,
    text: &'static str,
    meaning: &'static str,
) -> Production {
    Production::new(origin, name, text, meaning).of("Type")
}

pub(crate) const INT: Production = of_type("section 7.3", "int-type", "int", "the integers");
pub(crate) const BOOL: Production = of_type("section 7.3", "bool-type", "bool", "the booleans");

pub(crate) const PROC_TYPE: Production = of_type(
    "section 7.3",
    "proc-type",
    "(Type -> Type)",
    "the procedures from the first to the second",
);

const TYPING: [(&str, &str); 7] = [
    ("const-exp", "Γ ⊢ n : int"),
    ("var-exp", "Γ ⊢ x : Γ(x)"),
    ("diff-exp", "Γ ⊢ -(e1, e2) : int, where Γ ⊢ e1 : int and Γ ⊢ e2 : int"),
    ("zero?-exp", "Γ ⊢ zero?(e) : bool, where Γ ⊢ e : int"),
    ("if-exp", "Γ ⊢ if e1 then e2 else e3 : t, where Γ ⊢ e1 : bool, Γ ⊢ e2 : t and Γ ⊢ e3 : t"),
    ("let-exp", "Γ ⊢ let x = e1 in e2 : t, where Γ ⊢ e1 : t1 and [x=t1]Γ ⊢ e2 : t"),
    ("call-exp", "Γ ⊢ (e1 e2) : r, where Γ ⊢ e1 : (t -> r) and Γ ⊢ e2 : t"),
];

/// Gives LETREC's other forms their typing rules, unless an exercise has others.
pub fn amend(grammar: &mut Grammar) {
    let is_untyped =
        |(name, _): &(&str, _)| grammar.production(name).is_some_and(|it| it.typing.is_empty());
    grammar.add_typing(TYPING.into_iter().filter(is_untyped).collect::<Vec<_>>());
}
