//! The vector scans that search [`Sites`].
//!
//! Each is given runs of slots. It reads whole batches, and so may look at a few slots more, which
//! is harmless: they hold real sites, or nothing.

use super::{BATCH, Neighbour, Site, Sites, VACANT, pack, unpack};
use crate::{Cylinder, Metric, Point};
use fearless_simd::prelude::*;
use std::ops::Range;

/// Replaces the id in a lane that has met two sites at its smallest distance. It unpacks to nobody.
const TIED: f64 = f64::from_bits(u64::MAX);

impl Sites<'_> {
    /// Finds the neighbours within `limit2` of a whole vector of sites, from slot `first` on. A site
    /// with several equally near gets their distance, but nobody.
    #[inline(always)]
    pub fn find_neighbours<S: Simd>(
        &mut self,
        simd: S,
        first: usize,
        runs: impl Iterator<Item = Range<usize>>,
        limit2: f64,
    ) {
        let own_points = [load(simd, self.y, first), load(simd, self.phi, first)];
        let own_ids = load(simd, self.id, first);
        let mut search = Search::new(simd, limit2);
        for run in runs {
            let points = self.y[run.clone()].iter().zip(&self.phi[run.clone()]);
            for ((&y, &phi), &id) in points.zip(&self.id[run]) {
                let distance2 = Cylinder::distances2(simd, own_points, [y, phi]);
                search.consider_others(distance2, S::f64s::splat(simd, id), own_ids);
            }
        }
        let slots = first..first + S::f64s::LEN;
        search.distance2.store_slice(&mut self.distance2[slots.clone()]);
        search.id.store_slice(&mut self.neighbour[slots]);
    }

    /// The neighbour within `limit2` of a site that is here.
    #[inline(always)]
    pub fn neighbour_of_resident<S: Simd>(
        &self,
        simd: S,
        site: Site,
        runs: impl Iterator<Item = Range<usize>> + Clone,
        limit2: f64,
    ) -> Neighbour {
        let mut search = Search::new(simd, limit2);
        let own_id = S::f64s::splat(simd, pack(site.id));
        self.scan(
            simd,
            site.point,
            runs.clone(),
            #[inline(always)]
            |lanes| search.consider_others(lanes.distance2, lanes.id, own_id),
        );
        self.conclude(search, site, runs, limit2)
    }

    /// The neighbour within `limit2` of a site that is not here yet, and whether it *disturbs* any
    /// site: comes nearer to one with a smaller weight than that one's neighbour is.
    #[inline(always)]
    pub fn neighbour_of_newcomer<S: Simd>(
        &self,
        simd: S,
        site: Site,
        runs: impl Iterator<Item = Range<usize>> + Clone,
        limit2: f64,
    ) -> (Neighbour, bool) {
        let mut search = Search::new(simd, limit2);
        let mut disturbed = S::mask64s::splat(simd, false);
        self.scan(
            simd,
            site.point,
            runs.clone(),
            #[inline(always)]
            |lanes| {
                search.consider(lanes.distance2, lanes.id);
                disturbed |= lanes.disturbed_by(site);
            },
        );
        (self.conclude(search, site, runs, limit2), disturbed.any_true())
    }

    /// Lists the slots that `newcomer` disturbs, as far as `list` has room, and returns that part.
    #[inline(always)]
    pub fn list_disturbed<'l, S: Simd>(
        &self,
        simd: S,
        newcomer: Site,
        runs: impl Iterator<Item = Range<usize>>,
        list: &'l mut [usize],
    ) -> &'l [usize] {
        self.list(
            simd,
            newcomer.point,
            runs,
            list,
            #[inline(always)]
            |lanes| lanes.disturbed_by(newcomer),
        )
    }

    /// Lists the slots within `limit2` of `centre`, likewise.
    #[inline(always)]
    pub(crate) fn list_within<'l, S: Simd>(
        &self,
        simd: S,
        centre: Point,
        limit2: f64,
        runs: impl Iterator<Item = Range<usize>>,
        list: &'l mut [usize],
    ) -> &'l [usize] {
        self.list(
            simd,
            centre,
            runs,
            list,
            #[inline(always)]
            |lanes| lanes.distance2.simd_lt(limit2),
        )
    }

    #[inline(always)]
    fn list<'l, S: Simd>(
        &self,
        simd: S,
        from: Point,
        runs: impl Iterator<Item = Range<usize>>,
        list: &'l mut [usize],
        is_wanted: impl Fn(&Lanes<S>) -> S::mask64s,
    ) -> &'l [usize] {
        let mut count = 0;
        self.scan(
            simd,
            from,
            runs,
            #[inline(always)]
            |lanes| {
                let mut wanted = is_wanted(&lanes).to_bitmask();
                while wanted != 0 && count < list.len() {
                    list[count] = lanes.first_slot + wanted.trailing_zeros() as usize;
                    count += 1;
                    wanted &= wanted - 1;
                }
            },
        );
        &list[..count]
    }

    #[inline(always)]
    fn scan<S: Simd>(
        &self,
        simd: S,
        from: Point,
        runs: impl Iterator<Item = Range<usize>>,
        mut visit: impl FnMut(Lanes<S>),
    ) {
        for run in runs {
            // Most runs fit one batch. Reading one for an empty run too keeps the loop predictable.
            let last = ((run.end - run.start) as u32).saturating_sub(1) as usize;
            let slots = run.start..run.start + last / BATCH * BATCH + BATCH;
            let y = self.y[slots.clone()].as_chunks::<BATCH>().0;
            let phi = self.phi[slots.clone()].as_chunks::<BATCH>().0;
            let id = self.id[slots.clone()].as_chunks::<BATCH>().0;
            let weight = self.weight[slots.clone()].as_chunks::<BATCH>().0;
            let reach2 = self.distance2[slots].as_chunks::<BATCH>().0;
            for batch in 0..y.len() {
                for lane in (0..BATCH).step_by(S::f64s::LEN) {
                    let points = [load(simd, &y[batch], lane), load(simd, &phi[batch], lane)];
                    visit(Lanes {
                        first_slot: run.start + batch * BATCH + lane,
                        distance2: Cylinder::distances2(simd, points, [from.y, from.phi]),
                        id: load(simd, &id[batch], lane),
                        weight: load(simd, &weight[batch], lane),
                        reach2: load(simd, &reach2[batch], lane),
                    });
                }
            }
        }
    }

    /// Picks the nearest of the lanes' sites. A tie is rare, and is settled by a second look.
    #[inline(always)]
    fn conclude<S: Simd>(
        &self,
        search: Search<S>,
        site: Site,
        runs: impl Iterator<Item = Range<usize>>,
        limit2: f64,
    ) -> Neighbour {
        let distance2 = search.distance2.reduce_min();
        let winners = search.distance2.simd_eq(distance2).to_bitmask();
        let inside = search.distance2.simd_lt(limit2).to_bitmask();
        let tied = search.id.to_bits().simd_eq(TIED.to_bits()).to_bitmask();
        let mut id = unpack(search.id[winners.trailing_zeros() as usize % S::f64s::LEN]);
        if winners & inside & (winners.wrapping_sub(1) | tied) != 0 {
            id = Neighbour::NOBODY;
            self.scan(
                search.simd,
                site.point,
                runs,
                #[inline(always)]
                |lanes| {
                    let others = !lanes.id.to_bits().simd_eq(u64::from(site.id));
                    let nearest = lanes.distance2.simd_eq(distance2) & others;
                    if nearest.any_true() {
                        let nobody = S::u64s::splat(search.simd, u64::from(Neighbour::NOBODY));
                        id = id.min(nearest.select(lanes.id.to_bits(), nobody).reduce_min() as u32);
                    }
                },
            );
        }
        Neighbour { id, distance2 }
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, column: &[f64], slot: usize) -> S::f64s {
    S::f64s::from_slice(simd, &column[slot..slot + S::f64s::LEN])
}

