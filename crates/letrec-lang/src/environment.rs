//! Recursive bindings (section 3.4). Each kind of environment keeps them in its own way.

use crate::declaration::LetrecExp;
use front::{Describe, Phrase};
use proc_lang::procedure::{Closure, Procedures};
use std::rc::Rc;
use values::{Recursive, Value};

// clause: letrec-exp
/// The book's `extend-env-rec`: each name means a closure over the very environment that binds it.
#[inline(never)]
pub fn extend_env_rec<E: Describe, Env: Procedures<E>>(letrec: &LetrecExp<E>, env: &Env) -> Env {
    let procs = letrec.procs.clone();
    let site = procs.first().map_or(&letrec.body, |proc| &proc.lambda.body).id();
    let make = move |index: usize, env: &Env| {
        Value::procedure(Env::Closure::new(procs[index].lambda.clone(), env.clone()))
    };
    env.extend_rec(Recursive { names: letrec.names.clone(), make: Rc::new(make), site })
}
