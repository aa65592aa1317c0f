//! The threads that are not running, each with a stack of its own.

use crate::word::Word;
use core_lang::Waiter;
use front::{Result, Span};
use resources::memory;
use std::collections::{BTreeMap, VecDeque};

pub(crate) struct Thread {
    /// The main thread's is 0.
    pub(crate) number: usize,
    pub(crate) stack: Vec<Word>,
    /// How much of that is of any use.
    pub(crate) live: usize,
    pub(crate) base: usize,
    pub(crate) pc: usize,
    /// The ticks that it is to spend before it goes on.
    pub(crate) owed: u64,
    /// Where it stopped.
    pub(crate) at: Span,
}

/// Those that wait for one mutex.
pub(crate) struct Queue {
    /// The thread that the mutex is closed for.
    pub(crate) holder: usize,
    pub(crate) threads: VecDeque<Thread>,
}

#[derive(Default)]
pub(crate) struct Threads {
    pub(crate) ready: VecDeque<Thread>,
    /// By the mutex's number.
    pub(crate) waiting: BTreeMap<usize, Queue>,
    /// The mutex that the main thread last waited for.
    pub(crate) awaited_by_main: Option<usize>,
    /// Of those that wait for a mutex which nothing can reach, only what a deadlock's message needs:
    /// the first few, and how many they are.
    pub(crate) lost: (Vec<Waiter>, usize),
    /// The main thread's value, once it has one.
    pub(crate) answer: Option<Word>,
    pub(crate) running: usize,
    pub(crate) spawned: usize,
}

impl Thread {
    /// The words that the collector is to follow.
    pub(crate) fn roots(&mut self) -> &mut [Word] {
        self.stack.truncate(self.live);
        &mut self.stack
    }

    /// Roughly what it takes.
    pub(crate) fn words(&self) -> usize {
        self.stack.capacity() + 64
    }
}

impl Queue {
    pub(crate) fn waiters(&self, mutex: usize) -> impl Iterator<Item = Waiter> {
        let waiter =
            move |it: &Thread| Waiter { thread: it.number, mutex, holder: self.holder, at: it.at };
        self.threads.iter().map(waiter)
    }
}

impl Threads {
    pub(crate) fn asleep(&mut self) -> impl Iterator<Item = &mut Thread> {
        self.waiting.values_mut().flat_map(|queue| &mut queue.threads)
    }

    /// Forgets the threads of `queues`, which can never run again.
    pub(crate) fn lose(&mut self, queues: BTreeMap<usize, Queue>) {
        let (first, count) = &mut self.lost;
        for (mutex, queue) in queues {
            *count += queue.threads.len();
            first.extend(queue.waiters(mutex));
            first.sort_by_key(|waiter| waiter.thread);
            first.truncate(core_lang::Threads::NAMED);
        }
    }
}

/// Adds `thread` to `queue`, within the memory limit.
pub(crate) fn enqueue(queue: &mut VecDeque<Thread>, thread: Thread) -> Result<()> {
    let is_full = queue.len() == queue.capacity();
    memory::check_room(if is_full { queue.len() * size_of::<Thread>() } else { 0 })?;
    queue.push_back(thread);
    Ok(())
}
