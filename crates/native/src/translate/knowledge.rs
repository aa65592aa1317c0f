//! What is known of a program when one of its procedures is compiled.

use bytecode::heap::Heap;
use bytecode::instruction::{Code, Pc};
use bytecode::word::Word;
use rustc_hash::FxHashMap;

/// A call that has had more callees than this is not worth a guess.
const MOST_GUESSES: usize = 2;

pub(crate) struct Known<'a> {
    pub(crate) code: &'a Code,
    pub(crate) heap: &'a Heap,
    pub(crate) profile: &'a Profile,
    /// For a listing, which runs nothing: the static slots that only a run would set, in order.
    pub(crate) unset: Option<&'a [u32]>,
}

impl Known<'_> {
    pub(crate) fn is_for_listing(&self) -> bool {
        self.unset.is_some()
    }

    /// A slot is set once, before any procedure that reads it can be called. What it points to may move.
    pub(super) fn static_word(&self, slot: u32) -> Option<Word> {
        self.unset
            .is_none_or(|unset| unset.binary_search(&slot).is_err())
            .then(|| self.heap.statics[slot as usize])
    }
}

/// What the virtual machine has called.
pub(crate) struct Profile {
    calls: FxHashMap<u32, u32>,
    callees: FxHashMap<Pc, Vec<u32>>,
    /// The calls after which a procedure is compiled along with its caller.
    warm: u32,
}

impl Profile {
    pub(crate) fn new(warm: u32) -> Profile {
        Profile { calls: FxHashMap::default(), callees: FxHashMap::default(), warm }
    }

    /// Counts a call, and gives how many of that procedure there have been.
    pub(crate) fn count(&mut self, site: Pc, template: u32) -> u32 {
        let calls = self.calls.entry(template).or_default();
        *calls = calls.saturating_add(1);
        // The first few are often of another kind than the rest, and say nothing of what is busy.
        if *calls >= self.warm {
            let callees = self.callees.entry(site).or_default();
            if callees.len() <= MOST_GUESSES && !callees.contains(&template) {
                callees.push(template);
            }
        }
        *calls
    }

    pub(super) fn is_warm(&self, template: u32) -> bool {
        self.calls.get(&template).copied().unwrap_or(0) >= self.warm
    }

    /// The procedures that the call at `site` is likely to be of.
    pub(super) fn guesses(&self, site: Pc) -> &[u32] {
        self.callees
            .get(&site)
            .filter(|callees| callees.len() <= MOST_GUESSES)
            .map_or(&[], Vec::as_slice)
    }
}
