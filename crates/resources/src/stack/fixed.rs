//! The thread's own stack, which cannot grow. Each level of a recursion is counted.

use crate::engine::{self, DEPTH};
use crate::memory::Exhausted;
use std::cell::Cell;

/// The most levels of recursion, where the stack cannot grow.
// A WebAssembly engine keeps a second stack that cannot be measured, so bytes alone would not do.
pub const MAX_DEPTH: Option<usize> = Some(MAX_LEVELS);
const MAX_LEVELS: usize = 1000;

/// What the levels may take together. Windows and WebAssembly give a program 1 MiB.
const MAX_BYTES: usize = 640 << 10;

thread_local! {
    /// The most levels, and the most bytes, of the recursion that is under way.
    static MOST: Cell<(usize, usize)> = const { Cell::new((MAX_LEVELS, MAX_BYTES)) };
    /// Where the outermost level is on the stack.
    static BASE: Cell<usize> = const { Cell::new(0) };
}

/// Whether the caller should [`grow`] before it recurs: always, as that is what counts the levels.
#[inline(always)]
pub fn is_low() -> bool {
    true
}

/// The bytes that may be taken within a level, without going a level deeper.
pub fn room() -> usize {
    let here = std::mem::MaybeUninit::<u8>::uninit();
    MOST.get().1.saturating_sub(BASE.get().abs_diff(here.as_ptr().addr()))
}

/// Runs `work` one level deeper, unless that is too deep.
#[inline(never)]
pub fn grow<T>(work: impl FnOnce() -> T) -> Result<T, Exhausted> {
    let level = Level(DEPTH.replace(DEPTH.get() + 1));
    let here = std::ptr::from_ref(&level).addr();
    if level.0 == 0 {
        BASE.set(here);
        MOST.set(engine::descend().unwrap_or((MAX_LEVELS, MAX_BYTES)));
    }
    let (levels, bytes) = MOST.get();
    if level.0 >= levels || BASE.get().abs_diff(here) > bytes {
        return Err(Exhausted::System);
    }
    Ok(work())
}

/// Puts the count right on leaving a level, even by a panic.
struct Level(usize);

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(self.0);
    }
}

/// One large stack. Here there can be none.
pub enum Large {}

impl Large {
    /// Always none.
    pub fn new(_bytes: usize) -> Option<Large> {
        None
    }

    /// Runs `work` on it.
    pub fn run<T>(&mut self, _work: impl FnOnce() -> T) -> T {
        match *self {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stack::deeper;
    use std::hint::black_box;

    fn depth<const FRAME: usize>(n: usize) -> Result<usize, Exhausted> {
        deeper(|| {
            let frame = black_box([1_u8; FRAME]);
            let below = if n == 1 { 0 } else { depth::<FRAME>(n - 1)? };
            Ok(below + usize::from(black_box(&frame)[0]))
        })
    }

    #[test]
    fn recursion_stops_at_the_limit_and_can_then_start_again() {
        let most = MAX_DEPTH.expect("this stack is fixed");
        assert_eq!(depth::<1>(most + 1), Err(Exhausted::System));
        assert_eq!(depth::<1>(most), Ok(most));
    }

    #[test]
    fn a_host_limits_only_the_descent_that_it_names() {
        engine::start(engine::Host {
            stack: MAX_BYTES,
            limits: vec![(2, 50), (2, 30)],
            pulse: || {},
        });
        let results = [1200, 31, 1200].map(depth::<1>);
        assert_eq!(results, [Ok(1200), Err(Exhausted::System), Ok(1200)]);
        assert_eq!(engine::place(), (3, 0));
    }

    #[test]
    fn large_frames_stop_sooner() {
        assert_eq!(depth::<20_000>(500), Err(Exhausted::System));
    }
}
