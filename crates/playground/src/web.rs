//! The entry points of the WebAssembly module.

#![allow(unreachable_pub, reason = "JavaScript calls them")]

use resources::engine::{self, Host};
use wasm_bindgen::prelude::wasm_bindgen;

/// Of the stack that `build` gives the module, what a recursion may take.
const STACK: usize = 7 << 20;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: resources::CountingAllocator = resources::CountingAllocator;

// The worker's own functions.
#[wasm_bindgen]
extern "C" {
    fn written(stream: &str, text: &str);
    fn pulse();
}

/// `limits` has a descent and its most levels, for each time that `request` has filled the stack.
#[wasm_bindgen]
pub fn answer(request: &str, limits: &[usize]) -> String {
    let limits = limits.as_chunks().0.iter().map(|&[descent, levels]| (descent, levels)).collect();
    engine::start(Host { stack: STACK, limits, pulse });
    crate::answer(request, written)
}

/// These two take no memory, so they can be asked of a module that was left halfway.
#[wasm_bindgen]
pub fn descent() -> usize {
    engine::place().0
}

#[wasm_bindgen]
pub fn depth() -> usize {
    engine::place().1
}
