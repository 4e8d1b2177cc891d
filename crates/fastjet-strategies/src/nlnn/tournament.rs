use crate::priority::Priority;

/// A tournament between slots: O(1) to read the first [`Priority`], O(ln N) to change one.
#[derive(Clone, Debug, Default)]
pub(super) struct Tournament {
    /// Node i is the winner of nodes 2i and 2i + 1. The slots are the second half.
    nodes: Vec<Priority>,
}

impl Tournament {
    /// Starts afresh with one slot for each priority.
    #[inline(always)]
    pub(super) fn reset(&mut self, priorities: impl ExactSizeIterator<Item = Priority>) {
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
    pub(super) fn set(&mut self, slot: usize, mut priority: Priority) {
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
    pub(super) fn first(&self) -> Option<Priority> {
        self.nodes.get(1).copied().filter(|priority| !priority.is_vacant())
    }
}

#[cfg(test)]
mod tests {
    use super::{Priority, Tournament};
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    #[test]
    fn the_winner_is_the_first_of_all_slots() {
        let (mut rng, mut tournament) =
            (Xoshiro256PlusPlus::seed_from_u64(1), Tournament::default());
        for count in [1, 2, 3, 37, 64] {
            let mut slots = Vec::from_iter((0..count).map(|slot| Priority::new(1.0, slot, slot)));
            tournament.reset(slots.iter().copied());
            for id in 0..500 {
                let first = slots.iter().copied().min().filter(|first| !first.is_vacant());
                assert_eq!(tournament.first(), first);
                let (slot, key) = (rng.random_range(0..count), rng.random_range(0..5));
                slots[slot] =
                    if key == 0 { Priority::VACANT } else { Priority::new(key.into(), id, slot) };
                tournament.set(slot, slots[slot]);
            }
        }
    }
}
