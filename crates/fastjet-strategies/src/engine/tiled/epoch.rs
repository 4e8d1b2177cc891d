//! The steps that are taken on one set of tiles.
//!
//! The site that comes first takes a *turn*: it merges, becomes a jet, or is repaired. A merge
//! gives a newcomer, which finds its neighbour, disturbs those that it has come near, and then
//! either steps again at once or takes a slot.

use super::agenda::Agenda;
use super::forecasts::Forecasts;
use super::layout::Layout;
use super::queue::Queue;
use super::radii::Radii;
use super::shortlist::Shortlist;
use super::sites::Sites;
use super::tiles::{Counted, Tile, Tiles};
use super::tree::Tree;
use super::watchers::Watchers;
use crate::Strategy;
use crate::clustering::{Clustering, point_of};
use crate::engine::site::{Neighbour, Site};
use fastjet_core::{Error, Recorder};
use fastjet_geometry::{Point, out_of_line};
use fearless_simd::Simd;
use std::hint::select_unpredictable as select;

/// A search beyond the horizon goes this many horizons further than the last neighbour was...
const OUTLOOK: f64 = 0.5;

/// ...or, if it found nobody last time, this many times as far.
const WIDENING: f64 = 1.6;

/// A pseudojet gets a shortlist once it has taken this many steps in a row.
const STEADY_STEPS: usize = 3;

pub(super) struct Epoch<'a, S, Q, R> {
    pub(super) simd: S,
    pub(super) sites: Sites<'a>,
    pub(super) tiles: &'a mut Tiles,
    pub(super) watchers: &'a mut Watchers,
    pub(super) queue: &'a mut Q,
    pub(super) shortlist: &'a mut Shortlist,
    pub(super) disturbed: &'a mut Vec<usize>,
    pub(super) layout: Layout,
    pub(super) radii: R,
}

/// The working memory of a round.
#[derive(Default)]
pub(super) struct Round {
    slots: Vec<u32>,
    stale: Vec<u32>,
    forecasts: Forecasts,
}

impl<S: Simd, R: Radii> Epoch<'_, S, Tree, R> {
    /// Takes steps until the epoch is over, or until the tree cannot tell which is next. It is then
    /// spent, and all else is as before.
    #[inline(always)]
    pub(super) fn play(mut self, clustering: &mut Clustering<'_, '_>) -> Result<(), Error> {
        self.queue.reset(self.sites.all().iter().map(Site::key));
        while !self.layout.is_over(clustering, self.watchers)
            && self.take_turn(clustering, self.queue.first(), None)?
        {}
        Ok(())
    }
}

impl<S: Simd, R: Radii> Epoch<'_, S, Agenda, R> {
    /// Takes steps until the epoch is over.
    #[inline(always)]
    pub(super) fn play(
        mut self,
        clustering: &mut Clustering<'_, '_>,
        strategy: Strategy,
        round: &mut Round,
    ) -> Result<(), Error> {
        self.queue.reset(self.sites.all());
        while !self.layout.is_over(clustering, self.watchers) {
            self.queue.open(self.simd, strategy, &mut round.slots);
            self.repair_all(round, clustering);
            let plan = self.queue.plan(&self.sites, &round.slots);
            round.forecasts.make(plan.iter().map(|entry| entry.slot()), &self.sites, clustering);
            while let Some((slot, place)) = self.queue.pop(&self.sites)
                && !self.watchers.need_new_tiles()
            {
                let site = self.sites.get(slot);
                let forecast = place.and_then(|place| round.forecasts.get(place, site));
                self.take_turn(clustering, slot, forecast)?;
            }
        }
        Ok(())
    }

    /// Repairs those of a round's pseudojets that need it. None of these searches waits for another.
    #[inline(always)]
    fn repair_all(&mut self, round: &mut Round, clustering: &Clustering<'_, '_>) {
        round.stale.resize(round.slots.capacity(), 0);
        let mut count = 0;
        for &slot in &round.slots {
            let neighbour = self.sites.get(slot as usize).neighbour;
            round.stale[count] = slot;
            count += usize::from(
                !self.sites.has(neighbour) & (neighbour.distance2 < self.layout.radius2),
            );
        }
        for &slot in &round.stale[..count] {
            self.repair(slot as usize, clustering);
        }
    }
}

