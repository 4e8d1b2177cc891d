//! The sums over sets of three or more particles, in vectors.
//!
//! A set is counted once: as its *last* member, the *middle* ones, and a vector of candidates for
//! the *first*. Each particle's row of angles ends in zeros from the particle itself on, so
//! candidates that come too late add nothing and need no mask.

use super::pairs::{CorrelatorMeasure, Pairs};
use crate::columns::{Block, LANES, dot, load, sum_of_lanes};
use crate::jet::Shared;
use crate::observe::power::raise;
use fearless_simd::f64x4;
use fearless_simd::prelude::*;

/// In place of the number of angles to keep sorted: all of them count, so none need be.
const ALL: usize = 0;

/// The angles^β from each particle to those before it.
pub(super) struct Table {
    blocks: Vec<Block>,
    starts: Vec<usize>,
}

impl Shared for Table {
    /// The measure and β.
    type Key = (CorrelatorMeasure, f64);
}

impl Table {
    #[inline(always)]
    pub(super) fn new<S: Simd>(simd: S, pairs: &Pairs<'_>, beta: f64) -> Self {
        let (mut starts, mut end) = (vec![0; pairs.len()], 0);
        for (own, start) in starts.iter_mut().enumerate() {
            (*start, end) = (end, end + own.div_ceil(LANES));
        }
        let mut blocks = vec![[0.0; LANES]; end];
        for (own, &start) in starts.iter().enumerate() {
            pairs.fill_row(simd, own, &mut blocks[start..][..own.div_ceil(LANES)]);
        }
        raise(blocks.as_flattened_mut(), 0.5 * beta);
        for (own, start) in starts.iter().enumerate().filter(|(own, _)| own % LANES != 0) {
            for (lane, angle) in blocks[start + own / LANES].iter_mut().enumerate() {
                *angle = if lane < own % LANES { *angle } else { 0.0 };
            }
        }
        Self { blocks, starts }
    }

    /// ᵥeₙ, for at least as many particles as `points`.
    #[inline(always)]
    pub(super) fn sum<S: Simd>(
        &self,
        simd: S,
        shares: &[Block],
        points: usize,
        angles: usize,
    ) -> f64 {
        match (points, angles) {
            (2, _) => self.sum_over_pairs(simd, shares),
            (3, 1) => self.sum_over::<S, 1, 1>(simd, shares, 1),
            (3, 2) => self.sum_over::<S, 1, 2>(simd, shares, 2),
            (3, _) => self.sum_over::<S, 1, ALL>(simd, shares, 3),
            (4, ..=2) => self.sum_over::<S, 2, 2>(simd, shares, angles),
            (4, ..=5) => self.sum_over::<S, 2, 5>(simd, shares, angles),
            (4, _) => self.sum_over::<S, 2, ALL>(simd, shares, 6),
            (_, ..=2) => self.sum_over::<S, 3, 2>(simd, shares, angles),
            (_, ..=9) => self.sum_over::<S, 3, 9>(simd, shares, angles),
            _ => self.sum_over::<S, 3, ALL>(simd, shares, 10),
        }
    }

    /// The first `blocks` of a particle's row.
    #[inline(always)]
    fn row(&self, own: usize, blocks: usize) -> &[Block] {
        &self.blocks[self.starts[own]..][..blocks]
    }

    #[inline(always)]
    fn angle(&self, later: usize, earlier: usize) -> f64 {
        self.blocks.as_flattened()[self.starts[later] * LANES + earlier]
    }

    #[inline(always)]
    fn sum_over_pairs<S: Simd>(&self, simd: S, shares: &[Block]) -> f64 {
        let mut sum = f64x4::splat(simd, 0.0);
        for last in 1..self.starts.len() {
            let row = self.row(last, last.div_ceil(LANES));
            sum += dot(simd, row, shares) * shares.as_flattened()[last];
        }
        sum_of_lanes(sum)
    }

    /// Goes through every choice of the middle members. `angles` is at most `SORTED`.
    #[inline(always)]
    fn sum_over<S: Simd, const MIDDLE: usize, const SORTED: usize>(
        &self,
        simd: S,
        shares: &[Block],
        angles: usize,
    ) -> f64 {
        let mut middle: [usize; MIDDLE] = std::array::from_fn(|rank| rank + 1);
        let (mut sum, mut scratch) = (f64x4::splat(simd, 0.0), shares.to_vec());
        loop {
            let sets = if SORTED == ALL {
                self.with_all_angles(simd, shares, middle, &mut scratch)
            } else {
                self.with_smallest::<S, MIDDLE, SORTED>(simd, shares, middle, angles)
            };
            sum += sets * middle.iter().map(|&own| shares.as_flattened()[own]).product::<f64>();

            let can_rise = |&rank: &usize| middle[rank] + MIDDLE + 1 - rank < self.starts.len();
            let Some(rank) = (0..MIDDLE).rfind(can_rise) else { return sum_of_lanes(sum) };
            middle[rank] += 1;
            for later in rank + 1..MIDDLE {
                middle[later] = middle[later - 1] + 1;
            }
        }
    }

