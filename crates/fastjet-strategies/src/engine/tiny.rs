//! What `Best` does with a handful of particles, as in a fixed-order calculation: the definition,
//! with nothing to set up.
//!
//! After each merge, everybody searches afresh. So keys are true costs, and there is nothing to repair.
//!
//! **Invariant:** the slots are in order of age, which settles ties without looking at any id.

use super::surface::{Cylinder, Surface};
use crate::clustering::{Clustering, point_of, unusual_point_of};
use fastjet_core::{Error, MomentumBatch};
use fastjet_geometry::{Kernel, Point};
use fearless_simd::prelude::*;
use std::hint::select_unpredictable as select;

/// The most particles that it takes.
pub(super) const LIMIT: usize = 8;

/// The key of a pseudojet that has taken its step. Keys are compared by their bits.
const GONE: u64 = u64::MAX;

pub(super) struct Tiny<'c, 'r, 'a>(pub(super) &'c mut Clustering<'r, 'a>);

/// The first `len` slots hold pseudojets, in order of age.
struct Handful {
    index: [usize; LIMIT],
    y: [f64; LIMIT],
    phi: [f64; LIMIT],
    weight: [f64; LIMIT],
    len: usize,
}

impl Handful {
    #[inline(always)]
    fn push(&mut self, index: usize, point: Point, weight: f64) {
        let slot = self.len;
        (self.index[slot], self.y[slot], self.phi[slot]) = (index, point.y, point.phi);
        (self.weight[slot], self.len) = (weight, slot + 1);
    }

    #[inline(always)]
    fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        for slot in 0..std::mem::take(&mut self.len) {
            let point = Point { y: self.y[slot], phi: self.phi[slot] };
            self.push(self.index[slot], point, self.weight[slot]);
            self.len -= usize::from(!is_kept(slot));
        }
    }

    /// Each one's squared distance to its neighbour, and that one's slot; or `limit2` and no slot.
    #[inline(always)]
    fn neighbours<S: Simd>(&self, simd: S, limit2: f64) -> ([f64; LIMIT], [u64; LIMIT]) {
        let (mut distances2, mut neighbours) = ([0.0; LIMIT], [0; LIMIT]);
        for first in (0..LIMIT).step_by(S::f64s::LEN).filter(|&first| first < self.len) {
            let lanes = first..first + S::f64s::LEN;
            let points = [&self.y, &self.phi]
                .map(|column| S::f64s::from_slice(simd, &column[lanes.clone()]));
            let own = S::u64s::from_fn(simd, |lane| (first + lane) as u64);
            let (mut nearest2, mut nearest) =
                (S::f64s::splat(simd, limit2), S::u64s::splat(simd, u64::MAX));
            for slot in 0..self.len.min(LIMIT) {
                let distance2 = Cylinder::distances2(simd, points, [self.y[slot], self.phi[slot]]);
                let distance2 =
                    own.simd_eq(slot as u64).select(S::f64s::splat(simd, limit2), distance2);
                nearest =
                    distance2.simd_lt(nearest2).select(S::u64s::splat(simd, slot as u64), nearest);
                nearest2 = distance2.min(nearest2);
            }
            nearest2.store_slice(&mut distances2[lanes.clone()]);
            nearest.store_slice(&mut neighbours[lanes]);
        }
        (distances2, neighbours)
    }
}

impl Kernel for Tiny<'_, '_, '_> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Error> {
        let Self(clustering) = self;
        let (measure, particles) = (clustering.measure, clustering.recorder.particles());
        let (mut batch, mut weight) = (MomentumBatch::default(), [0.0; LIMIT]);
        for (slot, particle) in (0..LIMIT).zip(particles) {
            batch.set(slot, particle);
            weight[slot] = measure.weight.of(particle.pt2());
        }
        let ((y, phi), index) = (batch.coordinates(), std::array::from_fn(|slot| slot));
        let mut handful = Handful { index, y, phi, weight, len: particles.len().min(LIMIT) };
        for (slot, particle) in (0..LIMIT).zip(particles) {
            if handful.y[slot].is_nan() {
                Point { y: handful.y[slot], phi: handful.phi[slot] } = unusual_point_of(particle);
            }
        }

        'merges: loop {
            debug_assert!(handful.index[..handful.len].is_sorted());
            let (distances2, neighbours) = handful.neighbours(simd, measure.threshold);
            let mut keys: [u64; LIMIT] =
                std::array::from_fn(|slot| (handful.weight[slot] * distances2[slot]).to_bits());
            // A jet is nobody's neighbour, so only a merge changes any key.
            for _ in 0..handful.len {
                let (first, key) = youngest_of_cheapest(&keys[..handful.len]);
                keys[first] = GONE;
                let (index, partner) = (handful.index[first], neighbours[first] as usize);
                let Some(&other) = handful.index.get(partner) else {
                    clustering.merge_with_beam(index, f64::from_bits(key))?;
                    continue;
                };
                keys[partner] = GONE;
                let (index, merged) = clustering.merge(index, other, f64::from_bits(key))?;
                handful.retain(|slot| keys[slot] != GONE);
                handful.push(index, point_of(&merged), measure.weight.of(merged.pt2()));
                continue 'merges;
            }
            return Ok(());
        }
    }
}

/// The last slot with the smallest key, and that key.
#[inline(always)]
fn youngest_of_cheapest(keys: &[u64]) -> (usize, u64) {
    let better =
        |(first, least), (slot, &key)| (select(key <= least, slot, first), u64::min(key, least));
    keys.iter().enumerate().fold((0, GONE), better)
}
