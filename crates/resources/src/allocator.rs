//! The allocator that counts. `GlobalAlloc` cannot be implemented without `unsafe`.
#![allow(unsafe_code)]

use crate::memory;
use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, reporting to [`memory`]. Without it the limit covers the stack alone.
///
/// The binaries install it. A program that uses the libraries does so with:
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: resources::CountingAllocator = resources::CountingAllocator;
///
/// let before = resources::memory::in_use();
/// let block = std::hint::black_box(vec![0_u8; 4096]);
/// assert!(resources::memory::in_use() >= before + block.len());
/// ```
#[derive(Debug)]
pub struct CountingAllocator;

/// What the system keeps beside each block, about. Small blocks would be undercounted without it.
const HEADER: usize = 16;

/// Counts `block`, unless the system refused it.
#[inline(always)]
fn counted(block: *mut u8, bytes: usize) -> *mut u8 {
    if !block.is_null() {
        memory::taken(bytes);
    }
    block
}

// SAFETY: every call goes to `System` with its arguments unchanged, and counting never allocates.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(unsafe { System.alloc(layout) }, layout.size() + HEADER)
    }

    #[inline(never)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(unsafe { System.alloc_zeroed(layout) }, layout.size() + HEADER)
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        memory::returned(layout.size() + HEADER);
        unsafe { System.dealloc(block, layout) }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let moved = unsafe { System.realloc(block, layout, size) };
        memory::returned(if moved.is_null() { 0 } else { layout.size() });
        counted(moved, size)
    }
}
