//! The procedures of a `letrec` as a list of bindings. The variants keep them so, and so does a
//! `letrec` of several.

use crate::declaration::LetrecExp;
use front::{Describe, Name, Phrase};
use proc_lang::procedure::{Closure, Lambda, Procedures};
use std::rc::Rc;
use values::{Recursive, Value};

pub(crate) fn of_one<E: Describe, Env: Procedures<E>>(
    p_name: Name,
    lambda: &Rc<Lambda<E>>,
) -> Recursive<Env> {
    let (site, lambda) = (lambda.body.id(), lambda.clone());
    let make = Rc::new(move |_, env: &Env| closure(&lambda, env));
    Recursive { names: Rc::new([p_name].into_iter().collect()), make, site }
}

// helper (3.32)
/// The same link, for several procedures at once (exercise 3.32). A look-up of the name with an
/// `index` calls `make` for that procedure's closure. `site` only tells the variants which `letrec` it is.
pub(crate) fn of_several<E: Describe, Env: Procedures<E>>(letrec: &LetrecExp<E>) -> Recursive<Env> {
    let procs = letrec.procs.clone();
    let site = procs.first().map_or(&letrec.body, |proc| &proc.lambda.body).id();
    let make = Rc::new(move |index: usize, env: &Env| closure(&procs[index].lambda, env));
    Recursive { names: letrec.names.clone(), make, site }
}

fn closure<E: Describe, Env: Procedures<E>>(lambda: &Rc<Lambda<E>>, env: &Env) -> Value {
    Value::procedure(Env::Closure::new(lambda.clone(), env.clone()))
}
