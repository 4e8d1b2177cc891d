//! The steps that are taken on one set of tiles.
//!
//! The invariant: a pseudojet's key is a lower bound on the cost of merging it with any other, but
//! for younger ones of no larger weight, whose own keys cover that. So a merged pseudojet need
//! tell only those with a smaller weight that it has come near.

use super::{Layout, Queue, SlotMap, Watchers};
use crate::clustering::{Clustering, point_of};
use fastjet_core::Error;
use fastjet_geometry::{Neighbour, Point, Site, Sites, Tile, Tiles, Window};
use fearless_simd::Simd;
use std::hint::select_unpredictable as select;

/// A search beyond the horizon goes this many horizons further than the last neighbour was...
const OUTLOOK: f64 = 0.5;

/// ...or, if it found nobody last time, this many times as far.
const WIDENING: f64 = 1.6;

/// Why an epoch ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    FewSurvivors,
    TooManyWatchers,
    /// The queue cannot tell which step is next. It is spent; all else is as before.
    TooCloseToCall,
}

pub(super) struct Epoch<'a, S, Q> {
    pub(super) simd: S,
    pub(super) sites: Sites<'a>,
    pub(super) slots: &'a mut SlotMap,
    pub(super) tiles: &'a mut Tiles,
    pub(super) watchers: &'a mut Watchers,
    pub(super) queue: &'a mut Q,
    pub(super) layout: Layout,
}

impl<S: Simd, Q: Queue> Epoch<'_, S, Q> {
    /// Takes steps, and counts `alive` down.
    #[inline(always)]
    pub(super) fn play(
        mut self,
        clustering: &mut Clustering<'_, '_>,
        alive: &mut usize,
    ) -> Result<Ending, Error> {
        while *alive > self.layout.survivors {
            let slot = self.queue.first();
            let site = self.sites.get(slot);
            if let Some(other) = self.slots.get(site.neighbour.id) {
                let partner = self.sites.get(other);
                self.queue.remove([slot, other]);
                if !self.queue.confirms(site, partner) {
                    return Ok(Ending::TooCloseToCall);
                }
                let weight = select(partner.weight < site.weight, partner.weight, site.weight);
                let cost = weight * site.neighbour.distance2;
                let index = clustering.merge(site.id as usize, site.neighbour.id as usize, cost)?;
                self.remove(slot, site);
                self.remove(other, partner);

                let merged = &clustering.recorder.pseudojets()[index];
                let weight = clustering.measure.weight.of(merged.pt2());
                self.insert(
                    Site { point: point_of(merged), id: index as u32, weight, ..site },
                    [slot, other],
                );
            } else if site.neighbour.distance2 == self.layout.radius2 {
                self.queue.remove([slot]);
                if !self.queue.confirms(site, site) {
                    return Ok(Ending::TooCloseToCall);
                }
                clustering.merge_with_beam(site.id as usize, site.key())?;
                self.remove(slot, site);
            } else {
                self.repair(slot, site);
                continue;
            }
            *alive -= 1;
            if self.watchers.are_too_many() {
                return Ok(Ending::TooManyWatchers);
            }
        }
        Ok(Ending::FewSurvivors)
    }

    #[inline(always)]
    fn remove(&mut self, slot: usize, site: Site) {
        self.sites.vacate(slot);
        self.slots.remove(site.id);
        if self.is_watcher(site) {
            self.watchers.remove(slot);
        }
    }

    /// Searches again for a pseudojet whose key is only a lower bound.
    #[inline(always)]
    fn repair(&mut self, slot: usize, site: Site) {
        let Neighbour { id, distance2 } = site.neighbour;
        let (window, limit2) = if distance2 < self.layout.horizon2 {
            self.up_to_horizon(self.tiles.tile_of(site.point))
        } else if id == Neighbour::NOBODY {
            self.up_to(site.point, WIDENING * distance2.sqrt())
        } else {
            self.up_to(site.point, distance2.sqrt() + OUTLOOK * self.layout.horizon)
        };
        let neighbour = self.sites.neighbour_of_resident(self.simd, site, window, limit2);
        self.set_neighbour(slot, site, neighbour);
        self.queue.set(slot, Site { neighbour, ..site });
    }

    /// Enters a merged pseudojet, which comes with the neighbour that its parents had in each other.
    #[inline(always)]
    fn insert(&mut self, mut site: Site, parent_slots: [usize; 2]) {
        let tile = self.tiles.tile_of(site.point);
        let (window, limit2) = if self.is_watcher(site) {
            self.up_to(site.point, site.neighbour.distance2.sqrt() + OUTLOOK * self.layout.horizon)
        } else {
            self.up_to_horizon(tile)
        };
        let disturbs;
        (site.neighbour, disturbs) =
            self.sites.neighbour_of_newcomer(self.simd, site, window, limit2);
        if disturbs {
            self.disturb_adjoining(tile, site);
        }
        while let Some(slot) = self.watchers.find_disturbed(self.simd, site) {
            self.disturb(slot, site);
        }

        let slot = self.slot_in(tile, parent_slots);
        self.sites.set(slot, site);
        self.slots.insert(site.id, slot);
        if self.is_watcher(site) {
            self.watchers.add(slot, site);
        }
        self.queue.lower(slot, site);
    }

    /// A merged pseudojet lies between its parents, so one of their slots is nearly always right.
    #[inline(always)]
    fn slot_in(&mut self, tile: Tile, [a, b]: [usize; 2]) -> usize {
        let slots = self.tiles.slots_of(tile);
        let is_right = |slot: usize| slot.wrapping_sub(slots.start) < slots.end - slots.start;
        let slot = select(is_right(a), a, b);
        if is_right(slot) { slot } else { self.tiles.adopt_vacancy(tile, self.sites.y()) }
    }

    #[inline(always)]
    fn disturb_adjoining(&mut self, tile: Tile, newcomer: Site) {
        let mut list = [0; 8];
        loop {
            let window = self.tiles.around(tile, tile);
            let disturbed = self.sites.list_disturbed(self.simd, newcomer, window, &mut list);
            for &slot in disturbed {
                self.disturb(slot, newcomer);
            }
            if disturbed.len() < list.len() {
                return;
            }
        }
    }

    #[inline(always)]
    fn disturb(&mut self, slot: usize, newcomer: Site) {
        let site = self.sites.get(slot);
        let distance2 = site.point.distance2(newcomer.point);
        let neighbour = Neighbour { id: newcomer.id, distance2 };
        self.set_neighbour(slot, site, neighbour);
        self.queue.lower(slot, Site { neighbour, ..site });
    }

    #[inline(always)]
    fn set_neighbour(&mut self, slot: usize, mut site: Site, neighbour: Neighbour) {
        if self.is_watcher(site) {
            self.watchers.remove(slot);
        }
        site.neighbour = neighbour;
        self.sites.set_neighbour(slot, neighbour);
        if self.is_watcher(site) {
            self.watchers.add(slot, site);
        }
    }

    #[inline(always)]
    fn is_watcher(&self, site: Site) -> bool {
        site.neighbour.distance2 > self.layout.horizon2
    }

    /// The slots to search, and the squared distance up to which that search is complete.
    #[inline(always)]
    fn up_to_horizon(&self, tile: Tile) -> (Window<'_>, f64) {
        (self.tiles.around(tile, tile), self.layout.horizon2)
    }

    #[inline(always)]
    fn up_to(&self, centre: Point, distance: f64) -> (Window<'_>, f64) {
        let limit2 = (distance * distance).min(self.layout.radius2);
        (self.tiles.within(centre, limit2.sqrt()), limit2)
    }
}
