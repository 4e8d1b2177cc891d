//! Points in the order of their tiles, each remembering its nearest neighbour.

mod search;
mod sketches;

pub use sketches::{SketchColumns, Sketches};

use crate::{Point, Tiles, Tiling};
use sketches::PADDING;
use std::hint::select_unpredictable as select;

/// A point that takes part in a search for neighbours.
#[derive(Clone, Copy, Debug)]
pub struct Site<P = Point> {
    /// Where it is.
    pub point: P,
    /// What it is called. Of equally near sites, a search finds the one with the lowest id.
    pub id: u32,
    /// The factor between its neighbour's distance and its [`key`](Self::key).
    pub weight: f64,
    /// What the last search found.
    pub neighbour: Neighbour,
}

impl<P> Site<P> {
    /// The weighted distance to its neighbour.
    #[inline(always)]
    pub fn key(&self) -> f64 {
        self.weight * self.neighbour.distance2
    }
}

impl Site {
    /// What a vacant slot holds. Its id is neither a site's nor nobody's.
    const VACANT: Self = Self {
        point: Point { y: f64::INFINITY, phi: 0.0 },
        id: Neighbour::NOBODY - 1,
        weight: 0.0,
        neighbour: Neighbour::beyond(0.0),
    };

    /// Whether it stands for a vacant slot.
    #[inline(always)]
    pub fn is_vacant(&self) -> bool {
        self.id == Self::VACANT.id
    }

    /// Whether a newcomer with a larger weight is nearer to it than its neighbour is.
    #[inline(always)]
    pub fn is_disturbed_by(&self, newcomer: &Self) -> bool {
        (self.point.distance2(newcomer.point) < self.neighbour.distance2)
            & (self.weight < newcomer.weight)
    }
}

/// The outcome of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbour {
    /// The id of the nearest site, or [`NOBODY`](Self::NOBODY).
    pub id: u32,
    /// Where that site was. If another id is there now, it counts as gone.
    pub slot: u32,
    /// The squared distance to that site, or the limit of a search that found nobody.
    pub distance2: f64,
}

impl Neighbour {
    /// The id of no site.
    pub const NOBODY: u32 = u32::MAX;

    /// Nobody up to this squared distance.
    #[inline(always)]
    pub const fn beyond(distance2: f64) -> Self {
        Self { id: Self::NOBODY, slot: 0, distance2 }
    }
}

/// The memory of a set of [`Sites`].
#[derive(Clone, Debug, Default)]
pub struct SiteStore {
    sites: Vec<Site>,
    sketches: SketchColumns,
    survivors: Vec<Site>,
}

impl SiteStore {
    /// Starts afresh with a site for each point, on new tiles. Their ids count from 0.
    #[inline(always)]
    pub fn fill(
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
    pub fn gather(&mut self, count: usize) -> &[Site] {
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
    pub fn repack(&mut self, tiles: &mut Tiles, tiling: Tiling) {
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
    pub fn sites(&mut self) -> Sites<'_> {
        let sketches = self.sketches.sketches();
        Sites { sites: &mut self.sites[..sketches.slots() + PADDING], sketches }
    }
}

/// Numbered slots, each vacant or holding a [`Site`].
#[derive(Debug)]
pub struct Sites<'a> {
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
    pub fn slots(&self) -> usize {
        self.sketches.slots()
    }

    /// What each slot holds.
    #[inline(always)]
    pub fn all(&self) -> &[Site] {
        &self.sites[..self.slots()]
    }

    /// Their sketches.
    #[inline(always)]
    pub fn sketches(&self) -> &Sketches<'a> {
        &self.sketches
    }

    /// What a slot holds.
    #[inline(always)]
    pub fn get(&self, slot: usize) -> &Site {
        &self.sites[slot]
    }

    /// Whether a neighbour is somebody, and still here.
    #[inline(always)]
    pub fn has(&self, neighbour: Neighbour) -> bool {
        self.sites[neighbour.slot as usize].id == neighbour.id
    }

    /// Puts a site in a slot.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, site: &Site) {
        self.sites[slot] = *site;
        self.sketches.set(slot, site);
    }

    /// Changes the neighbour of the site in a slot.
    #[inline(always)]
    pub fn set_neighbour(&mut self, slot: usize, neighbour: Neighbour) {
        self.sites[slot].neighbour = neighbour;
        self.sketches.set_reach(slot, neighbour.distance2);
    }

    /// Empties a slot.
    #[inline(always)]
    pub fn vacate(&mut self, slot: usize) {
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
