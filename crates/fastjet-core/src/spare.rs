//! Memory that is kept from one event for the next.
//!
//! An allocator hands large blocks back to the system, and touching new pages for each event can
//! take as long as clustering it.

use std::any::Any;
use std::fmt;
use std::hint::black_box;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Smaller events do without: their blocks stay with the allocator.
pub(crate) const LEAST_PARTICLES: usize = 256;

/// Algorithms' working memory: at most one value of each type.
#[derive(Debug, Default)]
pub(crate) struct Scratch(Vec<Box<dyn Any + Send + Sync>>);

impl Scratch {
    pub(crate) fn take<T: Any + Default>(&mut self) -> Box<T> {
        let position = self.0.iter().position(|value| value.is::<T>());
        position
            .and_then(|position| self.0.swap_remove(position).downcast().ok())
            .unwrap_or_default()
    }

    pub(crate) fn put(&mut self, value: Box<dyn Any + Send + Sync>) {
        self.0.push(value);
    }
}

/// Room for one `T`. Nobody waits for it: a thread that finds it empty or busy gets a new one.
#[derive(Default)]
pub(crate) struct Shelf<T>(Mutex<T>);

impl<T: Default> Shelf<T> {
    pub(crate) fn take(&self) -> T {
        self.exchange(T::default())
    }

    pub(crate) fn put(&self, value: T) {
        self.exchange(value);
    }

    fn exchange(&self, mut value: T) -> T {
        if let Ok(mut kept) = self.0.try_lock() {
            std::mem::swap(&mut *kept, &mut value);
        }
        value
    }
}

impl<T> fmt::Debug for Shelf<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// Asks the allocator to keep up to twice this many free bytes, for work that has too many arrays to
/// keep them itself.
///
/// glibc hands free memory back once that is more than twice the largest block that it has seen
/// freed. So this frees one, of which no page is touched. Other allocators keep their pages anyway.
#[doc(hidden)]
pub fn keep_pages_for(bytes: usize) {
    /// glibc learns nothing from a block of 32 MiB or more.
    const LARGEST_BLOCK: usize = 31 << 20;
    static LARGEST_SO_FAR: AtomicUsize = AtomicUsize::new(0);
    let bytes = bytes.min(LARGEST_BLOCK);
    if LARGEST_SO_FAR.load(Ordering::Relaxed) < bytes {
        LARGEST_SO_FAR.fetch_max(bytes, Ordering::Relaxed);
        // It is only a hint, so it may fail.
        _ = black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes);
    }
}
