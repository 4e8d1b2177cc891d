//! The pseudojets that are left, each in a slot with its nearest neighbour.
//!
//! Slots come in blocks, one to each lane of a vector. Their numbers are held as `f64`, so that
//! vectors can compare them.

use super::Metric;
use fastjet_core::PseudoJet;
use fearless_simd::prelude::*;
use std::hint::select_unpredictable;

/// In a vacant lane the slot, the neighbour and the distance are NaN, and so take part in nothing.
#[derive(Clone, Copy)]
struct Block<S: Simd> {
    slot: S::f64s,
    weight: S::f64s,
    /// The slot of the nearest neighbour, or the pseudojet's own for the beam.
    neighbour: S::f64s,
    distance: S::f64s,
    /// The smaller of the pseudojet's weight and its neighbour's.
    step_weight: S::f64s,
}

impl<S: Simd> Block<S> {
    /// Makes `slot` the neighbour of each other pseudojet that it is nearer to than its own.
    #[inline(always)]
    fn offer(&mut self, slot: S::f64s, weight: S::f64s, distance: S::f64s) {
        let is_nearer = distance.simd_lt(self.distance) & self.slot.simd_ne(slot);
        self.neighbour = is_nearer.select(slot, self.neighbour);
        self.distance = is_nearer.select(distance, self.distance);
        self.step_weight = is_nearer.select(smaller::<S>(weight, self.weight), self.step_weight);
    }
}

/// Unlike `min`, this treats NaN alike on every processor.
#[inline(always)]
fn smaller<S: Simd>(a: S::f64s, b: S::f64s) -> S::f64s {
    a.simd_lt(b).select(a, b)
}

/// The smallest value so far in each lane, and the first slot that had it.
struct Minimum<S: Simd> {
    value: S::f64s,
    slot: S::f64s,
}

impl<S: Simd> Minimum<S> {
    /// Slot 0 wins unless another has a value below infinity.
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { value: S::f64s::splat(simd, f64::INFINITY), slot: S::f64s::splat(simd, number(0)) }
    }

    /// The lanes that compete must not be NaN.
    #[inline(always)]
    fn consider(&mut self, simd: S, competes: S::mask64s, value: S::f64s, slot: S::f64s) {
        let value = competes.select(value, S::f64s::splat(simd, f64::INFINITY));
        self.slot = value.simd_lt(self.value).select(slot, self.slot);
        self.value = value.min(self.value);
    }

    #[inline(always)]
    fn consider_steps(&mut self, simd: S, block: &Block<S>) {
        let cost = block.distance * block.step_weight;
        self.consider(simd, cost.simd_lt(f64::INFINITY), cost, block.slot);
    }

    /// The lowest slot with the smallest value.
    #[inline(always)]
    fn finish(self, simd: S) -> Choice {
        let least = self.value.reduce_min();
        let slots = self.value.simd_gt(least).select(S::f64s::splat(simd, f64::MAX), self.slot);
        // The sum turns −0 into 0: which of the two is less depends on the processor.
        Choice { slot: position(slots.reduce_min()), value: least + 0.0 }
    }
}

/// A slot, with its distance or the cost of its step.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) slot: usize,
    pub(super) value: f64,
}

/// 2⁵² plus the slot, which takes no conversion.
#[inline(always)]
fn number(slot: usize) -> f64 {
    f64::from_bits(((1u64 << 52) as f64).to_bits() | slot as u64)
}

#[inline(always)]
fn position(number: f64) -> usize {
    number.to_bits() as u32 as usize
}

pub(super) struct Table<S: Simd, B> {
    blocks: Vec<Block<S>>,
    /// One for each lane, vacant or not.
    briefs: Vec<B>,
    /// Each pseudojet's index in the recorder.
    indices: Vec<usize>,
}

impl<S: Simd, B> Default for Table<S, B> {
    fn default() -> Self {
        Self { blocks: Vec::new(), briefs: Vec::new(), indices: Vec::new() }
    }
}

impl<S: Simd, B: Copy> Table<S, B> {
    const LANES: usize = S::f64s::LEN;

