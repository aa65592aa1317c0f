//! Exact counts of the work that a representation does. Nothing is counted outside [`of`].

use std::cell::Cell;

/// What was done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Procedure values built.
    pub closures: u64,
    /// Steps from one piece of an environment to the next, in looking variables up.
    pub links: u64,
    /// The most frames that a continuation had, if the evaluator has frames.
    pub frames: Option<u64>,
    /// By [`Count`]: how often that was done, if at all.
    counts: [Option<u64>; Count::ALL.len()],
}

/// Work that only some languages have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Count {
    Locations,
    ThunksMade,
    ThunksForced,
    FramesSearched,
    ClassesSearched,
}

impl Count {
    pub const ALL: [(Count, &str); 5] = [
        (Count::Locations, "locations"),
        (Count::ThunksMade, "thunks made"),
        (Count::ThunksForced, "thunks forced"),
        (Count::FramesSearched, "frames searched"),
        (Count::ClassesSearched, "classes searched"),
    ];
}

impl Tally {
    #[doc(hidden)]
    pub fn count(&self, count: Count) -> Option<u64> {
        self.counts[count as usize]
    }
}

thread_local! {
    static COUNTING: Cell<bool> = const { Cell::new(false) };
    static TALLY: Cell<Tally> = const { Cell::new(Tally { closures: 0, links: 0, frames: None, counts: [None; Count::ALL.len()] }) };
}

/// Runs `work`, and gives what it did.
pub fn of<T>(work: impl FnOnce() -> T) -> (T, Tally) {
    TALLY.take();
    COUNTING.set(true);
    let result = work();
    COUNTING.set(false);
    (result, TALLY.take())
}

/// Whether work is being counted.
pub fn is_counting() -> bool {
    COUNTING.get()
}

/// Counts closures.
#[inline(always)]
pub fn closures(count: u64) {
    if COUNTING.get() {
        add(count, 0);
    }
}

/// Adds `more` to `count`.
#[inline]
#[doc(hidden)]
pub fn count(count: Count, more: usize) {
    #[cold]
    fn add(count: Count, more: usize) {
        let mut so_far = TALLY.get();
        *so_far.counts[count as usize].get_or_insert(0) += more as u64;
        TALLY.set(so_far);
    }
    if COUNTING.get() {
        add(count, more);
    }
}

/// Notes that a continuation has this many frames.
#[inline(always)]
pub fn frames(count: usize) {
    if COUNTING.get() {
        let so_far = TALLY.get();
        TALLY.set(Tally { frames: so_far.frames.max(Some(count as u64)), ..so_far });
    }
}

/// The links that one look-up follows. They reach the tally when this is dropped.
#[derive(Default)]
pub struct Links(u64);

impl Links {
    /// Counts a link.
    #[inline(always)]
    pub fn follow(&mut self) {
        self.0 += 1;
    }
}

impl Drop for Links {
    #[inline(always)]
    fn drop(&mut self) {
        if COUNTING.get() {
            add(0, self.0);
        }
    }
}

#[cold]
fn add(closures: u64, links: u64) {
    let so_far = TALLY.get();
    TALLY.set(Tally {
        closures: so_far.closures + closures,
        links: so_far.links + links,
        ..so_far
    });
}
