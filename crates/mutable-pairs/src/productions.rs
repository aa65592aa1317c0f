//! What MUTABLE-PAIRS adds to the grammar, and the rules for it (section 4.4).

use front::Production;

pub(crate) const ALL: [Production; 5] = [NEWPAIR, LEFT, RIGHT, SETLEFT, SETRIGHT];

pub(crate) const NEWPAIR: Production = Production::new(
    "section 4.4",
    "newpair-exp",
    "newpair(Expression, Expression)",
    "newpair(v1, v2) is a pair (l1, l2) of new locations, which hold v1 and v2",
);

pub(crate) const LEFT: Production = Production::new(
    "section 4.4",
    "left-exp",
    "left(Expression)",
    "left((l1, l2)) is what l1 holds",
);

pub(crate) const RIGHT: Production = Production::new(
    "section 4.4",
    "right-exp",
    "right(Expression)",
    "right((l1, l2)) is what l2 holds",
);

pub(crate) const SETLEFT: Production = Production::new(
    "section 4.4",
    "setleft-exp",
    "setleft Expression = Expression",
    "setleft (l1, l2) = v puts v in l1, and is 82",
);

pub(crate) const SETRIGHT: Production = Production::new(
    "section 4.4",
    "setright-exp",
    "setright Expression = Expression",
    "setright (l1, l2) = v puts v in l2, and is 83",
);
