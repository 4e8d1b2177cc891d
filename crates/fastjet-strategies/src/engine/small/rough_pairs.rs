//! The sites of the small engine, in columns of 32-bit numbers.
//!
//! Distances and keys are compared as the integers that their bits make. They carry an id in place
//! of their last bits, so that one `min` finds both.

use crate::engine::surface::{ROUGH_EXCESS, Surface};
use arrayvec::ArrayVec;
use fearless_simd::prelude::*;
use std::hint::select_unpredictable as select;
use std::marker::PhantomData;
use std::ops::Range;

/// The most sites that [`RoughPairs`] can start with.
pub(super) const SLOTS: usize = 128;

/// The bits that hold an id.
const ID_BITS: i32 = 2 * SLOTS as i32 - 1;

const NOBODY: i32 = i32::MAX;
const FAR: i32 = f32::INFINITY.to_bits() as i32;

/// Covers the excess of a rough distance, and an id in the last 8 of its 23 bits, which adds up to
/// 2⁻¹⁵ = 3.1·10⁻⁵. The rest is for rounding the weight and the products, 6·10⁻⁸ each. A key has
/// been given an id twice, and so needs it twice.
const SLACK: f64 = ROUGH_EXCESS + 4e-5;

/// The three columns of the sketch.
const SKETCH: [usize; 3] = [0, 1, 2];
const WEIGHT: usize = 3;
const ID: usize = 4;
/// The distance to the nearest site that it knows of, with that one's id.
const NEAREST: usize = 5;
/// No other site is nearer than this, and it is no more than the limit.
const OTHERS: usize = 6;
/// The weight times the smaller of the last two, with its own id.
const KEY: usize = 7;

/// What a vacant slot holds in the columns where that matters.
const VACANT: [(usize, i32); 5] =
    [(SKETCH[0], FAR), (WEIGHT, FAR), (NEAREST, NOBODY), (OTHERS, FAR), (KEY, NOBODY)];

/// The cheapest step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Proposal {
    /// The site with the smallest key.
    pub(super) id: u32,
    /// Its neighbour within the limit, if it has one.
    pub(super) neighbour: Option<u32>,
    /// That key.
    pub(super) cost: f64,
    vacancy: usize,
}

/// Sites on the surface `M`, packed into the first slots. Their ids count from 0.
#[derive(Debug)]
#[repr(C, align(64))]
pub(super) struct RoughPairs<M, const D: usize> {
    columns: [[i32; SLOTS]; 8],
    /// The exact point and weight, and the slot, of each id.
    exact: ArrayVec<([f64; D], f64), { 2 * SLOTS }>,
    slots: [u8; 2 * SLOTS],
    len: usize,
    limit2: f64,
    rough_limit2: i32,
    smallest_key: i32,
    surface: PhantomData<M>,
}

/// No bound on `exact` is larger than this.
#[inline(always)]
fn ceiling(exact: f64) -> i32 {
    ((exact * SLACK) as f32).to_bits() as i32 | ID_BITS
}

#[inline(always)]
fn product(a: i32, b: i32) -> i32 {
    (f32::from_bits(a as u32) * f32::from_bits(b as u32)).to_bits() as i32
}

impl<M: Surface<D>, const D: usize> RoughPairs<M, D> {
    /// No sites yet. Neighbours are nearer than `limit2`, which is at most 10⁶.
    #[inline(always)]
    pub(super) fn new(limit2: f64) -> Self {
        Self {
            columns: [[FAR; SLOTS]; 8],
            exact: ArrayVec::new(),
            slots: [0; 2 * SLOTS],
            len: 0,
            limit2,
            rough_limit2: ceiling(limit2 * M::SCALE2),
            smallest_key: NOBODY,
            surface: PhantomData,
        }
    }

    /// Adds one of the first sites.
    #[inline(always)]
    pub(super) fn push(&mut self, point: [f64; D], weight: f64) {
        self.exact.push((point, weight));
        self.place(self.len as i32, self.len, M::sketch(point), Self::rough_weight(weight));
        self.len += 1;
    }

    /// Finds the neighbours of the first sites.
    #[inline(always)]
    pub(super) fn find_neighbours<S: Simd>(&mut self, simd: S) {
        for vector in self.vectors::<S>() {
            let (points, own_ids) = (self.sketches(simd, vector), self.load(simd, ID, vector));
            let (mut search, mut id) = (self.new_search(simd), S::i32s::splat(simd, 0));
            for slot in 0..self.len.min(SLOTS) {
                let entry = Self::distances2(simd, points, self.sketch_in(slot)) | id;
                search.consider(own_ids.simd_eq(id).select(S::i32s::splat(simd, NOBODY), entry));
                id += 1;
            }
            self.store_search(simd, vector, search);
        }
        self.find_smallest_key(simd);
    }

