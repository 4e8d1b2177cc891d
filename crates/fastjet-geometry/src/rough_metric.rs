//! Squared distances between 32-bit copies of points, of which a vector holds twice as many.

use crate::point::round;
use crate::{Cylinder, Metric, Point, Sphere};
use fearless_simd::prelude::*;
use std::f64::consts::TAU;

/// A surface whose points have sketches.
pub trait RoughMetric<const D: usize>: Metric<D> {
    /// What a squared distance of 1 is between sketches.
    const SCALE2: f64;

    /// A point in 32-bit numbers.
    fn sketch(point: [f64; D]) -> [f32; 3];

    /// At most 1.00007 times the squared distance from each of `points` to `other`, and perhaps
    /// negative. It is infinite if the first number of a sketch is, and the same with the roles
    /// exchanged.
    fn rough_distances2<S: Simd>(simd: S, points: [S::f32s; 3], other: [f32; 3]) -> S::f32s;
}

// Where rounding moves a distance d by ε, (d + ε)² ≤ (1 + δ)d² + (1 + 1/δ)ε² for any δ. Both
// surfaces take δ = 6·10⁻⁵, and subtract the last term.

impl RoughMetric<2> for Cylinder {
    const SCALE2: f64 = SCALE * SCALE;

    #[inline(always)]
    fn sketch([y, phi]: [f64; 2]) -> [f32; 3] {
        let [y, phi] = rough_point(Point { y, phi });
        [y, phi, 0.0]
    }

    #[inline(always)]
    fn rough_distances2<S: Simd>(simd: S, [y, phi, _]: [S::f32s; 3], other: [f32; 3]) -> S::f32s {
        let [dy, dphi] = rough_offsets(simd, [y, phi], [other[0], other[1]]);
        dphi.mul_add(dphi, dy.mul_add(dy, (-4e-8 * Self::SCALE2) as f32))
    }
}

/// Here ε < 2·10⁻⁷.
impl RoughMetric<4> for Sphere {
    const SCALE2: f64 = 1.0;

    #[inline(always)]
    fn sketch([_, x, y, z]: [f64; 4]) -> [f32; 3] {
        [x as f32, y as f32, z as f32]
    }

    #[inline(always)]
    fn rough_distances2<S: Simd>(_: S, [x, y, z]: [S::f32s; 3], other: [f32; 3]) -> S::f32s {
        let (dx, dy, dz) = (x - other[0], y - other[1], z - other[2]);
        dz.mul_add(dz, dy.mul_add(dy, dx.mul_add(dx, -1e-9)))
    }
}

/// Sketches on the cylinder measure in 2⁻³² of a turn, so that a difference in φ wraps round by
/// itself.
const SCALE: f64 = (1u64 << 32) as f64 / TAU;

/// Rapidities are clamped to this, which only brings points nearer, and keeps ε below 1.51·10⁻⁶.
const LARGEST_Y: f64 = 16.0;

/// Its y, and its φ as the bits of an integer.
#[inline(always)]
pub(crate) fn rough_point(point: Point) -> [f32; 2] {
    let y = if point.y < LARGEST_Y { point.y } else { LARGEST_Y };
    let y = if y > -LARGEST_Y { y } else { -LARGEST_Y };
    [(y * SCALE) as f32, f32::from_bits(round(point.phi * SCALE) as u32)]
}

/// Δy and Δφ from each of a vector of [`rough_point`]s to another.
#[inline(always)]
pub(crate) fn rough_offsets<S: Simd>(
    simd: S,
    [y, phi]: [S::f32s; 2],
    to: [f32; 2],
) -> [S::f32s; 2] {
    let [to_y, to_phi] = [S::f32s::splat(simd, to[0]), S::f32s::splat(simd, to[1])];
    [to_y - y, (to_phi.bitcast::<S::i32s>() - phi.bitcast::<S::i32s>()).to_float()]
}
