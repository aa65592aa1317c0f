//! The instructions for threads. Ticks that follow each other come as one instruction, so a thread
//! may owe several when its time runs out.

use super::run::Run;
use crate::heap::CLOSURE_HEADER;
use crate::instruction::{LINK, NO_SITE};
use crate::threads::{Queue, Thread, enqueue};
use crate::word::Word;
use core_lang::shape;
use front::{Error, Result};
use std::mem::take;

/// The words of a mutex after its header: its number, and the thread that it is closed for.
const NUMBER: usize = 1;
const HOLDER: usize = 2;
const OPEN: Word = Word::FALSE;

fn word(number: usize) -> Word {
    Word((number as i64) << 1)
}

impl Run<'_> {
    /// The thread has fewer than `ticks` left.
    pub(super) fn run_out_of_time(&mut self, ticks: u32) -> Result<()> {
        self.give_way(u64::from(ticks).saturating_sub(self.timer))
    }

    /// Puts the thread on the ready queue, to go on after this instruction.
    pub(super) fn give_way(&mut self, owed: u64) -> Result<()> {
        self.heap.threads.ready.reserve(1);
        let thread = self.suspend(owed);
        self.heap.threads.ready.push_back(thread);
        self.run_next_thread().map(drop)
    }

    /// Gives the number of a new thread, which is to call `closure` with it.
    pub(super) fn spawn(&mut self, closure: Word) -> Result<Word> {
        self.heap.threads.spawned += 1;
        let (number, pc) = (
            self.heap.threads.spawned,
            self.heap.words[closure.address() + CLOSURE_HEADER - 1].high(),
        );
        let stack = vec![Word::halves(self.heap.running(), 0), NO_SITE, closure, word(number)];
        let thread =
            Thread { number, live: stack.len(), stack, base: 0, pc, owed: 0, at: self.site().span };
        enqueue(&mut self.heap.threads.ready, thread).map(|()| word(number))
    }

    pub(super) fn new_mutex(&mut self) -> Result<Word> {
        self.heap.mutexes += 1;
        self.heap.add_record(shape::MUTEX, &[word(self.heap.mutexes), OPEN])
    }

    /// `at` is where the mutex is in the heap.
    pub(super) fn wait(&mut self, at: usize) -> Result<()> {
        let Some(holder) = self.heap.words[at + HOLDER].as_int() else {
            self.heap.words[at + HOLDER] = word(self.heap.threads.running);
            self.pc += 1;
            return Ok(());
        };
        resources::memory::check()?;
        let (mutex, thread) = (self.number_of(at), self.suspend(0));
        self.heap.boxed_words += thread.words();
        let threads = &mut self.heap.threads;
        if thread.number == 0 {
            threads.awaited_by_main = Some(mutex);
        }
        let queue = Queue { holder: holder as usize, threads: Default::default() };
        threads.waiting.entry(mutex).or_insert(queue).threads.push_back(thread);
        if self.run_next_thread()? { Ok(()) } else { self.finish_or_fail() }
    }

    pub(super) fn signal(&mut self, at: usize) -> Result<()> {
        let (mutex, threads) = (self.number_of(at), &mut self.heap.threads);
        self.heap.words[at + HOLDER] = OPEN;
        if let Some(mut queue) = threads.waiting.remove(&mutex)
            && let Some(first) = queue.threads.pop_front()
        {
            (queue.holder, self.heap.words[at + HOLDER]) = (first.number, word(first.number));
            self.heap.boxed_words = self.heap.boxed_words.saturating_sub(first.words());
            threads.waiting.extend((!queue.threads.is_empty()).then_some((mutex, queue)));
            enqueue(&mut threads.ready, first)?;
        }
        self.pc += 1;
        Ok(())
    }

    /// The thread has returned from its last frame. Gives the program's value, if no other can run.
    pub(super) fn end_thread(&mut self) -> Result<Option<Word>> {
        if self.heap.threads.running == 0 {
            self.heap.threads.answer = Some(self.stack[LINK as usize]);
        }
        match self.run_next_thread()? {
            true => Ok(None),
            false => self.heap.threads.answer.map(Some).ok_or_else(|| self.deadlock()),
        }
    }

    /// The last thread that could run now waits. If the main one has ended, it ends again.
    fn finish_or_fail(&mut self) -> Result<()> {
        let answer = self.heap.threads.answer.ok_or_else(|| self.deadlock())?;
        (self.stack, self.base, self.pc) = (vec![answer], 0, self.heap.running() as usize);
        self.heap.threads.running = 0;
        self.make_frame(0)
    }

    fn number_of(&self, mutex: usize) -> usize {
        self.heap.words[mutex + NUMBER].as_int().unwrap_or_default() as usize
    }

    /// The running thread, as one that is to go on after this instruction. The run is left with no stack.
    fn suspend(&mut self, owed: u64) -> Thread {
        let (number, live, at) = (self.heap.threads.running, self.live(), self.site().span);
        Thread {
            number,
            stack: take(&mut self.stack),
            live,
            base: self.base,
            pc: self.pc + 1,
            owed,
            at,
        }
    }

    /// Says whether there is one.
    fn run_next_thread(&mut self) -> Result<bool> {
        while let Some(mut thread) = self.heap.threads.ready.pop_front() {
            let slice = self.code.conventions().threads.as_ref().map_or(0, |it| it.time_slice);
            if let Some(left) = slice.checked_sub(thread.owed) {
                self.timer = left;
                self.switch_to(thread);
                return self.make_frame(self.base).map(|()| true);
            }
            thread.owed -= slice;
            self.heap.threads.ready.push_back(thread);
        }
        Ok(false)
    }

    fn switch_to(&mut self, Thread { number, stack, base, pc, .. }: Thread) {
        (self.heap.threads.running, self.stack, self.base, self.pc) = (number, stack, base, pc);
    }

    /// The error has the pending calls of the main thread, which is among those that wait.
    fn deadlock(&mut self) -> Error {
        let (waiting, (mut waiters, lost)) =
            (take(&mut self.heap.threads.waiting), take(&mut self.heap.threads.lost));
        let named = waiters.len();
        for (mutex, queue) in waiting {
            waiters.extend(queue.waiters(mutex));
            queue
                .threads
                .into_iter()
                .filter(|it| it.number == 0)
                .for_each(|main| self.switch_to(main));
        }
        let (count, threads) =
            (lost + waiters.len() - named, self.code.conventions().threads.as_ref());
        (threads.expect("only threads wait").deadlock)(waiters, count)
    }
}
