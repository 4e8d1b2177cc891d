//! The weights of particles and the angles between them.

use crate::columns::{Block, Positions, column, distances2, load};
use crate::jet::ratio;
use crate::observe::angle2_of_chord2;
use fastjet_core::PseudoJet;
use fearless_simd::Simd;

/// What an [`EnergyCorrelator`](crate::EnergyCorrelator) takes as energies and angles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CorrelatorMeasure {
    /// pt and ΔR, for hadron colliders.
    #[default]
    PtR,
    /// E and the angle in space.
    ETheta,
    /// E and √(2 p₁·p₂/E₁E₂).
    EInv,
}

impl CorrelatorMeasure {
    /// Every measure.
    pub const ALL: &[Self] = &[Self::PtR, Self::ETheta, Self::EInv];

    /// Its name in text, as in fastjet-contrib.
    pub const fn name(self) -> &'static str {
        match self {
            Self::PtR => "pt_R",
            Self::ETheta => "E_theta",
            Self::EInv => "E_inv",
        }
    }

    pub(super) fn has_weight(self, particle: &PseudoJet) -> bool {
        (if self == Self::PtR { particle.pt2() } else { particle.e() }) != 0.0
    }
}

pub(super) struct Pairs<'a> {
    particles: &'a [PseudoJet],
    places: Places,
    /// The sum of the weights.
    pub(super) total: f64,
    /// Each particle's share of that.
    pub(super) shares: Vec<Block>,
}

enum Places {
    Cylinder(Positions),
    Sphere(Vec<[f64; 3]>),
    Momenta,
}

impl<'a> Pairs<'a> {
    #[inline(always)]
    pub(super) fn new(particles: &'a [PseudoJet], measure: CorrelatorMeasure) -> Self {
        let places = match measure {
            CorrelatorMeasure::PtR => Places::Cylinder(Positions::of(particles)),
            CorrelatorMeasure::ETheta => {
                Places::Sphere(particles.iter().map(PseudoJet::direction).collect())
            }
            CorrelatorMeasure::EInv => Places::Momenta,
        };
        let is_by_pt = measure == CorrelatorMeasure::PtR;
        let mut shares = column(particles, |p| if is_by_pt { p.pt() } else { p.e() });
        let total = shares.as_flattened().iter().fold(0.0, |total, weight| total + weight);
        for share in shares.as_flattened_mut() {
            *share = ratio(*share, total);
        }
        Self { particles, places, total, shares }
    }

    pub(super) fn len(&self) -> usize {
        self.particles.len()
    }

    /// Writes the squared angles from one particle to each before it. The rest of the last block
    /// means nothing.
    #[inline(always)]
    pub(super) fn fill_row<S: Simd>(&self, simd: S, own: usize, row: &mut [Block]) {
        match &self.places {
            Places::Cylinder(positions) => {
                let point = positions.point(own);
                for ((angles2, y), phi) in row.iter_mut().zip(&positions.y).zip(&positions.phi) {
                    *angles2 = distances2(simd, load(simd, y), load(simd, phi), point).into();
                }
            }
            Places::Sphere(directions) => {
                for (angle2, other) in row.as_flattened_mut().iter_mut().zip(&directions[..own]) {
                    let steps = other.iter().zip(directions[own]).map(|(a, b)| (a - b) * (a - b));
                    *angle2 = angle2_of_chord2(steps.sum());
                }
            }
            Places::Momenta => {
                let particle = &self.particles[own];
                for (angle2, other) in row.as_flattened_mut().iter_mut().zip(self.particles) {
                    *angle2 = (2.0 * particle.dot(other) / (particle.e() * other.e())).max(0.0);
                }
            }
        }
    }
}
