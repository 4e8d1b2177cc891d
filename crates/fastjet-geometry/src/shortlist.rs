//! A few sites, set aside for a point that moves little between searches.

use crate::{Cylinder, Metric, Neighbour, Point, Sites, Tiles};
use fearless_simd::prelude::*;

/// Every site of one disc. While a point stays near the centre, its neighbour is among them.
///
/// It must be dropped when a new site appears in the disc. Removed sites do no harm.
#[derive(Clone, Debug, Default)]
pub struct Shortlist {
    y: [f64; Self::CAPACITY],
    phi: [f64; Self::CAPACITY],
    id: [u32; Self::CAPACITY],
    len: usize,
    /// The entry that the last search found, which is the likeliest to be gone by the next.
    last_found: usize,
    centre: Point,
    radius: f64,
}

impl Shortlist {
    /// The most sites that it can hold.
    pub const CAPACITY: usize = 32;

    /// Shrinks the disc to nothing, so that no search finds anybody.
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.radius, self.len) = (0.0, 0);
    }

    /// Starts afresh with the sites of a disc. Returns false if there are too many.
    #[inline(always)]
    pub fn fill<S: Simd>(
        &mut self,
        simd: S,
        sites: &Sites<'_>,
        tiles: &Tiles,
        centre: Point,
        radius: f64,
    ) -> bool {
        let mut list = [0; Self::CAPACITY + 1];
        let window = tiles.within(centre, radius);
        let slots = sites.list_within(simd, centre, radius * radius, window, &mut list);
        (self.centre, self.radius, self.len) = (centre, radius, slots.len());
        self.y = [f64::INFINITY; Self::CAPACITY];
        for (entry, &slot) in (0..Self::CAPACITY).zip(slots) {
            let site = sites.get(slot);
            (self.y[entry], self.phi[entry], self.id[entry]) =
                (site.point.y, site.point.phi, site.id);
        }
        slots.len() <= Self::CAPACITY
    }

    /// The centre and radius of the disc.
    #[inline(always)]
    pub fn disc(&self) -> (Point, f64) {
        (self.centre, self.radius)
    }

    /// The ids that it was filled with.
    #[inline(always)]
    pub fn ids(&self) -> &[u32] {
        &self.id[..self.len.min(Self::CAPACITY)]
    }

    /// The neighbour of `point` among the sites that still exist. The search is complete up to
    /// `limit2`, or as far as the disc reaches from `point` if that is less.
    #[inline(always)]
    pub fn neighbour_of<S: Simd>(
        &mut self,
        simd: S,
        point: Point,
        limit2: f64,
        exists: impl Fn(u32) -> bool,
    ) -> Neighbour {
        // The margin covers the rounding of distances, which is absolute across φ = 0.
        let reach = self.radius * (1.0 - 1e-9) - 1e-14 - point.distance2(self.centre).sqrt();
        if reach <= 0.0 {
            return Neighbour { id: Neighbour::NOBODY, distance2: 0.0 };
        }
        let limit2 = limit2.min(reach * reach);
        loop {
            if !exists(self.id[self.last_found]) {
                self.y[self.last_found] = f64::INFINITY;
            }
            let (distance2, mut nearest) = self.nearest_entries(simd, point);
            if distance2 >= limit2 {
                return Neighbour { id: Neighbour::NOBODY, distance2: limit2 };
            }
            let mut id = Neighbour::NOBODY;
            while nearest != 0 {
                let entry = nearest.trailing_zeros() as usize;
                if self.id[entry] < id {
                    (id, self.last_found) = (self.id[entry], entry);
                }
                nearest &= nearest - 1;
            }
            if exists(id) {
                return Neighbour { id, distance2 };
            }
        }
    }

    /// The smallest squared distance to `point`, and a bit for each entry that has it.
    #[inline(always)]
    fn nearest_entries<S: Simd>(&self, simd: S, point: Point) -> (f64, u32) {
        let lanes = S::f64s::LEN;
        let mut distances2 = [0.0; Self::CAPACITY];
        let mut smallest = S::f64s::splat(simd, f64::INFINITY);
        for first in (0..Self::CAPACITY).step_by(lanes) {
            let y = S::f64s::from_slice(simd, &self.y[first..first + lanes]);
            let phi = S::f64s::from_slice(simd, &self.phi[first..first + lanes]);
            let distance2 = Cylinder::distances2(simd, [y, phi], [point.y, point.phi]);
            distance2.store_slice(&mut distances2[first..first + lanes]);
            smallest = distance2.min(smallest);
        }
        let (smallest, mut entries) = (smallest.reduce_min(), 0);
        for first in (0..Self::CAPACITY).step_by(lanes) {
            let distance2 = S::f64s::from_slice(simd, &distances2[first..first + lanes]);
            entries |= (distance2.simd_eq(smallest).to_bitmask() as u32) << first;
        }
        (smallest, entries)
    }
}
