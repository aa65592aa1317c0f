//! Freeing the cycles that `letrec` makes, which counting references cannot.

use crate::memory;

/// Cycles, each of which can tell whether anything outside it holds it.
#[derive(Default)]
pub struct Sweeper {
    cycles: Vec<Box<dyn Fn() -> bool>>,
    /// The cycles and the bytes that the last sweep left.
    survived: (usize, usize),
}

impl Sweeper {
    /// Adds a cycle. `keep_or_cut` says that it is still held, or else cuts it. A sweep is made
    /// when the cycles or the memory in use have grown by half, so a cycle costs constant time.
    pub fn remember(&mut self, keep_or_cut: impl Fn() -> bool + 'static) {
        let (cycles, bytes) = self.survived;
        if self.cycles.len() > cycles * 3 / 2 + 32 || memory::in_use() > bytes / 2 * 3 {
            self.sweep();
        }
        self.cycles.push(Box::new(keep_or_cut));
    }

    /// Cuts each cycle that only holds itself. The newest goes first, since that may let go of an
    /// older one.
    pub fn sweep(&mut self) {
        let all = std::mem::take(&mut self.cycles).into_iter();
        self.cycles = all.rev().filter(|keep_or_cut| keep_or_cut()).collect();
        self.cycles.reverse();
        self.cycles.shrink_to_fit();
        self.survived = (self.cycles.len(), memory::in_use());
    }
}
