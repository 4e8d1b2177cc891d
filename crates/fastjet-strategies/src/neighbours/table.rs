//! The pseudojets that are left, each in a slot with its nearest neighbour.
//!
//! Slots come in blocks, one to each lane of a vector. Their numbers are held as `f64`, so that
//! vectors can compare them.

use super::Metric;
use fastjet_core::PseudoJet;
use fearless_simd::prelude::*;
use std::hint::{black_box, select_unpredictable};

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

/// Overwrites some lanes of a vector in memory. A plain select would compile to a masked store, which
/// is very slow on AMD processors, so this mixes in a zero that the compiler cannot see.
#[derive(Clone, Copy)]
struct Overwriter<S: Simd>(S::u64s);

impl<S: Simd> Overwriter<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self(S::u64s::splat(simd, black_box(0)))
    }

    #[inline(always)]
    fn put(self, lanes: S::mask64s, new: S::f64s, target: &mut S::f64s) {
        *target = S::f64s::from_bits(lanes.select(new, *target).to_bits() | self.0);
    }
}

impl<S: Simd> Block<S> {
    /// Makes `slot` the neighbour of each pseudojet that it is nearer to than its own.
    #[inline(always)]
    fn offer(
        &mut self,
        overwriter: Overwriter<S>,
        slot: S::f64s,
        weight: S::f64s,
        distance: S::f64s,
    ) {
        let is_nearer = distance.simd_lt(self.distance);
        let step_weight = weight.simd_lt(self.weight).select(weight, self.weight);
        overwriter.put(is_nearer, slot, &mut self.neighbour);
        overwriter.put(is_nearer, distance, &mut self.distance);
        overwriter.put(is_nearer, step_weight, &mut self.step_weight);
    }

    /// Enters the neighbour of the pseudojet in `slot`, which is the `nearest` of `briefs` unless
    /// the beam is as near. Returns the cost of its step.
    #[inline(always)]
    fn settle<M: Metric>(
        &mut self,
        metric: &M,
        briefs: &[M::Brief],
        slot: usize,
        nearest: Choice,
    ) -> f64 {
        let beam = Choice { slot, value: metric.beam_distance(&briefs[slot]) };
        let nearest = if nearest.value < beam.value { nearest } else { beam };
        let (weight, other) = (metric.weight(&briefs[slot]), metric.weight(&briefs[nearest.slot]));
        let (step_weight, i) = (if other < weight { other } else { weight }, slot % S::f64s::LEN);
        (self.slot[i], self.neighbour[i]) = (number(slot), number(nearest.slot));
        (self.weight[i], self.step_weight[i], self.distance[i]) =
            (weight, step_weight, nearest.value);
        nearest.value * step_weight
    }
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

    /// NaN never wins.
    #[inline(always)]
    fn consider(&mut self, value: S::f64s, slot: S::f64s) {
        let is_less = value.simd_lt(self.value);
        self.slot = is_less.select(slot, self.slot);
        self.value = is_less.select(value, self.value);
    }

    /// Considers `b` as the neighbour of `a`, in the lanes where both are occupied and differ.
    #[inline(always)]
    fn consider_pairs(&mut self, simd: S, distance: S::f64s, a: S::f64s, b: S::f64s) {
        let is_pair = a.simd_lt(b) | a.simd_gt(b);
        self.consider(is_pair.select(distance, S::f64s::splat(simd, f64::INFINITY)), b);
    }

