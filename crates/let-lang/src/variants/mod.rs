//! Representations of environments. Each runs the same clauses.

mod map;
mod procedural;
mod ribcage;

pub use map::Map;
pub use procedural::Procedural;
pub use ribcage::Ribcage;

use front::Result;
use front::parse::{self, ParseProgram};
use language::{Program, Variant};
use machine::{Eval, Machine};
use values::{Environment, List, Value};

/// The variants that serve LET, for the tree `E` of this or a later stage.
pub fn all<E>() -> Vec<Variant>
where
    E: ParseProgram + Eval<List> + Eval<Ribcage> + Eval<Procedural> + Eval<Map>,
{
    vec![list::<E>(), ribcage::variant::<E>(), procedural::variant::<E>(), map::variant::<E>()]
}

/// The variant `list`, for the tree `E`.
pub fn list<E: ParseProgram + Eval<List>>() -> Variant {
    let about = "a chain of single bindings, with closures as records (2.2.2, 3.3.2, 3.4)";
    Variant::new("list", about, |_| Box::new(value_of_program::<E, List>))
}

/// The book's `value-of-program`, with environments of the type `Env`.
pub fn value_of_program<E: ParseProgram + Eval<Env>, Env: Environment>(
    program: &Program<'_>,
    m: &mut Machine,
) -> Result<Value> {
    let exp = parse::program::<E>(program.source, program.grammar)?;
    m.value_of(&exp, &init_env::<Env>(program))
}

/// The book's `init-env`.
pub fn init_env<Env: Environment>(program: &Program<'_>) -> Env {
    program.globals.iter().rfold(Env::empty(), |env, (var, val)| env.extend(*var, val.clone()))
}
