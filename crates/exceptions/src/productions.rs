//! What EXCEPTIONS adds to the grammar, beside its [operators](crate::unop), and the rules for it.

use crate::unop;
use front::{Grammar, Production};
use let_lang::exercises::operators;

pub(crate) const ALL: [Production; 3] = [CONST_LIST, TRY, RAISE];

pub(crate) const CONST_LIST: Production = Production::new(
    "section 5.4",
    "const-list-exp",
    "list({Number}*(,))",
    "(value-of/k list(n1, ...) ρ κ) = (apply-cont κ (n1 ...))",
);

pub(crate) const TRY: Production = Production::new(
    "section 5.4",
    "try-exp",
    "try Expression catch (Identifier) Expression",
    "e1 is awaited by (try-cont x e2 ρ κ), which given v delivers v to κ",
);

pub(crate) const RAISE: Production = Production::new(
    "section 5.4",
    "raise-exp",
    "raise Expression",
    "e is awaited by (raise1-cont κ), which given v drops the frames of κ through the nearest \
     (try-cont x e2 ρ' κ'), and is (value-of/k e2 [x=v]ρ' κ')",
);

pub(crate) fn amend(grammar: &mut Grammar) {
    continuations::restate(grammar);
    unop::amend(grammar);
    // That exercise's `list` takes any operands, and so these too.
    if operators::LIST.is_on(grammar) {
        grammar.remove(CONST_LIST.name);
    }
}
