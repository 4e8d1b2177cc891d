use std::hint::select_unpredictable as select;

/// A place in a queue: the smallest key comes first, and of equal keys the largest id.
///
/// It carries the slot that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority {
    key: u64,
    /// The complement of the id, above the slot.
    tag: u64,
}

impl Priority {
    /// The priority of an empty slot, which comes after every other.
    pub const VACANT: Self = Self { key: f64::INFINITY.to_bits(), tag: u64::MAX };

    /// The key must be finite and not negative, and the id and slot must fit in 32 bits.
    #[inline(always)]
    pub fn new(key: f64, id: usize, slot: usize) -> Self {
        debug_assert!(key.is_sign_positive() && key.is_finite());
        Self { key: key.to_bits(), tag: u64::from(!(id as u32)) << 32 | slot as u64 }
    }

    /// The key.
    #[inline(always)]
    pub fn key(self) -> f64 {
        f64::from_bits(self.key)
    }

    /// The id.
    #[inline(always)]
    pub fn id(self) -> usize {
        !(self.tag >> 32) as u32 as usize
    }

    /// The slot.
    #[inline(always)]
    pub fn slot(self) -> usize {
        self.tag as u32 as usize
    }

    /// A vacant priority that carries a slot.
    #[inline(always)]
    pub fn last(slot: usize) -> Self {
        Self { tag: slot as u64, ..Self::VACANT }
    }

    /// Whether it is that of an empty slot.
    #[inline(always)]
    pub fn is_vacant(self) -> bool {
        self.key == Self::VACANT.key
    }

    /// Sorts priorities, of which all but a few are in order.
    #[inline(never)]
    pub fn sort(priorities: &mut [Self]) {
        let number = |each: &Self| u128::from(each.key) << 64 | u128::from(each.tag);
        let mut moves_left = priorities.len();
        for next in 1..priorities.len() {
            let mut place = next;
            while place > 0 && number(&priorities[place]) < number(&priorities[place - 1]) {
                if moves_left == 0 {
                    return priorities.sort_unstable_by_key(number);
                }
                priorities.swap(place, place - 1);
                (place, moves_left) = (place - 1, moves_left - 1);
            }
        }
    }

    #[inline(always)]
    fn earlier(self, other: Self) -> Self {
        // Other ways to write this compile to a branch, which is mispredicted half the time.
        let wins = self.key < other.key + u64::from(self.tag < other.tag);
        Self { key: select(wins, self.key, other.key), tag: select(wins, self.tag, other.tag) }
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
        let count = priorities.len();
        let leaves = count.next_power_of_two();
        self.nodes.clear();
        self.nodes.reserve_exact(2 * leaves);
        self.nodes.resize(leaves, Priority::VACANT);
        self.nodes.extend(priorities);
        self.nodes.resize(2 * leaves, Priority::VACANT);
        self.play(count);
    }

    /// Plays every match that involves one of the first `count` slots.
    #[inline(never)]
    fn play(&mut self, mut count: usize) {
        let mut nodes = self.nodes.as_mut_slice();
        while nodes.len() > 2 {
            let (above, level) = nodes.split_at_mut(nodes.len() / 2);
            count = count.div_ceil(2);
            let winners = &mut above[level.len() / 2..][..count];
            for (winner, [left, right]) in winners.iter_mut().zip(level.as_chunks().0) {
                *winner = left.earlier(*right);
            }
            nodes = above;
        }
    }

    /// Changes the priority of one slot.
    #[inline(never)]
    pub fn set(&mut self, slot: usize, mut priority: Priority) {
        let nodes = self.nodes.as_mut_slice();
        let mut node = nodes.len() / 2 + slot;
        while node > 1 {
            nodes[node] = priority;
            priority = priority.earlier(nodes[node ^ 1]);
            node /= 2;
        }
        nodes[1] = priority;
    }

    /// The first priority, or `None` if every slot is vacant.
    #[inline(always)]
    pub fn first(&self) -> Option<Priority> {
        self.nodes.get(1).copied().filter(|priority| !priority.is_vacant())
    }
}
