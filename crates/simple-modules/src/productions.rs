//! What SIMPLE-MODULES adds to the grammar, and the rules for it (section 8.1).

use checked::productions::of_type;
use front::Production;

pub(crate) const ALL: [Production; 9] = [
    PROGRAM,
    MODULE,
    INTERFACE,
    VAL_DECL,
    BODY,
    VAL_DEFN,
    QUALIFIED_VAR,
    NAMED_TYPE,
    QUALIFIED_TYPE,
];

pub(crate) const PROGRAM: Production = Production::new(
    "section 8.1",
    "a-program",
    "{ModuleDefn}* Expression",
    "each module is bound in turn, and then the expression is evaluated",
)
.of("Program")
.typed("the type of the expression, once each module has been checked and recorded");

pub(crate) const MODULE: Production = Production::new(
    "section 8.1",
    "a-module-definition",
    "module Identifier interface Iface body ModuleBody",
    "module m interface I body B makes ρ into [module m=M]ρ, where ρ ⊢ B ⇒ M",
)
.of("ModuleDefn")
.outlined(1)
.typed("the interface of B must fit I; then m is recorded with I, expanded");

pub(crate) const INTERFACE: Production = Production::new(
    "section 8.1",
    "simple-iface",
    "[{Decl}*]",
    "a run ignores it",
)
.of("Iface")
.outlined(1)
.typed("it is fitted by members that fit each declaration, in the same order; there may be more");

pub(crate) const VAL_DECL: Production =
    Production::new("section 8.1", "val-decl", "Identifier : Type", "a run ignores it")
        .of("Decl")
        .typed("x : t is fitted by a value x of type t");

pub(crate) const BODY: Production = Production::new(
    "section 8.1",
    "defns-module-body",
    "[{Defn}*]",
    "ρ ⊢ [x1 = e1 ...] ⇒ (simple-module [x1=v1,...]), where each ei ⇒ vi in ρ with the definitions before it",
)
.of("ModuleBody")
.outlined(1)
.typed("its interface has a member for each definition, in order");

pub(crate) const VAL_DEFN: Production = Production::new(
    "section 8.1",
    "val-defn",
    "Identifier = Expression",
    "x = e binds x to the value of e",
)
.of("Defn")
.typed("x = e gives x : t, where Γ ⊢ e : t");

pub(crate) const QUALIFIED_VAR: Production = Production::new(
    "section 8.1",
    "qualified-var-exp",
    "from Identifier take Identifier",
    "ρ ⊢ from m take x ⇒ ρ'(x), where ρ(module m) = (simple-module ρ')",
)
.typed("Γ ⊢ from m take x : t, where Γ(module m) has x : t");

pub(crate) const NAMED_TYPE: Production = of_type(
    "section 8.1",
    "named-type",
    "Identifier",
    "the type that has this name; none has one until section 8.2",
);

pub(crate) const QUALIFIED_TYPE: Production = of_type(
    "section 8.1",
    "qualified-type",
    "from Identifier take Identifier",
    "the type that has this name in a module's interface",
);

pub(crate) const ERASED_PROGRAM: Production = PROGRAM.restated(
    PROGRAM.origin,
    "{module Identifier body ModuleBody}* Expression",
    PROGRAM.rule,
);

pub(crate) const ERASED_BODY: Production =
    BODY.restated(BODY.origin, "[{Identifier = Expression}*]", BODY.rule);
