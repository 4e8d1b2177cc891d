//! The sums that correlators are made of.

use super::pairs::{CorrelatorMeasure, Pairs};
use super::table::Table;
use crate::columns::{LANES, dot, sum_of_lanes};
use crate::jet::Memo;
use crate::observe::power::raise;
use fastjet_core::PseudoJet;
use fastjet_geometry::Kernel;
use fearless_simd::f64x4;
use fearless_simd::prelude::*;

pub(super) const MOST_POINTS: usize = 5;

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
    /// Where the jet's tables are kept.
    pub(super) memo: &'a Memo,
}

impl Kernel for Sums<'_> {
    type Output = (f64, Vec<f64>);

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let pairs = Pairs::new(self.particles, self.measure);
        let mut sums = Vec::new();
        for &(Sum { points, angles, beta }, _) in self.factors {
            let mut table = self.memo.recall::<Table>(&(self.measure, beta));
            if table.is_none() && points > 2 {
                let made = table.insert(Table::new(simd, &pairs, beta).into());
                self.memo.keep((self.measure, beta), made);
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
    let (mut longest, mut sum) = (pairs.shares.clone(), f64x4::splat(simd, 0.0));
    for own in 1..pairs.len() {
        let row = &mut longest[..own.div_ceil(LANES)];
        pairs.fill_row(simd, own, row);
        raise(row.as_flattened_mut(), 0.5 * beta);
        row.as_flattened_mut()[own..].fill(0.0);
        sum += dot(simd, row, &pairs.shares) * pairs.shares.as_flattened()[own];
    }
    sum_of_lanes(sum)
}
