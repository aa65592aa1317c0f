//! The scheduler (section 5.5): the ready queue, the timer, and the threads that wait.

use crate::deadlock::{self, Waiter, thread};
use crate::frame::{Bounce, Cont, Frame};
use crate::mutex::Mutex;
use continuations::procedure::apply_procedure_k;
use front::{Result, Span};
use machine::{Event, Machine, Schedule};
use resources::memory;
use std::collections::{BTreeMap, VecDeque};
use values::Value;

#[derive(Default)]
pub(crate) struct Scheduler {
    /// The number of the thread that runs. The main thread is 0.
    running: usize,
    spawned: usize,
    ready_queue: VecDeque<Thread>,
    /// By a mutex's number: the thread that it is closed for, and those that wait for it.
    waiting: BTreeMap<usize, (usize, VecDeque<Thread>)>,
    time_slice: u64,
    time_remaining: u64,
    pub(crate) final_answer: Option<Value>,
    /// Whether the timer has ever run out.
    pub(crate) has_preempted: bool,
}

/// A thread that does not run.
struct Thread {
    number: usize,
    cont: Cont,
    next: Resumption,
}

/// What a thread does when its turn comes.
pub(crate) enum Resumption {
    /// Calls the value of the operand at this place, with this argument.
    Start(Value, Span, Value),
    /// Delivers this value.
    Deliver(Value),
    /// Spends a tick, and goes on so.
    AfterTick(Box<Bounce>),
}

impl Scheduler {
    pub(crate) fn new(time_slice: u64) -> Scheduler {
        Scheduler { time_slice, time_remaining: time_slice, ..Scheduler::default() }
    }

    /// Spends a tick, unless the time is up.
    #[inline(always)]
    pub(crate) fn tick(&mut self, m: &mut Machine) -> Result<bool> {
        if self.spend(1) { self.report(m, || None).map(|()| true) } else { Ok(false) }
    }

    /// Spends all of `ticks`, or none if there are not so many left.
    #[inline(always)]
    pub(crate) fn spend(&mut self, ticks: u64) -> bool {
        self.time_remaining.checked_sub(ticks).map(|left| self.time_remaining = left).is_some()
    }

    /// Ends the turn of the running thread, whose time is up.
    #[inline(never)]
    pub(crate) fn preempt(
        &mut self,
        next: Resumption,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        self.has_preempted = true;
        self.take_turns("is out of time", next, cont, m)
    }

    /// Puts the running thread on the ready queue, and runs the next. `why` is for the views.
    pub(crate) fn take_turns(
        &mut self,
        why: &str,
        next: Resumption,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        let thread = self.suspended(next, cont);
        place_on(&mut self.ready_queue, thread)?;
        self.run_next_thread(why, cont, m)
    }

    /// The number that the next new thread gets.
    pub(crate) fn next_number(&self) -> usize {
        self.spawned + 1
    }

    /// Puts a new thread on the ready queue. `parent` is at its `spawn`.
    pub(crate) fn spawn(
        &mut self,
        start: Resumption,
        parent: &Cont,
        m: &mut Machine,
    ) -> Result<()> {
        self.spawned += 1;
        let new = Thread { number: self.spawned, cont: Cont::new(parent.exp()), next: start };
        place_on(&mut self.ready_queue, new)?;
        self.report(m, || Some(format!("spawns thread {}", self.spawned)))
    }

    /// The book's `wait-for-mutex`. `val` is delivered once the mutex is this thread's.
    pub(crate) fn wait(
        &mut self,
        mutex: &Mutex,
        val: Value,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        let Some(holder) = mutex.closed_by.get() else {
            mutex.closed_by.set(Some(self.running));
            self.report(m, || Some(format!("closes mutex {}", mutex.number)))?;
            return Ok(Bounce::ApplyCont(val));
        };
        let thread = self.suspended(Resumption::Deliver(val), cont);
        place_on(
            &mut self.waiting.entry(mutex.number).or_insert((holder, VecDeque::new())).1,
            thread,
        )?;
        self.run_next_thread("waits", cont, m)
    }