/// A vector of sites, as seen from one point.
struct Lanes<S: Simd> {
    first_slot: usize,
    distance2: S::f64s,
    id: S::f64s,
    weight: S::f64s,
    /// The squared distance to each one's neighbour.
    reach2: S::f64s,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    fn disturbed_by(&self, newcomer: Site) -> S::mask64s {
        self.distance2.simd_lt(self.reach2) & self.weight.simd_lt(newcomer.weight)
    }
}

/// The nearest site so far in each lane.
#[derive(Clone, Copy)]
struct Search<S: Simd> {
    simd: S,
    distance2: S::f64s,
    id: S::f64s,
}

impl<S: Simd> Search<S> {
    #[inline(always)]
    fn new(simd: S, limit2: f64) -> Self {
        let nobody = S::f64s::splat(simd, pack(Neighbour::NOBODY));
        Self { simd, distance2: S::f64s::splat(simd, limit2), id: nobody }
    }

    #[inline(always)]
    fn consider(&mut self, distance2: S::f64s, id: S::f64s) {
        let id = distance2.simd_lt(self.distance2).select(id, self.id);
        self.id = distance2.simd_eq(self.distance2).select(S::f64s::splat(self.simd, TIED), id);
        self.distance2 = distance2.min(self.distance2);
    }

    #[inline(always)]
    fn consider_others(&mut self, distance2: S::f64s, id: S::f64s, own_id: S::f64s) {
        let is_itself = id.to_bits().simd_eq(own_id.to_bits());
        self.consider(is_itself.select(S::f64s::splat(self.simd, VACANT), distance2), id);
    }
}
