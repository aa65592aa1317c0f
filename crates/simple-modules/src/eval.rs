//! The meaning of what SIMPLE-MODULES adds (section 8.1.2).

use crate::erase::{Definitions, Program, Untyped};
use crate::module::{SimpleModule, lookup_qualified_var};
use front::Result;
use language::Globals;
use machine::Next::Done;
use machine::{Eval, Machine, Step};
use values::{Environment, List, Value};

// clause: a-program
/// The book's `value-of-program` and `add-module-defns-to-env`. A module is bound under its `key`,
/// which no variable can be called. `globals` only keeps it for a REPL's later inputs.
pub(crate) fn value_of_program<B: Eval<List>>(
    program: &Program<B>,
    mut env: List,
    globals: &mut Globals,
    m: &mut Machine,
) -> Result<Value> {
    // If the run ends early, an older module must not pass for the one that the checker now knows.
    program.modules.iter().for_each(|(name, _)| globals.bind(name.key, Value::Empty));
    for (name, body) in &program.modules {
        let module = m.value_of(body, &env)?;
        globals.bind(name.key, module.clone());
        env = env.extend(name.key, module);
    }
    m.value_of(&program.exp, &env)
}

// clause: defns-module-body
/// The book's `value-of-module-body`, for a list of definitions.
pub fn value_of_module_body(body: &Definitions, env: &List, m: &mut Machine) -> Result<Value> {
    let (mut env, mut defined) = (env.clone(), Vec::new());
    for (var, exp) in &body.0 {
        let val = m.value_of(exp, &env)?;
        env = env.extend(var.name, val.clone());
        defined.push((var.name, val));
    }
    Ok(Value::from_datum(SimpleModule::new(defined)))
}

impl Eval<List> for Definitions {
    fn step<'e>(&'e self, env: &List, m: &mut Machine) -> Step<'e, Self, List> {
        value_of_module_body(self, env, m).map(Done)
    }
}

impl Eval<List> for Untyped {
    /// The book's `value-of`.
    #[inline(always)]
    fn step<'e>(&'e self, env: &List, m: &mut Machine) -> Step<'e, Self, List> {
        match self {
            Untyped::Letrec(exp) => explicit_refs::eval::value_of(exp, env, m),
            // clause: qualified-var-exp
            Untyped::Qualified(take) => lookup_qualified_var(take, env).map(Done),
        }
    }
}
