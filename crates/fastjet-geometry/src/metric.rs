//! Squared distances, from one point to a vector of others.

use fearless_simd::prelude::*;
use std::f64::consts::TAU;

/// A surface whose points have `D` coordinates.
pub trait Metric<const D: usize> {
    /// The squared distance from each of `points` to `other`. It is infinite for a point whose
    /// first coordinate is, and the same with the roles exchanged.
    fn distances2<S: Simd>(simd: S, points: [S::f64s; D], other: [f64; D]) -> S::f64s;

    /// The same for a single pair.
    #[inline(always)]
    fn distance2<S: Simd>(simd: S, point: [f64; D], other: [f64; D]) -> f64 {
        let mut points = [S::f64s::splat(simd, 0.0); D];
        for (vector, coordinate) in points.iter_mut().zip(point) {
            *vector = S::f64s::splat(simd, coordinate);
        }
        Self::distances2(simd, points, other)[0]
    }
}

/// The cylinder, with coordinates (y, φ). Distances round as [`Point`](crate::Point)'s do.
#[derive(Clone, Copy, Debug)]
pub struct Cylinder;

impl Metric<2> for Cylinder {
    #[inline(always)]
    fn distances2<S: Simd>(simd: S, [y, phi]: [S::f64s; 2], other: [f64; 2]) -> S::f64s {
        let (dy, dphi) = (y - other[0], (phi - other[1]).abs());
        let dphi = dphi.min(S::f64s::splat(simd, TAU) - dphi);
        dphi * dphi + dy * dy
    }
}

/// The unit sphere, with coordinates (1, x, y, z) and the squared chord 2(1 − cos θ) as distance.
#[derive(Clone, Copy, Debug)]
pub struct Sphere;

impl Sphere {
    /// Below this, 2(1 − cos θ) has lost half of its digits, so the chord is measured directly.
    pub const SMALL_DISTANCE2: f64 = 2.0 / (1 << 26) as f64;
}

impl Metric<4> for Sphere {
    #[inline(always)]
    fn distances2<S: Simd>(_: S, [one, x, y, z]: [S::f64s; 4], other: [f64; 4]) -> S::f64s {
        let half = one - x * other[1] - y * other[2] - z * other[3];
        let rough = half + half;
        let is_small = rough.simd_lt(Self::SMALL_DISTANCE2);
        if !is_small.any_true() {
            return rough;
        }
        let (dx, dy, dz) = (x - other[1], y - other[2], z - other[3]);
        is_small.select(dx * dx + dy * dy + dz * dz, rough)
    }
}
