//! Keeps the working memory of one event for the next.
//!
//! Areas need dozens of arrays for each event. glibc hands free memory back to the system once that
//! is more than twice the largest block that it has seen freed, and touching new pages for the next
//! event then takes up to half its time. Other allocators keep the pages anyway.

use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};

/// More than half of what any method needs for one particle or ghost.
const BYTES_EACH: usize = 512;

/// glibc learns nothing from a block of 32 MiB or more.
const LARGEST_BLOCK: usize = 31 << 20;

/// Lets the allocator expect events with this many particles and ghosts, by freeing one block of
/// their size. No page of it is touched.
pub(crate) fn expect_events_of(count: usize) {
    static LARGEST_SO_FAR: AtomicUsize = AtomicUsize::new(0);
    let bytes = count.saturating_mul(BYTES_EACH).min(LARGEST_BLOCK);
    if LARGEST_SO_FAR.load(Ordering::Relaxed) < bytes {
        LARGEST_SO_FAR.fetch_max(bytes, Ordering::Relaxed);
        // It is only a hint, so it may fail.
        _ = black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes);
    }
}
