use std::hint::select_unpredictable as select;

/// A place in a queue: the smallest key comes first, and of equal keys the largest id.
///
/// It carries the slot that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Priority {
    key: u64,
    /// The complement of the id, above the slot.
    tag: u64,
}

impl Priority {
    /// The priority of an empty slot, which comes after every other.
    pub(crate) const VACANT: Self = Self { key: f64::INFINITY.to_bits(), tag: u64::MAX };

    /// The key must be finite and not negative, and the id and slot must fit in 32 bits.
    #[inline(always)]
    pub(crate) fn new(key: f64, id: usize, slot: usize) -> Self {
        debug_assert!(key.is_sign_positive() && key.is_finite());
        Self { key: key.to_bits(), tag: u64::from(!(id as u32)) << 32 | slot as u64 }
    }

    /// The key.
    #[inline(always)]
    pub(crate) fn key(self) -> f64 {
        f64::from_bits(self.key)
    }

    /// The id.
    #[inline(always)]
    pub(crate) fn id(self) -> usize {
        !(self.tag >> 32) as u32 as usize
    }

    /// The slot.
    #[inline(always)]
    pub(crate) fn slot(self) -> usize {
        self.tag as u32 as usize
    }

    /// A vacant priority that carries a slot.
    #[inline(always)]
    pub(crate) fn last(slot: usize) -> Self {
        Self { tag: slot as u64, ..Self::VACANT }
    }

    /// Whether it is that of an empty slot.
    #[inline(always)]
    pub(crate) fn is_vacant(self) -> bool {
        self.key == Self::VACANT.key
    }

    /// Sorts priorities, of which all but a few are in order.
    #[inline(never)]
    pub(crate) fn sort(priorities: &mut [Self]) {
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

    /// Whichever of the two comes first.
    #[inline(always)]
    pub(crate) fn earlier(self, other: Self) -> Self {
        // Other ways to write this compile to a branch, which is mispredicted half the time.
        let wins = self.key < other.key + u64::from(self.tag < other.tag);
        Self { key: select(wins, self.key, other.key), tag: select(wins, self.tag, other.tag) }
    }
}

#[cfg(test)]
mod tests {
    use super::Priority;

    #[test]
    fn the_smallest_key_comes_first_and_then_the_youngest() {
        let keys = [0.0, f64::MIN_POSITIVE, 1.0, 1f64.next_up(), f64::MAX];
        let in_order = keys.map(|key| [9, 1, 0].map(|id| Priority::new(key, id, 5 - id % 2)));
        let in_order = [in_order.as_flattened(), &[Priority::VACANT]].concat();
        for (place, &earlier) in in_order.iter().enumerate() {
            for &later in &in_order[place..] {
                assert_eq!([earlier.earlier(later), later.earlier(earlier)], [earlier; 2]);
            }
        }
        // One swap is mended by insertion, and a reversal by the full sort.
        for reversed in [2, in_order.len()] {
            let mut priorities = in_order.clone();
            priorities[..reversed].reverse();
            Priority::sort(&mut priorities);
            assert_eq!(priorities, in_order);
        }
    }
}
