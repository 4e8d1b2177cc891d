//! Seeded events: ordinary ones, ones full of ties, and ones at the edges of the arithmetic.

use fastjet_core::PseudoJet;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::f64::consts::{PI, TAU};

/// A kind of event.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Uniform,
    /// A few jets on a soft background.
    Clumpy,
    /// One jet across the seam, with structure at every angular scale.
    NarrowJet,
    /// Equal towers all round the cylinder.
    Calorimeter,
    /// Few distinct pt values on a lattice whose distances are exact, with holes and pile-ups.
    Lattice,
    /// A lattice that is shaken a little, so that ties are about as close as 32 bits can tell.
    NearTies,
    Duplicates,
    /// On one line: along the axis, round it, or slanting.
    Line,
    /// On one circle, with or without its centre.
    Circle,
    /// At φ = 0 and a rounding error either side of it.
    Seam,
    /// On and an ulp beside whole multiples of R/2, and of the fractions of 2π near that.
    TileEdges,
    /// A few ulps apart, so that rounding decides who is nearest, or so close that ΔR² is 0.
    Crowded,
    /// Out to rapidity ±20.
    Forward,
    /// Beam-axis, zero, spacelike and negative-energy momenta among ordinary ones.
    Unphysical,
    /// With pt from 1e-170 to 1e130.
    ExtremeScales,
    /// Bundles of massless particles about 1e-9 rad apart.
    Collinear,
}

const UNPHYSICAL: &[[f64; 4]] = &[
    [0.0, 0.0, 0.0, 0.0],
    [0.0, 0.0, 10.0, 10.0],
    [0.0, 0.0, 10.25, 10.25],
    [0.0, 0.0, -5.0, 5.0],
    [0.0, 0.0, 1e60, 1e60],
    [0.0, 0.0, -1e17, 1e17],
    [0.0, 0.0, 3.0, 5.0],
    [0.0, 0.0, 0.0, 5.0],
    [0.0, 0.0, 5.0, 3.0],
    [0.0, 0.0, -5.0, 3.0],
    [0.0, 0.0, 5.0, -5.0],
    [3.0, 4.0, 12.0, 12.0],
    [3.0, 4.0, 12.0, 10.0],
    [3.0, 4.0, 0.0, 2.0],
    [3.0, 4.0, 0.0, 0.0],
    [3.0, 4.0, 12.0, -13.0],
    [3.0, 4.0, -12.0, 13.0],
    [-3.0, -4.0, 12.0, 13.0],
    [3.0, 4.0, 12.0, -12.0],
    [3.0, 4.5, 12.0, -12.0],
    [1.0, -1e-20, 0.0, 1.0],
    [1e-20, 0.0, -5.0, 5.0],
    [1e-200, 0.0, 1e-200, 2e-200],
    [2.7e-162, 1.5e-162, 1.5e-162, 1.0],
];

impl Shape {
    /// An event of `count` particles in random order, to be clustered with this `radius`.
    pub(crate) fn event(self, count: usize, radius: f64, seed: u64) -> Vec<PseudoJet> {
        let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
        let mut particles = self.particles(&mut dice, count, radius);
        particles.shuffle(&mut dice.0);
        particles
    }

