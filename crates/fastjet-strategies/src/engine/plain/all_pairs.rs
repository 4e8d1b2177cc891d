//! The sites of the plain engine, in blocks of one vector each.

use crate::engine::site::{Neighbour, Site};
use crate::engine::surface::Surface;
use fearless_simd::prelude::*;
use std::hint::select_unpredictable as select;
use std::marker::PhantomData;

const FAR: f64 = f64::INFINITY;

/// One vector of slots. Ids are held as [`rank`]s, so that vectors can compare them.
#[derive(Clone, Copy, Debug)]
struct Block<S: Simd, const D: usize> {
    point: [S::f64s; D],
    id: S::f64s,
    weight: S::f64s,
    neighbour: S::f64s,
    distance2: S::f64s,
    /// What the first pass of a search leaves for the second.
    scratch: S::f64s,
}

impl<S: Simd, const D: usize> Block<S, D> {
    #[inline(always)]
    fn point_in(&self, lane: usize) -> [f64; D] {
        std::array::from_fn(|axis| self.point[axis][lane])
    }

    #[inline(always)]
    fn keys(&self) -> S::f64s {
        self.weight * self.distance2
    }

    #[inline(always)]
    fn ids_with_key(&self, simd: S, key: f64) -> S::f64s {
        self.keys().simd_eq(key).select(self.id, S::f64s::splat(simd, rank(Neighbour::NOBODY)))
    }
}

/// Sites on the surface `M`, packed into the first slots, each with its neighbour inside a limit.
///
/// A site whose neighbour has been removed keeps it until [`update`](Self::update) is called.
#[derive(Debug)]
pub(super) struct AllPairs<S: Simd, M, const D: usize> {
    blocks: Vec<Block<S, D>>,
    len: usize,
    limit2: f64,
    surface: PhantomData<M>,
}

impl<S: Simd, M, const D: usize> Default for AllPairs<S, M, D> {
    fn default() -> Self {
        Self { blocks: Vec::new(), len: 0, limit2: 0.0, surface: PhantomData }
    }
}

impl<S: Simd, M: Surface<D>, const D: usize> AllPairs<S, M, D> {
    const LANES: usize = S::f64s::LEN;

