//! The entry point of the WebAssembly module.

use wasm_bindgen::prelude::wasm_bindgen;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: resources::CountingAllocator = resources::CountingAllocator;

#[wasm_bindgen]
extern "C" {
    /// The worker's own function.
    fn written(stream: &str, text: &str);
}

#[wasm_bindgen]
#[allow(unreachable_pub, reason = "JavaScript calls it")]
pub fn answer(request: &str) -> String {
    crate::answer(request, written)
}
