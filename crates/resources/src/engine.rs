//! What a browser's engine needs of a module that runs in it.
//!
//! The engine keeps a stack of its own, which cannot be measured, and gives up on the module when
//! that is full. So its host asks [where](place) that was, and starts the work again with a limit
//! just short of there. A *descent* is one outermost recursion, such as a parse or an evaluation.
//! Each has a limit of its own, as the frames of one are larger than those of another.

#![cfg_attr(stack_switching, allow(dead_code, reason = "only a fixed stack counts its levels"))]

use std::cell::{Cell, RefCell};

/// How many checks of the memory limit go to one pulse.
const PERIOD: u8 = 64;

/// A descent, by its number from 1, and a number of levels in it.
pub type Place = (usize, usize);

/// How the work is to be done.
pub struct Host {
    /// The bytes of the module's own stack that the levels may take together.
    pub stack: usize,
    /// The most levels of those descents that are known to fill the engine's stack.
    pub limits: Vec<Place>,
    /// Calls out of the module. Safari can end a worker only at such a call.
    pub pulse: fn(),
}

thread_local! {
    static HOST: RefCell<Option<Host>> = const { RefCell::new(None) };
    static DESCENT: Cell<usize> = const { Cell::new(0) };
    pub(crate) static DEPTH: Cell<usize> = const { Cell::new(0) };
    static CHECKS: Cell<u8> = const { Cell::new(0) };
}

/// Starts a piece of work.
pub fn start(host: Host) {
    HOST.set(Some(host));
    DESCENT.set(0);
}

/// Where the work is, or was when the engine gave up.
pub fn place() -> Place {
    (DESCENT.get(), DEPTH.get())
}

/// Starts a descent. If there is a host, this gives the most levels and the most bytes for it.
pub(crate) fn descend() -> Option<(usize, usize)> {
    DESCENT.set(DESCENT.get().wrapping_add(1));
    HOST.with_borrow(|host| {
        let Host { stack, limits, .. } = host.as_ref()?;
        let own = limits.iter().filter(|(descent, _)| *descent == DESCENT.get());
        Some((own.map(|(_, levels)| *levels).min().unwrap_or(usize::MAX), *stack))
    })
}

/// Whatever runs long checks the memory limit, and so comes here.
#[inline(always)]
pub(crate) fn beat() {
    if cfg!(target_family = "wasm")
        && CHECKS.replace(CHECKS.get().wrapping_add(1)).is_multiple_of(PERIOD)
    {
        pulse();
    }
}

/// Before one step that may be long.
#[inline]
pub(crate) fn pulse() {
    if cfg!(target_family = "wasm") {
        HOST.with_borrow(|host| host.iter().for_each(|host| (host.pulse)()));
    }
}
