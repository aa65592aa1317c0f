//! The meaning of the forms that no stage has. All the others go to PROC's clauses.

use crate::notation::Unit;
use crate::syntax::{Exp, Meaning};
use front::{Error, Identifier, Phrase, Result};
use machine::Next::{Done, Tail};
use machine::{Eval, Machine, Step};
use proc_lang::procedure::{Closure, Procedures};
use proc_lang::syntax::Lambda;
use std::rc::Rc;
use values::{Recursive, Value};

impl<Env: Procedures<Exp>> Eval<Env> for Exp {
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Step<'e, Exp, Env> {
        match &self.meaning {
            // clause: int-exp
            Meaning::Proc(exp) => proc_lang::eval::value_of(exp, env, m),
            // clause: bool-exp
            Meaning::Bool(truth) => Ok(Done((*truth).into())),
            // clause: named-proc-exp
            Meaning::NamedFun { name, lambda } => named_closure(name, lambda, env).map(Done),
            // clause: ifgreater-exp
            Meaning::IfGreater([a, b, greater, otherwise]) => {
                let (val_a, val_b) = (m.value_of(a, env)?, m.value_of(b, env)?);
                let is_greater = m.to_num(val_a, a.span)? > m.to_num(val_b, b.span)?;
                Ok(Tail(if is_greater { greater } else { otherwise }))
            }
            // clause: aunit-exp
            Meaning::Unit => Ok(Done(Value::from_datum(Unit))),
            // clause: isaunit-exp
            Meaning::IsUnit(exp) => {
                let is_unit = m.value_of(exp, env)?.datum::<Unit>().is_some();
                Ok(Done(i64::from(is_unit).into()))
            }
        }
    }
}

// clause: named-proc-exp
/// The value of `letrec name(x) = body in name` (section 3.4).
fn named_closure<Env: Procedures<Exp>>(
    name: &Identifier,
    lambda: &Rc<Lambda<Exp>>,
    env: &Env,
) -> Result<Value> {
    let (site, lambda) = (lambda.body.id(), lambda.clone());
    let make = move |_, env: &Env| Value::procedure(Env::Closure::new(lambda.clone(), env.clone()));
    let itself =
        Recursive { names: Rc::new([name.name].into_iter().collect()), make: Rc::new(make), site };
    env.extend_rec(itself).apply(name.name).ok_or_else(|| Error::unbound(name.span))
}
