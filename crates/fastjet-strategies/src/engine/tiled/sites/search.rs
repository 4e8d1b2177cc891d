//! The search for a neighbour: a scan of the sketches, and an exact look at what it finds.
//!
//! 1. Scan the sketches for the nearest and the second nearest.
//! 2. Take the exact distance d to the nearest.
//! 3. A site that is as near as d has a rough distance of at most [`rough_bound`]. If the second
//!    nearest is beyond that, the search is over. Otherwise all within it get an exact look.

use super::Sites;
use crate::engine::site::{Neighbour, Site};
use crate::engine::tiled::sketches::rough_bound;
use crate::engine::tiled::tiles::Tiles;
use fastjet_geometry::{Point, out_of_line};
use fearless_simd::prelude::*;
use std::ops::Range;

/// The rough distance of a vacant slot.
const FAR: i32 = f32::INFINITY.to_bits() as i32;

impl Sites<'_> {
    /// Finds every site's neighbour within `limit2`, which the tiles must reach, a vector of sites
    /// at a time. A site keeps what `cap` makes of that and its id.
    #[inline(always)]
    pub(in crate::engine::tiled) fn find_neighbours<S: Simd>(
        &mut self,
        simd: S,
        tiles: &Tiles,
        limit2: f64,
        cap: impl Fn(Neighbour, u32) -> Neighbour,
    ) {
        let far = S::i32s::splat(simd, FAR);
        for sector in (0..tiles.sectors()).map(|sector| tiles.slots_of_sector(sector)) {
            for first in sector.clone().step_by(S::i32s::LEN) {
                let slots = first..sector.end.min(first + S::i32s::LEN);
                let window = tiles.along(self.get(first).point, self.get(slots.end - 1).point);
                let own_slots = S::u32s::from_fn(simd, |lane| lane as u32) + first as u32;
                let mut search = Search::new(simd, self.slots());
                self.sketches.scan_from_vector(
                    simd,
                    first,
                    window,
                    #[inline(always)]
                    |slot, distance2| {
                        let is_itself = own_slots.simd_eq(slot as u32);
                        search.consider(is_itself.select(far, distance2), slot);
                    },
                );
                let found = search.first_slots.as_slice().iter().zip(search.second.as_slice());
                for (slot, (&nearest, &second)) in slots.zip(found) {
                    let Site { point, id, .. } = *self.get(slot);
                    let found = self.as_neighbour(nearest as usize, point, limit2);
                    let is_clear = second > rough_bound(found.distance2);
                    let neighbour = self.settle(simd, found, is_clear, point, slot, tiles, limit2);
                    self.set_neighbour(slot, cap(neighbour, id));
                }
            }
        }
    }

    /// The neighbour within `limit2` of the site in a slot.
    #[inline(always)]
    pub(in crate::engine::tiled) fn neighbour_of_resident<S: Simd>(
        &self,
        simd: S,
        slot: usize,
        tiles: &Tiles,
        runs: impl Iterator<Item = Range<usize>>,
        limit2: f64,
    ) -> Neighbour {
        let point = self.sites[slot].point;
        let mut search = Search::new(simd, self.slots());
        let offsets = S::u32s::from_fn(simd, |lane| slot.wrapping_sub(lane) as u32);
        self.sketches.scan(
            simd,
            point,
            runs,
            #[inline(always)]
            |lanes| {
                let is_itself = offsets.simd_eq(lanes.first_slot as u32);
                let far = S::i32s::splat(simd, FAR);
                search.consider(is_itself.select(far, lanes.distance2), lanes.first_slot);
            },
        );
        self.conclude(search, point, slot, tiles, limit2)
    }

    /// The neighbour within `limit2` of a site that is not here yet, and whether it may
    /// [disturb](Site::is_disturbed_by) any.
    #[inline(always)]
    pub(in crate::engine::tiled) fn neighbour_of_newcomer<S: Simd>(
        &self,
        simd: S,
        newcomer: &Site,
        tiles: &Tiles,
        runs: impl Iterator<Item = Range<usize>>,
        limit2: f64,
    ) -> (Neighbour, bool) {
        let mut search = Search::new(simd, self.slots());
        let mut disturbance = S::i32s::splat(simd, 0);
        self.sketches.scan(
            simd,
            newcomer.point,
            runs,
            #[inline(always)]
            |lanes| {
                search.consider(lanes.distance2, lanes.first_slot);
                disturbance |= lanes.disturbance(newcomer.weight);
            },
        );
        let disturbs = disturbance.simd_lt(0).any_true();
        (self.conclude(search, newcomer.point, usize::MAX, tiles, limit2), disturbs)
    }

    /// The nearest sketch stands for the nearest site, unless another is within rounding of it.
    #[inline(always)]
    fn conclude<S: Simd>(
        &self,
        search: Search<S>,
        point: Point,
        own_slot: usize,
        tiles: &Tiles,
        limit2: f64,
    ) -> Neighbour {
        // With the lane in the last bits, one minimum finds it. Any near winner will do.
        let lanes = S::i32s::from_fn(search.simd, |lane| lane as i32);
        let lane =
            (search.nearest & -(S::i32s::LEN as i32) | lanes).reduce_min() as usize % S::i32s::LEN;
        let neighbour = self.as_neighbour(search.first_slots[lane] as usize + lane, point, limit2);

        let bound = rough_bound(neighbour.distance2);
        let rivals = search.nearest.simd_le(bound).to_bitmask() & !(1 << lane);
        let is_clear = rivals | search.second.simd_le(bound).to_bitmask() == 0;
        self.settle(search.simd, neighbour, is_clear, point, own_slot, tiles, limit2)
    }

    /// `found` if it is clearly the nearest. Otherwise every site that may be as near gets an exact
    /// look.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "loose values stay in registers")]
    fn settle<S: Simd>(
        &self,
        simd: S,
        found: Neighbour,
        is_clear: bool,
        point: Point,
        own_slot: usize,
        tiles: &Tiles,
        limit2: f64,
    ) -> Neighbour {
        if is_clear {
            return found;
        }
        let (mut best, mut best_slot) = ((found.distance2, found.id), found.slot as usize);
        let slot = out_of_line(
            simd,
            #[inline(always)]
            move || {
                let window = tiles.within(point, best.0.sqrt());
                self.sketches.for_each_within(simd, point, best.0, window, |slot| {
                    let other = self.get(slot);
                    let rank = (other.point.distance2(point), other.id);
                    if rank < best && slot != own_slot {
                        (best, best_slot) = (rank, slot);
                    }
                });
                best_slot
            },
        );
        self.as_neighbour(slot, point, limit2)
    }
}

/// The two nearest sketches so far in each lane.
#[derive(Clone, Copy)]
struct Search<S: Simd> {
    simd: S,
    nearest: S::i32s,
    second: S::i32s,
    /// The slot of lane 0 in the vector that had the nearest.
    first_slots: S::u32s,
}

impl<S: Simd> Search<S> {
    #[inline(always)]
    fn new(simd: S, vacant_slot: usize) -> Self {
        let far = S::i32s::splat(simd, FAR);
        let first_slots = S::u32s::splat(simd, vacant_slot as u32);
        Self { simd, nearest: far, second: far, first_slots }
    }

    #[inline(always)]
    fn consider(&mut self, distance2: S::i32s, first_slot: usize) {
        let here = S::u32s::splat(self.simd, first_slot as u32);
        self.first_slots = distance2.simd_lt(self.nearest).select(here, self.first_slots);
        self.second = distance2.max(self.nearest).min(self.second);
        self.nearest = distance2.min(self.nearest);
    }
}
