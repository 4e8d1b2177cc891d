//! Points of the cylinder in 32-bit numbers, of which a vector holds twice as many.
//!
//! The unit is 2⁻³² of a turn. So φ is an integer, whose differences wrap round by themselves.
//!
//! **Rounding moves a distance by ε < 1.51·10⁻⁶.** A y of at most 16 is below 2³⁴ units, where
//! 32-bit floats are 1024 units apart. Two points together are thus off by at most 1024 units in y
//! and one in φ, and a unit is 1.463·10⁻⁹.

use fastjet_geometry::Point;
use fearless_simd::prelude::*;
use std::f64::consts::TAU;

const SCALE: f64 = (1u64 << 32) as f64 / TAU;

/// What a squared distance of 1 is in these units.
pub(super) const CYLINDER_SCALE2: f64 = SCALE * SCALE;

/// Rapidities are clamped to this, which only brings points nearer.
const LARGEST_Y: f64 = 16.0;

/// The nearest integer, modulo 2³². Unlike `as`, this is a single addition.
#[inline(always)]
pub(super) fn round(x: f64) -> i32 {
    (x + (3u64 << 51) as f64).to_bits() as i32
}

/// Its y, and its φ as the bits of an integer.
#[inline(always)]
pub(super) fn point(point: Point) -> [f32; 2] {
    let y = if point.y < LARGEST_Y { point.y } else { LARGEST_Y };
    let y = if y > -LARGEST_Y { y } else { -LARGEST_Y };
    [(y * SCALE) as f32, f32::from_bits(round(point.phi * SCALE) as u32)]
}

/// Δy and Δφ from each of a vector of rough [`point`]s to another.
#[inline(always)]
pub(super) fn offsets<S: Simd>(simd: S, [y, phi]: [S::f32s; 2], to: [f32; 2]) -> [S::f32s; 2] {
    let [to_y, to_phi] = [S::f32s::splat(simd, to[0]), S::f32s::splat(simd, to[1])];
    [to_y - y, (to_phi.bitcast::<S::i32s>() - phi.bitcast::<S::i32s>()).to_float()]
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// Pairs across the seam, at every distance, whose y round away from each other by all but ε.
    pub(in crate::engine) fn worst_pairs() -> impl Iterator<Item = [Point; 2]> {
        let spacings = std::iter::successors(Some(2.0_f64), |n| Some((1.02 * n).ceil()));
        spacings.take_while(|&n| n < 2e6).map(|n| {
            let low = 1024.0 * 8_500_000.0;
            let [a, b] = [low + 511.99, low + 1024.0 * n - 511.99].map(|y| y / SCALE);
            [Point::new(a, 0.51 / SCALE), Point::new(b, -0.51 / SCALE)]
        })
    }

    #[test]
    fn the_worst_pairs_move_by_nearly_epsilon() {
        for [a, b] in worst_pairs() {
            let ([y1, phi1], [y2, phi2]) = (point(a), point(b));
            let dphi = phi1.to_bits().wrapping_sub(phi2.to_bits()) as i32;
            let rough = (f64::from(y2) - f64::from(y1)).hypot(dphi.into()) / SCALE;
            assert!((1.49e-6..1.51e-6).contains(&(rough - a.distance2(b).sqrt())), "{a:?}, {b:?}");
        }
    }
}
