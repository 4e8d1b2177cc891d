//! A few sites, set aside for a point that moves little between searches.

use crate::{Counted, Cylinder, Metric, Neighbour, Point, Site, Sites, Tiles};
use fearless_simd::prelude::*;

const CAPACITY: usize = 32;

/// A disc reaches a little beyond the limit of the searches, to cover it once the point has moved.
const LARGEST_DISC: f64 = 1.1;

/// Every site of one disc. While a point stays near the centre, its neighbour is among them.
///
/// It serves a point that eats its way outwards and so sits in an ever larger hole, across which
/// a search of the tiles would cost more each time. It must be cleared when any other site changes.
#[derive(Clone, Debug, Default)]
pub struct Shortlist {
    y: [f64; CAPACITY],
    phi: [f64; CAPACITY],
    id: [u32; CAPACITY],
    slot: [u32; CAPACITY],
    len: usize,
    centre: Point,
    radius: f64,
    /// The growth in squared radius from the last neighbour to the rim of a new disc.
    ring: f64,
}

impl Shortlist {
    /// Starts with discs that reach this much, in squared radius, beyond the last neighbour. They
    /// then adapt to the density.
    pub fn set_ring(&mut self, ring: f64) {
        self.ring = ring;
    }

    /// Shrinks the disc to nothing.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.radius = 0.0;
    }

    /// Starts afresh with the sites around one whose neighbour has just been removed, unless there
    /// are too many. Returns how many slots it scanned.
    #[inline(always)]
    pub fn fill<S: Simd>(
        &mut self,
        simd: S,
        sites: &Sites<'_>,
        tiles: &Tiles,
        around: &Site,
        limit2: f64,
    ) -> usize {
        let wanted2 = around.neighbour.distance2 + self.ring;
        let (centre, radius) = (around.point, wanted2.min(LARGEST_DISC * limit2).sqrt());
        (self.centre, self.radius, self.y) = (centre, radius, [f64::INFINITY; CAPACITY]);
        let (mut count, mut scanned) = (0, 0);
        let window = Counted(tiles.within(centre, radius), &mut scanned);
        sites.sketches().for_each_within(simd, centre, radius * radius, window, |slot| {
            let (Site { point, id, .. }, entry) = (sites.get(slot), count % CAPACITY);
            (self.y[entry], self.phi[entry]) = (point.y, point.phi);
            (self.id[entry], self.slot[entry]) = (*id, slot as u32);
            // A scan errs by a fraction of the radius, which in a crowd would fill the list.
            count += usize::from(point.distance2(centre) <= radius * radius);
        });
        self.len = count;
        if count >= CAPACITY {
            (self.radius, self.len) = (0.0, 0);
            self.ring *= 0.8;
        } else if count < CAPACITY / 2 && wanted2 < limit2 {
            self.ring *= 1.1;
        }
        self.y[self.len] = f64::INFINITY;
        scanned
    }

    /// The ids that it was filled with.
    #[inline(always)]
    pub fn ids(&self) -> &[u32] {
        &self.id[..self.len]
    }

    /// Finds the neighbour of `point` within `limit2`, and strikes it off the list. `None` if the
    /// disc does not reach far enough to tell.
    #[inline(always)]
    pub fn take_nearest<S: Simd>(
        &mut self,
        simd: S,
        point: Point,
        limit2: f64,
    ) -> Option<Neighbour> {
        // The margin covers the rounding of distances, which is absolute across φ = 0.
        let reach = self.radius * (1.0 - 1e-9) - 1e-14 - point.distance2(self.centre).sqrt();
        if reach <= 0.0 {
            return None;
        }
        let (distance2, entries) = self.nearest_entries(simd, point);
        if distance2 >= limit2 || distance2 >= reach * reach {
            return (limit2 <= reach * reach).then_some(Neighbour::beyond(limit2));
        }
        let mut entry = entries.trailing_zeros() as usize % CAPACITY;
        if !entries.is_power_of_two() {
            entry = self.with_lowest_id(entries);
        }
        self.y[entry] = f64::INFINITY;
        Some(Neighbour { id: self.id[entry], slot: self.slot[entry], distance2 })
    }

    #[cold]
    fn with_lowest_id(&self, entries: u32) -> usize {
        let entries = (0..CAPACITY).filter(|entry| entries >> entry & 1 == 1);
        entries.min_by_key(|&entry| self.id[entry]).unwrap_or(0)
    }

    /// The smallest squared distance to `point`, and a bit for each entry that has it.
    #[inline(always)]
    fn nearest_entries<S: Simd>(&self, simd: S, point: Point) -> (f64, u32) {
        let lanes = S::f64s::LEN;
        let mut distances2 = [0.0; CAPACITY];
        let mut smallest = S::f64s::splat(simd, f64::INFINITY);
        for first in (0..CAPACITY).step_by(lanes) {
            let y = S::f64s::from_slice(simd, &self.y[first..first + lanes]);
            let phi = S::f64s::from_slice(simd, &self.phi[first..first + lanes]);
            let distance2 = Cylinder::distances2(simd, [y, phi], [point.y, point.phi]);
            distance2.store_slice(&mut distances2[first..first + lanes]);
            smallest = distance2.min(smallest);
        }
        let (smallest, mut entries) = (smallest.reduce_min(), 0);
        for first in (0..CAPACITY).step_by(lanes) {
            let distance2 = S::f64s::from_slice(simd, &distances2[first..first + lanes]);
            entries |= (distance2.simd_eq(smallest).to_bitmask() as u32) << first;
        }
        (smallest, entries)
    }
}
