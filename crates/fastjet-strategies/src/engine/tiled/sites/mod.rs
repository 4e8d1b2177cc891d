//! The sites of the tiled engine, in the order of their tiles, each with its sketch.

mod search;

use super::sketches::{PADDING, SketchColumns, Sketches};
use super::tiles::{Tiles, Tiling};
use crate::engine::site::{Neighbour, Site};
use fastjet_geometry::Point;
use std::hint::select_unpredictable as select;

/// The memory of a set of [`Sites`].
#[derive(Clone, Debug, Default)]
pub(super) struct SiteStore {
    sites: Vec<Site>,
    sketches: SketchColumns,
    survivors: Vec<Site>,
}

impl SiteStore {
    /// Starts afresh with a site for each point, on new tiles. Their ids count from 0.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        tiles: &mut Tiles,
        tiling: Tiling,
        points: &[Point],
        weight_of: impl Fn(usize) -> f64,
    ) {
        let slots = tiles.sort(tiling, points.iter().copied());
        let mut sites = Sites::vacant(&mut self.sites, &mut self.sketches, points.len());
        for (id, (&point, &slot)) in points.iter().zip(slots).enumerate() {
            let (weight, neighbour) = (weight_of(id), Neighbour::beyond(0.0));
            sites.set(slot as usize, &Site { point, id: id as u32, weight, neighbour });
        }
    }

    /// Sets the `count` remaining sites aside, to be [repacked](Self::repack).
    #[inline(never)]
    pub(super) fn gather(&mut self, count: usize) -> &[Site] {
        // Each old slot notes where its survivor is, so that neighbours can be followed.
        self.survivors.resize(count + 1, Site::VACANT);
        let mut place = 0;
        for site in &mut self.sites {
            self.survivors[place] = *site;
            site.neighbour.slot = place as u32;
            place += usize::from(!site.is_vacant());
        }
        self.survivors.truncate(count);
        &self.survivors
    }

    /// Starts afresh with the sites that were [gathered](Self::gather), on new tiles.
    #[inline(never)]
    pub(super) fn repack(&mut self, tiles: &mut Tiles, tiling: Tiling) {
        let (count, survivors) = (self.survivors.len(), self.survivors.as_mut_slice());
        let slots = tiles.sort(tiling, survivors.iter().map(|site| site.point));
        for Site { neighbour, .. } in survivors.iter_mut() {
            let place = self.sites[neighbour.slot as usize].neighbour.slot as usize;
            neighbour.slot = slots[place.min(count - 1)];
        }
        let mut sites = Sites::vacant(&mut self.sites, &mut self.sketches, count);
        for (site, &slot) in survivors.iter().zip(slots) {
            sites.set(slot as usize, site);
        }
    }

    /// The sites.
    #[inline(always)]
    pub(super) fn sites(&mut self) -> Sites<'_> {
        let sketches = self.sketches.sketches();
        Sites { sites: &mut self.sites[..sketches.slots() + PADDING], sketches }
    }
}

/// Numbered slots, each vacant or holding a [`Site`].
#[derive(Debug)]
pub(super) struct Sites<'a> {
    sites: &'a mut [Site],
    sketches: Sketches<'a>,
}

impl<'a> Sites<'a> {
    #[inline(always)]
    fn vacant(sites: &'a mut Vec<Site>, sketches: &'a mut SketchColumns, count: usize) -> Self {
        sites.truncate(count);
        sites.reserve_exact(count + PADDING - sites.len());
        sites.resize(count + PADDING, Site::VACANT);
        sketches.reset(count);
        Self { sites, sketches: sketches.sketches() }
    }

    /// The number of slots.
    #[inline(always)]
    pub(super) fn slots(&self) -> usize {
        self.sketches.slots()
    }

    /// What each slot holds.
    #[inline(always)]
    pub(super) fn all(&self) -> &[Site] {
        &self.sites[..self.slots()]
    }

    /// Their sketches.
    #[inline(always)]
    pub(super) fn sketches(&self) -> &Sketches<'a> {
        &self.sketches
    }

    /// What a slot holds.
    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> &Site {
        &self.sites[slot]
    }

    /// Whether a neighbour is somebody, and still here.
    #[inline(always)]
    pub(super) fn has(&self, neighbour: Neighbour) -> bool {
        self.sites[neighbour.slot as usize].id == neighbour.id
    }

    /// Puts a site in a slot.
    #[inline(always)]
    pub(super) fn set(&mut self, slot: usize, site: &Site) {
        self.sites[slot] = *site;
        self.sketches.set(slot, site);
    }

    /// Changes the neighbour of the site in a slot.
    #[inline(always)]
    pub(super) fn set_neighbour(&mut self, slot: usize, neighbour: Neighbour) {
        self.sites[slot].neighbour = neighbour;
        self.sketches.set_reach(slot, neighbour.distance2);
    }

    /// Empties a slot.
    #[inline(always)]
    pub(super) fn vacate(&mut self, slot: usize) {
        self.sites[slot].id = Site::VACANT.id;
        self.sketches.vacate(slot);
    }

    /// The site in `slot` as a neighbour of `point`, or nobody if it is not within `limit2`.
    #[inline(always)]
    fn as_neighbour(&self, slot: usize, point: Point, limit2: f64) -> Neighbour {
        let site = &self.sites[slot];
        let distance2 = site.point.distance2(point);
        let id = select(distance2 < limit2, site.id, Neighbour::NOBODY);
        let distance2 = if distance2 < limit2 { distance2 } else { limit2 };
        Neighbour { id, slot: slot as u32, distance2 }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// Sites of weight 1 at these points, on tiles from y = −4 to 4.
    pub(in crate::engine::tiled) fn store_of(points: &[Point], reach: f64) -> (SiteStore, Tiles) {
        let (mut store, mut tiles) = (SiteStore::default(), Tiles::default());
        let tiling = Tiling { y_min: -4.0, y_max: 4.0, y_reach: reach, phi_reach: reach };
        store.fill(&mut tiles, tiling, points, |_| 1.0);
        (store, tiles)
    }
}
