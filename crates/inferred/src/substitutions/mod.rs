//! Three representations of substitutions. Each is a variant, and all run a program alike.

pub(crate) mod book;
pub(crate) mod direct;
pub(crate) mod lazy;

use explicit_refs::Refs;
use language::Variant;

pub(crate) fn variants() -> Vec<Variant> {
    let list = let_lang::variants::list::<Refs>();
    vec![direct::variant(list), book::variant(list), lazy::variant(list)]
}
