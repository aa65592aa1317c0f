//! The variants of EXPLICIT-REFS: all the earlier ones, and one more for the store.

mod nameless;
mod store_passing;

pub use nameless::NamelessRefs;
pub use store_passing::{PersistentStore, StorePassing};

use crate::Refs;
use language::Variant;

pub(crate) fn all() -> Vec<Variant> {
    let named = letrec_lang::variants::all::<Refs>();
    [named, nameless_lang::variants::all::<Refs, NamelessRefs>(), vec![store_passing::variant()]]
        .concat()
}
