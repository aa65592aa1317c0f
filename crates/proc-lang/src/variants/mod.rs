//! Representations of procedures, and which goes with each environment.

mod procedural;
mod trimmed;

pub use procedural::Function;
pub use trimmed::{Trimmed, trimmed};

use crate::procedure::{Procedures, Record};
use front::Describe;
use front::parse::Parse;
use language::Variant;
use let_lang::variants::{Map, Procedural, Ribcage};
use machine::Eval;
use values::List;

/// The variants that serve PROC, for the tree `E` of this or a later stage.
pub fn all<E>() -> Vec<Variant>
where
    E: Parse + Eval<List> + Eval<Ribcage> + Eval<Procedural> + Eval<Map> + Eval<Trimmed>,
{
    [let_lang::variants::all::<E>(), vec![trimmed::<E>()]].concat()
}

impl<E: Describe> Procedures<E> for Ribcage {
    type Closure = Record<E, Ribcage>;
}

impl<E: Describe> Procedures<E> for Map {
    type Closure = Record<E, Map>;
}
