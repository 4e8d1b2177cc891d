//! The memory that a definition keeps from one large event for the next.
//!
//! An allocator hands large blocks back to the system, and touching new pages for each event can
//! take as long as clustering it.

use crate::sequence::Arrays;
use crate::workspace::Scratch;
use std::fmt;
use std::sync::Mutex;

/// Smaller events do without: their blocks stay with the allocator.
pub(crate) const LEAST_PARTICLES: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Spare {
    pub(crate) scratch: Shelf<Scratch>,
    pub(crate) arrays: Shelf<Arrays>,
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
