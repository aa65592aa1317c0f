//! Running a whole program, in any representation of environments.

use front::Result;
use front::parse::ParseProgram;
use language::Program;
use machine::{Eval, Machine};
use values::{Environment, Value};

/// The book's `value-of-program`, with environments of the type `Env`.
pub fn value_of_program<E: ParseProgram + Eval<Env>, Env: Environment>(
    program: &Program<'_>,
    m: &mut Machine,
) -> Result<Value> {
    let exp = program.tree::<E>()?;
    m.value_of(&exp, &init_env::<Env>(program))
}

/// The book's `init-env`.
pub fn init_env<Env: Environment>(program: &Program<'_>) -> Env {
    program.globals.iter().rfold(Env::empty(), |env, (var, val)| env.extend(*var, val.clone()))
}
