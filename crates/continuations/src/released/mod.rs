//! Only keeps what earlier releases had working. There, a clause had no `cont`.

#![allow(missing_docs)]

pub mod bounce;
pub mod trampoline;

use crate::continuation::Added;
use crate::frame::Frame;
use crate::tail_call::Bounce as New;
use bounce::Bounce;
use front::Result;

pub type Bounced<E, Env> = Result<Bounce<E, Env, Frame<E, Env>>>;

fn without_cont<E, Env>(bounce: New<E, Env, Added<Frame<E, Env>>>) -> Bounced<E, Env> {
    Ok(match bounce {
        New::ValueOfK(exp, env, Added(Some(frame))) => Bounce::Await(exp, env, frame),
        New::ValueOfK(exp, env, Added(None)) => Bounce::Tail(exp, env),
        New::Call(body, env, Added(Some(frame))) => Bounce::AwaitCall(body, env, frame),
        New::Call(body, env, Added(None)) => Bounce::Call(body, env),
        New::ApplyCont(_, val) => Bounce::ApplyCont(val),
        New::ApplyProcedureK(call, _) => Bounce::ApplyOther(call),
        New::Done(val) => Bounce::Done(val),
        New::Stuck(error, _) => return Err(error),
    })
}

pub mod cont {
    pub use crate::stack::{Stack as Cont, View};
}

pub mod eval {
    use super::{Added, Bounced, procedure, without_cont};
    use crate::frame::Frame;
    use crate::{Tree, interp};
    use front::Node;
    use machine::Machine;
    use proc_lang::procedure::Procedures;
    use values::Value;

    pub fn value_of_k<E: Tree, Env: Procedures<E>>(
        exp: &Node<E>,
        env: Env,
        m: &mut Machine,
    ) -> Bounced<E, Env> {
        let form = exp.exp.as_letrec().expect("the caller has a clause for any other form");
        without_cont(interp::value_of_k(exp, form, env, Added(None), m)?)
    }

    pub fn apply_cont<E: Tree, Env: Procedures<E>>(
        frame: Frame<E, Env>,
        val: Value,
        m: &mut Machine,
    ) -> Bounced<E, Env> {
        match frame {
            Frame::Rand { val1, at } => procedure::apply_procedure_k(val1, at, val, m),
            frame => without_cont(interp::apply_cont(frame, Added(None), val, m)?),
        }
    }
}

pub mod procedure {
    use super::{Added, Bounce, Bounced, without_cont};
    use crate::interp::apply_any;
    use crate::tail_call::Application;
    use front::Span;
    use machine::Machine;
    use proc_lang::procedure::Procedures;
    use values::Value;

    pub fn apply_procedure_k<E, Env: Procedures<E>>(
        proc1: Value,
        rator: Span,
        val: Value,
        m: &mut Machine,
    ) -> Bounced<E, Env> {
        let call = Application { proc1, rator, args: vec![val] };
        match call.proc1 {
            Value::Proc(_) => without_cont(apply_any(call, Added(None), m)?),
            _ => Ok(Bounce::ApplyOther(Box::new(call))),
        }
    }
}