    /// Removes the sites of the cheapest step. `None` if there are none, or if it cannot tell which
    /// step that is. It is then spent.
    #[inline(always)]
    pub(super) fn take_cheapest<S: Simd>(&mut self, simd: S) -> Option<Proposal> {
        while self.len > 0 {
            let mut id = self.smallest_key & ID_BITS;
            if let Some(neighbour) = self.neighbour_of(id) {
                if let Some(cost) = self.certain_cost(simd, id, neighbour) {
                    return Some(self.take_pair(id, neighbour, cost));
                } else if self.neighbour_of(neighbour).is_some() {
                    return None;
                }
                // The rival may be a bound that the neighbour has from this very pair.
                id = neighbour;
            } else if self.get(OTHERS, id) == self.rough_limit2 {
                return self.take_single(simd, id);
            }
            self.repair(simd, id);
        }
        None
    }

    /// Puts the next id in place of the pair that has just been taken. One pass finds its neighbour,
    /// makes the others forget the pair and consider this one, and finds the smallest key.
    #[inline(always)]
    pub(super) fn replace<S: Simd>(
        &mut self,
        simd: S,
        pair: Proposal,
        point: [f64; D],
        weight: f64,
    ) {
        let (id, slot) = (self.exact.len() as i32, pair.vacancy);
        self.exact.push((point, weight));
        let gone = [pair.id, pair.neighbour.unwrap_or(pair.id)].map(|id| id as i32);
        let (sketch, weight) = (M::sketch(point), Self::rough_weight(weight));
        let nobody = S::i32s::splat(simd, NOBODY);
        let (mut own, mut keys) = (self.new_search(simd), nobody);
        for vector in self.vectors::<S>() {
            let distances2 = Self::distances2(simd, self.sketches(simd, vector), sketch);
            own.consider(distances2 | self.load(simd, ID, vector));

            let (nearest, others) =
                (self.load(simd, NEAREST, vector), self.load(simd, OTHERS, vector));
            let is_gone =
                (nearest & ID_BITS).simd_eq(gone[0]) | (nearest & ID_BITS).simd_eq(gone[1]);
            let mut theirs = Search::<S> { nearest: is_gone.select(nobody, nearest), others };
            theirs.consider(distances2 | id);
            keys = self.store_search(simd, vector, theirs).min(keys);
        }
        // The site joins last: a vector load stalls behind a recent store to one of its lanes.
        self.settle(simd, id, slot, weight, own, keys);
        self.place(id, slot, sketch, weight);
    }

    #[inline(always)]
    fn take_single<S: Simd>(&mut self, simd: S, id: i32) -> Option<Proposal> {
        self.swap_remove(self.slot_of(id));
        self.find_smallest_key(simd);
        let cost = self.exact[id as usize].1 * self.limit2;
        let proposal = Proposal { id: id as u32, neighbour: None, cost, vacancy: 0 };
        (ceiling(cost * SLACK) < self.smallest_key).then_some(proposal)
    }

    #[inline(always)]
    fn take_pair(&mut self, id: i32, neighbour: i32, cost: f64) -> Proposal {
        let (slot, other) = (self.slot_of(id), self.slot_of(neighbour));
        self.swap_remove(slot.max(other));
        let vacancy = slot.min(other);
        self.vacate(vacancy);
        Proposal { id: id as u32, neighbour: Some(neighbour as u32), cost, vacancy }
    }

    /// `None` if it has none, or needs a search to tell.
    #[inline(always)]
    fn neighbour_of(&self, id: i32) -> Option<i32> {
        (self.get(NEAREST, id) < self.get(OTHERS, id)).then_some(self.get(NEAREST, id) & ID_BITS)
    }

    /// The cost of the pair that came first, if no other step can be as cheap.
    #[inline(always)]
    fn certain_cost<S: Simd>(&self, simd: S, id: i32, neighbour: i32) -> Option<f64> {
        let (a, b) = (self.exact[id as usize], self.exact[neighbour as usize]);
        let distance2 = M::distance2(simd, a.0, b.0);
        let cost = distance2 * if a.1 < b.1 { a.1 } else { b.1 };
        let bound = ceiling(cost * SLACK);

        // A neighbour that proposes the same step is no rival, but its other steps are.
        let (nearest, others) = (self.get(NEAREST, neighbour), self.get(OTHERS, neighbour));
        let rival = select(nearest & ID_BITS == id, others, nearest.min(others));
        let is_certain = ceiling(distance2 * M::SCALE2) < self.get(OTHERS, id)
            && bound < product(rival, self.get(WEIGHT, neighbour))
            && bound < self.smallest_key_except(simd, [id, neighbour]);
        is_certain.then_some(cost)
    }

