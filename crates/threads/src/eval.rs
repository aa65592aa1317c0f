//! The meaning of what THREADS adds (section 5.5). A tick is one delivery of a value to a frame.

use crate::cases::Case;
use crate::frame::{Bounce, Cont, Frame};
use crate::mutex::to_mutex;
use crate::scheduler::Scheduler;
use crate::syntax::Exp;
use crate::thread_ids;
use continuations::continuation::Continuation;
use continuations::interp as letrec;
use continuations::tail_call::Application;
use continuations::tail_call::Bounce::{ApplyCont, ValueOfK};
use continuations::trampolined::Interp;
use front::{Node, Result};
use implicit_refs::environment::Env;
use machine::Machine;
use values::Value;

/// The interpreter. Its state is the scheduler's.
pub(crate) struct Threads {
    pub(crate) scheduler: Scheduler,
}

// Where a form has no useful value, any would do. The numbers here are those of the book's code.
impl Interp for Threads {
    type Exp = Exp;
    type Env = Env;
    type Frame = Frame;

    #[inline(always)]
    fn value_of_k(
        &mut self,
        exp: &Node<Exp>,
        env: Env,
        cont: Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        let scheduler = &mut self.scheduler;
        Ok(match exp.exp.cases() {
            Case::Letrec(form) => letrec::value_of_k(exp, form, env, cont, m)?,
            // helper: LetExp
            // The book runs a `let` as the call of a `proc`, and to deliver that `proc` takes a tick.
            Case::Let(form) => {
                scheduler.after_a_tick(letrec::value_of_k(exp, form, env, cont, m)?, m)?
            }
            // clause: set-exp
            Case::Set { var, exp1 } => {
                let frame = Frame::SetRhs(env.location(var)?);
                ValueOfK(exp1.clone(), env, cont.with(frame))
            }
            // clause: begin-exp
            Case::Begin => value_of_begin(exp, 0, env, cont, scheduler, m)?,
            // clause: const-list-exp
            Case::ConstList(list) => ApplyCont(cont, list.value()),
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop, print-unop
            Case::Unop(unop) => {
                ValueOfK(unop.exp1.clone(), env, cont.with(Frame::UnopArg(unop.frame)))
            }
            // clause: spawn-exp
            Case::Spawn(exp1) => ValueOfK(exp1.clone(), env, cont.with(Frame::Spawn(exp1.span))),
            // clause: yield-exp
            Case::Yield => {
                scheduler
                    .place_on_ready_queue(scheduler.this_thread(ApplyCont(cont, 99.into())))?;
                scheduler.run_next_thread("yields", m)?
            }
            // clause: mutex-exp
            Case::Mutex => ApplyCont(cont, scheduler.new_mutex()),
            // clause: wait-exp
            Case::Wait(exp1) => ValueOfK(exp1.clone(), env, cont.with(Frame::Wait(exp1.span))),
            // clause: signal-exp
            Case::Signal(exp1) => ValueOfK(exp1.clone(), env, cont.with(Frame::Signal(exp1.span))),
            Case::Exercise(exp1) => thread_ids::value_of_k(exp1, env, cont),
        })
    }

    // helper: ApplyCont
    /// The book's `apply-cont`. Each delivery takes a tick, which the rules write as `•`.
    #[inline(always)]
    fn apply_cont(&mut self, cont: Cont, val: Value, m: &mut Machine) -> Result<Bounce> {
        let scheduler = &mut self.scheduler;
        if scheduler.time_expired() {
            scheduler.place_on_ready_queue(scheduler.this_thread(ApplyCont(cont, val)))?;
            return scheduler.run_next_thread("is out of time", m);
        }
        scheduler.decrement_timer(m)?;
        let (frame, saved_cont) = cont.pop(&val, m)?;
        apply_frame(frame, saved_cont, val, scheduler, m)
    }

    fn apply_procedure_k(
        &mut self,
        call: Application,
        cont: Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        letrec::apply_any(call, cont, m)
    }
}

/// The rest of `apply-cont`, for the continuation that is `frame` on top of `saved_cont`.
#[inline(always)]
fn apply_frame(
    frame: Frame,
    saved_cont: Cont,
    val: Value,
    scheduler: &mut Scheduler,
    m: &mut Machine,
) -> Result<Bounce> {
    Ok(match frame {
        Frame::Letrec(frame) => letrec::apply_cont(frame, saved_cont, val, m)?,
        // clause: zero?-unop, null?-unop, car-unop, cdr-unop, print-unop
        Frame::UnopArg(unop) => ApplyCont(saved_cont, unop.apply_unop(val, m)?),
        // clause: set-exp
        Frame::SetRhs(ref1) => {
            ref1.set(val);
            ApplyCont(saved_cont, 26.into())
        }
        // clause: begin-exp
        Frame::Begin { exp, next, env } => {
            value_of_begin(&exp, next, env, saved_cont, scheduler, m)?
        }
        // clause: spawn-exp
        Frame::Spawn(at) => {
            m.to_proc(&val, at)?;
            let end_cont = Cont::ending_with(Frame::EndSubthread, &saved_cont.exp());
            scheduler.spawn(Bounce::apply_procedure_k(val, at, 28.into(), end_cont), m)?;
            ApplyCont(saved_cont, 73.into())
        }
        // clause: wait-exp
        Frame::Wait(at) => {
            scheduler.wait_for_mutex(to_mutex(&val, at, m)?, ApplyCont(saved_cont, 52.into()), m)?
        }
        // clause: signal-exp
        Frame::Signal(at) => {
            scheduler.signal_mutex(to_mutex(&val, at, m)?, m)?;
            ApplyCont(saved_cont, 53.into())
        }
        // helper: Done
        Frame::EndMainThread => {
            scheduler.final_answer = Some(val);
            scheduler.run_next_thread("ends", m)?
        }
        // helper: EndSubthread
        Frame::EndSubthread => scheduler.run_next_thread("ends", m)?,
        Frame::Exercise(at) => thread_ids::apply_cont(at, saved_cont, val, scheduler, m)?,
    })
}

// helper
/// Goes on with the part `index` of the `begin` that `exp` is. The book runs one as nested `let`s,
/// and so each part but the last starts with a tick.
#[inline(always)]
fn value_of_begin(
    exp: &Node<Exp>,
    index: usize,
    env: Env,
    cont: Cont,
    scheduler: &mut Scheduler,
    m: &mut Machine,
) -> Result<Bounce> {
    let part = exp.exp.part_of_begin(index).expect("it has that part").clone();
    if exp.exp.part_of_begin(index + 1).is_none() {
        return Ok(ValueOfK(part, env, cont));
    }
    let frame = Frame::Begin { exp: exp.clone(), next: index + 1, env: env.clone() };
    scheduler.after_a_tick(ValueOfK(part, env, cont.with(frame)), m)
}
