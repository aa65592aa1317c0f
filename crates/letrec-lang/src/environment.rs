//! The link that `letrec` adds to environments (section 3.4).

use crate::declaration::{Declaration, LetrecExp};
use crate::listing;
use front::{Describe, Name};
use proc_lang::procedure::{Lambda, Procedures, procedure};
use std::rc::Rc;
use values::{Extension, Recursive, Value};

// helper
/// The book's `extend-env-rec`.
#[inline(never)]
pub fn extend_env_rec<E: Describe, Env: Procedures<E>>(letrec: &LetrecExp<E>, env: &Env) -> Env {
    match &*letrec.procs {
        [Declaration { p_name, lambda }] => {
            env.extend_by(ExtendEnvRec { p_name: p_name.name, lambda: lambda.clone() })
        }
        _ => env.extend_rec(listing::of_several(letrec)),
    }
}

// helper
/// The link holds only the procedure's text. A closure would need the environment that is being
/// made, so `apply_env` makes one at each look-up.
struct ExtendEnvRec<E: 'static> {
    p_name: Name,
    lambda: Rc<Lambda<E>>,
}

impl<E: Describe, Env: Procedures<E>> Extension<Env> for ExtendEnvRec<E> {
    // helper
    /// The clause of `apply-env` for this link. `env` starts with it, so the procedure sees itself.
    /// After `None`, the search goes on in the saved environment.
    fn apply_env(&self, search_var: Name, env: &Env) -> Option<Value> {
        if search_var == self.p_name {
            Some(Value::Proc(procedure(&self.lambda, env)))
        } else {
            None
        }
    }

    fn listed(&self) -> Recursive<Env> {
        listing::of_one(self.p_name, &self.lambda)
    }
}
