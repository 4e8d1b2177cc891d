//! Work that the tools of one jet share, such as its Cambridge/Aachen tree and its table of angles.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

/// What tools have worked out about one jet. It must never be given to another.
#[derive(Debug, Default)]
pub struct Memo(Mutex<Vec<Box<dyn Any + Send + Sync>>>);

/// Something that a [`Memo`] can hold.
pub(crate) trait Shared: Any + Send + Sync {
    /// All but the jet that it depends on.
    type Key: PartialEq + Any + Send + Sync;
}

impl Memo {
    pub(crate) fn recall<T: Shared>(&self, key: &T::Key) -> Option<Arc<T>> {
        let entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut own = entries.iter().filter_map(|entry| entry.downcast_ref::<(T::Key, Arc<T>)>());
        own.find(|(known, _)| known == key).map(|(_, value)| value.clone())
    }

    pub(crate) fn keep<T: Shared>(&self, key: T::Key, value: &Arc<T>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(Box::new((key, value.clone())));
    }
}
