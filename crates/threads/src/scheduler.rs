//! The scheduler (section 5.5): the ready queue, the timer, and the threads that wait.

use crate::deadlock::{self, Waiter, thread};
use crate::frame::Bounce;
use crate::mutex::Mutex;
use continuations::speed::aside;
use front::Result;
use machine::{Event, Machine, Schedule};
use resources::memory;
use std::collections::{BTreeMap, VecDeque};
use values::Value;

// helper: scheduler
#[derive(Default)]
pub(crate) struct Scheduler {
    ready_queue: VecDeque<Thread>,
    pub(crate) final_answer: Option<Value>,
    time_slice: u64,
    time_remaining: u64,
    /// By a mutex's number: the thread that it is closed for, and those that wait for it.
    waiting: BTreeMap<usize, (usize, VecDeque<Thread>)>,
    /// The number of the thread that runs. The main thread is 0.
    running: usize,
    /// How many threads and mutexes have been made, so that each has a number.
    spawned: usize,
    pub(crate) mutexes: usize,
    /// Whether the timer has ever run out, for the command `outcomes`.
    pub(crate) has_preempted: bool,
}

// helper
/// A thread that does not run. The book has a procedure of no arguments; here it is the call that
/// the procedure would make.
pub(crate) struct Thread {
    number: usize,
    next: Bounce,
    /// Whether a tick is to be spent before that.
    owes_a_tick: bool,
}

impl Scheduler {
    pub(crate) fn new(time_slice: u64) -> Scheduler {
        Scheduler { time_slice, time_remaining: time_slice, ..Scheduler::default() }
    }

    // helper
    /// The running thread, which is to go on with `next`.
    pub(crate) fn this_thread(&self, next: Bounce) -> Thread {
        Thread { number: self.running, next, owes_a_tick: false }
    }

    /// The book's `place-on-ready-queue!`.
    pub(crate) fn place_on_ready_queue(&mut self, thread: Thread) -> Result<()> {
        enqueue(&mut self.ready_queue, thread)
    }

    // helper
    /// The book's `run-next-thread`. `why` tells the views what has become of the one that ran, and
    /// each `report` is only for them too.
    #[inline(always)]
    pub(crate) fn run_next_thread(&mut self, why: &str, m: &mut Machine) -> Result<Bounce> {
        self.report(m, || Some(why.to_owned()))?;
        let Some(Thread { number, next, owes_a_tick }) = self.ready_queue.pop_front() else {
            return match self.final_answer.take() {
                Some(answer) => Ok(Bounce::Done(answer)),
                None => self.deadlock(m),
            };
        };
        (self.running, self.time_remaining) = (number, self.time_slice);
        self.report(m, || Some("runs".to_owned()))?;
        if owes_a_tick {
            self.decrement_timer(m)?;
        }
        Ok(next)
    }

    // glossary
    /// The book's `time-expired?`.
    #[inline(always)]
    pub(crate) fn time_expired(&mut self) -> bool {
        self.has_preempted |= self.time_remaining == 0;
        self.time_remaining == 0
    }

    // glossary
    /// The book's `decrement-timer!`.
    #[inline(always)]
    pub(crate) fn decrement_timer(&mut self, m: &mut Machine) -> Result<()> {
        self.time_remaining -= 1;
        self.report(m, || None)
    }

    // helper
    /// Spends a tick and goes on with `next`. If the time is up, both wait for this thread's next turn.
    #[inline(always)]
    pub(crate) fn after_a_tick(&mut self, next: Bounce, m: &mut Machine) -> Result<Bounce> {
        if self.time_expired() {
            self.place_on_ready_queue(Thread { owes_a_tick: true, ..self.this_thread(next) })?;
            return self.run_next_thread("is out of time", m);
        }
        self.decrement_timer(m)?;
        Ok(next)
    }

    /// The number that the next new thread gets.
    pub(crate) fn next_number(&self) -> usize {
        self.spawned + 1
    }

    // helper
    /// Puts a new thread on the ready queue. It will start with `next`.
    pub(crate) fn spawn(&mut self, next: Bounce, m: &mut Machine) -> Result<()> {
        self.spawned += 1;
        self.place_on_ready_queue(Thread { number: self.spawned, next, owes_a_tick: false })?;
        self.report(m, || Some(format!("spawns thread {}", self.spawned)))
    }

    // glossary
    /// The book's `new-mutex`.
    pub(crate) fn new_mutex(&mut self) -> Value {
        self.mutexes += 1;
        Value::from_datum(Mutex { number: self.mutexes, closed_by: None.into() })
    }

    // helper
    /// The book's `wait-for-mutex`. The running thread goes on with `next` once the mutex is its own.
    #[inline(always)]
    pub(crate) fn wait_for_mutex(
        &mut self,
        mutex: &Mutex,
        next: Bounce,
        m: &mut Machine,
    ) -> Result<Bounce> {
        match mutex.closed_by.get() {
            Some(holder) => {
                let thread = self.this_thread(next);
                let (_, wait_queue) =
                    self.waiting.entry(mutex.number).or_insert((holder, VecDeque::new()));
                enqueue(wait_queue, thread)?;
                self.run_next_thread("waits", m)
            }
            None => {
                mutex.closed_by.set(Some(self.running));
                self.report(m, || Some(format!("closes mutex {}", mutex.number)))?;
                Ok(next)
            }
        }
    }

    // helper
    /// The book's `signal-mutex`. If a thread waits, the mutex stays closed and is now that one's.
    pub(crate) fn signal_mutex(&mut self, mutex: &Mutex, m: &mut Machine) -> Result<()> {
        let (_, mut wait_queue) = self.waiting.remove(&mutex.number).unwrap_or_default();
        let Some(first) = wait_queue.pop_front() else {
            mutex.closed_by.set(None);
            return self.report(m, || Some(format!("opens mutex {}", mutex.number)));
        };
        let holder = first.number;
        mutex.closed_by.set(Some(holder));
        if !wait_queue.is_empty() {
            self.waiting.insert(mutex.number, (holder, wait_queue));
        }
        self.place_on_ready_queue(first)?;
        self.report(m, || Some(format!("hands mutex {} to {}", mutex.number, thread(holder))))
    }

    /// No thread is ready, and the main one waits.
    #[inline(always)]
    fn deadlock(&mut self, m: &mut Machine) -> Result<Bounce> {
        aside(|| {
            self.running = 0;
            self.report(m, || Some("can never go on".to_owned()))?;
            let (mut waiters, mut main) = (Vec::new(), None);
            for (mutex, (holder, queue)) in std::mem::take(&mut self.waiting) {
                for Thread { number, next, .. } in queue {
                    let Bounce::ApplyCont(cont, _) = next else { continue };
                    waiters.push(Waiter::new(number, mutex, holder, &*cont.exp()));
                    main = if number == 0 { Some(cont) } else { main };
                }
            }
            let count = waiters.len();
            let error = deadlock::error(waiters, count);
            match main {
                Some(cont) => Ok(Bounce::Stuck(error, cont)),
                None => Err(error),
            }
        })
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
fn enqueue(queue: &mut VecDeque<Thread>, thread: Thread) -> Result<()> {
    if queue.len() == queue.capacity() {
        memory::check_room(queue.len() * size_of::<Thread>())?;
    }
    queue.push_back(thread);
    Ok(())
}
