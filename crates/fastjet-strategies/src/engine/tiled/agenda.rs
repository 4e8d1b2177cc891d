//! The queue of a large event, which works out the order of the steps a *round* at a time.
//!
//! A round lists the pseudojets whose keys are up to some limit. Any other key is only noted, which
//! costs far less than a place in a tree, and most are gone or changed before their round comes.
//!
//! **Invariant:** every key up to the limit has an entry, in the plan or among the latecomers.

use super::queue::Queue;
use super::sites::Sites;
use crate::Strategy;
use crate::engine::site::Site;
use crate::priority::Priority;
use fearless_simd::prelude::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const VACANT: i32 = i32::MAX;

/// Keys are searched this many at a time, so vacant ones pad the last group.
const GROUP: usize = 64;

/// The limit comes from √N batches of keys times this. A round then lists a few √N, which
/// balances the search of all keys against the cache that the round needs.
const SAMPLE: f64 = 0.8;

/// The keys of all slots, and the order of those in this round.
///
/// An entry is not withdrawn when its pseudojet goes or changes its key, but skipped in its turn.
#[derive(Default)]
pub(super) struct Agenda {
    /// The [`upper_half`] of each slot's key.
    keys: Vec<i32>,
    /// The upper half of the largest key in this round.
    limit: i32,
    /// The entries that the round began with, in order, and then an end mark.
    planned: Vec<Priority>,
    next: usize,
    late: BinaryHeap<Reverse<Priority>>,
    order: Vec<u64>,
}

/// It keeps the order of keys, which are not negative.
#[inline(always)]
fn upper_half(key: f64) -> i32 {
    (key.to_bits() >> 32) as i32
}

#[inline(always)]
fn priority(slot: usize, site: &Site) -> Priority {
    Priority::new(site.key(), site.id as usize, slot)
}

#[inline(always)]
fn is_current(entry: Priority, sites: &Sites<'_>) -> bool {
    let site = sites.get(entry.slot());
    (site.id as usize == entry.id()) & (site.key().to_bits() == entry.key().to_bits())
}

impl Agenda {
    /// Starts afresh with these slots.
    #[inline(never)]
    pub(super) fn reset(&mut self, sites: &[Site]) {
        self.keys.clear();
        self.keys.reserve(sites.len() + GROUP);
        let key = |site: &Site| if site.is_vacant() { VACANT } else { upper_half(site.key()) };
        self.keys.extend(sites.iter().map(key));
        self.keys.resize(sites.len().next_multiple_of(GROUP), VACANT);
    }

    /// Opens a round, and lists the slots that are in it. They must then be [planned](Self::plan).
    /// `N2Tiled` searches all keys for each step: its round has only the smallest.
    #[inline(always)]
    pub(super) fn open<S: Simd>(&mut self, simd: S, strategy: Strategy, slots: &mut Vec<u32>) {
        let limit = if strategy == Strategy::N2Tiled {
            self.smallest_keys(1).into_iter().min()
        } else {
            let stride = (self.keys.len() as f64).sqrt() / (8.0 * SAMPLE);
            self.smallest_keys(stride as usize + 1).into_iter().max()
        };
        self.limit = limit.unwrap_or(VACANT).min(VACANT - 1);
        self.late.clear();
        slots.clear();
        slots.reserve(2 * GROUP);
        for (group, keys) in self.keys.as_chunks::<GROUP>().0.iter().enumerate() {
            let mut listed = 0;
            for first in (0..GROUP).step_by(S::i32s::LEN) {
                let keys = S::i32s::from_slice(simd, &keys[first..first + S::i32s::LEN]);
                listed |= keys.simd_le(self.limit).to_bitmask() << first;
            }
            // Writing eight whatever their number spares a mispredicted branch.
            let len = slots.len() + listed.count_ones() as usize;
            loop {
                let mut next = [0; 8];
                for slot in &mut next {
                    *slot = (group * GROUP) as u32 + listed.trailing_zeros();
                    listed &= listed.wrapping_sub(1);
                }
                slots.extend(next);
                if listed == 0 {
                    break;
                }
            }
            slots.truncate(len);
        }
    }

    /// The smallest key at each of the eight places of every `stride`-th batch.
    #[inline(always)]
    fn smallest_keys(&self, stride: usize) -> [i32; 8] {
        let mut smallest = [VACANT; 8];
        for batch in self.keys.as_chunks::<8>().0.iter().step_by(stride) {
            for lane in 0..8 {
                smallest[lane] = batch[lane].min(smallest[lane]);
            }
        }
        smallest
    }

