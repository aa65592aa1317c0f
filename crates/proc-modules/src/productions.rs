//! What PROC-MODULES adds to the grammar, and the rules for it (section 8.3).

use front::Production;

pub(crate) const ALL: [Production; 4] = [PROC_IFACE, PROC_BODY, VAR_BODY, APP_BODY];

pub(crate) const PROC_IFACE: Production = Production::new(
    "section 8.3",
    "proc-iface",
    "((Identifier : Iface) => Iface)",
    "a run ignores it",
)
.of("Iface")
.typed("((p : I) => R) is fitted by ((q : J) => S), where I fits J, and S fits R with p for q");

pub(crate) const PROC_BODY: Production = Production::new(
    "section 8.3",
    "proc-module-body",
    "module-proc (Identifier : Iface) ModuleBody",
    "ρ ⊢ module-proc (p : I) B ⇒ (proc-module p B ρ)",
)
.of("ModuleBody")
.typed("its interface is ((p : I) => R), where B has R once p is recorded with I");

pub(crate) const VAR_BODY: Production =
    Production::new("section 8.3", "var-module-body", "Identifier", "ρ ⊢ m ⇒ ρ(module m)")
        .of("ModuleBody")
        .typed("its interface is the one that m is recorded with");

pub(crate) const APP_BODY: Production = Production::new(
    "section 8.3",
    "app-module-body",
    "(Identifier Identifier)",
    "ρ ⊢ (m1 m2) ⇒ M, where ρ(module m1) = (proc-module p B ρ') and [module p=ρ(module m2)]ρ' ⊢ B ⇒ M",
)
.of("ModuleBody")
.typed("its interface is R with m2 for p, where m1 has ((p : I) => R) and m2 fits I");

pub(crate) const ERASED_PROC_BODY: Production =
    PROC_BODY.restated(PROC_BODY.origin, "module-proc (Identifier) ModuleBody", PROC_BODY.rule);
