//! The state of a run, and its frames.

use crate::heap::Heap;
use crate::instruction::{CALL_SITE, CLOSURE, Code, LINK, Pc, Site, slot};
use crate::word::{Tag, Word};
use core_lang::Manner;
use front::{Error, Result};
use resources::memory;
use rustc_hash::FxHashSet;

/// One run of a program.
pub struct Run<'a> {
    pub code: &'a Code,
    pub heap: &'a mut Heap,
    /// Always at least `largest_frame` longer than `base`, and every word of it is valid.
    pub stack: Vec<Word>,
    /// Where the current frame starts.
    pub base: usize,
    pub pc: usize,
    /// The calls that may be made before the limits are checked again.
    pub fuel: u64,
    /// The ticks that are left of the thread's turn.
    pub(super) timer: u64,
    pub(super) closures_built: u64,
}

impl<'a> Run<'a> {
    pub(super) fn site(&self) -> &'a Site {
        &self.code.sites[self.pc]
    }

    /// How much of the stack is of any use.
    pub(super) fn live(&self) -> usize {
        self.base + self.site().top as usize + 1
    }

    /// Collects, unless the heap has room for `needed` words.
    pub fn make_room(&mut self, needed: usize) -> Result<()> {
        if self.heap.lacks_room(needed) {
            self.forget_stale_words();
            let (pending, live) = (self.pending_in_earlier_programs(), self.live());
            self.heap.make_room(needed, &mut self.stack[..live], &pending)?;
        }
        Ok(())
    }

    /// A word that is left from earlier work could keep all of a stream that a loop is going along.
    fn forget_stale_words(&mut self) {
        const INNERMOST: usize = 8;
        let live = self.live();
        self.stack.truncate(self.base + self.code.largest_frame);
        self.stack[live..].fill(Word::default());
        let (mut base, mut pc) = (self.base, self.pc);
        for _ in 0..INNERMOST {
            if !self.code.sites[pc].has_closure {
                self.stack[base + CLOSURE as usize] = Word::default();
            }
            let link = self.stack[base + LINK as usize];
            if base == 0 {
                break;
            }
            (base, pc) = (base - link.low(), link.high() - 1);
        }
    }

    /// Makes the stack long enough for a frame at `base`.
    pub fn make_frame(&mut self, base: usize) -> Result<()> {
        const MOST_SPARE: usize = 1024;
        let length = base + self.code.largest_frame;
        if length > self.stack.len() {
            let (length, had) = (length + base.min(MOST_SPARE), self.stack.len());
            memory::reserve(&mut self.stack, length - had)?;
            self.stack.resize(length, Word::default());
        }
        Ok(())
    }

    /// Returns `result` from the current frame.
    pub fn leave(&mut self, result: Word) {
        (self.pc, self.base) = return_from(&mut self.stack[self.base], self.base, result);
    }

    /// Where each frame starts, from the current one out.
    fn frames(&self) -> impl Iterator<Item = usize> {
        let caller =
            |&base: &usize| (base > 0).then(|| base - self.stack[base + LINK as usize].low());
        std::iter::successors(Some(self.base), caller)
    }

    /// The places in the code of earlier programs at which this run has still to go on. Their
    /// closures cannot show that, since a frame that comes from machine code may lack its own.
    fn pending_in_earlier_programs(&self) -> Vec<Pc> {
        let running = self.heap.running();
        if running == 0 {
            return Vec::new();
        }
        let returns = self.frames().map(|base| self.stack[base + LINK as usize].high());
        let places = returns.chain([self.pc]).map(|pc| pc as Pc).filter(|&pc| pc < running);
        Vec::from_iter(FxHashSet::from_iter(places))
    }

    /// Gives `error` the place of the current instruction, and the calls that are pending.
    pub(super) fn placed(&self, error: Error) -> Error {
        let listed = |word: Word, manner| {
            let site = &self.code.sites[word.high().checked_sub(1)?];
            (site.manner == manner).then_some(site.span)
        };
        let of_frames = self.frames().flat_map(|base| {
            let awaited =
                listed(self.stack[base + LINK as usize], Manner::Awaited).filter(|_| base > 0);
            [listed(self.stack[base + CALL_SITE as usize], Manner::Plain), awaited]
        });
        // The last two words of a frame of the continuation are the frame before it, and a call site.
        let last_two = |frame: Word| {
            let end = frame.index(Tag::Closure).map(|at| at + self.heap.words[at].high())?;
            Some((self.heap.words[end - 2], self.heap.words[end - 1]))
        };
        let newest = last_two(self.heap.statics[slot::CONTINUATION as usize]);
        let pushed = std::iter::successors(newest, |(older, _)| last_two(*older));
        let calls = of_frames.chain(pushed.map(|(_, site)| listed(site, Manner::Plain)));
        calls.flatten().fold(error.at(self.site().span), Error::within_call)
    }
}

/// Leaves `result` in place of the link of the frame at `base`; gives the caller's `pc` and `base`.
#[inline(always)]
pub(super) fn return_from(link: &mut Word, base: usize, result: Word) -> (usize, usize) {
    let link = std::mem::replace(link, result);
    (link.high(), base - link.low())
}
