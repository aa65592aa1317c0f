//! The representation that LETREC brings.

mod circular;

pub use circular::Circular;

use front::parse::Parse;
use language::Variant;
use let_lang::variants::{Map, Procedural, Ribcage};
use machine::Eval;
use proc_lang::variants::Trimmed;
use values::List;

/// The variants that serve LETREC, for the tree `E` of this or a later stage.
pub fn all<E>() -> Vec<Variant>
where
    E: Parse
        + Eval<List>
        + Eval<Ribcage>
        + Eval<Procedural>
        + Eval<Map>
        + Eval<Trimmed>
        + Eval<Circular>,
{
    [proc_lang::variants::all::<E>(), vec![circular::variant::<E>()]].concat()
}
