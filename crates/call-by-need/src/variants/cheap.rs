//! Cheap operands (exercise 4.40): a constant or a `proc` can neither fail nor take long, so it is
//! evaluated at once and gets no thunk.

use crate::by_name::{Either, start_either};
use crate::eval;
use call_by_reference::call::Operands;
use call_by_reference::eval::value_of;
use call_by_reference::syntax::{self, Exp};
use front::parse::Parse;
use front::{Node, Result};
use implicit_refs::cases::Case;
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use language::Variant;
use letrec_lang::cases::Case::{Const, Proc};
use machine::Machine;
use proc_lang::exercises::traceproc;
use values::Value;

/// It leaves out steps that the rules have, so the views do not take it. `Plain` is the default's tree.
pub(crate) fn variant<Plain: Parse + Variables>() -> Variant {
    let about = "no thunk for a constant or a `proc` (exercise 4.40)";
    Variant::new("cheap", about, |m| {
        // `traceproc` shows which arguments are thunks, and must say the same in every variant.
        let both = [start_either::<Cheap>(m), start_either::<Plain>(m)];
        Box::new(Either(traceproc::EXERCISE, both))
    })
    .unobservable()
}

machine::tree! {
    struct Cheap(Exp<Cheap>): syntax::parse, Exp::describe, value_of
    where Env = Env; with crate::detour::of
}

impl Variables for Cheap {
    #[inline(always)]
    fn value_at(location: &Location, m: &mut Machine) -> Result<Value> {
        eval::value_at(location, m)
    }
}

impl Operands for Cheap {
    #[inline(never)]
    fn value_of_operand(rand: &Node<Cheap>, env: &Env, m: &mut Machine) -> Result<Location> {
        match is_cheap(&rand.exp.0) {
            true => Ok(Location::new(m.value_of(rand, env)?)),
            false => eval::value_of_operand(rand, &rand.exp.0, env, m),
        }
    }
}

fn is_cheap(exp: &Exp<Cheap>) -> bool {
    let Exp::Pairs(mutable_pairs::syntax::Exp::Implicit(exp)) = exp else { return false };
    let Case::Unchanged(explicit_refs::syntax::Exp::Letrec(exp)) = exp.cases() else {
        return false;
    };
    matches!(exp.cases(), Const(_) | Proc(_))
}