    /// The sets around `middle`, without its shares. A product of all angles factorises, which
    /// leaves one multiplication and one addition for each set.
    #[inline(always)]
    fn with_all_angles<S: Simd, const MIDDLE: usize>(
        &self,
        simd: S,
        shares: &[Block],
        middle: [usize; MIDDLE],
        scratch: &mut [Block],
    ) -> f64x4<S> {
        const AT_ONCE: usize = 4;
        let (count, blocks) = (self.starts.len(), middle[0].div_ceil(LANES));
        let (firsts, mut within_middle) = (&mut scratch[..blocks], 1.0);
        for (rank, &own) in middle.iter().enumerate() {
            for (block, angles) in self.row(own, blocks).iter().enumerate() {
                let so_far = if rank == 0 { &shares[block] } else { &firsts[block] };
                firsts[block] = (load(simd, so_far) * load(simd, angles)).into();
            }
            within_middle *= middle[..rank].iter().map(|&e| self.angle(own, e)).product::<f64>();
        }
        let (firsts, reach) = (&*firsts, blocks.max(middle[MIDDLE - 1] / LANES + 1));
        let row_at = |start: usize| &self.blocks[start..][..reach];
        let weight = |row: &[Block], share: f64| {
            middle.iter().fold(share, |weight, &own| weight * row[own / LANES][own % LANES])
        };

        let lasts = middle[MIDDLE - 1] + 1..count;
        let (starts, other_starts) = self.starts[lasts.clone()].as_chunks::<AT_ONCE>();
        let (shares, other_shares) = shares.as_flattened()[lasts].as_chunks::<AT_ONCE>();
        let zero = f64x4::splat(simd, 0.0);
        let mut sums = [zero; AT_ONCE];
        for (&[a, b, c, d], shares) in starts.iter().zip(shares) {
            let (rows, mut dots) = ([row_at(a), row_at(b), row_at(c), row_at(d)], [zero; AT_ONCE]);
            for (block, first) in firsts.iter().enumerate() {
                for (dot, row) in dots.iter_mut().zip(rows) {
                    *dot += load(simd, first) * load(simd, &row[block]);
                }
            }
            for step in 0..AT_ONCE {
                sums[step] += dots[step] * weight(rows[step], shares[step]);
            }
        }
        let mut sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        for (&start, &share) in other_starts.iter().zip(other_shares) {
            sum += dot(simd, firsts, row_at(start)) * weight(row_at(start), share);
        }
        sum * within_middle
    }

    /// The same for the product of the smallest few angles.
    #[inline(always)]
    fn with_smallest<S: Simd, const MIDDLE: usize, const SORTED: usize>(
        &self,
        simd: S,
        shares: &[Block],
        middle: [usize; MIDDLE],
        angles: usize,
    ) -> f64x4<S> {
        let firsts = &shares[..middle[0].div_ceil(LANES)];
        let mut within_middle = [f64x4::splat(simd, f64::INFINITY); SORTED];
        let mut rows = [firsts; MIDDLE];
        for (rank, &own) in middle.iter().enumerate() {
            rows[rank] = self.row(own, firsts.len());
            for &earlier in &middle[..rank] {
                insert(&mut within_middle, f64x4::splat(simd, self.angle(own, earlier)));
            }
        }
        let mut sum = f64x4::splat(simd, 0.0);
        for last in middle[MIDDLE - 1] + 1..self.starts.len() {
            let (mut without_first, mut sets) = (within_middle, f64x4::splat(simd, 0.0));
            for own in middle {
                insert(&mut without_first, f64x4::splat(simd, self.angle(last, own)));
            }
            for (block, to_last) in self.row(last, firsts.len()).iter().enumerate() {
                let (mut smallest, mut product) = (without_first, load(simd, &firsts[block]));
                insert(&mut smallest, load(simd, to_last));
                for row in rows {
                    insert(&mut smallest, load(simd, &row[block]));
                }
                for (rank, angle) in smallest.into_iter().enumerate() {
                    product = if rank < angles { product * angle } else { product };
                }
                sets += product;
            }
            sum += sets * shares.as_flattened()[last];
        }
        sum
    }
}

/// Sorts `angle` into an ascending list, whose largest entry drops out.
#[inline(always)]
fn insert<S: Simd, const N: usize>(smallest: &mut [f64x4<S>; N], mut angle: f64x4<S>) {
    for kept in smallest {
        (*kept, angle) = (kept.min(angle), kept.max(angle));
    }
}
