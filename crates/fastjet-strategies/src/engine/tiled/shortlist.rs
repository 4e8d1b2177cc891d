//! A few sites, set aside for a jet that moves little between searches.
//!
//! A growing jet eats its way outwards and so sits in an ever larger hole, across which a search of
//! the tiles would cost more each time. It lists the sites of one disc instead.
//!
//! **Invariant:** every site in the disc is on the list. So it must be cleared when any other site
//! changes.

use super::sites::Sites;
use super::tiles::{Counted, Tiles};
use crate::engine::site::{Neighbour, Site};
use crate::engine::surface::{Cylinder, Surface};
use fastjet_geometry::Point;
use fearless_simd::prelude::*;

const CAPACITY: usize = 32;

/// A disc reaches a little beyond the limit of the searches, to cover it once the point has moved.
const LARGEST_DISC: f64 = 1.1;

/// Every site of one disc. While a point stays near the centre, its neighbour is among them.
#[derive(Clone, Debug, Default)]
pub(super) struct Shortlist {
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
    pub(super) fn set_ring(&mut self, ring: f64) {
        self.ring = ring;
    }

    /// Shrinks the disc to nothing.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.radius = 0.0;
    }

    /// Starts afresh with the sites around one whose neighbour has just been removed, unless there
    /// are too many. Returns how many slots it scanned.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(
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
    pub(super) fn ids(&self) -> &[u32] {
        &self.id[..self.len]
    }

    /// Finds the neighbour of `point` within `limit2`, and strikes it off the list. `None` if the
    /// disc does not reach far enough to tell.
    #[inline(always)]
    pub(super) fn take_nearest<S: Simd>(
        &mut self,
        simd: S,
        point: Point,
        limit2: f64,
    ) -> Option<Neighbour> {
        let reach = reach_within(self.centre, self.radius, point);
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

/// How far from `point` a site is certain to be inside the disc, as rounded distances judge both.
///
/// This is the triangle inequality. Each of its three distances rounds by less than 10⁻¹⁵ of
/// itself, and across the seam by 4.5·10⁻¹⁶ more.
#[inline(always)]
fn reach_within(centre: Point, radius: f64, point: Point) -> f64 {
    radius * (1.0 - 1e-9) - 1e-14 - point.distance2(centre).sqrt()
}

#[cfg(test)]
mod tests {
    use super::{Point, reach_within};

    #[test]
    fn a_site_just_outside_the_disc_is_never_within_reach() {
        let mut saved_by_the_margin = 0;
        for step in 0..20_000 {
            let [size, share, slant] =
                [2f64, 3.0, 5.0].map(|x| (x.sqrt() * f64::from(step)).fract());
            // The three lie on one line across the seam, where the inequality is an equality.
            let length = 10f64.powf(-13.0 * size);
            let [centre, point, site] = [0.0, share, 1.0]
                .map(|along| Point::new(along * length * slant, (along - 0.5) * length));
            let radius = site.distance2(centre).sqrt().next_down();
            let distance = site.distance2(point).sqrt();
            assert!(
                distance >= reach_within(centre, radius, point),
                "{centre:?}, {point:?}, {site:?}"
            );
            saved_by_the_margin += usize::from(distance < radius - point.distance2(centre).sqrt());
        }
        assert!(saved_by_the_margin > 0);
    }
}
