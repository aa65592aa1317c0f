//! What is known of a program when one of its procedures is compiled.

use bytecode::heap::Heap;
use bytecode::instruction::{Code, Pc, slot};
use bytecode::word::Word;
use core_lang::ShapeId;
use rustc_hash::FxHashMap;

/// A call that has had more callees than this is not worth a guess, nor a `send` more classes.
const MOST_GUESSES: usize = 2;
const MOST_CLASSES: usize = 4;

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

    /// All but the first few slots are set once, before any procedure that reads it can be called. What it points to may move.
    pub(super) fn static_word(&self, slot: u32) -> Option<Word> {
        let is_set = self.unset.is_none_or(|unset| unset.binary_search(&slot).is_err());
        (slot >= slot::FIXED && is_set).then(|| self.heap.statics[slot as usize])
    }
}

/// What the virtual machine has called.
pub(crate) struct Profile {
    calls: FxHashMap<u32, u32>,
    /// For each call, its callees' templates; but for a `send`, its receivers' shapes.
    callees: FxHashMap<Pc, Vec<u32>>,
    /// The calls after which a procedure is compiled along with its caller.
    warm: u32,
}

impl Profile {
    pub(crate) fn new(warm: u32) -> Profile {
        Profile { calls: FxHashMap::default(), callees: FxHashMap::default(), warm }
    }

    /// Counts a call, and gives how many of that procedure there have been.
    pub(crate) fn count(&mut self, site: Pc, template: u32, receiver: Option<ShapeId>) -> u32 {
        let calls = self.calls.entry(template).or_default();
        *calls = calls.saturating_add(1);
        // The first few are often of another kind than the rest, and say nothing of what is busy.
        if *calls >= self.warm {
            let callees = self.callees.entry(site).or_default();
            let callee = receiver.unwrap_or(template);
            if callees.len() <= MOST_CLASSES && !callees.contains(&callee) {
                callees.push(callee);
            }
        }
        *calls
    }

    pub(super) fn is_warm(&self, template: u32) -> bool {
        self.calls.get(&template).copied().unwrap_or(0) >= self.warm
    }

    /// The procedures that the call at `site` is likely to be of.
    pub(super) fn guesses(&self, site: Pc) -> &[u32] {
        self.at_most(MOST_GUESSES, site)
    }

    /// The shapes that the receiver of the `send` at `site` is likely to have.
    pub(super) fn receivers(&self, site: Pc) -> &[ShapeId] {
        self.at_most(MOST_CLASSES, site)
    }

    fn at_most(&self, most: usize, site: Pc) -> &[u32] {
        self.callees.get(&site).filter(|callees| callees.len() <= most).map_or(&[], Vec::as_slice)
    }
}