    #[inline(always)]
    fn consider_steps(&mut self, block: &Block<S>) {
        self.consider(block.distance * block.step_weight, block.slot);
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
    /// The slots whose neighbour the latest step took.
    orphans: Vec<usize>,
}

impl<S: Simd, B> Default for Table<S, B> {
    fn default() -> Self {
        Self { blocks: Vec::new(), briefs: Vec::new(), indices: Vec::new(), orphans: Vec::new() }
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
        let Self { blocks, briefs, indices, .. } = self;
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

        let nan = S::f64s::splat(simd, f64::NAN);
        let vacant =
            Block::<S> { slot: nan, weight: nan, neighbour: nan, distance: nan, step_weight: nan };
        for (first, own) in (0..).step_by(Self::LANES).zip(briefs.chunks_exact(Self::LANES)) {
            let slots = S::f64s::from_fn(simd, |lane| number(first + lane));
            let mut nearest = Minimum::new(simd);
            for (other, brief) in briefs[..len].iter().enumerate() {
                let other = S::f64s::splat(simd, number(other));
                nearest.consider_pairs(simd, distances(simd, metric, brief, own), slots, other);
            }
            let mut block = vacant;
            for lane in 0..Self::LANES.min(len - first) {
                let (slot, value) = (position(nearest.slot[lane]), nearest.value[lane]);
                block.settle(metric, briefs, first + lane, Choice { slot, value });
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
            cheapest.consider_steps(block);
        }
        cheapest.finish(simd)
    }

    /// Takes out two pseudojets, and returns the lower slot, which stays vacant for their merger.
    /// Doing this first lets the processor overlap the searches with the merge.
    #[inline(always)]
    pub(super) fn remove_pair(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        a: usize,
        b: usize,
    ) -> usize {
        let (lower, upper) = (a.min(b), a.max(b));
        self.vacate(lower);
        self.move_last_to(upper);
        self.rehome_orphans(simd, metric, upper, lower);
        lower
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, simd: S, metric: &impl Metric<Brief = B>, slot: usize) {
        self.move_last_to(slot);
        self.rehome_orphans(simd, metric, slot, slot);
    }

    /// Fills the slot that [`remove_pair`](Self::remove_pair) left, and returns what
    /// [`cheapest`](Self::cheapest) then would.
    #[inline(always)]
    pub(super) fn insert(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        slot: usize,
        index: usize,
        merged: &PseudoJet,
    ) -> Choice {
        let (brief, own) = (metric.brief(merged), S::f64s::splat(simd, number(slot)));
        let weight = S::f64s::splat(simd, metric.weight(&brief));
        let (mut nearest, mut rival) = (Minimum::new(simd), Minimum::new(simd));
        let (mut is_tied, overwriter) = (S::mask64s::splat(simd, false), Overwriter::new(simd));
        for (block, briefs) in self.blocks.iter_mut().zip(self.briefs.chunks_exact(Self::LANES)) {
            let distance = distances(simd, metric, &brief, briefs);
            nearest.consider_pairs(simd, distance, own, block.slot);
            is_tied |= distance.simd_eq(block.distance);
            block.offer(overwriter, own, weight, distance);
            rival.consider_steps(block);
        }
        (self.indices[slot], self.briefs[slot]) = (index, brief);
        let block = &mut self.blocks[slot / Self::LANES];
        let cost = block.settle(metric, &self.briefs, slot, nearest.finish(simd));

        // An orphan gives a tie to the lower slot, where others keep their neighbour.
        if is_tied.any_true() {
            for orphan in 0..self.orphans.len() {
                self.search(simd, metric, self.orphans[orphan]);
            }
            return self.cheapest(simd);
        }
        let rival = rival.finish(simd);
        let wins = (cost < rival.value) | (cost == rival.value) & (slot < rival.slot);
        select_unpredictable(wins, Choice { slot, value: cost }, rival)
    }

    /// After the last pseudojet has moved to the `gap`, finds new neighbours for those that had
    /// theirs there or in the `vacant` slot.
    #[inline(always)]
    fn rehome_orphans(
        &mut self,
        simd: S,
        metric: &impl Metric<Brief = B>,
        gap: usize,
        vacant: usize,
    ) {
        let (gap, overwriter) = (S::f64s::splat(simd, number(gap)), Overwriter::new(simd));
        let (vacant, last) = (number(vacant), number(self.indices.len()));
        self.orphans.clear();
        // They are gathered 64 slots at a time, as the branch on them is hard to predict.
        for first in (0..self.indices.len()).step_by(64) {
            let mut orphans = 0;
            let blocks = &mut self.blocks[first / Self::LANES..];
            for (shift, Block { neighbour, .. }) in (0..64).step_by(Self::LANES).zip(blocks) {
                let is_orphan = neighbour.simd_eq(gap) | neighbour.simd_eq(vacant);
                orphans |= is_orphan.to_bitmask() << shift;
                overwriter.put(neighbour.simd_eq(last), gap, neighbour);
            }
            while orphans != 0 {
                let orphan = first + u64::trailing_zeros(orphans) as usize;
                self.orphans.push(orphan);
                self.search(simd, metric, orphan);
                orphans &= orphans - 1;
            }
        }
    }

    /// Finds the neighbour of the pseudojet in `slot`.
    #[inline(always)]
    fn search(&mut self, simd: S, metric: &impl Metric<Brief = B>, slot: usize) {
        let (brief, own) = (self.briefs[slot], S::f64s::splat(simd, number(slot)));
        let mut nearest = Minimum::new(simd);
        for (block, briefs) in self.blocks.iter().zip(self.briefs.chunks_exact(Self::LANES)) {
            nearest.consider_pairs(simd, distances(simd, metric, &brief, briefs), own, block.slot);
        }
        self.blocks[slot / Self::LANES].settle(metric, &self.briefs, slot, nearest.finish(simd));
    }

    #[inline(always)]
    fn move_last_to(&mut self, gap: usize) {
        self.indices.swap_remove(gap);
        let last = self.indices.len();
        self.briefs[gap] = self.briefs[last];
        let (from, i) = (&self.blocks[last / Self::LANES], last % Self::LANES);
        let values = [from.weight[i], from.neighbour[i], from.distance[i], from.step_weight[i]];
        let (to, i) = (&mut self.blocks[gap / Self::LANES], gap % Self::LANES);
        [to.weight[i], to.neighbour[i], to.distance[i], to.step_weight[i]] = values;
        self.vacate(last);
        self.blocks.truncate(last.div_ceil(Self::LANES));
    }

    #[inline(always)]
    fn vacate(&mut self, slot: usize) {
        let (block, i) = (&mut self.blocks[slot / Self::LANES], slot % Self::LANES);
        [block.slot[i], block.neighbour[i], block.distance[i]] = [f64::NAN; 3];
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