    /// Starts afresh with `len` vacant slots, to be filled by [`set`](Self::set).
    #[inline(always)]
    pub(super) fn reset(&mut self, simd: S, len: usize, limit2: f64) {
        let (zero, far) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, FAR));
        let mut point = [zero; D];
        point[0] = far;
        let vacant =
            Block { point, id: far, weight: far, neighbour: far, distance2: far, scratch: far };
        self.blocks.clear();
        self.blocks.resize(len.div_ceil(Self::LANES), vacant);
        (self.len, self.limit2) = (len, limit2);
    }

    /// The site in a slot.
    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> Site<[f64; D]> {
        let (block, lane) = (&self.blocks[slot / Self::LANES], slot % Self::LANES);
        let point = block.point_in(lane);
        let neighbour = Neighbour {
            id: id_of(block.neighbour[lane]),
            slot: 0,
            distance2: block.distance2[lane],
        };
        Site { point, id: id_of(block.id[lane]), weight: block.weight[lane], neighbour }
    }

    /// Puts a site in a slot, without a search.
    #[inline(always)]
    pub(super) fn set(&mut self, slot: usize, site: Site<[f64; D]>) {
        let (block, lane) = (&mut self.blocks[slot / Self::LANES], slot % Self::LANES);
        for (column, coordinate) in block.point.iter_mut().zip(site.point) {
            column[lane] = coordinate;
        }
        block.id[lane] = rank(site.id);
        block.weight[lane] = site.weight;
        block.neighbour[lane] = rank(site.neighbour.id);
        block.distance2[lane] = site.neighbour.distance2;
    }

    /// Hides a slot from searches, until it is [`update`](Self::update)d.
    #[inline(always)]
    pub(super) fn vacate(&mut self, slot: usize) {
        let (block, lane) = (&mut self.blocks[slot / Self::LANES], slot % Self::LANES);
        (block.point[0][lane], block.weight[lane], block.distance2[lane]) = (FAR, FAR, FAR);
    }

    /// Removes a site by moving the last one into its slot, and returns the id of that one.
    #[inline(always)]
    pub(super) fn swap_remove(&mut self, slot: usize) -> u32 {
        self.len -= 1;
        let last = self.get(self.len);
        self.set(slot, last);
        self.vacate(self.len);
        self.blocks.truncate(self.len.div_ceil(Self::LANES));
        last.id
    }

    /// Finds every site's neighbour. Ids must ascend with the slots.
    #[inline(always)]
    pub(super) fn find_neighbours(&mut self, simd: S) {
        for index in 0..self.blocks.len() {
            let Block { point, id: own_ids, .. } = self.blocks[index];
            let mut nearest2 = S::f64s::splat(simd, self.limit2);
            let mut neighbour = S::f64s::splat(simd, rank(Neighbour::NOBODY));
            for (first, block) in (0..self.len).step_by(Self::LANES).zip(&self.blocks) {
                for lane in 0..Self::LANES.min(self.len - first) {
                    let (id, mut others) = (S::f64s::splat(simd, block.id[lane]), point);
                    others[0] = own_ids.simd_eq(id).select(S::f64s::splat(simd, FAR), point[0]);
                    let distance2 = M::distances2(simd, others, block.point_in(lane));
                    neighbour = distance2.simd_lt(nearest2).select(id, neighbour);
                    nearest2 = distance2.min(nearest2);
                }
            }
            (self.blocks[index].distance2, self.blocks[index].neighbour) = (nearest2, neighbour);
        }
    }

    /// Puts a site in a vacant slot: the one that was there, or one with a higher id than any other.
    /// It finds its neighbour, and becomes the neighbour of those that it is nearer to than their
    /// own. Returns what [`cheapest`](Self::cheapest) then would.
    #[inline(always)]
    pub(super) fn update(&mut self, simd: S, slot: usize, mut site: Site<[f64; D]>) -> u32 {
        let (zero, far) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, FAR));
        let own_id = S::f64s::splat(simd, rank(site.id));
        let (mut nearest2, mut keys) = (S::f64s::splat(simd, self.limit2), far);
        for block in &mut self.blocks {
            let distance2 = M::distances2(simd, block.point, site.point);
            // A plain select would compile to a masked store, which is slow on AMD processors.
            block.neighbour =
                distance2.simd_lt(block.distance2).select(own_id, zero).max(block.neighbour);
            block.distance2 = distance2.min(block.distance2);
            block.scratch = distance2;
            nearest2 = distance2.min(nearest2);
            keys = block.keys().min(keys);
        }
        let (distance2, rival_key) = (nearest2.reduce_min(), keys.reduce_min());
        let (mut nearest, mut rivals) = (far, zero);
        for block in &self.blocks {
            nearest = block.scratch.simd_eq(distance2).select(block.id, far).min(nearest);
            rivals = block.ids_with_key(simd, rival_key).max(rivals);
        }
        let id = select(distance2 < self.limit2, id_of(nearest.reduce_min()), Neighbour::NOBODY);
        site.neighbour = Neighbour { id, slot: 0, distance2 };

        // The site joins last: a vector load stalls behind a recent store to one of its lanes.
        self.set(slot, site);
        let rival = id_of(rivals.reduce_max());
        let wins = site.key().to_bits() < rival_key.to_bits() + u64::from(site.id > rival);
        select(wins, site.id, rival)
    }

    /// The highest id of those with the smallest key, or nobody if there are no sites.
    #[inline(always)]
    pub(super) fn cheapest(&self, simd: S) -> u32 {
        let (mut keys, mut ids) = (S::f64s::splat(simd, FAR), S::f64s::splat(simd, 0.0));
        for block in &self.blocks {
            keys = block.keys().min(keys);
        }
        let key = keys.reduce_min();
        for block in &self.blocks {
            ids = block.ids_with_key(simd, key).max(ids);
        }
        id_of(ids.reduce_max())
    }
}

/// An id as a number that is larger for a higher id, and least for nobody. It takes no conversion.
#[inline(always)]
fn rank(id: u32) -> f64 {
    f64::from_bits(((1u64 << 52) as f64).to_bits() | u64::from(id.wrapping_add(1)))
}

/// The inverse of [`rank`]. It takes 0 and ∞ for nobody too.
#[inline(always)]
fn id_of(rank: f64) -> u32 {
    (rank.to_bits() as u32).wrapping_sub(1)
}
