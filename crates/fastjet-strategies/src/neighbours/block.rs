//! Adjacent slots, one to each lane of a vector.

use super::Metric;
use super::minimum::number;
use fearless_simd::prelude::*;
use std::hint::black_box;

/// All ones, which turn a distance into NaN.
const HIDDEN: u64 = u64::MAX;

/// A lane without a pseudojet is hidden, and its proposal is NaN.
#[derive(Clone, Copy)]
pub(super) struct Block<S: Simd, const N: usize> {
    briefs: [S::f64s; N],
    hidden: S::u64s,
    pub(super) slots: S::f64s,
    pub(super) proposals: Proposal<S::f64s>,
}

/// The step that a pseudojet would take.
#[derive(Clone, Copy)]
pub(super) struct Proposal<T> {
    /// The [`number`] of the nearest neighbour's slot, or of the pseudojet's own for the beam.
    pub(super) neighbour: T,
    pub(super) distance: T,
    pub(super) cost: T,
}

impl<S: Simd, const N: usize> Block<S, N> {
    /// The vacant slots from `first` on. They hold a real brief, since the metric gets to see them.
    #[inline(always)]
    pub(super) fn new(simd: S, first: usize, brief: [f64; N]) -> Self {
        let nan = S::f64s::splat(simd, f64::NAN);
        Self {
            briefs: brief.map(
                #[inline(always)]
                |value| S::f64s::splat(simd, value),
            ),
            hidden: S::u64s::splat(simd, HIDDEN),
            slots: S::f64s::from_fn(simd, |lane| number(first + lane)),
            proposals: Proposal { neighbour: nan, distance: nan, cost: nan },
        }
    }

    #[inline(always)]
    pub(super) fn brief(&self, lane: usize) -> [f64; N] {
        let mut brief = [0.0; N];
        for (value, column) in brief.iter_mut().zip(&self.briefs) {
            *value = column[lane];
        }
        brief
    }

    /// This also ends its hiding.
    #[inline(always)]
    pub(super) fn set_brief(&mut self, lane: usize, brief: [f64; N]) {
        for (value, column) in brief.into_iter().zip(&mut self.briefs) {
            column[lane] = value;
        }
        self.hidden[lane] = 0;
    }

    #[inline(always)]
    pub(super) fn proposal(&self, lane: usize) -> Proposal<f64> {
        let Proposal { neighbour, distance, cost } = &self.proposals;
        Proposal { neighbour: neighbour[lane], distance: distance[lane], cost: cost[lane] }
    }

    #[inline(always)]
    pub(super) fn set_proposal(&mut self, lane: usize, proposal: Proposal<f64>) {
        self.proposals.neighbour[lane] = proposal.neighbour;
        self.proposals.distance[lane] = proposal.distance;
        self.proposals.cost[lane] = proposal.cost;
    }

    #[inline(always)]
    pub(super) fn vacate(&mut self, lane: usize) {
        let nan = f64::NAN;
        self.set_proposal(lane, Proposal { neighbour: nan, distance: nan, cost: nan });
        self.hidden[lane] = HIDDEN;
    }

    /// [`set_brief`](Self::set_brief) just before a search. This writes whole vectors, because loading
    /// one stalls behind a recent store to one of its lanes.
    #[inline(always)]
    pub(super) fn occupy(&mut self, simd: S, slot: usize, brief: [f64; N]) {
        let (is_own, overwriter) = (self.slots.simd_eq(number(slot)), Overwriter::new(simd));
        for (value, column) in brief.into_iter().zip(&mut self.briefs) {
            overwriter.store(is_own.select(S::f64s::splat(simd, value), *column), column);
        }
        self.hidden = is_own.select(overwriter.0, self.hidden) | overwriter.0;
    }

    /// The distances from a pseudojet to the lanes that are not hidden.
    #[inline(always)]
    pub(super) fn distances(&self, simd: S, metric: &impl Metric<N>, from: [f64; N]) -> S::f64s {
        S::f64s::from_bits(self.all_distances(simd, metric, from).to_bits() | self.hidden)
    }

    /// The distances from a pseudojet to the others that are not hidden.
    #[inline(always)]
    pub(super) fn distances_from_slot(
        &self,
        simd: S,
        metric: &impl Metric<N>,
        slot: usize,
        brief: [f64; N],
    ) -> S::f64s {
        let own =
            self.slots.simd_eq(number(slot)).select(S::u64s::splat(simd, HIDDEN), self.hidden);
        S::f64s::from_bits(self.all_distances(simd, metric, brief).to_bits() | own)
    }

    /// The compiler turns the calls into vector instructions if the metric allows.
    #[inline(always)]
    pub(super) fn all_distances(
        &self,
        simd: S,
        metric: &impl Metric<N>,
        from: [f64; N],
    ) -> S::f64s {
        S::f64s::from_fn(
            simd,
            #[inline(always)]
            |lane| metric.distance(from, self.brief(lane)),
        )
    }

    /// Makes a newcomer the neighbour of each pseudojet that it is nearer to than its own.
    #[inline(always)]
    pub(super) fn offer(
        &self,
        simd: S,
        metric: &impl Metric<N>,
        (slot, weight): (usize, f64),
        distances: S::f64s,
        Proposal { neighbour, distance, cost }: &mut Proposal<S::f64s>,
    ) {
        let weights = S::f64s::from_fn(
            simd,
            #[inline(always)]
            |lane| metric.weight(self.brief(lane)),
        );
        let costs =
            distances * weights.simd_gt(weight).select(S::f64s::splat(simd, weight), weights);
        let is_nearer = distances.simd_lt(*distance);
        *neighbour = is_nearer.select(S::f64s::splat(simd, number(slot)), *neighbour);
        *distance = is_nearer.select(distances, *distance);
        *cost = is_nearer.select(costs, *cost);
    }
}

/// Stores vectors of which only some lanes have changed. That would compile to a masked store, which
/// is very slow on AMD processors, so this mixes in a zero that the compiler cannot see.
#[derive(Clone, Copy)]
pub(super) struct Overwriter<S: Simd>(S::u64s);

impl<S: Simd> Overwriter<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self(S::u64s::splat(simd, black_box(0)))
    }

    #[inline(always)]
    pub(super) fn put(self, new: Proposal<S::f64s>, target: &mut Proposal<S::f64s>) {
        self.store(new.neighbour, &mut target.neighbour);
        self.store(new.distance, &mut target.distance);
        self.store(new.cost, &mut target.cost);
    }

    #[inline(always)]
    fn store(self, new: S::f64s, target: &mut S::f64s) {
        *target = S::f64s::from_bits(new.to_bits() | self.0);
    }
}
