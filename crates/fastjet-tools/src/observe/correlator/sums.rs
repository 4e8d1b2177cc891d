//! The sums over sets of particles, in vectors.
//!
//! A set is counted once: as its *leaders*, which are all its members but the first, and a vector
//! of candidates for that first. Each particle's row of angles ends in zeros from the particle
//! itself on, so candidates that come too late add nothing and need no mask.

use super::pairs::{CorrelatorMeasure, Pairs};
use crate::observe::columns::{Block, LANES, dot, load, sum_of_lanes};
use fastjet_core::PseudoJet;
use fastjet_geometry::Kernel;
use fearless_simd::f64x4;
use fearless_simd::prelude::*;

pub(super) const MOST_POINTS: usize = 5;
const MOST_ANGLES: usize = MOST_POINTS * (MOST_POINTS - 1) / 2;

/// ᵥeₙ(β), with n = `points` and v = `angles`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sum {
    pub(super) points: usize,
    pub(super) angles: usize,
    pub(super) beta: f64,
}

/// Gives the particles' total weight, and the sum of each factor.
pub(super) struct Sums<'a> {
    pub(super) particles: &'a [PseudoJet],
    pub(super) measure: CorrelatorMeasure,
    pub(super) factors: &'a [(Sum, f64)],
}

impl Kernel for Sums<'_> {
    type Output = (f64, Vec<f64>);

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let pairs = Pairs::new(self.particles, self.measure);
        let (mut sums, mut table) = (Vec::new(), None::<Table>);
        for &(Sum { points, angles, beta }, _) in self.factors {
            table = table.filter(|table| table.beta == beta);
            if table.is_none() && points > 2 {
                table = Some(Table::new(simd, &pairs, beta));
            }
            sums.push(match (&table, points) {
                (_, 0) => 1.0,
                (_, 1) => f64::from(pairs.total != 0.0),
                _ if pairs.len() < points => 0.0,
                (None, _) => two_points(simd, &pairs, beta),
                (Some(table), _) => table.sum(simd, &pairs.shares, points, angles),
            });
        }
        (pairs.total, sums)
    }
}

/// Needs memory for one row only.
#[inline(always)]
fn two_points<S: Simd>(simd: S, pairs: &Pairs<'_>, beta: f64) -> f64 {
    let (mut row, mut sum) = (Vec::with_capacity(pairs.shares.len()), f64x4::splat(simd, 0.0));
    for own in 1..pairs.len() {
        row.clear();
        pairs.push_row(simd, own, beta, &mut row);
        sum += dot(simd, &row, &pairs.shares) * pairs.shares.as_flattened()[own];
    }
    sum_of_lanes(sum)
}

/// The angles^β from each particle to those before it.
struct Table {
    beta: f64,
    blocks: Vec<Block>,
    starts: Vec<usize>,
}

impl Table {
    #[inline(always)]
    fn new<S: Simd>(simd: S, pairs: &Pairs<'_>, beta: f64) -> Self {
        let mut blocks = Vec::with_capacity(pairs.len() * (pairs.shares.len() + 1) / 2);
        let mut starts = Vec::with_capacity(pairs.len());
        for own in 0..pairs.len() {
            starts.push(blocks.len());
            pairs.push_row(simd, own, beta, &mut blocks);
        }
        Self { beta, blocks, starts }
    }

    /// Constant arguments let the compiler unroll the usual cases.
    #[inline(always)]
    fn sum<S: Simd>(&self, simd: S, shares: &[Block], points: usize, angles: usize) -> f64 {
        match (points, angles) {
            (2, _) => self.sum_over::<S, 1>(simd, shares, 1),
            (3, 1) => self.sum_over::<S, 2>(simd, shares, 1),
            (3, 2) => self.sum_over::<S, 2>(simd, shares, 2),
            (3, _) => self.sum_over::<S, 2>(simd, shares, 3),
            (4, 1) => self.sum_over::<S, 3>(simd, shares, 1),
            (4, 2) => self.sum_over::<S, 3>(simd, shares, 2),
            (4, 6) => self.sum_over::<S, 3>(simd, shares, 6),
            (4, _) => self.sum_over::<S, 3>(simd, shares, angles),
            (_, 10) => self.sum_over::<S, 4>(simd, shares, 10),
            _ => self.sum_over::<S, 4>(simd, shares, angles),
        }
    }

