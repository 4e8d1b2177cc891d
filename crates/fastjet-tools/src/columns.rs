//! Particles in columns, for vector code.
//!
//! Vectors have four lanes at every SIMD level, so that sums are taken in one order everywhere.

use fastjet_core::{MomentumBatch, PseudoJet};
use fastjet_geometry::Point;
use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use std::f64::consts::TAU;

pub(crate) const LANES: usize = 4;

/// One number for each of four particles.
pub(crate) type Block = [f64; LANES];

/// One number for each particle, filled up with zeros.
#[inline(always)]
pub(crate) fn column(particles: &[PseudoJet], number: impl Fn(&PseudoJet) -> f64) -> Vec<Block> {
    let mut blocks = vec![[0.0; LANES]; particles.len().div_ceil(LANES)];
    for (slot, particle) in blocks.as_flattened_mut().iter_mut().zip(particles) {
        *slot = number(particle);
    }
    blocks
}

#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, block: &Block) -> f64x4<S> {
    f64x4::load_array_ref(simd, block)
}

#[inline(always)]
pub(crate) fn sum_of_lanes<S: Simd>(vector: f64x4<S>) -> f64 {
    (vector[0] + vector[1]) + (vector[2] + vector[3])
}

#[inline(always)]
pub(crate) fn dot<S: Simd>(simd: S, a: &[Block], b: &[Block]) -> f64x4<S> {
    let mut sum = f64x4::splat(simd, 0.0);
    for (a, b) in a.iter().zip(b) {
        sum += load(simd, a) * load(simd, b);
    }
    sum
}

#[inline(always)]
pub(crate) fn point_of(pseudojet: &PseudoJet) -> Point {
    Point::clamped(pseudojet.rap(), pseudojet.phi())
}

/// Where particles lie on the cylinder.
pub(crate) struct Positions {
    pub(crate) y: Vec<Block>,
    pub(crate) phi: Vec<Block>,
}

impl Positions {
    #[inline(always)]
    pub(crate) fn of(particles: &[PseudoJet]) -> Self {
        let blocks = particles.len().div_ceil(LANES);
        let (mut y, mut phi) = (Vec::with_capacity(blocks + 1), Vec::with_capacity(blocks + 1));
        for chunk in particles.chunks(2 * LANES) {
            let mut batch = MomentumBatch::default();
            for lane in 0..2 * LANES {
                batch.set(lane, &chunk[lane.min(chunk.len() - 1)]);
            }
            let (mut ys, mut phis) = batch.coordinates();
            for lane in 0..2 * LANES {
                if ys[lane].is_nan() {
                    let point = point_of(&chunk[lane.min(chunk.len() - 1)]);
                    (ys[lane], phis[lane]) = (point.y, point.phi);
                }
            }
            y.extend_from_slice(ys.as_chunks().0);
            phi.extend_from_slice(phis.as_chunks().0);
        }
        y.truncate(blocks);
        phi.truncate(blocks);
        Self { y, phi }
    }

    #[inline(always)]
    pub(crate) fn point(&self, particle: usize) -> Point {
        Point { y: self.y.as_flattened()[particle], phi: self.phi.as_flattened()[particle] }
    }

    /// ΔR² from the particles of one block to `point`.
    #[inline(always)]
    pub(crate) fn distances2<S: Simd>(&self, simd: S, block: usize, point: Point) -> f64x4<S> {
        distances2(simd, load(simd, &self.y[block]), load(simd, &self.phi[block]), point)
    }
}

/// ΔR² from four points to one.
#[inline(always)]
pub(crate) fn distances2<S: Simd>(simd: S, y: f64x4<S>, phi: f64x4<S>, point: Point) -> f64x4<S> {
    let (dy, dphi) = (y - point.y, (phi - point.phi).abs());
    let dphi = dphi.min(f64x4::splat(simd, TAU) - dphi);
    dphi * dphi + dy * dy
}
