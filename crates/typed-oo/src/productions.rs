//! What TYPED-OO changes in the grammar, and its typing rules (sections 9.5 and 9.6).

use checked::exercises::{lists, multi, refs};
use checked::productions::of_type;
use front::Production;
use language::Language;

pub(crate) const CLASS: Production = Production::new(
    "section 9.5",
    "a-class-decl",
    "class Identifier extends Identifier {implements Identifier}* {field Type Identifier}* {MethodDecl}*",
    "as in CLASSES",
)
.of("ClassDecl")
.outlined(2)
.typed("it has an initialize, and each method of its interfaces at a subtype; any other override is a subtype of what it hides");

pub(crate) const METHOD: Production = Production::new(
    "section 9.5",
    "a-method-decl",
    "method Type Identifier({Identifier : Type}*(,)) Expression",
    "as in CLASSES",
)
.of("MethodDecl")
.typed("method r m(x1 : t1, ...) e has type (t1 * ... -> r), where [x1=t1,...][fields] ⊢ e : t and t ≤ r");

pub(crate) const INTERFACE: Production = Production::new(
    "section 9.5",
    "an-interface-decl",
    "interface Identifier {AbstractMethodDecl}*",
    "only cast and instanceof take any notice of it",
)
.of("ClassDecl")
.outlined(1);

pub(crate) const ABSTRACT_METHOD: Production = Production::new(
    "section 9.5",
    "an-abstract-method-decl",
    "method Type Identifier({Identifier : Type}*(,))",
    "a run ignores it",
)
.of("AbstractMethodDecl");

pub(crate) const CAST: Production = Production::new(
    "section 9.5",
    "cast-exp",
    "cast Expression Identifier",
    "ρ ⊢ cast e c ⇒ o, where ρ ⊢ e ⇒ o and o is an instance of c",
)
.typed("Γ ⊢ cast e c : c, where e has the type of a class or an interface");

pub(crate) const INSTANCEOF: Production = Production::new(
    "section 9.5",
    "instanceof-exp",
    "instanceof Expression Identifier",
    "ρ ⊢ instanceof e c ⇒ whether the class of o is c, or extends or implements it, where ρ ⊢ e ⇒ o",
)
.typed("Γ ⊢ instanceof e c : bool, where e has the type of a class or an interface");

pub(crate) const CLASS_TYPE: Production =
    of_type("section 9.5", "class-type", "Identifier", "the instances of a class or an interface");

const TYPING: [(&str, &str); 7] = [
    ("sum-exp", "Γ ⊢ +(e1, e2) : int, where Γ ⊢ e1 : int and Γ ⊢ e2 : int"),
    ("assign-exp", "Γ ⊢ set x = e : void, where Γ ⊢ e : t and t ≤ Γ(x)"),
    (
        "call-exp",
        "Γ ⊢ (e0 e1 ...) : r, where Γ ⊢ e0 : (t1 * ... -> r), each Γ ⊢ ei : si and si ≤ ti",
    ),
    (
        "new-object-exp",
        "Γ ⊢ new c(e1, ...) : c, where c is a class, and the operands suit its initialize as in a call",
    ),
    ("self-exp", "Γ ⊢ self : c, in a method of c"),
    (
        "method-call-exp",
        "Γ ⊢ send e m(e1, ...) : r, where Γ ⊢ e : c, and m in c has a type that gives r as in a call; m is not initialize",
    ),
    (
        "super-call-exp",
        "Γ ⊢ super m(e1, ...) : r, where m in the parent class has a type that gives r as in a call",
    ),
];

/// Takes CHECKED's types and annotated forms, as wide as exercise 7.5 has them, and adds these.
pub(crate) fn add(language: &mut Language, checked: &Language) {
    language
        .grammar
        .add(checked.grammar.productions().iter().copied().filter(Production::is_of_type));
    language.build_in(multi::EXERCISE);
    let grammar = &mut language.grammar;
    grammar.add([lists::LIST_TYPE, lists::LIST, refs::VOID_TYPE, refs::TYPED_BEGIN]);
    grammar.add([CLASS, METHOD, INTERFACE, ABSTRACT_METHOD, CAST, INSTANCEOF, CLASS_TYPE]);
    implicit_refs::restate(grammar);
    grammar.add_typing(TYPING);
    language.amend = checked.amend;
}
