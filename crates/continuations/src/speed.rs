//! What keeps a [`Bounce`] in the processor's registers. This is only for speed.
//!
//! A function gives so large a result in memory. Unless that is taken apart and rebuilt, the results
//! of all the clauses beside the call are sent through the same memory, which takes twice as long.

use crate::tail_call::{Bounce, Bounced};

/// Runs a clause that is long or rare in a function of its own.
#[inline(always)]
pub fn aside<E, Env, K>(clause: impl FnOnce() -> Bounced<E, Env, K>) -> Bounced<E, Env, K> {
    #[inline(never)]
    fn call<T>(clause: impl FnOnce() -> T) -> T {
        clause()
    }
    Ok(rebuilt(call(clause)?))
}

#[inline(always)]
pub(crate) fn rebuilt<E, Env, K>(bounce: Bounce<E, Env, K>) -> Bounce<E, Env, K> {
    bounce.map(|cont| cont)
}
