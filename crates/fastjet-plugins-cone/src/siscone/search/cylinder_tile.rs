//! Charts of the cylinder: squares a quarter turn wide.
//!
//! Each is boosted and turned to lie around y = φ = 0. Its ratios are (E + pz)/(E − pz) = e^2y and
//! py/px = tan φ.

use super::chart::{Chart, DISTANCE_SLACK, Offset, Projection, RESCALE, Site, Square, Terms};
use fastjet_core::PseudoJet;
use fearless_simd::{Simd, f64x4, mask64x4, prelude::*};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

const SIDE: f64 = FRAC_PI_2;

/// e^SIDE.
const EDGE_RATIO: f64 = 4.810477380965351;

/// Gives a direction to a particle with pt = 0, and is far too small to move any other.
const TINY: f64 = 1e-280;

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
        particles: impl Iterator<Item = ([f64; 2], &'a PseudoJet)> + Clone,
        radius: f64,
    ) -> Vec<Chart<Self>> {
        // An axis lies between the rapidities of its particles.
        let rapidities = particles.clone().map(|([y, _], _)| y);
        let (min, max) = rapidities.fold((0.0, 0.0), |(min, max), y| (y.min(min), y.max(max)));
        let rows = (min / SIDE).round() as i32..=(max / SIDE).round() as i32;
        let reach = 0.5 * SIDE + radius + DISTANCE_SLACK;

        let ring = |row: i32| {
            let centre = f64::from(row) * SIDE;
            let (forward, backward) = (RESCALE / libm::exp(centre), RESCALE * libm::exp(centre));
            let mut ring = [(); 4].map(|()| Chart { projection: Self { radius }, sites: vec![] });
            for (member, ([y, phi], momentum)) in (0..).zip(particles.clone()) {
                if (y - centre).abs() > reach {
                    continue;
                }
                let [px, py, pz, e] = momentum.four_mom();
                let (plus, minus) = ((e + pz) * forward, (e - pz) * backward);
                let (mut px, mut py) = (px * RESCALE + TINY.copysign(px), py * RESCALE);
                let mut phi = phi;
                for chart in &mut ring {
                    if phi.abs() <= reach {
                        let (terms, point) = ([plus, minus, py, px], [y - centre, phi]);
                        chart.sites.push(Site { terms, point, member });
                    }
                    (px, py) = (py, -px);
                    phi -= if phi - SIDE < -PI { SIDE - TAU } else { SIDE };
                }
            }
            ring
        };
        rows.flat_map(ring).collect()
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

    fn offset(&self, pivot: [f64; 2], other: [f64; 2]) -> Offset {
        let (dy, dphi) = (other[0] - pivot[0], other[1] - pivot[1]);
        Offset { offset: [dy, dphi], bar: (dy * dy + dphi * dphi) / (2.0 * self.radius) }
    }
}
