//! [LET's shortcut](let_lang::shortcut), with addresses in place of names.

use crate::environment::NamelessEnvironment;
use crate::syntax::Exp;
use machine::Eval;
use values::Value;

/// The value of a nameless form, if it can be had at once.
#[inline(always)]
pub fn of<const LEAF: bool, E: Eval<Env>, Env: NamelessEnvironment<E>>(
    exp: &Exp<E>,
    env: &Env,
) -> Option<Value> {
    match exp {
        Exp::Plain(exp) => let_lang::shortcut::of_plain::<LEAF, _, _>(exp, env),
        Exp::Var(address) | Exp::LetrecVar(address) => Some(env.apply(*address)),
        _ => None,
    }
}
