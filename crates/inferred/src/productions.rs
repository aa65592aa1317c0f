//! What INFERRED changes in the grammar (section 7.4). The typing rules are CHECKED's.

use front::{Grammar, Production};

pub(crate) const ALL: [Production; 2] = [NO_TYPE, A_TYPE];

pub(crate) const NO_TYPE: Production =
    Production::new("section 7.4", "no-type", "?", "a new unknown").of("Optional-type");

pub(crate) const A_TYPE: Production =
    Production::new("section 7.4", "a-type", "Type", "that type").of("Optional-type");

pub(crate) const EMPTYLIST: Production = checked::exercises::lists::EMPTYLIST
    .restated("exercise 7.25", "emptylist", "emptylist is ()")
    .typed("Γ ⊢ emptylist : listof t, for any t");

/// Each text of CHECKED that has annotations, and the same with optional ones.
const OPTIONAL: [(&str, &str); 4] = [
    ("proc (Identifier : Type) Expression", "proc (Identifier : Optional-type) Expression"),
    (
        "proc ({Identifier : Type}*(,)) Expression",
        "proc ({Identifier : Optional-type}*(,)) Expression",
    ),
    (
        "letrec Type Identifier(Identifier : Type) = Expression in Expression",
        "letrec Optional-type Identifier(Identifier : Optional-type) = Expression in Expression",
    ),
    (
        "letrec {Type Identifier({Identifier : Type}*(,)) = Expression}* in Expression",
        "letrec {Optional-type Identifier({Identifier : Optional-type}*(,)) = Expression}* in Expression",
    ),
];

pub(crate) fn amend(grammar: &mut Grammar) {
    checked::productions::amend(grammar);
    for old in grammar.productions().to_vec() {
        let optional = OPTIONAL.iter().filter(|(text, _)| *text == old.text);
        grammar.add(
            optional.map(|(_, text)| old.restated("section 7.4", text, old.rule).typed(old.typing)),
        );
    }
}
