//! A `raise` that finds its handler at once (exercise 5.35): the continuation keeps a chain of its
//! `try` frames. The clauses are the section's own.

use crate::eval::{Bounced, Cont, Exceptions, value_with};
use crate::frame::Frame;
use crate::syntax::Exp;
use continuations::tail_call::Application;
use continuations::trampolined::Interp;
use front::Node;
use language::{Program, Variant};
use machine::Machine;
use values::{List, Value};

pub(crate) fn variant() -> Variant {
    let about = "the same, with a chain of the `try` frames (exercise 5.35)";
    Variant::new("handlers", about, |_| {
        Box::new(|program: &Program<'_>, m: &mut Machine| {
            value_with(Marking(Exceptions::new(program)), program, m)
        })
    })
}

struct Marking(Exceptions);

impl Interp for Marking {
    type Exp = Exp;
    type Env = List;
    type Frame = Frame;

    #[inline(always)]
    fn value_of_k(&mut self, exp: &Node<Exp>, env: List, cont: Cont, m: &mut Machine) -> Bounced {
        let next = self.0.value_of_k(exp, env, cont, m)?;
        if let (Exp::Try { .. }, Some(cont)) = (&*exp.exp, next.cont()) {
            cont.mark();
        }
        Ok(next)
    }

    #[inline(always)]
    fn apply_cont(&mut self, cont: Cont, val: Value, m: &mut Machine) -> Bounced {
        cont.unmark();
        self.0.apply_cont(cont, val, m)
    }

    fn apply_procedure_k(&mut self, call: Application, cont: Cont, m: &mut Machine) -> Bounced {
        self.0.apply_procedure_k(call, cont, m)
    }
}
