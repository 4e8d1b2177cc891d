//! The steps that are taken on one set of tiles.
//!
//! The invariant: a pseudojet's key is a lower bound on the cost of merging it with any other, but
//! for younger ones of no larger weight, whose own keys cover that. So a merged pseudojet need
//! tell only those with a smaller weight that it has come near.

use super::shortlists::Surroundings;
use super::{Layout, Queue, Shortlists, SlotMap, Watchers};
use crate::clustering::{Clustering, point_of};
use fastjet_core::{Error, Recorder};
use fastjet_geometry::{Neighbour, Point, Shortlist, Site, Sites, Tile, Tiles, Window};
use fearless_simd::Simd;
use std::hint::select_unpredictable as select;

/// A search beyond the horizon goes this many horizons further than the last neighbour was...
const OUTLOOK: f64 = 0.5;

/// ...or, if it found nobody last time, this many times as far.
const WIDENING: f64 = 1.6;

/// With more slots than this, the event no longer fits the processor's inner caches.
const CACHED_SLOTS: usize = 4096;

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
    pub(super) shortlists: &'a mut Shortlists,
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
            if let Some(partner_slot) = self.slots.get(site.neighbour.id) {
                self.queue.remove([slot, partner_slot]);
                if !self.queue.confirms(site, self.sites.get(partner_slot)) {
                    return Ok(Ending::TooCloseToCall);
                }
                self.merge(clustering, [slot, partner_slot])?;
            } else if site.neighbour.distance2 == self.layout.radius2 {
                self.queue.remove([slot]);
                if !self.queue.confirms(site, site) {
                    return Ok(Ending::TooCloseToCall);
                }
                clustering.merge_with_beam(site.id as usize, site.key())?;
                let spent = self.remove(slot, site);
                self.shortlists.recycle(spent);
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
    fn merge(
        &mut self,
        clustering: &mut Clustering<'_, '_>,
        slots: [usize; 2],
    ) -> Result<(), Error> {
        let (site, partner) = (self.sites.get(slots[0]), self.sites.get(slots[1]));
        if self.sites.slots() > CACHED_SLOTS {
            let next = self.sites.get(self.queue.peek());
            clustering.recorder.prefetch(next.id as usize);
            clustering.recorder.prefetch(next.neighbour.id as usize);
        }
        let weight = select(partner.weight < site.weight, partner.weight, site.weight);
        let cost = weight * site.neighbour.distance2;
        let index = clustering.merge(site.id as usize, site.neighbour.id as usize, cost)?;
        let mut shortlist = self.remove(slots[0], site);
        let spent = self.remove(slots[1], partner);
        self.shortlists.recycle(spent);

        // Until its own search, the result keeps the neighbour that its parents had in each other.
        let pseudojet = &clustering.recorder.pseudojets()[index];
        let weight = clustering.measure.weight.of(pseudojet.pt2());
        let mut merged = Site { point: point_of(pseudojet), id: index as u32, weight, ..site };
        let tile = self.tiles.tile_of(merged.point);
        if self.is_watcher(site) && shortlist.is_none() && Shortlists::is_steady(merged, partner) {
            shortlist = Some(self.shortlists.take());
        }
        merged.neighbour = match self.search_shortlist(merged, &mut shortlist, clustering.recorder)
        {
            Some(neighbour) => neighbour,
            None => self.search_tiles(merged, tile),
        };
        while let Some(slot) = self.watchers.find_disturbed(self.simd, merged) {
            self.disturb(slot, merged);
        }

        let slot = self.slot_in(tile, slots);
        self.sites.set(slot, merged);
        self.slots.insert(merged.id, slot);
        if self.is_watcher(merged) {
            self.watchers.add(slot, merged, shortlist);
        }
        self.queue.lower(slot, merged);
        Ok(())
    }

    /// Takes a pseudojet off the tiles, and returns its shortlist.
    #[inline(always)]
    fn remove(&mut self, slot: usize, site: Site) -> Option<Box<Shortlist>> {
        self.sites.vacate(slot);
        self.slots.remove(site.id);
        if self.is_watcher(site) { self.watchers.remove(slot) } else { None }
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
            self.beyond_last_neighbour(site)
        };
        let neighbour = self.sites.neighbour_of_resident(self.simd, site, window, limit2);
        self.set_neighbour(slot, site, neighbour);
        self.queue.set(slot, Site { neighbour, ..site });
    }

    /// The neighbour of a newcomer, if its shortlist shows that to be beyond the horizon, so that it
    /// disturbs nobody in the adjoining tiles. Otherwise the list is given up.
    #[inline(always)]
    fn search_shortlist(
        &mut self,
        newcomer: Site,
        shortlist: &mut Option<Box<Shortlist>>,
        recorder: &Recorder<'_>,
    ) -> Option<Neighbour> {
        let list = shortlist.as_deref_mut()?;
        let Self { sites, tiles, slots, layout, .. } = self;
        let around = Surroundings { sites, tiles, slots, recorder, radius2: layout.radius2 };
        let neighbour = self.shortlists.neighbour_of(self.simd, newcomer, list, around);
        let neighbour = neighbour.filter(|neighbour| neighbour.distance2 > self.layout.horizon2);
        if neighbour.is_none() {
            self.shortlists.recycle(shortlist.take());
        }
        neighbour
    }

    /// The neighbour of a newcomer, which also becomes that of those it disturbs in adjoining tiles.
    #[inline(always)]
    fn search_tiles(&mut self, newcomer: Site, tile: Tile) -> Neighbour {
        let (window, limit2) = if self.is_watcher(newcomer) {
            self.beyond_last_neighbour(newcomer)
        } else {
            self.up_to_horizon(tile)
        };
        let (neighbour, mut disturbs) =
            self.sites.neighbour_of_newcomer(self.simd, newcomer, window, limit2);
        while disturbs {
            let (window, mut list) = (self.tiles.around(tile, tile), [0; 8]);
            let disturbed = self.sites.list_disturbed(self.simd, newcomer, window, &mut list);
            for &slot in disturbed {
                self.disturb(slot, newcomer);
            }
            disturbs = disturbed.len() == list.len();
        }
        neighbour
    }

    /// A merged pseudojet lies between its parents, so one of their slots is nearly always right.
    #[inline(always)]
    fn slot_in(&mut self, tile: Tile, [a, b]: [usize; 2]) -> usize {
        let slots = self.tiles.slots_of(tile);
        let is_right = |slot: usize| slot.wrapping_sub(slots.start) < slots.end - slots.start;
        let slot = select(is_right(a), a, b);
        if is_right(slot) { slot } else { self.tiles.adopt_vacancy(tile, self.sites.y()) }
    }

    /// A watcher whose shortlist alone is disturbed keeps its neighbour, and loses the list.
    #[inline(always)]
    fn disturb(&mut self, slot: usize, newcomer: Site) {
        let site = self.sites.get(slot);
        let distance2 = site.point.distance2(newcomer.point);
        let is_nearer = distance2 < site.neighbour.distance2;
        let neighbour =
            if is_nearer { Neighbour { id: newcomer.id, distance2 } } else { site.neighbour };
        self.set_neighbour(slot, site, neighbour);
        self.queue.lower(slot, Site { neighbour, ..site });
    }

    #[inline(always)]
    fn set_neighbour(&mut self, slot: usize, mut site: Site, neighbour: Neighbour) {
        if self.is_watcher(site) {
            let spent = self.watchers.remove(slot);
            self.shortlists.recycle(spent);
        }
        site.neighbour = neighbour;
        self.sites.set_neighbour(slot, neighbour);
        if self.is_watcher(site) {
            self.watchers.add(slot, site, None);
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
    fn beyond_last_neighbour(&self, site: Site) -> (Window<'_>, f64) {
        self.up_to(site.point, site.neighbour.distance2.sqrt() + OUTLOOK * self.layout.horizon)
    }

    #[inline(always)]
    fn up_to(&self, centre: Point, distance: f64) -> (Window<'_>, f64) {
        let limit2 = (distance * distance).min(self.layout.radius2);
        (self.tiles.within(centre, limit2.sqrt()), limit2)
    }
}
