//! The queue of a small event: a tournament that trades the last bits of its keys for speed.
//!
//! The slot takes the place of a key's last bits, so that a match is a single `min`. Keys that
//! differ only there come in no certain order, so a step is [confirmed](Queue::confirms) only if all
//! other keys are clear of its own.

use super::queue::Queue;
use super::sites::Sites;
use crate::engine::site::Site;
use std::hint::select_unpredictable as select;

/// Every tree is this deep, so that a path is straight code. A deeper one is no faster than an agenda.
const LEVELS: usize = 10;

/// The most slots that a tree can have.
pub(super) const SLOTS: usize = 1 << LEVELS;

#[derive(Clone, Debug)]
pub(super) struct Tree {
    /// Node i is the winner of nodes 2i and 2i + 1. The slots are the second half. Only the nodes
    /// above slots in use, and their rivals, are kept up to date.
    nodes: [f64; 2 * SLOTS],
}

const VACANT: f64 = f64::INFINITY;

/// Compiles to one instruction, unlike `f64::min`.
#[inline(always)]
fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The key is doubled, which keeps the entry for zero from being subnormal.
#[inline(always)]
fn entry(key: f64, slot: usize) -> f64 {
    f64::from_bits((key.to_bits() + (1 << 52)) & !(SLOTS as u64 - 1) | slot as u64)
}

impl Default for Tree {
    fn default() -> Self {
        Self { nodes: [VACANT; 2 * SLOTS] }
    }
}

impl Tree {
    /// Starts afresh with one slot for each key. Keys must lie between 0 and half of `f64::MAX`.
    #[inline(always)]
    pub(super) fn reset(&mut self, keys: impl ExactSizeIterator<Item = f64>) {
        let mut in_use = keys.len();
        for (slot, (leaf, key)) in self.nodes[SLOTS..].iter_mut().zip(keys).enumerate() {
            *leaf = entry(key, slot);
        }
        let mut nodes = self.nodes.as_mut_slice();
        while nodes.len() > 2 {
            let (above, level) = nodes.split_at_mut(nodes.len() / 2);
            level[in_use..in_use.next_multiple_of(2)].fill(VACANT);
            in_use = in_use.div_ceil(2);
            let winners = &mut above[level.len() / 2..][..in_use];
            for (winner, &[left, right]) in winners.iter_mut().zip(level.as_chunks().0) {
                *winner = min(left, right);
            }
            nodes = above;
        }
    }

    /// The nodes that are `height` above the slots.
    #[inline(always)]
    fn level(&mut self, height: usize) -> &mut [f64] {
        &mut self.nodes[SLOTS >> height..][..SLOTS >> height]
    }

    /// The slot with the smallest key, or with one very near it. Some slot must be occupied.
    #[inline(always)]
    pub(super) fn first(&self) -> usize {
        self.nodes[1].to_bits() as usize % SLOTS
    }

    /// Whether every key is certain to be larger than `key`.
    #[inline(always)]
    fn is_clear_of(&self, key: f64) -> bool {
        self.nodes[1] > entry(key, SLOTS - 1)
    }
}

impl Queue for Tree {
    #[inline(always)]
    fn confirms(&self, first: &Site, partner: &Site) -> bool {
        // A partner that proposes the very same step is no rival.
        let same_step = (partner.neighbour.id == first.id) | (partner.id == first.id);
        let rival = select(same_step, u64::MAX, partner.key().to_bits());
        rival > first.key().to_bits() && self.is_clear_of(first.key())
    }

    #[inline(always)]
    fn yields_to(&mut self, key: f64, _: &Sites<'_>) -> bool {
        self.is_clear_of(key)
    }

    #[inline(always)]
    fn lower(&mut self, slot: usize, site: &Site) {
        let entry = entry(site.key(), slot);
        for height in 0..LEVELS {
            let node = &mut self.level(height)[(slot % SLOTS) >> height];
            *node = min(entry, *node);
        }
        // A branch, so that the next step need not wait for a key that seldom wins.
        if entry < self.nodes[1] {
            self.nodes[1] = entry;
        }
    }

    /// Their matches are replayed side by side up to the root.
    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        let mut paths = slots.map(|slot| (slot % SLOTS, VACANT));
        for height in 0..LEVELS {
            let level = self.level(height);
            for &(slot, winner) in &paths {
                level[slot >> height] = winner;
            }
            for (slot, winner) in &mut paths {
                *winner = min(*winner, level[(*slot >> height) ^ 1]);
            }
        }
        self.nodes[1] = paths[0].1;
    }

    #[cfg(test)]
    fn holds(&self, slot: usize, site: &Site) -> bool {
        let (leaf, nodes) = (SLOTS + slot, &self.nodes);
        let mut path =
            std::iter::successors(Some(leaf), |node| Some(node / 2)).take_while(|&node| node > 1);
        nodes[leaf] == entry(site.key(), slot)
            && path.all(|node| nodes[node / 2] == min(nodes[node], nodes[node ^ 1]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::site::Neighbour;
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    #[test]
    fn the_first_slot_has_the_smallest_key_whenever_the_rest_are_clear_of_it() {
        let (mut rng, mut tree) = (Xoshiro256PlusPlus::seed_from_u64(1), Tree::default());
        // Some keys are a few units in the last place apart.
        let mut key = || {
            f64::from(rng.random_range(0..60)) * (1.0 + 4e-16 * f64::from(rng.random_range(0..9)))
        };
        let mut outcomes = [0; 2];
        for count in [SLOTS, 1, 2, 5, 64, 100] {
            let mut keys = Vec::from_iter((0..count).map(|_| key()));
            tree.reset(keys.iter().copied());
            for _ in 0..300 {
                let first = tree.first();
                tree.remove([first]);
                let is_clear = tree.is_clear_of(keys[first]);
                let others = keys.iter().enumerate().filter(|&(slot, _)| slot != first);
                let gap = others.fold(f64::INFINITY, |gap, (_, key)| gap.min(key - keys[first]));
                assert!(if is_clear { gap > 0.0 } else { gap.abs() < 1e-11 }, "{gap}");
                outcomes[usize::from(is_clear)] += 1;

                keys[first] = key();
                let site =
                    Site { weight: keys[first], neighbour: Neighbour::beyond(1.0), ..Site::VACANT };
                tree.lower(first, &site);
                assert!(tree.holds(first, &site));
            }
        }
        assert!(outcomes[0] > 100 && outcomes[1] > 100, "{outcomes:?}");
    }

    #[test]
    fn keys_are_told_apart_from_the_first_bit_above_the_slot() {
        let mut tree = Tree::default();
        for (ulps, is_clear) in [(SLOTS as u64 - 1, false), (SLOTS as u64, true)] {
            tree.reset(std::iter::repeat_n(f64::from_bits(1f64.to_bits() + ulps), 64));
            assert_eq!(tree.is_clear_of(1.0), is_clear);
        }
    }
}
