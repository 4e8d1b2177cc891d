//! The two surfaces on which pseudojets lie: the cylinder of hadron colliders, and the sphere of
//! e⁺e⁻ colliders. An engine that compares all pairs is written once for both.

use super::rough::{self, CYLINDER_SCALE2};
use crate::clustering::{Measure, point_of, points_of};
use fastjet_core::PseudoJet;
use fastjet_geometry::Point;
use fearless_simd::prelude::*;
use std::f64::consts::TAU;

/// A surface whose points have `D` coordinates.
pub(super) trait Surface<const D: usize>: Send + Sync + 'static {
    /// What a squared distance of 1 is between sketches.
    const SCALE2: f64;

    fn locate(pseudojet: &PseudoJet) -> [f64; D];

    /// What its weight derives from.
    fn scale(pseudojet: &PseudoJet) -> f64;

    /// The squared distance from each of `points` to `other`. It is infinite for a point whose
    /// first coordinate is, and the same with the roles exchanged.
    fn distances2<S: Simd>(simd: S, points: [S::f64s; D], other: [f64; D]) -> S::f64s;

    /// A point in 32-bit numbers.
    fn sketch(point: [f64; D]) -> [f32; 3];

    /// The same as `distances2`, between sketches. It is at most [`ROUGH_EXCESS`] times the exact
    /// value, and perhaps negative.
    fn rough_distances2<S: Simd>(simd: S, points: [S::f32s; 3], other: [f32; 3]) -> S::f32s;

    /// Visits each particle's index and coordinates.
    #[inline(always)]
    fn locate_each(particles: &[PseudoJet], mut visit: impl FnMut(usize, [f64; D])) {
        for (index, particle) in particles.iter().enumerate() {
            visit(index, Self::locate(particle));
        }
    }

    #[inline(always)]
    fn weight(pseudojet: &PseudoJet, measure: Measure) -> f64 {
        measure.weight.of(Self::scale(pseudojet))
    }

    /// The squared distance of a single pair.
    #[inline(always)]
    fn distance2<S: Simd>(simd: S, point: [f64; D], other: [f64; D]) -> f64 {
        let mut points = [S::f64s::splat(simd, 0.0); D];
        for (vector, coordinate) in points.iter_mut().zip(point) {
            *vector = S::f64s::splat(simd, coordinate);
        }
        Self::distances2(simd, points, other)[0]
    }
}

/// Where sketching moves a distance d by ε, (d + ε)² ≤ (1 + δ)d² + (1 + 1/δ)ε² for any δ. Both
/// surfaces take δ = 6·10⁻⁵ and subtract the last term. The arithmetic adds less than 10⁻⁶.
pub(super) const ROUGH_EXCESS: f64 = 1.00007;

/// The cylinder, with coordinates (y, φ). Distances round as [`Point`]'s do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cylinder;

impl Surface<2> for Cylinder {
    const SCALE2: f64 = CYLINDER_SCALE2;

    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> [f64; 2] {
        let point = point_of(pseudojet);
        [point.y, point.phi]
    }

    #[inline(always)]
    fn scale(pseudojet: &PseudoJet) -> f64 {
        pseudojet.pt2()
    }

    #[inline(always)]
    fn distances2<S: Simd>(simd: S, [y, phi]: [S::f64s; 2], other: [f64; 2]) -> S::f64s {
        let (dy, dphi) = (y - other[0], (phi - other[1]).abs());
        let dphi = dphi.min(S::f64s::splat(simd, TAU) - dphi);
        dphi * dphi + dy * dy
    }

    #[inline(always)]
    fn sketch([y, phi]: [f64; 2]) -> [f32; 3] {
        let [y, phi] = rough::point(Point { y, phi });
        [y, phi, 0.0]
    }

    #[inline(always)]
    fn rough_distances2<S: Simd>(simd: S, [y, phi, _]: [S::f32s; 3], other: [f32; 3]) -> S::f32s {
        let [dy, dphi] = rough::offsets(simd, [y, phi], [other[0], other[1]]);
        // With ε = 1.51·10⁻⁶, the last term is 3.8·10⁻⁸.
        dphi.mul_add(dphi, dy.mul_add(dy, (-4e-8 * Self::SCALE2) as f32))
    }