    /// The last leader changes fastest, so that the innermost loop keeps its length for long.
    #[inline(always)]
    fn sum_over<S: Simd, const LEADERS: usize>(
        &self,
        simd: S,
        shares: &[Block],
        angles: usize,
    ) -> f64 {
        let count = self.starts.len();
        let mut leaders: [usize; LEADERS] = std::array::from_fn(|rank| rank + 1);
        let mut sum = f64x4::splat(simd, 0.0);
        loop {
            for last in leaders[LEADERS - 1]..count {
                leaders[LEADERS - 1] = last;
                sum += self.sets_led_by(simd, shares, leaders, angles);
            }
            let can_rise = |&rank: &usize| leaders[rank] + LEADERS - rank < count;
            let Some(rank) = (0..LEADERS - 1).rfind(can_rise) else { return sum_of_lanes(sum) };
            leaders[rank] += 1;
            for later in rank + 1..LEADERS {
                leaders[later] = leaders[later - 1] + 1;
            }
        }
    }

    #[inline(always)]
    fn sets_led_by<S: Simd, const LEADERS: usize>(
        &self,
        simd: S,
        shares: &[Block],
        leaders: [usize; LEADERS],
        angles: usize,
    ) -> f64x4<S> {
        let shares_of_first = &shares[..leaders[0].div_ceil(LANES)];
        let mut among_leaders = Product::new(simd, angles, LEADERS + 1);
        let (mut rows, mut weight) = ([shares_of_first; LEADERS], 1.0);
        for (rank, &leader) in leaders.iter().enumerate() {
            let row = &self.blocks[self.starts[leader]..];
            rows[rank] = &row[..shares_of_first.len()];
            weight *= shares.as_flattened()[leader];
            for &earlier in &leaders[..rank] {
                among_leaders.include(f64x4::splat(simd, row.as_flattened()[earlier]));
            }
        }
        let mut sum = f64x4::splat(simd, 0.0);
        for (block, share) in shares_of_first.iter().enumerate() {
            let mut product = among_leaders;
            for row in rows {
                product.include(load(simd, &row[block]));
            }
            sum += product.value() * load(simd, share);
        }
        sum * weight
    }
}

/// The product of the smallest few angles of a set.
#[derive(Clone, Copy)]
struct Product<S: Simd> {
    /// Those angles, ascending. If all angles count, the first is their product so far.
    smallest: [f64x4<S>; MOST_ANGLES],
    angles: usize,
    takes_all: bool,
}

impl<S: Simd> Product<S> {
    #[inline(always)]
    fn new(simd: S, angles: usize, points: usize) -> Self {
        let takes_all = angles == points * (points - 1) / 2;
        let start = f64x4::splat(simd, if takes_all { 1.0 } else { f64::INFINITY });
        Self { smallest: [start; MOST_ANGLES], angles, takes_all }
    }

    #[inline(always)]
    fn include(&mut self, mut angle: f64x4<S>) {
        if self.takes_all {
            self.smallest[0] *= angle;
            return;
        }
        for kept in &mut self.smallest[..self.angles] {
            (*kept, angle) = (kept.min(angle), kept.max(angle));
        }
    }

    #[inline(always)]
    fn value(&self) -> f64x4<S> {
        let mut product = self.smallest[0];
        if !self.takes_all {
            for &angle in &self.smallest[1..self.angles] {
                product *= angle;
            }
        }
        product
    }
}
