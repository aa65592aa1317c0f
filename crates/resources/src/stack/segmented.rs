//! A native stack that grows in segments, so that plain recursive code can go a million deep.
//!
//! A loop that sits on a segment's edge crosses it at every turn. The segment it left is
//! therefore kept, and crossing costs a few instructions, not a call of the operating system.

use crate::memory::{self, Exhausted};
use corosensei::stack::{DefaultStack, Stack};
use std::cell::{Cell, RefCell};

/// The most levels of recursion, where the stack cannot grow. Here it can.
pub const MAX_DEPTH: Option<usize> = None;

const SEGMENT: usize = 2 << 20;
/// Left free for code that does not ask for room: arithmetic, printing, dropping.
const RED_ZONE: usize = 192 << 10;
const SPARES: usize = 4;

thread_local! {
    /// The thread's own stack has an unknown size, so it counts as already full.
    static FLOOR: Cell<usize> = const { Cell::new(usize::MAX) };
    static SPARE: RefCell<Vec<DefaultStack>> = const { RefCell::new(Vec::new()) };
}

/// Whether the caller should [`grow`] before it recurs.
#[inline(always)]
pub fn is_low() -> bool {
    let here = std::mem::MaybeUninit::<u8>::uninit();
    here.as_ptr().addr() < FLOOR.get()
}

/// The bytes that may be taken before the stack [is low](is_low).
pub fn room() -> usize {
    let here = std::mem::MaybeUninit::<u8>::uninit();
    here.as_ptr().addr().saturating_sub(FLOOR.get())
}

/// Runs `work` on a new segment.
#[cold]
#[inline(never)]
pub fn grow<T>(work: impl FnOnce() -> T) -> Result<T, Exhausted> {
    let (mut work, mut result) = (Some(work), None);
    on_a_segment(&mut || result = work.take().map(|work| work()))?;
    Ok(result.expect("the work has been done"))
}

/// It is not generic, and so is compiled only once.
fn on_a_segment(work: &mut dyn FnMut()) -> Result<(), Exhausted> {
    // The first segment stands in for the thread's stack, which is not counted either.
    let cost = if FLOOR.get() == usize::MAX { 0 } else { SEGMENT };
    memory::check_room(cost)?;
    let mut segment = match SPARE.with_borrow_mut(Vec::pop) {
        Some(segment) => segment,
        None => DefaultStack::new(SEGMENT).map_err(|_| Exhausted::System)?,
    };
    memory::taken(cost);
    let _leave = Leave { floor: FLOOR.replace(segment.limit().get() + RED_ZONE), cost };
    corosensei::on_stack(&mut segment, work);
    SPARE.with_borrow_mut(|spare| {
        if spare.len() < SPARES {
            spare.push(segment);
        }
    });
    Ok(())
}

/// One large stack, for code that cannot go on from one segment to the next.
pub struct Large(DefaultStack, usize);

impl Large {
    /// None, if the system has no room for it. It counts as memory in use.
    pub fn new(bytes: usize) -> Option<Large> {
        let stack = DefaultStack::new(bytes).ok()?;
        memory::taken(bytes);
        Some(Large(stack, bytes))
    }

    /// Runs `work` on it.
    pub fn run<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let _leave = Leave { floor: FLOOR.replace(self.0.limit().get() + RED_ZONE), cost: 0 };
        corosensei::on_stack(&mut self.0, work)
    }
}

impl Drop for Large {
    fn drop(&mut self) {
        memory::returned(self.1);
    }
}

/// Puts the books right on leaving a segment, even by a panic.
struct Leave {
    floor: usize,
    cost: usize,
}

impl Drop for Leave {
    fn drop(&mut self) {
        FLOOR.set(self.floor);
        memory::returned(self.cost);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stack::deeper;
    use std::hint::black_box;

    fn depth(n: u64) -> Result<u64, Exhausted> {
        deeper(|| if n == 0 { Ok(0) } else { Ok(black_box(depth(n - 1)?) + 1) })
    }

    #[test]
    fn recursion_goes_a_million_deep() {
        assert_eq!(depth(1_000_000), Ok(1_000_000));
    }

    #[test]
    fn endless_recursion_meets_the_limit() {
        let limit = 16 << 20;
        let result = memory::limited(memory::in_use(), limit, || depth(u64::MAX));
        assert_eq!(result, Err(Exhausted::Limit(limit)));
    }
}
