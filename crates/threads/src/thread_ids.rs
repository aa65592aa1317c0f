//! Exercise 5.53: a new thread and its parent are both told its number.

use crate::frame::{Bounce, Cont, Frame};
use crate::productions::{SPAWN, THREAD_IDS};
use crate::scheduler::Scheduler;
use crate::syntax::Exp;
use continuations::continuation::Continuation;
use front::{Node, Result, Span};
use implicit_refs::environment::Env;
use language::Exercise;
use machine::Machine;
use values::Value;

pub(crate) const EXERCISE: Exercise =
    Exercise::new(THREAD_IDS, "thread-ids", "`spawn` gives the new thread's number, to both", |grammar| {
        grammar.add([SPAWN.restated(
            "exercise 5.53",
            SPAWN.text,
            "spawn(p) puts (p n) on the ready queue as the thread n, and is n; the main thread is 0",
        )]);
    })
    .changing();

// clause: spawn-exp (5.53)
#[inline(always)]
pub(crate) fn value_of_k(exp1: &Node<Exp>, env: Env, cont: Cont) -> Bounce {
    Bounce::ValueOfK(exp1.clone(), env, cont.with(Frame::Exercise(exp1.span)))
}

// clause: spawn-exp (5.53)
#[inline(always)]
pub(crate) fn apply_cont(
    at: Span,
    saved_cont: Cont,
    val: Value,
    scheduler: &mut Scheduler,
    m: &mut Machine,
) -> Result<Bounce> {
    m.to_proc(&val, at)?;
    let number = Value::from(scheduler.next_number() as i64);
    let end_cont = Cont::ending_with(Frame::EndSubthread, &saved_cont.exp());
    scheduler.spawn(Bounce::apply_procedure_k(val, at, number.clone(), end_cont), m)?;
    Ok(Bounce::ApplyCont(saved_cont, number))
}
