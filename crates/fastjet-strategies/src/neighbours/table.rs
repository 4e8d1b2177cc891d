//! The pseudojets that are left, each in a slot with its nearest neighbour.

use super::Metric;
use super::block::{Block, Overwriter, Proposal};
use super::minimum::{Choice, Minimum, number, slot_of};
use fastjet_core::PseudoJet;
use fearless_simd::prelude::*;
use std::hint::select_unpredictable;

pub(super) struct Table<S: Simd, const N: usize> {
    blocks: Vec<Block<S, N>>,
    /// Each pseudojet's index in the recorder.
    indices: Vec<usize>,
    /// The slots whose neighbour the latest step took.
    orphans: Vec<usize>,
}

impl<S: Simd, const N: usize> Default for Table<S, N> {
    fn default() -> Self {
        Self { blocks: Vec::new(), indices: Vec::new(), orphans: Vec::new() }
    }
}

impl<S: Simd, const N: usize> Table<S, N> {
    const LANES: usize = S::f64s::LEN;

    /// Starts afresh with those of `pseudojets` that are `wanted`, and finds their neighbours.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        simd: S,
        metric: &impl Metric<N>,
        pseudojets: &[PseudoJet],
        wanted: impl Fn(usize) -> bool,
    ) {
        self.indices.clear();
        self.indices.extend(0..pseudojets.len());
        self.indices.retain(|&index| wanted(index));
        let len = self.indices.len();
        self.blocks.clear();
        self.blocks.reserve(len.div_ceil(Self::LANES));
        for (slot, &index) in self.indices.iter().enumerate() {
            let brief = metric.brief(&pseudojets[index]);
            match slot % Self::LANES {
                0 => self.blocks.push(Block::new(simd, slot, brief)),
                lane => self.blocks[slot / Self::LANES].set_brief(lane, brief),
            }
        }
        for first in (0..len).step_by(Self::LANES) {
            let nearest = self.nearest_to_each(simd, metric, first);
            for slot in first..len.min(first + Self::LANES) {
                self.settle(metric, slot, self.brief(slot), nearest.of_lane(slot - first));
            }
        }
    }

    /// The nearest pseudojet to each of the block that starts at the slot `first`.
    #[inline(always)]
    fn nearest_to_each(&self, simd: S, metric: &impl Metric<N>, first: usize) -> Minimum<S> {
        let (block, mut nearest) = (self.blocks[first / Self::LANES], Minimum::new(simd));
        let len = self.indices.len();
        for (start, others) in (0..).step_by(Self::LANES).zip(&self.blocks) {
            // Most blocks are full and not its own, and need no lane left out.
            if start == first || start + Self::LANES > len {
                for lane in 0..Self::LANES.min(len - start) {
                    let distances =
                        block.distances_from_slot(simd, metric, start + lane, others.brief(lane));
                    nearest.consider(distances, S::f64s::splat(simd, others.slots[lane]));
                }
            } else {
                for lane in 0..Self::LANES {
                    let distances = block.all_distances(simd, metric, others.brief(lane));
                    nearest.consider(distances, S::f64s::splat(simd, others.slots[lane]));
                }
            }
        }
        nearest
    }

    /// The recorder's index of the pseudojet in this slot.
    #[inline(always)]
    pub(super) fn index(&self, slot: usize) -> usize {
        self.indices[slot]
    }

    /// The slot of this one's neighbour, or `None` if the table is empty.
    #[inline(always)]
    pub(super) fn neighbour(&self, slot: usize) -> Option<usize> {
        Some(slot_of(self.blocks.get(slot / Self::LANES)?.proposal(slot % Self::LANES).neighbour))
    }

    /// The slot that proposes the cheapest step.
    #[inline(always)]
    pub(super) fn cheapest(&self, simd: S) -> Choice {
        let mut cheapest = Minimum::new(simd);
        for block in &self.blocks {
            cheapest.consider(block.proposals.cost, block.slots);
        }
        cheapest.of_all(simd)
    }

    /// Takes out two pseudojets, and returns the lower slot, which stays vacant for their merger.
    /// Doing this first lets the processor overlap the searches with the merge.
    #[inline(always)]
    pub(super) fn remove_pair(
        &mut self,
        simd: S,
        metric: &impl Metric<N>,
        a: usize,
        b: usize,
    ) -> usize {
        let (lower, upper) = (a.min(b), a.max(b));
        self.blocks[lower / Self::LANES].vacate(lower % Self::LANES);
        self.move_last_to(upper);
        self.rehome_orphans(simd, metric, upper, lower);
        lower
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, simd: S, metric: &impl Metric<N>, slot: usize) {
        self.move_last_to(slot);
        self.rehome_orphans(simd, metric, slot, slot);
    }

    /// Fills the slot that [`remove_pair`](Self::remove_pair) left, and returns what
    /// [`cheapest`](Self::cheapest) then would.
    #[inline(always)]
    pub(super) fn insert(
        &mut self,
        simd: S,
        metric: &impl Metric<N>,
        slot: usize,
        index: usize,
        merged: &PseudoJet,
    ) -> Choice {
        let brief = metric.brief(merged);
        let (newcomer, overwriter) = ((slot, metric.weight(brief)), Overwriter::new(simd));
        let (mut nearest, mut rival) = (Minimum::new(simd), Minimum::new(simd));
        let mut is_tied = S::mask64s::splat(simd, false);
        for block in &mut self.blocks {
            let distances = block.distances(simd, metric, brief);
            nearest.consider(distances, block.slots);
            is_tied |= distances.simd_eq(block.proposals.distance);
            block.offer(simd, overwriter, metric, newcomer, distances);
            rival.consider(block.proposals.cost, block.slots);
        }
        self.indices[slot] = index;
        self.blocks[slot / Self::LANES].set_brief(slot % Self::LANES, brief);
        let cost = self.settle(metric, slot, brief, nearest.of_all(simd));

        // An orphan gives a tie to the lower slot, where others keep their neighbour.
        if is_tied.any_true() {
            for orphan in 0..self.orphans.len() {
                self.search(simd, metric, self.orphans[orphan]);
            }
            return self.cheapest(simd);
        }
        let rival = rival.of_all(simd);
        let wins = (cost < rival.value) | (cost == rival.value) & (slot < rival.slot);
        select_unpredictable(wins, Choice { slot, value: cost }, rival)
    }

    /// After the last pseudojet has moved to the `gap`, finds new neighbours for those that had
    /// theirs there or in the `vacant` slot.
    #[inline(always)]
    fn rehome_orphans(&mut self, simd: S, metric: &impl Metric<N>, gap: usize, vacant: usize) {
        let (gap, overwriter) = (S::f64s::splat(simd, number(gap)), Overwriter::new(simd));
        let (vacant, last) = (number(vacant), number(self.indices.len()));
        self.orphans.clear();
        // They are gathered 64 slots at a time, as the branch on them is hard to predict.
        for first in (0..self.indices.len()).step_by(64) {
            let mut orphans = 0;
            let blocks = &mut self.blocks[first / Self::LANES..];
            for (shift, block) in (0..64).step_by(Self::LANES).zip(blocks) {
                let neighbour = &mut block.proposals.neighbour;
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
    fn search(&mut self, simd: S, metric: &impl Metric<N>, slot: usize) {
        let (brief, mut nearest) = (self.brief(slot), Minimum::new(simd));
        self.blocks[slot / Self::LANES].hide(simd, slot);
        for block in &self.blocks {
            nearest.consider(block.distances(simd, metric, brief), block.slots);
        }
        self.settle(metric, slot, brief, nearest.of_all(simd));
    }

    /// Lets the pseudojet in `slot` propose a step with the `nearest`, unless the beam is as near.
    /// Returns its cost.
    #[inline(always)]
    fn settle(
        &mut self,
        metric: &impl Metric<N>,
        slot: usize,
        brief: [f64; N],
        nearest: Choice,
    ) -> f64 {
        let beam = Choice { slot, value: metric.beam_distance(brief) };
        let nearest = if nearest.value < beam.value { nearest } else { beam };
        let (weight, other) = (metric.weight(brief), metric.weight(self.brief(nearest.slot)));
        let cost = nearest.value * if other < weight { other } else { weight };
        let proposal = Proposal { neighbour: number(nearest.slot), distance: nearest.value, cost };
        self.blocks[slot / Self::LANES].set_proposal(slot % Self::LANES, proposal);
        cost
    }

    #[inline(always)]
    fn brief(&self, slot: usize) -> [f64; N] {
        self.blocks[slot / Self::LANES].brief(slot % Self::LANES)
    }

    #[inline(always)]
    fn move_last_to(&mut self, gap: usize) {
        self.indices.swap_remove(gap);
        let last = self.indices.len();
        let (from, lane) = (last / Self::LANES, last % Self::LANES);
        let (brief, proposal) = (self.blocks[from].brief(lane), self.blocks[from].proposal(lane));
        let to = &mut self.blocks[gap / Self::LANES];
        to.set_brief(gap % Self::LANES, brief);
        to.set_proposal(gap % Self::LANES, proposal);
        self.blocks[from].vacate(lane);
        self.blocks.truncate(last.div_ceil(Self::LANES));
    }
}
