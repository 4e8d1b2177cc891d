//! Charts of the cylinder: squares a quarter turn wide.
//!
//! Each is boosted and turned to lie around y = φ = 0. Its ratios are (E + pz)/(E − pz) = e^2y and
//! py/px = tan φ.

use super::chart::{
    Chart, DISTANCE_SLACK, Offset, Projection, RESCALE, Site, Square, Terms, is_within,
};
use fastjet_core::PseudoJet;
use fearless_simd::{Simd, f64x4, f64x8, mask64x4, mask64x8, prelude::*};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};
use std::hint::select_unpredictable as select;

const SIDE: f64 = FRAC_PI_2;

/// e^SIDE.
const EDGE_RATIO: f64 = 4.810477380965351;

/// Gives a direction to a particle with pt = 0, and is far too small to move any other.
const TINY: f64 = 1e-280;

/// A rough axis is nearer than this to the true one: [`atan_ratio`] is off by at most 1.9·10⁻⁴ in
/// azimuth and 5·10⁻⁵ in rapidity, both at the edge of the chart.
const ROUGH_ERROR: f64 = 2.5e-4;

#[derive(Clone, Copy)]
pub(in crate::siscone) struct CylinderTile {
    radius: f64,
}

/// e^2h and tan h for the half side h at each depth.
static HALF_SIDES: std::sync::LazyLock<[[f64; 2]; Square::MAX_DEPTH]> =
    std::sync::LazyLock::new(|| {
        std::array::from_fn(|depth| {
            let half_side = FRAC_PI_4 / f64::from(1 << depth);
            [libm::exp(2.0 * half_side), libm::tan(half_side)]
        })
    });

impl CylinderTile {
    pub(in crate::siscone) fn charts<'a>(
        particles: impl Iterator<Item = ([f64; 2], &'a PseudoJet)>,
        radius: f64,
    ) -> Vec<Chart<Self>> {
        let particles: Vec<_> = particles.collect();
        // An axis lies between the rapidities of its particles.
        let rapidities = particles.iter().map(|&([y, _], _)| y);
        let (min, max) = rapidities.fold((0.0, 0.0), |(min, max), y| (y.min(min), y.max(max)));
        let rows = (min / SIDE).round() as i32..=(max / SIDE).round() as i32;
        let reach = 0.5 * SIDE + radius + DISTANCE_SLACK;

        let mut charts = Vec::with_capacity(4 * rows.clone().count());
        let (mut ring, mut near) = (Vec::new(), Vec::new());
        let mut members = vec![0u32; particles.len()];
        // Both selections write every candidate and count those that stay, to avoid a branch.
        for row in rows {
            let centre = f64::from(row) * SIDE;
            let boost = libm::exp(centre);
            let (forward, backward) = (RESCALE / boost, RESCALE * boost);
            let mut count = 0;
            for (member, &([y, _], _)) in (0..).zip(&particles) {
                members[count] = member;
                count += usize::from((y - centre).abs() <= reach);
            }
            ring.clear();
            ring.extend(members[..count].iter().map(|&member| {
                let ([y, phi], momentum) = particles[member as usize];
                let [px, py, pz, e] = momentum.four_mom();
                let (plus, minus) = ((e + pz) * forward, (e - pz) * backward);
                let (px, py) = (px * RESCALE + TINY.copysign(px), py * RESCALE);
                Site { terms: [plus, minus, py, px], point: [y - centre, phi], member }
            }));
            near.resize(ring.len(), Site::BLANK);
            for _ in 0..4 {
                let mut count = 0;
                for site in &mut ring {
                    let Site::<Self> { terms: [plus, minus, py, px], point: [y, phi], .. } = *site;
                    near[count] = *site;
                    count += usize::from(phi.abs() <= reach);
                    // A quarter turn, for the next chart.
                    site.terms = [plus, minus, -px, py];
                    site.point = [y, phi - select(phi - SIDE < -PI, SIDE - TAU, SIDE)];
                }
                charts.push(Chart { projection: Self { radius }, sites: near[..count].to_vec() });
            }
        }
        charts
    }
}

pub(in crate::siscone) struct Quarters<S: Simd> {
    centre: [f64x4<S>; 2],
    half_side: f64,
    radius2: f64,
}

impl Projection for CylinderTile {
    type Point = [f64; 2];
    type Quarters<S: Simd> = Quarters<S>;
    type RoughAxes<S: Simd> = [f64x8<S>; 2];

