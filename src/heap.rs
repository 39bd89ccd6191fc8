//! What the heap really holds, where the program lets the crate see its allocator.
//!
//! The engine's estimates of its memory leave things out. The command and the WebAssembly module wrap their
//! allocators in [`Metered`], so that there the limit holds whatever is left out.

use std::cell::Cell;

thread_local! {
    /// A run stays on one thread.
    static IN_USE: Cell<isize> = const { Cell::new(0) };
}

/// The bytes that this thread has taken and not given back. Always 0 without a [`Metered`] allocator.
pub(crate) fn in_use() -> isize {
    IN_USE.get()
}

#[cfg(any(feature = "cli", all(feature = "wasm", target_arch = "wasm32")))]
pub use metered::Metered;

#[cfg(any(feature = "cli", all(feature = "wasm", target_arch = "wasm32")))]
mod metered {
    use std::alloc::{GlobalAlloc, Layout};

    use super::IN_USE;

    /// About what an allocator adds to each block.
    const OVERHEAD: isize = 16;

    /// An allocator that counts the bytes which another hands out.
    pub struct Metered<A>(pub A);

    #[inline]
    fn count(bytes: isize) {
        IN_USE.set(IN_USE.get().wrapping_add(bytes));
    }

    // SAFETY: each call is passed on as it is, and counting neither allocates nor unwinds.
    unsafe impl<A: GlobalAlloc> GlobalAlloc for Metered<A> {
        #[inline]
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            count(layout.size() as isize + OVERHEAD);
            unsafe { self.0.alloc(layout) }
        }

        #[inline]
        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            count(layout.size() as isize + OVERHEAD);
            unsafe { self.0.alloc_zeroed(layout) }
        }

        #[inline]
        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            count(-(layout.size() as isize) - OVERHEAD);
            unsafe { self.0.dealloc(block, layout) }
        }

        #[inline]
        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            count(size as isize - layout.size() as isize);
            unsafe { self.0.realloc(block, layout, size) }
        }
    }
}