impl<S: Simd, Q: Queue, R: Radii> Epoch<'_, S, Q, R> {
    /// Deals with the slot that came first, unless the queue does not confirm that it did.
    #[inline(always)]
    fn take_turn(
        &mut self,
        clustering: &mut Clustering<'_, '_>,
        slot: usize,
        forecast: Option<Point>,
    ) -> Result<bool, Error> {
        let site = *self.sites.get(slot);
        if self.sites.has(site.neighbour) {
            // The rapidity is slow, so it starts first, and the bookkeeping runs while it is awaited.
            let forecast = match forecast {
                None => clustering.landing(site.id, site.neighbour.id),
                planned => planned,
            };
            let partner_slot = site.neighbour.slot as usize;
            self.queue.remove([slot, partner_slot]);
            if !self.queue.confirms(&site, self.sites.get(partner_slot)) {
                return Ok(false);
            }
            self.grow(clustering, slot, forecast)?;
        } else if site.neighbour.distance2 == self.radii.radius2(site.id, clustering) {
            self.queue.remove([slot]);
            if !self.queue.confirms(&site, &site) {
                return Ok(false);
            }
            clustering.merge_with_beam(site.id as usize, site.key())?;
            self.remove(slot);
        } else {
            // Leaving first lets the next turn start without waiting for the search.
            self.queue.remove([slot]);
            self.repair(slot, clustering);
            self.queue.lower(slot, self.sites.get(slot));
        }
        #[cfg(test)]
        self.check(clustering, None);
        Ok(true)
    }

    /// Merges a pseudojet with its neighbour, and goes on for as long as the result comes first, as
    /// the jets of anti-kt do. Only then does the result take a place on the tiles.
    #[inline(always)]
    fn grow(
        &mut self,
        clustering: &mut Clustering<'_, '_>,
        slot: usize,
        mut forecast: Option<Point>,
    ) -> Result<(), Error> {
        let mut jet = self.remove(slot);
        let (measure, mut steps) = (clustering.measure, 0);
        loop {
            let partner_slot = jet.neighbour.slot as usize;
            let partner = self.remove(partner_slot);
            let weight = select(partner.weight < jet.weight, partner.weight, jet.weight);
            let cost = weight * jet.neighbour.distance2;
            let (index, merged) = clustering.merge(jet.id as usize, partner.id as usize, cost)?;
            let point = match forecast.take() {
                Some(point) => point,
                None => point_of(&merged),
            };
            let weight = measure.weight.of(merged.pt2());
            // Until its own search, it keeps the neighbour that its parents had in each other.
            jet = Site { point, weight, id: index as u32, ..jet };
            steps += 1;

            let tile = self.tiles.tile_of(point);
            let disturbs;
            (jet.neighbour, disturbs) = if !self.is_watcher(&jet) {
                self.shortlist.clear();
                let (runs, limit2) = (self.tiles.around(tile), self.layout.horizon2);
                self.sites.neighbour_of_newcomer(self.simd, &jet, self.tiles, runs, limit2)
            } else if steps >= STEADY_STEPS
                && let Some(neighbour) = self.search_shortlist(&jet, clustering.recorder)
            {
                (neighbour, false)
            } else {
                self.search_afar(jet)
            };
            jet.neighbour = self.radii.cap(jet.neighbour, jet.id, clustering);
            if disturbs {
                let runs = self.tiles.around(tile);
                self.sites.sketches().list_disturbed(self.simd, &jet, runs, self.disturbed);
            }
            self.watchers.list_disturbed(self.simd, &jet, self.disturbed);
            while let Some(other) = self.disturbed.pop() {
                self.disturb(other, &jet, self.likely_slot(tile, [slot, partner_slot]));
            }
            #[cfg(test)]
            self.check(clustering, Some(jet));

            if self.queue.yields_to(jet.key(), &self.sites) && !self.watchers.need_new_tiles() {
                if self.sites.has(jet.neighbour) {
                    forecast = clustering.landing(jet.id, jet.neighbour.id);
                    self.queue.remove([jet.neighbour.slot as usize]);
                    continue;
                } else if jet.neighbour.distance2 == self.radii.radius2(jet.id, clustering) {
                    return clustering.merge_with_beam(index, jet.key());
                }
            }
            self.insert(&jet, tile, [slot, partner_slot]);
            return Ok(());
        }
    }

    /// The neighbour of a newcomer, if the shortlist shows that to be beyond the horizon, so that
    /// it disturbs nobody in the adjoining tiles.
    #[inline(always)]
    fn search_shortlist(&mut self, jet: &Site, recorder: &Recorder<'_>) -> Option<Neighbour> {
        let Layout { radius2, horizon2, .. } = self.layout;
        let mut is_new = false;
        loop {
            let neighbour = self.shortlist.take_nearest(self.simd, jet.point, radius2);
            if neighbour.is_some() || is_new {
                return neighbour.filter(|neighbour| neighbour.distance2 > horizon2);
            }
            let scanned = self.shortlist.fill(self.simd, &self.sites, self.tiles, jet, radius2);
            self.watchers.charge(scanned);
            self.shortlist.ids().iter().for_each(|&id| recorder.prefetch(id as usize));
            is_new = true;
        }
    }

    /// The search of a newcomer whose parents were beyond each other's horizon.
    #[inline(always)]
    fn search_afar(&mut self, newcomer: Site) -> (Neighbour, bool) {
        self.shortlist.clear();
        let (simd, sites, tiles) = (self.simd, &self.sites, &*self.tiles);
        let limit2 = self.outlook2(newcomer.neighbour);
        let mut scanned = 0;
        let runs = Counted(tiles.within(newcomer.point, limit2.sqrt()), &mut scanned);
        let found = sites.neighbour_of_newcomer(simd, &newcomer, tiles, runs, limit2);
        self.watchers.charge(scanned);
        found
    }

    /// Searches again for a pseudojet whose key is only a lower bound.
    #[inline(always)]
    fn repair(&mut self, slot: usize, clustering: &Clustering<'_, '_>) {
        let (simd, sites, tiles) = (self.simd, &self.sites, &*self.tiles);
        let Site { point, id, neighbour: last, .. } = *sites.get(slot);
        let neighbour = if last.distance2 < self.layout.horizon2 {
            let runs = tiles.around(tiles.tile_of(point));
            sites.neighbour_of_resident(simd, slot, tiles, runs, self.layout.horizon2)
        } else {
            let limit2 = self.outlook2(last);
            out_of_line(
                simd,
                #[inline(always)]
                move || {
                    let runs = tiles.within(point, limit2.sqrt());
                    sites.neighbour_of_resident(simd, slot, tiles, runs, limit2)
                },
            )
        };
        self.set_neighbour(slot, self.radii.cap(neighbour, id, clustering));
    }

    /// Makes a newcomer the neighbour of the site in `slot`, if it does disturb that one.
    #[inline(always)]
    fn disturb(&mut self, slot: usize, newcomer: &Site, its_slot: usize) {
        let site = self.sites.get(slot);
        if site.is_disturbed_by(newcomer) {
            let distance2 = site.point.distance2(newcomer.point);
            self.set_neighbour(
                slot,
                Neighbour { id: newcomer.id, slot: its_slot as u32, distance2 },
            );
            self.queue.lower(slot, self.sites.get(slot));
        }
    }

    #[inline(always)]
    fn set_neighbour(&mut self, slot: usize, neighbour: Neighbour) {
        if self.is_watcher(self.sites.get(slot)) {
            self.watchers.remove(slot);
        }
        self.sites.set_neighbour(slot, neighbour);
        if neighbour.distance2 > self.layout.horizon2 {
            self.watchers.add(slot, self.sites.all());
        }
    }

    /// A merged pseudojet lies between its parents, so one of their slots is nearly always right.
    #[inline(always)]
    fn likely_slot(&self, tile: Tile, [a, b]: [usize; 2]) -> usize {
        select(self.is_slot_of(tile, a), a, b)
    }

    #[inline(always)]
    fn is_slot_of(&self, tile: Tile, slot: usize) -> bool {
        let slots = self.tiles.slots_of(tile);
        slot.wrapping_sub(slots.start) < slots.end - slots.start
    }

    #[inline(always)]
    fn insert(&mut self, site: &Site, tile: Tile, parents: [usize; 2]) {
        let mut slot = self.likely_slot(tile, parents);
        if !self.is_slot_of(tile, slot) {
            slot = self.tiles.adopt_vacancy(tile, self.sites.all());
        }
        self.sites.set(slot, site);
        self.queue.lower(slot, site);
        if self.is_watcher(site) {
            self.watchers.add(slot, self.sites.all());
        }
    }

    #[inline(always)]
    fn remove(&mut self, slot: usize) -> Site {
        let site = *self.sites.get(slot);
        self.sites.vacate(slot);
        if self.is_watcher(&site) {
            self.watchers.remove(slot);
        }
        site
    }

    #[inline(always)]
    fn is_watcher(&self, site: &Site) -> bool {
        site.neighbour.distance2 > self.layout.horizon2
    }

    /// How far to search, squared, after a search that found `last` beyond the horizon.
    #[inline(always)]
    fn outlook2(&self, last: Neighbour) -> f64 {
        let distance = last.distance2.sqrt();
        let distance = match last.id {
            Neighbour::NOBODY => WIDENING * distance,
            _ => distance + OUTLOOK * self.layout.horizon,
        };
        (distance * distance).min(self.layout.radius2)
    }
}
