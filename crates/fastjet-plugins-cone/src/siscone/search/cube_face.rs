//! Charts of the sphere: the six faces of a cube around it.
//!
//! Each is turned to face +z. Its coordinates and its ratios are both px/pz and py/pz.

use super::chart::{
    Chart, DISTANCE_SLACK, Offset, Projection, RESCALE, Site, Square, Terms, is_within,
};
use fastjet_core::PseudoJet;
use fearless_simd::{Simd, f64x4, f64x8, mask64x4, mask64x8, prelude::*};
use std::f64::consts::SQRT_2;

/// The angle from the centre of a face to its corners, rounded up.
const CORNER_ANGLE: f64 = 0.956;

#[derive(Clone, Copy)]
pub(in crate::siscone) struct CubeFace {
    /// The straight distance from a cone's axis to its edge.
    chord: f64,
    tan_radius: f64,
}

impl CubeFace {
    pub(in crate::siscone) fn charts<'a>(
        particles: impl Iterator<Item = ([f64; 3], &'a PseudoJet)> + Clone,
        radius: f64,
    ) -> Vec<Chart<Self>> {
        let chord = 2.0 * libm::sin(0.5 * radius);
        let projection = Self { chord, tan_radius: libm::tan(radius) };
        let horizon = libm::cos(CORNER_ANGLE + radius);
        let chart = |face: usize| {
            let sign = if face < 3 { 1.0 } else { -1.0 };
            let turn = |v: &[f64]| [v[(face + 1) % 3], v[(face + 2) % 3], sign * v[face % 3]];
            let sites = (0..).zip(particles.clone()).map(|(member, (direction, momentum))| {
                let [x, y, z] = turn(&momentum.four_mom()).map(|component| component * RESCALE);
                Site { terms: [x, z, y, z], point: turn(&direction), member }
            });
            let is_near = |site: &Site<Self>| site.point[2] > horizon;
            Chart { projection, sites: sites.filter(is_near).collect() }
        };
        (0..6).map(chart).collect()
    }
}

/// Four squares, each as the circle around it.
pub(in crate::siscone) struct Quarters<S: Simd> {
    centre: [f64x4<S>; 3],
    inner_chord2: f64x4<S>,
    outer_chord2: f64x4<S>,
}

impl Projection for CubeFace {
    type Point = [f64; 3];
    type Quarters<S: Simd> = Quarters<S>;
    type RoughAxes<S: Simd> = [f64x8<S>; 3];

    const FAR_AWAY: [f64; 3] = [100.0; 3];
    const SQUARE: Square =
        Square { centre: [0.0; 2], half_side: 1.0, low: [-1.0; 2], high: [1.0; 2], depth: 0 };

    #[inline(always)]
    fn middle(&self, square: &Square) -> [f64; 2] {
        square.centre
    }

    #[inline(always)]
    fn quarters<S: Simd>(&self, simd: S, [a, b, c, d]: &[Square; 4]) -> Quarters<S> {
        let x = f64x4::load_array(simd, [a.centre[0], b.centre[0], c.centre[0], d.centre[0]]);
        let y = f64x4::load_array(simd, [a.centre[1], b.centre[1], c.centre[1], d.centre[1]]);
        let length = (x * x + y * y + 1.0).sqrt();
        // A line subtends at most its length over its least distance from the origin.
        let half_diagonal = f64x4::splat(simd, SQRT_2 * a.half_side + DISTANCE_SLACK);
        let spread = half_diagonal / (length - half_diagonal).max(1.0);
        let (inner, outer) = ((-spread + self.chord).max(0.0), spread + self.chord);
        Quarters {
            centre: [x / length, y / length, f64x4::splat(simd, 1.0) / length],
            inner_chord2: inner * inner,
            outer_chord2: outer * outer,
        }
    }

    #[inline(always)]
    fn reach<S: Simd>(quarters: &Quarters<S>, [x, y, z]: [f64; 3]) -> [mask64x4<S>; 2] {
        let &Quarters { centre, inner_chord2, outer_chord2 } = quarters;
        let (dx, dy, dz) = (centre[0] - x, centre[1] - y, centre[2] - z);
        let chord2 = dx * dx + dy * dy + dz * dz;
        [chord2.simd_lt(inner_chord2), chord2.simd_le(outer_chord2)]
    }

    fn axis([x, z, y, _]: Terms) -> [f64; 3] {
        PseudoJet::new(x / z, y / z, 1.0, 0.0).direction()
    }

    #[inline(always)]
    fn covers(&self, axis: [f64; 3], point: [f64; 3]) -> bool {
        let [dx, dy, dz] = difference(point, axis);
        dx * dx + dy * dy + dz * dz <= self.chord * self.chord
    }

    #[inline(always)]
    fn rough_axes<S: Simd>([x, z, y, _]: [f64x8<S>; 4]) -> [f64x8<S>; 3] {
        let (x, y) = (x / z, y / z);
        let z = f64x8::splat(z.simd, 1.0) / (x * x + y * y + 1.0).sqrt();
        [x * z, y * z, z]
    }

    #[inline(always)]
    fn roughly_covers<S: Simd>(
        &self,
        axes: &[f64x8<S>; 3],
        [x, y, z]: [f64; 3],
    ) -> [mask64x8<S>; 2] {
        let (dx, dy, dz) = (axes[0] - x, axes[1] - y, axes[2] - z);
        is_within(dx * dx + dy * dy + dz * dz, self.chord, DISTANCE_SLACK)
    }

    fn offset(&self, pivot: [f64; 3], other: [f64; 3]) -> Offset {
        let [dx, dy, dz] = difference(other, pivot);
        // The images of the x and y axes under the shortest turn from +z to the pivot.
        let along = (dx * pivot[0] + dy * pivot[1]) / (1.0 + pivot[2]) + dz;
        let offset = [dx - along * pivot[0], dy - along * pivot[1]];
        Offset { offset, bar: (dx * dx + dy * dy + dz * dz) / (2.0 * self.tan_radius) }
    }
}

#[inline(always)]
fn difference(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}
