//! The pseudojets that are left, each in a slot with its nearest neighbour.
//!
//! One pass after each step offers everybody the newcomer, and finds the *orphans*: those whose
//! neighbour the step took. They search again, unless the newcomer is nearer to them than that was.
//!
//! **Invariant:** between steps, every neighbour is alive and nobody is nearer. Slots and ties are
//! those of FastJet's `NNH`: a search gives a tie to the lower slot, and an offer must be better.

use super::Metric;
use super::block::{Block, Overwriter, Proposal};
use super::minimum::{Choice, Minimum, number, slot_of};
use fastjet_core::PseudoJet;
use fearless_simd::prelude::*;

pub(super) struct Table<S: Simd, const N: usize> {
    blocks: Vec<Block<S, N>>,
    /// Each pseudojet's index in the recorder.
    indices: Vec<usize>,
    /// A bit for each slot.
    orphans: Vec<u64>,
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
        self.orphans.resize(len.div_ceil(64), 0);
        self.blocks.clear();
        self.blocks.reserve(len.div_ceil(Self::LANES));
        for (slot, &index) in self.indices.iter().enumerate() {
            let brief = metric.brief(&pseudojets[index]);
            if slot % Self::LANES == 0 {
                self.blocks.push(Block::new(simd, slot, brief));
            }
            self.blocks[slot / Self::LANES].set_brief(slot % Self::LANES, brief);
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

    /// Takes a pseudojet out, and returns what [`cheapest`](Self::cheapest) then would.
    #[inline(always)]
    pub(super) fn remove(&mut self, simd: S, metric: &impl Metric<N>, slot: usize) -> Choice {
        self.move_last_to(slot);
        let cheapest = self.find_orphans(simd, [slot; 2], |_, _| {});
        self.rehome_orphans(simd, metric, cheapest)
    }

    /// Replaces two pseudojets with their merger, and returns what [`cheapest`](Self::cheapest) then
    /// would.
    #[inline(always)]
    pub(super) fn replace(
        &mut self,
        simd: S,
        metric: &impl Metric<N>,
        [a, b]: [usize; 2],
        (index, merged): (usize, PseudoJet),
    ) -> Choice {
        let (slot, gap, brief) = (a.min(b), a.max(b), metric.brief(&merged));
        self.blocks[slot / Self::LANES].vacate(slot % Self::LANES);
        self.move_last_to(gap);
        let newcomer = (slot, metric.weight(brief));
        let mut nearest = Minimum::new(simd);
        let cheapest = self.find_orphans(
            simd,
            [slot, gap],
            #[inline(always)]
            |block, proposals| {
                let distances = block.distances(simd, metric, brief);
                nearest.consider(distances, block.slots);
                block.offer(simd, metric, newcomer, distances, proposals);
            },
        );
        self.indices[slot] = index;
        self.blocks[slot / Self::LANES].occupy(simd, slot, brief);
        let own = self.settle(metric, slot, brief, nearest.of_all(simd));
        self.rehome_orphans(simd, metric, cheapest.or(own))
    }

    /// After the last pseudojet has moved to the `gap`, lists those that had their neighbour there or
    /// in the `vacant` slot. Their costs are infinite unless `adopt` gives them another. Returns the
    /// cheapest.
    #[inline(always)]
    fn find_orphans(
        &mut self,
        simd: S,
        [vacant, gap]: [usize; 2],
        mut adopt: impl FnMut(&Block<S, N>, &mut Proposal<S::f64s>),
    ) -> Choice {
        let (gap, overwriter) = (S::f64s::splat(simd, number(gap)), Overwriter::new(simd));
        self.orphans.truncate(self.indices.len().div_ceil(64));
        let (vacant, last) = (number(vacant), number(self.indices.len()));
        let (mut cheapest, never) = (Minimum::new(simd), S::f64s::splat(simd, f64::INFINITY));
        // They are gathered 64 slots at a time, as the branch on them is hard to predict.
        for (blocks, word) in self.blocks.chunks_mut(64 / Self::LANES).zip(&mut self.orphans) {
            let mut orphans = 0;
            for (shift, block) in (0..64).step_by(Self::LANES).zip(blocks) {
                let Proposal { neighbour, distance, cost } = block.proposals;
                let is_bereft = neighbour.simd_eq(gap) | neighbour.simd_eq(vacant);
                let neighbour = neighbour.simd_eq(last).select(gap, neighbour);
                let mut proposals =
                    Proposal { neighbour, distance, cost: is_bereft.select(never, cost) };
                adopt(block, &mut proposals);
                orphans |= is_bereft.to_bitmask() << shift;
                cheapest.consider(proposals.cost, block.slots);
                overwriter.put(proposals, &mut block.proposals);
            }
            *word = orphans;
        }
        cheapest.of_all(simd)
    }

    /// Lets each orphan without a cost search, and returns the cheapest of them and `cheapest`.
    #[inline(always)]
    fn rehome_orphans(&mut self, simd: S, metric: &impl Metric<N>, mut cheapest: Choice) -> Choice {
        for word in 0..self.orphans.len() {
            let mut orphans = self.orphans[word];
            while orphans != 0 {
                let orphan = 64 * word + orphans.trailing_zeros() as usize;
                let cost = self.blocks[orphan / Self::LANES].proposal(orphan % Self::LANES).cost;
                if cost == f64::INFINITY {
                    cheapest = cheapest.or(self.search(simd, metric, orphan));
                }
                orphans &= orphans - 1;
            }
        }
        cheapest
    }

    /// Finds the neighbour of the pseudojet in `slot`.
    #[inline(always)]
    fn search(&mut self, simd: S, metric: &impl Metric<N>, slot: usize) -> Choice {
        let (brief, mut nearest) = (self.brief(slot), Minimum::new(simd));
        for block in &self.blocks {
            nearest.consider(block.distances_from_slot(simd, metric, slot, brief), block.slots);
        }
        self.settle(metric, slot, brief, nearest.of_all(simd))
    }

    /// Lets the pseudojet in `slot` propose a step with the `nearest`, unless the beam is as near.
    /// Returns the slot with its cost.
    #[inline(always)]
    fn settle(
        &mut self,
        metric: &impl Metric<N>,
        slot: usize,
        brief: [f64; N],
        nearest: Choice,
    ) -> Choice {
        let beam = Choice { slot, value: metric.beam_distance(brief) };
        let nearest = if nearest.value < beam.value { nearest } else { beam };
        let (weight, other) = (metric.weight(brief), metric.weight(self.brief(nearest.slot)));
        let cost = nearest.value * if other < weight { other } else { weight };
        let proposal = Proposal { neighbour: number(nearest.slot), distance: nearest.value, cost };
        self.blocks[slot / Self::LANES].set_proposal(slot % Self::LANES, proposal);
        Choice { slot, value: cost }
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
