use std::hint::select_unpredictable;

/// A place in a queue: the smallest key comes first, and of equal keys the largest id.
///
/// It is one integer, so that comparing needs no branch, and it carries the slot that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority(u128);

impl Priority {
    /// The priority of an empty slot, which comes after every other.
    pub const VACANT: Self = Self(u128::MAX);

    /// The key must not be negative or NaN, and the id and slot must fit in 32 bits.
    #[inline(always)]
    pub fn new(key: f64, id: usize, slot: usize) -> Self {
        debug_assert!(key.is_sign_positive() && !key.is_nan());
        Self(u128::from(key.to_bits()) << 64 | u128::from(!(id as u32)) << 32 | slot as u128)
    }

    /// The key.
    #[inline(always)]
    pub fn key(self) -> f64 {
        f64::from_bits((self.0 >> 64) as u64)
    }

    /// The id.
    #[inline(always)]
    pub fn id(self) -> usize {
        !(self.0 >> 32) as u32 as usize
    }

    /// The slot.
    #[inline(always)]
    pub fn slot(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    fn earlier(self, other: Self) -> Self {
        select_unpredictable(self < other, self, other)
    }
}

/// A tournament between slots: O(1) to read the first [`Priority`], O(ln N) to change one.
#[derive(Clone, Debug, Default)]
pub struct MinTree {
    /// Node i is the winner of nodes 2i and 2i + 1. The slots are the second half.
    nodes: Vec<Priority>,
}

impl MinTree {
    /// Starts afresh with one slot for each priority.
    #[inline(always)]
    pub fn reset(&mut self, priorities: impl ExactSizeIterator<Item = Priority>) {
        // With a power of two every path is equally long, which the branch predictor learns.
        let leaves = priorities.len().next_power_of_two();
        self.nodes.clear();
        self.nodes.reserve_exact(2 * leaves);
        self.nodes.resize(leaves, Priority::VACANT);
        self.nodes.extend(priorities);
        self.nodes.resize(2 * leaves, Priority::VACANT);
        for node in (1..leaves).rev() {
            self.nodes[node] = self.nodes[2 * node].earlier(self.nodes[2 * node + 1]);
        }
    }

    /// Changes the priority of one slot.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, mut priority: Priority) {
        let mut node = self.nodes.len() / 2 + slot;
        while node > 1 {
            self.nodes[node] = priority;
            priority = priority.earlier(self.nodes[node ^ 1]);
            node /= 2;
        }
        self.nodes[1] = priority;
    }

    /// The first priority, or `None` if every slot is vacant.
    #[inline(always)]
    pub fn first(&self) -> Option<Priority> {
        self.nodes.get(1).copied().filter(|&priority| priority != Priority::VACANT)
    }
}
