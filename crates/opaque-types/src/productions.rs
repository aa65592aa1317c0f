//! What OPAQUE-TYPES adds to the grammar, and the rules for it (section 8.2).

use front::Production;

pub(crate) const ALL: [Production; 3] = [OPAQUE, TRANSPARENT, TYPE_DEFN];

pub(crate) const OPAQUE: Production = Production::new(
    "section 8.2",
    "opaque-type-decl",
    "opaque Identifier",
    "a run ignores it",
)
.of("Decl")
.typed(
    "opaque t is fitted by any type t; outside m it is (from m take t), which equals only itself",
);

pub(crate) const TRANSPARENT: Production = Production::new(
    "section 8.2",
    "transparent-type-decl",
    "transparent Identifier = Type",
    "a run ignores it",
)
.of("Decl")
.typed("transparent t = u is fitted by a type t that equals u, and stands for u everywhere");

pub(crate) const TYPE_DEFN: Production =
    Production::new("section 8.2", "type-defn", "type Identifier = Type", "a run ignores it")
        .of("Defn")
        .typed("type t = u gives transparent t = u, and t stands for u in the later definitions");
