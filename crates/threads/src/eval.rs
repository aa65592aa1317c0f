//! The meaning of what THREADS adds (section 5.5). A tick is one delivery of a value to a frame.

use crate::frame::{Bounce, Cont, Frame};
use crate::mutex::Mutex;
use crate::scheduler::{Resumption, Scheduler};
use crate::syntax::Exp;
use continuations::bounce::Bounce::{ApplyCont, Await, Tail};
use continuations::trampoline::Clauses;
use continuations::{Tree, eval as letrec};
use front::{Node, Result};
use implicit_refs::environment::Env;
use implicit_refs::syntax::Exp::Assign;
use machine::Machine;
use values::Value;

// Any values would do. These are the ones in the book's code.
const SET_VALUE: i64 = 26;
const THREAD_ARGUMENT: i64 = 28;
const WAIT_VALUE: i64 = 52;
const SIGNAL_VALUE: i64 = 53;
const SPAWN_VALUE: i64 = 73;
const YIELD_VALUE: i64 = 99;

pub(crate) struct Threads {
    pub(crate) scheduler: Scheduler,
    /// How many mutexes have been made.
    pub(crate) mutexes: usize,
    /// Whether `spawn` tells both threads the new one's number.
    pub(crate) tells_numbers: bool,
}

impl Clauses for Threads {
    type Exp = Exp;
    type Env = Env;
    type Frame = Frame;

    #[inline(always)]
    fn value_of_k(
        &mut self,
        exp: &Node<Exp>,
        env: Env,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        Ok(match &*exp.exp {
            form if form.is_let() => self.let_exp(exp, env, cont, m)?.rebuilt(),
            form if form.as_letrec().is_some() => {
                letrec::value_of_k(exp, env, m)?.map(Frame::Letrec)
            }
            // clause: set-exp
            Exp::Implicit(Assign { var, exp1 }) => {
                let location = env.location(var)?;
                Await(exp1.clone(), env, Frame::SetRhs(location))
            }
            Exp::Implicit(_) => self.begin(exp, 0, env, cont, m)?.rebuilt(),
            // clause: const-list-exp
            Exp::ConstList(list) => ApplyCont(list.value()),
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop, print-unop
            Exp::Unop(unop) => Await(unop.exp1.clone(), env, Frame::UnopArg(unop.frame)),
            // clause: spawn-exp
            Exp::Spawn(exp1) => Await(exp1.clone(), env, Frame::Spawn(exp1.span)),
            // clause: yield-exp
            Exp::Yield => self
                .scheduler
                .take_turns("yields", Resumption::Deliver(YIELD_VALUE.into()), cont, m)?
                .rebuilt(),
            // clause: mutex-exp
            Exp::Mutex => {
                self.mutexes += 1;
                ApplyCont(Value::from_datum(Mutex { number: self.mutexes, closed_by: None.into() }))
            }
            // clause: wait-exp
            Exp::Wait(exp1) => Await(exp1.clone(), env, Frame::Wait(exp1.span)),
            // clause: signal-exp
            Exp::Signal(exp1) => Await(exp1.clone(), env, Frame::Signal(exp1.span)),
        })
    }

    #[inline(always)]
    fn apply_cont(&mut self, val: Value, cont: &mut Cont, m: &mut Machine) -> Result<Bounce> {
        let scheduler = &mut self.scheduler;
        if !scheduler.tick(m)? {
            return Ok(scheduler.preempt(Resumption::Deliver(val), cont, m)?.rebuilt());
        }
        Ok(match cont.pop(&val, m)? {
            Frame::Letrec(frame) => letrec::apply_cont(frame, val, m)?.map(Frame::Letrec),
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop, print-unop
            Frame::UnopArg(unop) => ApplyCont(unop.apply(val, m)?),
            // clause: set-exp
            Frame::SetRhs(location) => {
                location.set(val);
                ApplyCont(SET_VALUE.into())
            }
            Frame::Begin { exp, next, env } => self.begin(&exp, next, env, cont, m)?.rebuilt(),
            // clause: spawn-exp
            Frame::Spawn(at) => {
                m.to_proc(&val, at)?;
                let number = self.tells_numbers.then_some(scheduler.next_number() as i64);
                let start = Resumption::Start(val, at, number.unwrap_or(THREAD_ARGUMENT).into());
                scheduler.spawn(start, cont, m)?;
                ApplyCont(number.unwrap_or(SPAWN_VALUE).into())
            }
            // clause: wait-exp
            Frame::Wait(at) => scheduler
                .wait(m.to_datum(&val, "a mutex", at)?, WAIT_VALUE.into(), cont, m)?
                .rebuilt(),
            // clause: signal-exp
            Frame::Signal(at) => {
                scheduler.signal(m.to_datum(&val, "a mutex", at)?, m)?;
                ApplyCont(SIGNAL_VALUE.into())
            }
            Frame::EndMainThread => {
                scheduler.final_answer = Some(val);
                scheduler.run_next_thread("ends", cont, m)?.rebuilt()
            }
            Frame::EndSubthread => scheduler.run_next_thread("ends", cont, m)?.rebuilt(),
        })
    }

    #[inline(always)]
    fn may_spare(&mut self, deliveries: u64) -> bool {
        self.scheduler.spend(deliveries)
    }
}

impl Threads {
    /// The book runs a `let` as the call of a `proc`, and delivering that `proc` takes a tick.
    #[inline(never)]
    fn let_exp(
        &mut self,
        exp: &Node<Exp>,
        env: Env,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        self.after_tick(letrec::value_of_k(exp, env, m)?.map(Frame::Letrec), cont, m)
    }

    fn after_tick(&mut self, bounce: Bounce, cont: &mut Cont, m: &mut Machine) -> Result<Bounce> {
        if self.scheduler.tick(m)? {
            return Ok(bounce);
        }
        self.scheduler.preempt(Resumption::AfterTick(Box::new(bounce)), cont, m)
    }

    // clause: begin-exp
    /// Goes on with the part `index` of a `begin`, which the book runs as nested `let`s.
    fn begin(
        &mut self,
        exp: &Node<Exp>,
        index: usize,
        env: Env,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        let part = exp.exp.part_of_begin(index).expect("the grammar has no other form").clone();
        if exp.exp.part_of_begin(index + 1).is_none() {
            return Ok(Tail(part, env));
        }
        let frame = Frame::Begin { exp: exp.clone(), next: index + 1, env: env.clone() };
        self.after_tick(Await(part, env, frame), cont, m)
    }
}
