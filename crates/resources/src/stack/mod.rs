//! Room on the native stack, so that plain recursive code never overflows it.
//!
//! Where stacks can be switched, the stack grows in segments. Elsewhere, as in WebAssembly and on
//! Windows for ARM, it is the thread's own, and recursion stops at [`MAX_DEPTH`].

#[cfg_attr(stack_switching, path = "segmented.rs")]
#[cfg_attr(not(stack_switching), path = "fixed.rs")]
mod native;

#[doc(hidden)]
pub use native::Large;
pub use native::{MAX_DEPTH, grow, is_low, room};

use crate::memory::{self, Exhausted};

/// Runs one level of a recursion, with room on the stack and within the memory limit.
#[inline]
pub fn deeper<T, E: From<Exhausted>>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    memory::check()?;
    if is_low() { grow(work)? } else { work() }
}
