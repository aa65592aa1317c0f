//! The meaning of what MUTABLE-PAIRS adds (section 4.4).

use crate::pair::{make_pair, to_mutpair};
use crate::syntax::Exp;
use implicit_refs::environment::{Env, Variables};
use machine::Next::Done;
use machine::{Machine, Step};

// helper
/// The value of a `setleft`. Any would do; this is the one in the book's code.
#[doc(hidden)]
pub const SETLEFT_VALUE: i64 = 82;
// helper
/// The value of a `setright`, likewise.
#[doc(hidden)]
pub const SETRIGHT_VALUE: i64 = 83;

/// The book's `value-of`, for the forms of MUTABLE-PAIRS.
#[inline(always)]
pub fn value_of<'e, E: Variables>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        Exp::Implicit(exp) => implicit_refs::eval::value_of(exp, env, m),
        // clause: newpair-exp
        Exp::Newpair { exp1, exp2 } => {
            let (val1, val2) = (m.value_of(exp1, env)?, m.value_of(exp2, env)?);
            Ok(Done(make_pair(val1, val2)))
        }
        // clause: left-exp
        Exp::Left { exp1 } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(Done(to_mutpair(&val1, exp1.span, m)?.left.deref()?))
        }
        // clause: right-exp
        Exp::Right { exp1 } => {
            let val1 = m.value_of(exp1, env)?;
            Ok(Done(to_mutpair(&val1, exp1.span, m)?.right.deref()?))
        }
        // clause: setleft-exp
        Exp::Setleft { exp1, exp2 } => {
            let (val1, val2) = (m.value_of(exp1, env)?, m.value_of(exp2, env)?);
            to_mutpair(&val1, exp1.span, m)?.left.set(val2);
            Ok(Done(SETLEFT_VALUE.into()))
        }
        // clause: setright-exp
        Exp::Setright { exp1, exp2 } => {
            let (val1, val2) = (m.value_of(exp1, env)?, m.value_of(exp2, env)?);
            to_mutpair(&val1, exp1.span, m)?.right.set(val2);
            Ok(Done(SETRIGHT_VALUE.into()))
        }
        Exp::Exercise(exp) => exp.value_of(env, m),
    }
}
