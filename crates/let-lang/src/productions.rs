//! The grammar of LET, and its rules (section 3.2).

use front::Production;

pub(crate) const ALL: [Production; 6] = [CONST, VAR, DIFF, IS_ZERO, IF, LET];

pub(crate) const CONST: Production =
    Production::new("section 3.2", "const-exp", "Number", "ρ ⊢ n ⇒ n");

pub(crate) const VAR: Production =
    Production::new("section 3.2", "var-exp", "Identifier", "ρ ⊢ x ⇒ ρ(x)");

pub(crate) const DIFF: Production = Production::new(
    "section 3.2",
    "diff-exp",
    "-(Expression, Expression)",
    "ρ ⊢ -(e1, e2) ⇒ n1 - n2, where ρ ⊢ e1 ⇒ n1 and ρ ⊢ e2 ⇒ n2",
);

pub(crate) const IS_ZERO: Production = Production::new(
    "section 3.2",
    "zero?-exp",
    "zero?(Expression)",
    "ρ ⊢ zero?(e) ⇒ #t if n = 0 and else #f, where ρ ⊢ e ⇒ n",
);

pub(crate) const IF: Production = Production::new(
    "section 3.2",
    "if-exp",
    "if Expression then Expression else Expression",
    "ρ ⊢ if e1 then e2 else e3 ⇒ v, where ρ ⊢ e1 ⇒ #t and ρ ⊢ e2 ⇒ v, \
     or ρ ⊢ e1 ⇒ #f and ρ ⊢ e3 ⇒ v",
);

pub(crate) const LET: Production = Production::new(
    "section 3.2",
    "let-exp",
    "let Identifier = Expression in Expression",
    "ρ ⊢ let x = e1 in e2 ⇒ v, where ρ ⊢ e1 ⇒ v1 and [x=v1]ρ ⊢ e2 ⇒ v",
);