    /// Puts the round's slots in order, but for those whose keys have risen since it opened.
    #[inline(always)]
    pub(super) fn plan(&mut self, sites: &Sites<'_>, slots: &[u32]) -> &[Priority] {
        // Short entries sort faster, and are nearly always in the right order. Of two that propose
        // each other at the same cost, the middle bit puts the younger first.
        self.order.clear();
        self.order.reserve(2 * GROUP);
        self.order.resize(slots.len(), 0);
        let mut count = 0;
        for &slot in slots {
            let site = sites.get(slot as usize);
            let key = upper_half(site.key());
            self.keys[slot as usize] = key;
            let is_older = u64::from(site.id < site.neighbour.id);
            self.order[count] = (key as u64) << 32 | is_older << 31 | u64::from(slot);
            count += usize::from(key <= self.limit);
        }
        self.order[..count].sort_unstable();

        let slots = self.order[..count].iter().map(|&entry| entry as usize % (1 << 31));
        self.planned.clear();
        self.planned.reserve(2 * GROUP);
        self.planned.extend(slots.map(|slot| priority(slot, sites.get(slot))));
        Priority::sort(&mut self.planned);
        // The end mark points to a slot that is always vacant.
        self.planned.push(Priority::last(sites.slots()));
        self.next = 0;
        &self.planned[..count]
    }

    /// Takes the first entry of the round: its slot and, if it was planned, its place in the plan.
    #[inline(always)]
    pub(super) fn pop(&mut self, sites: &Sites<'_>) -> Option<(usize, Option<usize>)> {
        // Both of a pair often propose it. Skipping the second by a branch would be mispredicted.
        let entry = self.planned[self.next];
        self.next += usize::from(!is_current(entry, sites) & !entry.is_vacant());
        loop {
            let (entry, place) = self.first();
            if entry.is_vacant() {
                return None;
            }
            self.drop_first(place);
            if is_current(entry, sites) {
                return Some((entry.slot(), place));
            }
        }
    }

    #[inline(always)]
    fn first(&self) -> (Priority, Option<usize>) {
        let planned = self.planned[self.next];
        match self.late.peek() {
            Some(&Reverse(late)) if late < planned => (late, None),
            _ => (planned, Some(self.next)),
        }
    }

    #[inline(always)]
    fn drop_first(&mut self, place: Option<usize>) {
        match place {
            Some(place) => self.next = place + 1,
            None => self.pop_late(),
        }
    }

    #[inline(never)]
    fn push_late(&mut self, entry: Priority) {
        self.late.push(Reverse(entry));
    }

    #[inline(never)]
    fn pop_late(&mut self) {
        self.late.pop();
    }
}

impl Queue for Agenda {
    #[inline(always)]
    fn confirms(&self, _: &Site, _: &Site) -> bool {
        true
    }

    #[inline(always)]
    fn yields_to(&mut self, key: f64, sites: &Sites<'_>) -> bool {
        if upper_half(key) > self.limit {
            return false;
        }
        loop {
            let (entry, place) = self.first();
            if key <= entry.key() {
                return true;
            }
            if is_current(entry, sites) {
                return false;
            }
            self.drop_first(place);
        }
    }

    #[inline(always)]
    fn lower(&mut self, slot: usize, site: &Site) {
        let key = upper_half(site.key());
        self.keys[slot] = key;
        if key <= self.limit {
            self.push_late(priority(slot, site));
        }
    }

    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        slots.into_iter().for_each(|slot| self.keys[slot] = VACANT);
    }

    #[cfg(test)]
    fn holds(&self, slot: usize, site: &Site) -> bool {
        let (key, entry) = (upper_half(site.key()), priority(slot, site));
        let mut entries =
            self.planned[self.next..].iter().chain(self.late.iter().map(|late| &late.0));
        self.keys[slot] == key && (key > self.limit || entries.any(|&listed| listed == entry))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::site::Neighbour;
    use crate::engine::tiled::sites::tests::store_of;
    use fastjet_geometry::Point;
    use fearless_simd::Fallback;
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    #[test]
    fn slots_come_in_the_exact_order_of_their_keys_and_ages_while_keys_are_lowered() {
        for (strategy, count) in
            [(Strategy::Best, 1), (Strategy::Best, 700), (Strategy::N2Tiled, 70)]
        {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
            let (mut store, _) = store_of(&vec![Point::default(); count], 1.0);
            let mut sites = store.sites();
            for slot in 0..count {
                // Exact ties, and keys that share their upper half.
                let [whole, small] = [300, 3].map(|end| f64::from(rng.random_range(0..end)));
                sites.set_neighbour(slot, Neighbour::beyond(1.0 + whole + 1e-12 * small));
            }
            let (mut agenda, mut round, mut left) = (Agenda::default(), Vec::new(), count);
            agenda.reset(sites.all());
            while left > 0 {
                agenda.open(Fallback::new(), strategy, &mut round);
                agenda.plan(&sites, &round);
                while let Some((slot, _)) = agenda.pop(&sites) {
                    let alive =
                        sites.all().iter().enumerate().filter(|(_, site)| !site.is_vacant());
                    let first = alive.map(|(slot, site)| priority(slot, site)).min();
                    assert_eq!(first.map(Priority::slot), Some(slot));
                    sites.vacate(slot);
                    agenda.remove([slot]);
                    left -= 1;

                    let other = rng.random_range(0..count);
                    if !sites.get(other).is_vacant() {
                        sites.set_neighbour(other, Neighbour::beyond(0.3 * sites.get(other).key()));
                        agenda.lower(other, sites.get(other));
                    }
                }
            }
        }
    }
}