    /// The book's `signal-mutex`.
    pub(crate) fn signal(&mut self, mutex: &Mutex, m: &mut Machine) -> Result<()> {
        let mut queue = self.waiting.remove(&mutex.number).unwrap_or_default().1;
        let first = queue.pop_front();
        mutex.closed_by.set(first.as_ref().map(|first| first.number));
        if let Some(first) = first {
            if !queue.is_empty() {
                self.waiting.insert(mutex.number, (first.number, queue));
            }
            place_on(&mut self.ready_queue, first)?;
        }
        self.report(m, || match mutex.closed_by.get() {
            Some(first) => Some(format!("hands mutex {} to {}", mutex.number, thread(first))),
            None => Some(format!("opens mutex {}", mutex.number)),
        })
    }

    /// The book's `run-next-thread`. `why` says what has become of the one that ran.
    pub(crate) fn run_next_thread(
        &mut self,
        why: &str,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Result<Bounce> {
        self.report(m, || Some(why.to_owned()))?;
        let Some(Thread { number, cont: its_own, next }) = self.ready_queue.pop_front() else {
            return self.end(cont, m);
        };
        (self.running, self.time_remaining, *cont) = (number, self.time_slice, its_own);
        self.report(m, || Some("runs".to_owned()))?;
        match next {
            Resumption::Start(proc1, at, arg) => {
                cont.push(Frame::EndSubthread, &cont.exp().clone(), m)?;
                Ok(apply_procedure_k(proc1, at, arg, m)?.map(Frame::Letrec))
            }
            Resumption::Deliver(val) => Ok(Bounce::ApplyCont(val)),
            Resumption::AfterTick(bounce) => self.tick(m).map(|_| *bounce),
        }
    }

    /// The final answer, or else the deadlock, as the main thread meets it.
    fn end(&mut self, cont: &mut Cont, m: &mut Machine) -> Result<Bounce> {
        if let Some(answer) = self.final_answer.take() {
            return Ok(Bounce::Done(answer));
        }
        self.running = 0;
        self.report(m, || Some("can never go on".to_owned()))?;
        let mut waiters = Vec::new();
        for (mutex, (holder, queue)) in std::mem::take(&mut self.waiting) {
            for Thread { number, cont: its_own, .. } in queue {
                waiters.push(Waiter { thread: number, mutex, holder, exp: its_own.exp().clone() });
                if number == 0 {
                    *cont = its_own;
                }
            }
        }
        Err(deadlock::error(waiters))
    }

    fn suspended(&self, next: Resumption, cont: &mut Cont) -> Thread {
        Thread { number: self.running, cont: std::mem::replace(cont, Cont::new(cont.exp())), next }
    }

    /// Tells any observer of the state, and of what the running thread has just done.
    #[inline(always)]
    pub(crate) fn report(
        &self,
        m: &mut Machine,
        news: impl FnOnce() -> Option<String>,
    ) -> Result<()> {
        if m.observer.is_none() { Ok(()) } else { m.report(Event::Schedule(self.view(news()))) }
    }

    #[cold]
    fn view(&self, news: Option<String>) -> Schedule {
        const MOST: usize = 8;
        let numbers = |queue: &VecDeque<Thread>| {
            let first = queue.iter().take(MOST).map(|thread| thread.number.to_string());
            let more = (queue.len() > MOST).then(|| format!("and {} more", queue.len() - MOST));
            first.chain(more).collect::<Vec<_>>().join(", ")
        };
        let mut view = Schedule::default();
        (view.running, view.timer) = (self.running, self.time_remaining);
        view.news = news.map(|news| format!("{} {news}", thread(self.running)));
        view.queues.push(("ready".to_owned(), numbers(&self.ready_queue)));
        for (mutex, (_, queue)) in self.waiting.iter().take(MOST) {
            view.queues.push((format!("waiting for mutex {mutex}"), numbers(queue)));
        }
        if self.waiting.len() > MOST {
            let more = self.waiting.len() - MOST;
            let noun = if more == 1 { "mutex" } else { "mutexes" };
            view.queues.push((format!("waiting for {more} more {noun}"), "...".to_owned()));
        }
        view
    }
}

/// Adds `thread` to `queue`, within the memory limit.
fn place_on(queue: &mut VecDeque<Thread>, thread: Thread) -> Result<()> {
    if queue.len() == queue.capacity() {
        memory::check_room(queue.len() * size_of::<Thread>())?;
    }
    queue.push_back(thread);
    Ok(())
}
