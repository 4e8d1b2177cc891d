//! The limit on the memory that one event's cones take.
//!
//! Both the number of cones and their size grow with the number of particles, so an event that is
//! small enough to read can still have terabytes of them.

use crate::ConeError;

/// How many more members the cones of an event may have, all together.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    left: usize,
    limit: usize,
    algorithm: &'static str,
}

impl Room {
    /// Room for 2.4 GB of members that take this many bytes each.
    pub(crate) fn new(algorithm: &'static str, bytes_each: usize) -> Self {
        let limit = 2_400_000_000 / bytes_each;
        Self { left: limit, limit, algorithm }
    }

    /// A copy of the members of one more cone, if there is room for it.
    pub(crate) fn store(&mut self, members: &[u32]) -> Result<Vec<u32>, ConeError> {
        self.take(members.len()).map(|()| members.to_vec())
    }

    pub(crate) fn take(&mut self, members: usize) -> Result<(), ConeError> {
        let Self { left, limit, algorithm } = *self;
        self.left =
            left.checked_sub(members).ok_or(ConeError::TooManyMembers { limit, algorithm })?;
        Ok(())
    }
}
