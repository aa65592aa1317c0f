//! The meaning of what PROC-MODULES adds (section 8.3.2).

use crate::syntax::Erased;
use front::{Error, Node};
use machine::Next::{Call, Done};
use machine::{Eval, Machine, Step};
use simple_modules::eval::value_of_module_body;
use simple_modules::expressions::ModuleName;
use simple_modules::members::type_error;
use simple_modules::module::lookup_module;
use std::rc::Rc;
use values::{Environment, List, Procedure, ProcedureView, Value};

impl Eval<List> for Erased {
    /// The book's `value-of-module-body`.
    fn step<'e>(&'e self, env: &List, m: &mut Machine) -> Step<'e, Self, List> {
        match self {
            Erased::Defns(body) => value_of_module_body(body, env, m).map(Done),
            // clause: proc-module-body
            Erased::Proc { param, body } => {
                let closure =
                    ProcModule { param: *param, body: body.clone(), saved_env: env.clone() };
                Ok(Done(Value::procedure(closure)))
            }
            // clause: var-module-body
            Erased::Var(name) => lookup_module(name, env).map(Done),
            // clause: app-module-body
            Erased::App { rator, rand } => {
                let (rator_val, rand_val) = (lookup_module(rator, env)?, lookup_module(rand, env)?);
                let ProcModule { param, body, saved_env } =
                    m.to_closure(&rator_val, rator.id.span).map_err(|_| cannot_apply(rator))?;
                Ok(Call(body.clone(), saved_env.extend(param.key, rand_val)))
            }
        }
    }
}

// helper
/// The book's `proc-module`.
struct ProcModule {
    param: ModuleName,
    body: Node<Erased>,
    saved_env: List,
}

impl Procedure for ProcModule {
    fn view(&self) -> Option<ProcedureView> {
        let (body, env) = (self.body.clone(), Rc::new(self.saved_env.clone()));
        Some(ProcedureView { parameters: vec![self.param.id.name], body, env })
    }

    fn kind(&self) -> &'static str {
        "proc-module"
    }
}

/// The error for `rator`, which is a simple module.
pub fn cannot_apply(rator: &ModuleName) -> Error {
    type_error(
        format!("{} cannot be applied: it is no module procedure", rator.id.quoted()),
        rator.id.span,
    )
}