    #[inline(always)]
    fn locate_each(particles: &[PseudoJet], mut visit: impl FnMut(usize, [f64; 2])) {
        points_of(
            particles,
            #[inline(always)]
            |index, point| visit(index, [point.y, point.phi]),
        );
    }
}

/// The unit sphere, with coordinates (1, x, y, z) and the squared chord 2(1 − cos θ) as distance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sphere;

impl Sphere {
    /// Below this, 2(1 − cos θ) has lost half of its digits, so the chord is measured directly.
    pub(crate) const SMALL_DISTANCE2: f64 = 2.0 / (1 << 26) as f64;
}

impl Surface<4> for Sphere {
    const SCALE2: f64 = 1.0;

    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> [f64; 4] {
        let [x, y, z] = pseudojet.direction();
        [1.0, x, y, z]
    }

    #[inline(always)]
    fn scale(pseudojet: &PseudoJet) -> f64 {
        pseudojet.e() * pseudojet.e()
    }

    #[inline(always)]
    fn distances2<S: Simd>(_: S, [one, x, y, z]: [S::f64s; 4], other: [f64; 4]) -> S::f64s {
        let half = one - x * other[1] - y * other[2] - z * other[3];
        let from_cosine = half + half;
        let is_small = from_cosine.simd_lt(Self::SMALL_DISTANCE2);
        if !is_small.any_true() {
            return from_cosine;
        }
        let (dx, dy, dz) = (x - other[1], y - other[2], z - other[3]);
        is_small.select(dx * dx + dy * dy + dz * dz, from_cosine)
    }

    #[inline(always)]
    fn sketch([_, x, y, z]: [f64; 4]) -> [f32; 3] {
        [x as f32, y as f32, z as f32]
    }

    #[inline(always)]
    fn rough_distances2<S: Simd>(_: S, [x, y, z]: [S::f32s; 3], other: [f32; 3]) -> S::f32s {
        let (dx, dy, dz) = (x - other[0], y - other[1], z - other[2]);
        // Each of six coordinates rounds by 2⁻²⁵, so ε = 2√3·2⁻²⁵, and the last term is 1.8·10⁻¹⁰.
        dz.mul_add(dz, dy.mul_add(dy, dx.mul_add(dx, -1e-9)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::rough::tests::worst_pairs;
    use fearless_simd::Fallback;

    /// The rough squared distance, over the exact one.
    fn excess<M: Surface<D>, const D: usize>(a: [f64; D], b: [f64; D]) -> f64 {
        let simd = Fallback::new();
        let points = M::sketch(a).map(|x| <Fallback as Simd>::f32s::splat(simd, x));
        let rough = M::rough_distances2(simd, points, M::sketch(b))[0];
        f64::from(rough) / M::SCALE2 / M::distance2(simd, a, b)
    }

    #[test]
    fn the_worst_rounding_on_the_cylinder_uses_most_of_the_excess() {
        let excesses =
            worst_pairs().map(|[a, b]| excess::<Cylinder, 2>([a.y, a.phi], [b.y, b.phi]));
        let worst = excesses.fold(0.0, f64::max);
        assert!((1.00005..ROUGH_EXCESS).contains(&worst), "{worst}");
    }

    #[test]
    fn rounding_on_the_sphere_stays_within_the_excess() {
        // Near the diagonal, all three coordinates have the coarsest spacing.
        let near_diagonal =
            |[a, b]: [f64; 2]| Sphere::locate(&PseudoJet::new(1.0 + a, 1.0 + b, 1.0, 2.0));
        for step in 0..100_000 {
            let [a, b, angle] = [2f64, 3.0, 5.0].map(|x| (x.sqrt() * f64::from(step)).fract());
            let (from, size) = ([0.1 * a, 0.1 * b], 10f64.powf(-8.0 * angle));
            let [p, q] = [from, [from[0] + size, from[1] - size]].map(near_diagonal);
            assert!(excess::<Sphere, 4>(p, q) < ROUGH_EXCESS, "{p:?}, {q:?}");
        }
    }
}