    /// Starts afresh with those of `pseudojets` that are `wanted`, and finds their neighbours.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        pseudojets: &[PseudoJet],
        wanted: impl Fn(usize) -> bool,
    ) {
        let Self { blocks, briefs, indices } = self;
        indices.clear();
        indices.extend(0..pseudojets.len());
        indices.retain(|&index| wanted(index));
        let (len, lanes) = (indices.len(), indices.len().next_multiple_of(Self::LANES));
        briefs.clear();
        briefs.reserve(lanes);
        briefs.extend(indices.iter().map(|&index| metric.brief(&pseudojets[index])));
        (len..lanes).for_each(|_| briefs.push(briefs[0]));
        blocks.clear();
        blocks.reserve(lanes / Self::LANES);

        for (first, own) in (0..).step_by(Self::LANES).zip(briefs.chunks_exact(Self::LANES)) {
            let if_occupied = |lane, value| if first + lane < len { value } else { f64::NAN };
            let slot = S::f64s::from_fn(simd, |lane| if_occupied(lane, number(first + lane)));
            let weight = S::f64s::from_fn(simd, |lane| metric.weight(&own[lane]));
            let distance =
                S::f64s::from_fn(simd, |lane| if_occupied(lane, metric.beam_distance(&own[lane])));
            let mut block = Block { slot, weight, neighbour: slot, distance, step_weight: weight };
            for (slot, brief) in briefs[..len].iter().enumerate() {
                let slot = S::f64s::splat(simd, number(slot));
                let weight = S::f64s::splat(simd, metric.weight(brief));
                block.offer(slot, weight, distances(simd, metric, brief, own));
            }
            blocks.push(block);
        }
    }

    /// The recorder's index of the pseudojet in this slot.
    #[inline(always)]
    pub(super) fn index(&self, slot: usize) -> usize {
        self.indices[slot]
    }

    /// The slot of this one's neighbour, or `None` if the table is empty.
    #[inline(always)]
    pub(super) fn neighbour(&self, slot: usize) -> Option<usize> {
        Some(position(self.blocks.get(slot / Self::LANES)?.neighbour[slot % Self::LANES]))
    }

    /// The slot that proposes the cheapest step.
    #[inline(always)]
    pub(super) fn cheapest(&self, simd: S) -> Choice {
        let mut cheapest = Minimum::new(simd);
        for block in &self.blocks {
            cheapest.consider_steps(simd, block);
        }
        cheapest.finish(simd)
    }

    /// Puts a merged pseudojet in the lower of its parents' slots, and returns what
    /// [`cheapest`](Self::cheapest) then would.
    #[inline(always)]
    pub(super) fn replace(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        [a, b]: [usize; 2],
        index: usize,
        merged: &PseudoJet,
    ) -> Choice {
        let (slot, brief) = (a.min(b), metric.brief(merged));
        (self.indices[slot], self.briefs[slot]) = (index, brief);
        self.write(simd, slot, [metric.weight(&brief), f64::NAN, f64::NAN, f64::NAN]);
        self.vacate(simd, metric, a.max(b), slot);

        // One pass serves for both minima, so that neither waits for the other.
        let mut others = Minimum::new(simd);
        let own = S::f64s::splat(simd, number(slot));
        let weight = S::f64s::splat(simd, metric.weight(&brief));
        let cost = self.search(
            simd,
            metric,
            slot,
            #[inline(always)]
            |block, distance| {
                block.offer(own, weight, distance);
                others.consider_steps(simd, block);
            },
        );
        let rival = others.finish(simd);
        let wins = (cost < rival.value) | (cost == rival.value) & (slot < rival.slot);
        select_unpredictable(wins, Choice { slot, value: cost }, rival)
    }

    /// Fills the `gap` from the last slot, and finds new neighbours for those that had theirs in
    /// the gap or in the `replaced` slot.
    #[inline(always)]
    pub(super) fn vacate(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        gap: usize,
        replaced: usize,
    ) {
        self.move_last_to(simd, gap);
        let gap = S::f64s::splat(simd, number(gap));
        let (replaced, last) = (number(replaced), number(self.indices.len()));
        // Orphans are gathered 64 slots at a time, as the branch on them is hard to predict.
        for first in (0..self.indices.len()).step_by(64) {
            let mut orphans = 0;
            let blocks = &mut self.blocks[first / Self::LANES..];
            for (shift, Block { neighbour, .. }) in (0..64).step_by(Self::LANES).zip(blocks) {
                let is_orphan = neighbour.simd_eq(gap) | neighbour.simd_eq(replaced);
                orphans |= is_orphan.to_bitmask() << shift;
                *neighbour = neighbour.simd_eq(last).select(gap, *neighbour);
            }
            while orphans != 0 {
                self.search(simd, metric, first + u64::trailing_zeros(orphans) as usize, |_, _| ());
                orphans &= orphans - 1;
            }
        }
    }

    /// Finds the neighbour of the pseudojet in `slot`, and returns the cost of its step. On the way
    /// it shows `visit` each block, with the distances to it.
    #[inline(always)]
    fn search(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        slot: usize,
        mut visit: impl FnMut(&mut Block<S>, S::f64s),
    ) -> f64 {
        let (brief, own) = (self.briefs[slot], S::f64s::splat(simd, number(slot)));
        let mut nearest = Minimum::new(simd);
        for (block, briefs) in self.blocks.iter_mut().zip(self.briefs.chunks_exact(Self::LANES)) {
            let distance = distances(simd, metric, &brief, briefs);
            let is_other = block.slot.simd_lt(own) | block.slot.simd_gt(own);
            nearest.consider(
                simd,
                is_other & distance.simd_lt(f64::INFINITY),
                distance,
                block.slot,
            );
            visit(block, distance);
        }
        let (pair, beam) = (nearest.finish(simd), metric.beam_distance(&brief));
        let nearest = if pair.value < beam { pair } else { Choice { slot, value: beam } };
        let (weight, other) = (metric.weight(&brief), metric.weight(&self.briefs[nearest.slot]));
        let step_weight = if other < weight { other } else { weight };
        self.write(simd, slot, [weight, number(nearest.slot), nearest.value, step_weight]);
        nearest.value * step_weight
    }

    #[inline(always)]
    fn move_last_to(&mut self, simd: S, gap: usize) {
        self.indices.swap_remove(gap);
        let last = self.indices.len();
        self.briefs[gap] = self.briefs[last];
        let (from, i) = (&self.blocks[last / Self::LANES], last % Self::LANES);
        let values = [from.weight[i], from.neighbour[i], from.distance[i], from.step_weight[i]];
        self.write(simd, gap, values);

        let block = &mut self.blocks[last / Self::LANES];
        let is_last = block.slot.simd_eq(number(last));
        for column in [&mut block.slot, &mut block.neighbour, &mut block.distance] {
            *column = is_last.select(S::f64s::splat(simd, f64::NAN), *column);
        }
        self.blocks.truncate(last.div_ceil(Self::LANES));
    }

    /// Sets the weight, neighbour, distance and step weight of a slot. It stores whole vectors,
    /// because a vector load stalls behind a recent store to one of its lanes.
    #[inline(always)]
    fn write(&mut self, simd: S, slot: usize, values: [f64; 4]) {
        let Block { slot: slots, weight, neighbour, distance, step_weight } =
            &mut self.blocks[slot / Self::LANES];
        let is_here = slots.simd_eq(number(slot));
        for (column, value) in [weight, neighbour, distance, step_weight].into_iter().zip(values) {
            *column = is_here.select(S::f64s::splat(simd, value), *column);
        }
    }
}

/// The distances from one pseudojet to those of a block. The compiler turns these calls into
/// vector instructions if the metric allows.
#[inline(always)]
fn distances<S: Simd, M: Metric>(simd: S, metric: &M, from: &M::Brief, to: &[M::Brief]) -> S::f64s {
    S::f64s::from_fn(
        simd,
        #[inline(always)]
        |lane| metric.distance(from, &to[lane]),
    )
}
