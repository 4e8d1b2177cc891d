//! The weights of particles and the angles between them.

use crate::jet::ratio;
use crate::observe::angle2_of_chord2;
use crate::observe::columns::{Block, LANES, Positions, column};
use crate::observe::power::raise;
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
        let weight = if measure == CorrelatorMeasure::PtR { PseudoJet::pt } else { PseudoJet::e };
        let mut shares = column(particles, weight);
        let total = shares.as_flattened().iter().fold(0.0, |total, weight| total + weight);
        for share in shares.as_flattened_mut() {
            *share = ratio(*share, total);
        }
        Self { particles, places, total, shares }
    }

    pub(super) fn len(&self) -> usize {
        self.particles.len()
    }

    /// Appends the angles^β from one particle to each before it, and zeros to fill the block.
    #[inline(always)]
    pub(super) fn push_row<S: Simd>(&self, simd: S, own: usize, beta: f64, rows: &mut Vec<Block>) {
        let start = rows.len();
        rows.resize(start + own.div_ceil(LANES), [0.0; LANES]);
        let row = &mut rows[start..];
        match &self.places {
            Places::Cylinder(positions) => {
                let point = positions.point(own);
                for (block, angles2) in row.iter_mut().enumerate() {
                    *angles2 = positions.distances2(simd, block, point).into();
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
        raise(row.as_flattened_mut(), 0.5 * beta);
        row.as_flattened_mut()[own..].fill(0.0);
    }
}