    /// Searches again for a site whose bounds no longer tell its neighbour.
    #[inline(always)]
    fn repair<S: Simd>(&mut self, simd: S, id: i32) {
        let (slot, nobody) = (self.slot_of(id), S::i32s::splat(simd, NOBODY));
        let sketch = self.sketch_in(slot);
        let (mut own, mut keys) = (self.new_search(simd), nobody);
        for vector in self.vectors::<S>() {
            let ids = self.load(simd, ID, vector);
            let entries = Self::distances2(simd, self.sketches(simd, vector), sketch) | ids;
            own.consider(ids.simd_eq(id).select(nobody, entries));
            keys = ids.simd_eq(id).select(nobody, self.load(simd, KEY, vector)).min(keys);
        }
        self.settle(simd, id, slot, self.columns[WEIGHT][slot], own, keys);
    }

    /// Stores what a site has found, and the smallest of its key and the others' `keys`.
    #[inline(always)]
    fn settle<S: Simd>(
        &mut self,
        simd: S,
        id: i32,
        slot: usize,
        weight: i32,
        own: Search<S>,
        keys: S::i32s,
    ) {
        let own_keys = own.keys(S::i32s::splat(simd, weight), S::i32s::splat(simd, id));
        self.smallest_key = own_keys.min(keys).reduce_min();
        let nearest = own.nearest.reduce_min();
        let others = own.nearest.simd_eq(nearest).select(own.others, own.nearest).min(own.others);
        self.columns[NEAREST][slot % SLOTS] = nearest;
        self.columns[OTHERS][slot % SLOTS] = others.reduce_min();
        self.columns[KEY][slot % SLOTS] = own_keys.reduce_min();
    }

    /// At most the weight, scaled so that keys are plain costs, and none overflows.
    #[inline(always)]
    fn rough_weight(weight: f64) -> i32 {
        let weight = weight * (1.0 / M::SCALE2);
        let weight = if weight < 1e14 { weight } else { 1e14 };
        (if weight > 1e-36 { weight as f32 } else { 0.0 }).to_bits() as i32
    }

    /// With room for an id.
    #[inline(always)]
    fn distances2<S: Simd>(simd: S, points: [S::f32s; 3], other: [f32; 3]) -> S::i32s {
        M::rough_distances2(simd, points, other).bitcast::<S::i32s>() & !ID_BITS
    }

    #[inline(always)]
    fn new_search<S: Simd>(&self, simd: S) -> Search<S> {
        Search {
            nearest: S::i32s::splat(simd, NOBODY),
            others: S::i32s::splat(simd, self.rough_limit2),
        }
    }

    /// Stores what a vector of sites has found, and returns their keys.
    #[inline(always)]
    fn store_search<S: Simd>(&mut self, simd: S, vector: usize, search: Search<S>) -> S::i32s {
        let keys = search.keys(self.load(simd, WEIGHT, vector), self.load(simd, ID, vector));
        for (column, values) in [(NEAREST, search.nearest), (OTHERS, search.others), (KEY, keys)] {
            values.store_slice(&mut self.columns[column][vector * S::i32s::LEN..][..S::i32s::LEN]);
        }
        keys
    }

    #[inline(always)]
    fn find_smallest_key<S: Simd>(&mut self, simd: S) {
        let mut keys = S::i32s::splat(simd, NOBODY);
        for vector in self.vectors::<S>() {
            keys = self.load(simd, KEY, vector).min(keys);
        }
        self.smallest_key = keys.reduce_min();
    }

    #[inline(always)]
    fn smallest_key_except<S: Simd>(&self, simd: S, [a, b]: [i32; 2]) -> i32 {
        let mut keys = S::i32s::splat(simd, NOBODY);
        for vector in self.vectors::<S>() {
            let ids = self.load(simd, ID, vector);
            let is_left_out = ids.simd_eq(a) | ids.simd_eq(b);
            keys = is_left_out.select(keys, self.load(simd, KEY, vector).min(keys));
        }
        keys.reduce_min()
    }

    #[inline(always)]
    fn place(&mut self, id: i32, slot: usize, sketch: [f32; 3], weight: i32) {
        let slot = slot % SLOTS;
        for axis in SKETCH {
            self.columns[axis][slot] = sketch[axis].to_bits() as i32;
        }
        (self.columns[WEIGHT][slot], self.columns[ID][slot]) = (weight, id);
        self.slots[(id & ID_BITS) as usize] = slot as u8;
    }

