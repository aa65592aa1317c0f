//! The state of a run, and its frames.

use crate::heap::Heap;
use crate::instruction::{CALL_SITE, Code, LINK, Pc};
use crate::word::Word;
use front::Error;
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
    pub(super) closures_built: u64,
}

impl Run<'_> {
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
    pub(super) fn pending_in_earlier_programs(&self) -> Vec<Pc> {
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
        // The program's own frame has no call site until it makes a tail call.
        let calls = self
            .frames()
            .map(|base| self.stack[base + CALL_SITE as usize].high())
            .filter(|&pc| pc > 0);
        calls
            .map(|pc| self.code.sites[pc - 1].span)
            .fold(error.at(self.code.sites[self.pc].span), Error::within_call)
    }
}

/// Leaves `result` in place of the link of the frame at `base`; gives the caller's `pc` and `base`.
#[inline(always)]
pub(super) fn return_from(link: &mut Word, base: usize, result: Word) -> (usize, usize) {
    let link = std::mem::replace(link, result);
    (link.high(), base - link.low())
}