    const FAR_AWAY: [f64; 2] = [100.0; 2];
    const SQUARE: Square = Square {
        centre: [0.0; 2],
        half_side: 0.5 * SIDE,
        low: [1.0 / EDGE_RATIO, -1.0],
        high: [EDGE_RATIO, 1.0],
        depth: 0,
    };

    #[inline(always)]
    fn middle(&self, square: &Square) -> [f64; 2] {
        let ([exp, tan], [low_exp, low_tan]) = (HALF_SIDES[square.depth], square.low);
        [low_exp * exp, (low_tan + tan) / (1.0 - low_tan * tan)]
    }

    #[inline(always)]
    fn quarters<S: Simd>(&self, simd: S, [a, b, c, d]: &[Square; 4]) -> Quarters<S> {
        Quarters {
            centre: [
                f64x4::load_array(simd, [a.centre[0], b.centre[0], c.centre[0], d.centre[0]]),
                f64x4::load_array(simd, [a.centre[1], b.centre[1], c.centre[1], d.centre[1]]),
            ],
            half_side: a.half_side + DISTANCE_SLACK,
            radius2: self.radius * self.radius,
        }
    }

    #[inline(always)]
    fn reach<S: Simd>(quarters: &Quarters<S>, [y, phi]: [f64; 2]) -> [mask64x4<S>; 2] {
        let &Quarters { centre, half_side, radius2 } = quarters;
        let (dy, dphi) = ((centre[0] - y).abs(), (centre[1] - phi).abs());
        let (far_y, far_phi) = (dy + half_side, dphi + half_side);
        let (near_y, near_phi) = ((dy - half_side).max(0.0), (dphi - half_side).max(0.0));
        [
            (far_y * far_y + far_phi * far_phi).simd_lt(radius2),
            (near_y * near_y + near_phi * near_phi).simd_le(radius2),
        ]
    }

    fn axis([plus, minus, py, px]: Terms) -> [f64; 2] {
        [0.5 * libm::log(plus / minus), libm::atan(py / px)]
    }

    #[inline(always)]
    fn covers(&self, axis: [f64; 2], point: [f64; 2]) -> bool {
        let (dy, dphi) = (point[0] - axis[0], point[1] - axis[1]);
        dy * dy + dphi * dphi < self.radius * self.radius
    }

    #[inline(always)]
    fn rough_axes<S: Simd>([plus, minus, py, px]: [f64x8<S>; 4]) -> [f64x8<S>; 2] {
        let (tanh, tan) = ((plus - minus) / (plus + minus), py / px);
        [tanh * atan_ratio(-tanh * tanh), tan * atan_ratio(tan * tan)]
    }

    #[inline(always)]
    fn roughly_covers<S: Simd>(
        &self,
        axes: &[f64x8<S>; 2],
        [y, phi]: [f64; 2],
    ) -> [mask64x8<S>; 2] {
        let (dy, dphi) = (axes[0] - y, axes[1] - phi);
        is_within(dy * dy + dphi * dphi, self.radius, ROUGH_ERROR)
    }

    fn offset(&self, pivot: [f64; 2], other: [f64; 2]) -> Offset {
        let (dy, dphi) = (other[0] - pivot[0], other[1] - pivot[1]);
        Offset { offset: [dy, dphi], bar: (dy * dy + dphi * dphi) / (2.0 * self.radius) }
    }
}

/// A Padé approximant of atan(t)/t at z = t², and so of atanh(t)/t at z = −t².
#[inline(always)]
fn atan_ratio<S: Simd>(z: f64x8<S>) -> f64x8<S> {
    ((z * 64.0 + 735.0) * z + 945.0) / ((z * 225.0 + 1050.0) * z + 945.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use fearless_simd::Fallback;

    #[test]
    fn rough_axes_are_within_their_error_throughout_a_chart() {
        let steps = || (-50..=50).map(|step| f64::from(step) * (SIDE + DISTANCE_SLACK) / 100.0);
        for (y, phi) in steps().flat_map(|y| steps().map(move |phi| (y, phi))) {
            let terms = [y.exp(), (-y).exp(), phi.sin(), phi.cos()];
            let rough =
                CylinderTile::rough_axes(terms.map(|term| f64x8::splat(Fallback::new(), term)));
            assert!((rough[0][0] - y).hypot(rough[1][0] - phi) < ROUGH_ERROR, "{y}, {phi}");
        }
    }
}
