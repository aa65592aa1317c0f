//! What keeps a deep or runaway program from crashing its interpreter.
//!
//! - [`stack`] lets recursion go as deep as memory allows.
//! - [`memory`] holds stack and heap to one limit.
//! - [`Deep`] drops long chains without recursion.
//!
//! Everything is kept per thread, as an evaluation never leaves its thread.

mod allocator;
mod deep;
#[doc(hidden)]
pub mod engine;
pub mod memory;
pub mod stack;
mod sweeper;

pub use allocator::CountingAllocator;
pub use deep::Deep;
#[doc(hidden)]
pub use sweeper::Sweeper;
