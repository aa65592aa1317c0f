//! What CLASSES adds to the grammar, and the rules for it (section 9.3).

use front::{Grammar, Production};

pub(crate) const ALL: [Production; 8] = [PROGRAM, CLASS, METHOD, SUM, NEW, SELF, SEND, SUPER];

pub(crate) const PROGRAM: Production = Production::new(
    "section 9.3",
    "a-program",
    "{ClassDecl}* Expression",
    "the classes are declared in turn, and then the expression is evaluated",
)
.of("Program");

pub(crate) const CLASS: Production = Production::new(
    "section 9.3",
    "a-class-decl",
    "class Identifier extends Identifier {field Identifier}* {MethodDecl}*",
    "a class has its parent's fields and then its own, and its own methods in the place of its parent's",
)
.of("ClassDecl")
.outlined(2);

pub(crate) const METHOD: Production = Production::new(
    "section 9.3",
    "a-method-decl",
    "method Identifier({Identifier}*(,)) Expression",
    "its body sees its parameters, self, and the fields of its class and of that one's ancestors",
)
.of("MethodDecl");

pub(crate) const SUM: Production = Production::new(
    "section 9.3",
    "sum-exp",
    "+(Expression, Expression)",
    "ρ ⊢ +(e1, e2) ⇒ n1 + n2, where ρ ⊢ e1 ⇒ n1 and ρ ⊢ e2 ⇒ n2",
);

pub(crate) const NEW: Production = Production::new(
    "section 9.3",
    "new-object-exp",
    "new Identifier({Expression}*(,))",
    "ρ ⊢ new c(e1, ...) ⇒ o, where each ρ ⊢ ei ⇒ vi, o is a new object of c, and its initialize is applied to o and v1, ...",
);

pub(crate) const SELF: Production = Production::new(
    "section 9.3",
    "self-exp",
    "self",
    "ρ ⊢ self ⇒ the object that the method was applied to",
);

pub(crate) const SEND: Production = Production::new(
    "section 9.3",
    "method-call-exp",
    "send Expression Identifier({Expression}*(,))",
    "ρ ⊢ send e m(e1, ...) ⇒ v, where each ρ ⊢ ei ⇒ vi, then ρ ⊢ e ⇒ o, and m, sought from the class of o upward, gives v for o and v1, ...",
);

pub(crate) const SUPER: Production = Production::new(
    "section 9.3",
    "super-call-exp",
    "super Identifier({Expression}*(,))",
    "ρ ⊢ super m(e1, ...) ⇒ v, where each ρ ⊢ ei ⇒ vi, and m, sought from the parent of the class where this is written, gives v for self and v1, ...",
);

/// Exercise 3.7 has a `+` too, which would never be read.
pub(crate) fn amend(grammar: &mut Grammar) {
    implicit_refs::restate(grammar);
    grammar.remove("add-exp");
}