    fn particles(self, dice: &mut Dice, count: usize, radius: f64) -> Vec<PseudoJet> {
        let side = count.isqrt().max(1);
        let mut particle: Box<dyn FnMut(usize) -> PseudoJet> = match self {
            Self::Uniform => Box::new(|_| dice.anywhere(4.0)),
            Self::Forward => Box::new(|i| match i % 3 {
                0 => at(dice.pt(), dice.pick(&[-20.0, 20.0]), dice.within(1.0)),
                _ => dice.anywhere(20.0),
            }),
            Self::Clumpy => {
                let axes = [(); 5].map(|()| dice.anywhere(3.0));
                Box::new(move |i| match axes.get(i % 7) {
                    Some(axis) => dice.near(axis, 2.0),
                    None => dice.anywhere(5.0),
                })
            }
            Self::NarrowJet => Box::new(|_| dice.near(&at(1.0, 0.7, 0.001), 5.0)),
            Self::Calorimeter => {
                let size = TAU / side as f64;
                Box::new(move |i| at(1.0, (i / side) as f64 * size - PI, (i % side) as f64 * size))
            }
            Self::Lattice => {
                let spacing = dice.pick(&[0.125, 0.25, 0.5]);
                Box::new(move |_| {
                    let [y, phi] = [(); 2].map(|()| dice.below(side + 2) as f64 * spacing);
                    at(dice.pick(&[1.0, 1.0, 2.0, 4.0]), y % 16.0 - 1.0, phi)
                })
            }
            Self::NearTies => {
                let spacing = radius.min(0.5) * dice.pick(&[1.0, 0.5, 0.01]);
                let (shake, y) = (10f64.powf(dice.within(2.5) - 4.5), dice.pick(&[0.0, 0.0, 9.0]));
                Box::new(move |i| {
                    let [row, column, pt] = [i / side, i % side, 1 + dice.below(2)]
                        .map(|whole| whole as f64 + dice.within(shake));
                    at(pt, y + row * spacing, (column - 1.0) * spacing)
                })
            }
            Self::Duplicates => {
                let originals: Vec<_> = (0..side).map(|_| dice.anywhere(1.0)).collect();
                Box::new(move |_| dice.pick(&originals) * dice.pick(&[1.0, 1.0, 2.0]))
            }
            Self::Line => {
                let (dy, dphi) = dice.pick(&[(8.0, 0.0), (0.0, TAU), (4.0, 4.0)]);
                let start = dice.pick(&[0.0, 5.0]);
                Box::new(move |i| {
                    let along = i as f64 / count as f64;
                    at(dice.pick(&[1.0, 2.0]), along * dy, start + along * dphi)
                })
            }
            Self::Circle => {
                let size = radius.min(3.0) * dice.pick(&[0.5, 1.0]);
                let (centre, hub) = (dice.pick(&[0.0, 3.0]), dice.below(2));
                Box::new(move |i| {
                    let (sin, cos) = (TAU * i as f64 / (count - hub) as f64).sin_cos();
                    if i < hub {
                        at(9.0, 0.0, centre)
                    } else {
                        at(1.0, size * sin, centre + size * cos)
                    }
                })
            }
            Self::Seam => Box::new(|i| {
                let (pt, y) = (dice.pick(&[1.0, 3.0]), dice.below(side) as f64 * 0.25);
                let phi = dice.pick(&[0.0, -1e-17, 1e-17, 1e-15, TAU.next_down(), 0.1, -0.1, PI]);
                if i % 2 == 0 { at(pt, y, phi) } else { at(pt, y, phi) + PseudoJet::ZERO }
            }),
            Self::TileEdges => {
                let radius = radius.min(4.0);
                let phi_step = dice.pick(&[radius, TAU / (TAU / radius).floor()]) / 2.0;
                Box::new(move |_| {
                    let mut edge = |step: f64| {
                        let edge = (dice.below(side + 3) as f64 - 3.0) * step;
                        dice.pick(&[edge, edge, edge.next_up(), edge.next_down()])
                    };
                    let (y, phi) = (edge(radius / 2.0), edge(phi_step));
                    at(dice.pick(&[1.0, 7.0]), y, phi)
                })
            }
            Self::Crowded => {
                let step = dice.pick(&[1e-320, 1e-162, 1e-50, 1e-16, 1e-9]);
                Box::new(move |_| {
                    let [y, phi] = [(); 2].map(|()| {
                        dice.pick(&[0.0, 0.0, 0.25]) + (dice.below(5) as f64 - 1.0) * step
                    });
                    at(dice.pick(&[1.0, 2.0, 30.0]), y, phi)
                })
            }
            Self::Unphysical => Box::new(|i| {
                let [px, py, pz, e] = dice.anywhere(2.0).four_mom();
                let energy = e * dice.pick(&[1.0, 1.0, 0.5, -1.0]);
                if i % 3 == 0 { dice.pick(UNPHYSICAL) } else { [px, py, pz, energy] }.into()
            }),
            Self::ExtremeScales => {
                Box::new(|_| dice.anywhere(1.5) * 10f64.powf(dice.within(150.0) - 20.0))
            }
            Self::Collinear => {
                let axes = [(); 4].map(|()| dice.anywhere(1.0));
                Box::new(move |i| {
                    let (axis, spread) = (axes[i % 4], [1e-9, 1e-9, 1e-7, 2e-4][i % 4]);
                    at(
                        dice.pt(),
                        axis.rap() + dice.within(spread),
                        axis.phi() + dice.within(spread),
                    )
                })
            }
        };
        (0..count).map(&mut particle).collect()
    }
}

/// A massless particle that remembers exactly these coordinates.
fn at(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0.random_range(0..limit)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn within(&mut self, limit: f64) -> f64 {
        self.0.random_range(-limit..limit)
    }

    fn pt(&mut self) -> f64 {
        self.within(3.0).exp()
    }

    /// A pion that is known by its components alone.
    fn pion(&mut self, y: f64, phi: f64) -> PseudoJet {
        PseudoJet::from_pt_y_phi_m(self.pt(), y, phi, 0.14).four_mom().into()
    }

    fn anywhere(&mut self, max_rap: f64) -> PseudoJet {
        let (y, phi) = (self.within(max_rap), self.within(PI));
        self.pion(y, phi)
    }

    /// Within 0.5 of `axis`, at distances that span this many `decades`.
    fn near(&mut self, axis: &PseudoJet, decades: f64) -> PseudoJet {
        let spread = 0.5 * 10f64.powf(-self.within(decades).abs());
        let (y, phi) = (axis.rap() + self.within(spread), axis.phi() + self.within(spread));
        self.pion(y, phi)
    }
}
