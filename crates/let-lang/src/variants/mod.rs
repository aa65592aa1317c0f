//! Representations of environments. Each runs the same clauses.

mod map;
mod procedural;
mod program;
mod ribcage;

pub use map::Map;
pub use procedural::Procedural;
pub use program::{init_env, value_of_program};
pub use ribcage::Ribcage;

use front::parse::ParseProgram;
use language::Variant;
use machine::Eval;
use values::List;

/// The variants that serve LET, for the tree `E` of this or a later stage.
pub fn all<E>() -> Vec<Variant>
where
    E: ParseProgram + Eval<List> + Eval<Ribcage> + Eval<Procedural> + Eval<Map>,
{
    vec![list::<E>(), ribcage::variant::<E>(), procedural::variant::<E>(), map::variant::<E>()]
}

/// The name of the default variant, and what it is.
#[doc(hidden)]
pub const LIST: (&str, &str) =
    ("list", "a chain of single bindings, with closures as records (2.2.2, 3.3.2, 3.4)");

/// The variant `list`, for the tree `E`.
pub fn list<E: ParseProgram + Eval<List>>() -> Variant {
    let (name, about) = LIST;
    Variant::new(name, about, |_| Box::new(value_of_program::<E, List>))
}