    #[inline(always)]
    fn vacate(&mut self, slot: usize) {
        for (column, value) in VACANT {
            self.columns[column][slot] = value;
        }
    }

    #[inline(always)]
    fn swap_remove(&mut self, slot: usize) {
        self.len -= 1;
        let last = self.len % SLOTS;
        self.slots[(self.columns[ID][last] & ID_BITS) as usize] = slot as u8;
        self.columns.iter_mut().for_each(|column| column[slot] = column[last]);
        self.vacate(last);
    }

    #[inline(always)]
    fn get(&self, column: usize, id: i32) -> i32 {
        self.columns[column][self.slot_of(id)]
    }

    #[inline(always)]
    fn slot_of(&self, id: i32) -> usize {
        usize::from(self.slots[id as usize]) % SLOTS
    }

    #[inline(always)]
    fn vectors<S: Simd>(&self) -> Range<usize> {
        0..self.len.min(SLOTS).div_ceil(S::i32s::LEN)
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, column: usize, vector: usize) -> S::i32s {
        S::i32s::from_slice(simd, &self.columns[column][vector * S::i32s::LEN..][..S::i32s::LEN])
    }

    #[inline(always)]
    fn sketch_in(&self, slot: usize) -> [f32; 3] {
        SKETCH.map(|axis| f32::from_bits(self.columns[axis][slot] as u32))
    }

    #[inline(always)]
    fn sketches<S: Simd>(&self, simd: S, vector: usize) -> [S::f32s; 3] {
        let [x, y, z] = SKETCH;
        let [x, y, z] =
            [self.load(simd, x, vector), self.load(simd, y, vector), self.load(simd, z, vector)];
        [x.bitcast(), y.bitcast(), z.bitcast()]
    }
}

#[cfg(test)]
impl<M: Surface<D>, const D: usize> RoughPairs<M, D> {
    /// Asserts the invariants, by brute force.
    pub(super) fn check<S: Simd>(&self, simd: S, alive: &[i32]) {
        assert_eq!(self.len, alive.len());
        for &id in alive {
            let ((point, weight), nearest) = (self.exact[id as usize], self.get(NEAREST, id));
            assert_eq!(self.get(ID, id), id);
            assert!(self.neighbour_of(id).is_none_or(|neighbour| alive.contains(&neighbour)));
            let mut least2 = self.limit2;
            for &other in alive.iter().filter(|&&other| other != id) {
                let distance2 = M::distance2(simd, point, self.exact[other as usize].0);
                let is_nearest = nearest != NOBODY && nearest & ID_BITS == other;
                let bound = if is_nearest { nearest } else { self.get(OTHERS, id) };
                assert!(bound <= ceiling(distance2 * M::SCALE2), "{id} has missed {other}");
                least2 = least2.min(distance2);
            }
            let keys = self.smallest_key..=ceiling(weight * least2 * SLACK);
            assert!(keys.contains(&self.get(KEY, id)), "the key of {id} is no bound");
        }
    }
}

/// The columns [`NEAREST`] and [`OTHERS`] in the making.
#[derive(Clone, Copy)]
struct Search<S: Simd> {
    nearest: S::i32s,
    others: S::i32s,
}

impl<S: Simd> Search<S> {
    #[inline(always)]
    fn consider(&mut self, entries: S::i32s) {
        self.others = entries.max(self.nearest).min(self.others);
        self.nearest = entries.min(self.nearest);
    }

    #[inline(always)]
    fn keys(self, weights: S::i32s, ids: S::i32s) -> S::i32s {
        let costs =
            self.nearest.min(self.others).bitcast::<S::f32s>() * weights.bitcast::<S::f32s>();
        costs.bitcast::<S::i32s>() & !ID_BITS | ids
    }
}

#[cfg(test)]
mod tests {
    use super::{ID_BITS, ROUGH_EXCESS, ceiling, product};

    #[test]
    fn the_slack_covers_the_largest_excess_with_the_largest_id() {
        let with_id = |rough: i32| rough | ID_BITS;
        let bits = |x: f64| (x as f32).to_bits() as i32;
        // An id counts most just above a power of two, which these pass in small steps.
        let around = |x: f64| (0..400).map(move |step| x * (0.9998 + 1e-6 * f64::from(step)));
        for distance2 in around(1.0) {
            let rough = with_id(bits(distance2 * ROUGH_EXCESS));
            assert!(rough <= ceiling(distance2));
            for weight in around(2.0).chain(around(3.0)) {
                let key = with_id(product(rough, bits(weight)));
                assert!(key <= ceiling(weight * distance2 * super::SLACK));
            }
        }
    }
}
