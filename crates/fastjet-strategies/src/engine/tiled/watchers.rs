//! The pseudojets whose neighbour lies beyond the horizon.

use super::sketches::SketchColumns;
use crate::engine::site::Site;
use fearless_simd::Simd;

/// Laying new tiles costs about as much, for each pseudojet, as checking this many watchers, or as
/// scanning this many slots.
const CHECKS_PER_LAYOUT: usize = 800;

/// The pseudojets that a newcomer can disturb from beyond the adjoining tiles: the growing jets of
/// anti-kt, or stragglers in a sparse region. They are few, so a newcomer checks them all.
#[derive(Default)]
pub(super) struct Watchers {
    /// Their sketches and their slots, packed at the front.
    sketches: SketchColumns,
    slots: Vec<u32>,
    /// Where each slot is in that list.
    places: Vec<u32>,
    /// No watcher has a smaller weight.
    least_weight: f64,
    checks_left: usize,
    /// How many more slots their searches may scan. Most of those are the hole that a jet has eaten.
    scans_left: usize,
}

impl Watchers {
    /// Starts afresh with the watchers among `sites`.
    #[inline(never)]
    pub(super) fn reset(&mut self, sites: &[Site], horizon2: f64, radius2: f64) {
        self.slots.clear();
        (self.least_weight, self.checks_left) = (f64::INFINITY, CHECKS_PER_LAYOUT * sites.len());
        self.scans_left = self.checks_left;
        if horizon2 < radius2 {
            self.sketches.reset(64);
            self.places.resize(sites.len(), 0);
            for (slot, site) in sites.iter().enumerate() {
                if site.neighbour.distance2 > horizon2 {
                    self.add(slot, sites);
                }
            }
        }
    }

    /// Whether they have cost so much that a wider horizon would have been cheaper.
    #[inline(always)]
    pub(super) fn are_too_many(&self) -> bool {
        self.checks_left == 0
    }

    /// Whether they have cost more than new tiles would, which have no vacant slots.
    #[inline(always)]
    pub(super) fn need_new_tiles(&self) -> bool {
        self.checks_left.min(self.scans_left) == 0
    }

    /// Notes that a search beyond the horizon has scanned this many slots.
    #[inline(always)]
    pub(super) fn charge(&mut self, slots: usize) {
        self.scans_left = self.scans_left.saturating_sub(slots);
    }

    #[inline(never)]
    pub(super) fn add(&mut self, slot: usize, sites: &[Site]) {
        let mut first_new = self.slots.len();
        self.places[slot] = first_new as u32;
        self.slots.push(slot as u32);
        self.least_weight = self.least_weight.min(sites[slot].weight);
        if first_new == self.sketches.sketches().slots() {
            self.sketches.reset(2 * std::mem::take(&mut first_new));
        }
        for (place, &slot) in (first_new..).zip(&self.slots[first_new..]) {
            self.sketches.sketches().set(place, &sites[slot as usize]);
        }
    }

    #[inline(never)]
    pub(super) fn remove(&mut self, slot: usize) {
        let (place, last) = (self.places[slot], self.slots.len() - 1);
        self.places[self.slots[last] as usize] = place;
        self.slots.swap_remove(place as usize);
        self.sketches.sketches().relocate(last, place as usize);
    }

    /// Asserts that they are the sites in `slots`, which ascend, and have their sketches.
    #[cfg(test)]
    pub(super) fn check(&mut self, slots: &[usize], sites: &[Site]) {
        let mut own = Vec::from_iter(self.slots.iter().map(|&slot| slot as usize));
        for (place, &slot) in own.iter().enumerate() {
            assert!(self.sketches.sketches().holds(place, &sites[slot]));
            assert!(self.places[slot] as usize == place && sites[slot].weight >= self.least_weight);
        }
        own.sort_unstable();
        assert_eq!(own, slots);
    }

    /// Adds to `list` the slots of the watchers that `newcomer` may disturb.
    #[inline(always)]
    pub(super) fn list_disturbed<S: Simd>(
        &mut self,
        simd: S,
        newcomer: &Site,
        list: &mut Vec<usize>,
    ) {
        if newcomer.weight > self.least_weight {
            let (count, first) = (self.slots.len(), list.len());
            self.checks_left = self.checks_left.saturating_sub(count);
            self.sketches.sketches().list_disturbed(
                simd,
                newcomer,
                std::iter::once(0..count),
                list,
            );
            list[first..].iter_mut().for_each(|place| *place = self.slots[*place] as usize);
        }
    }
}
