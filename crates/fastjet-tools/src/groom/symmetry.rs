//! How soft drop judges a splitting, and which side of it is followed.

use crate::columns::point_of;
use fastjet_core::PseudoJet;

/// What [`SoftDrop`](crate::SoftDrop) takes as the z and the angle of a splitting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymmetryMeasure {
    /// min(pt₁, pt₂)/(pt₁ + pt₂), with ΔR.
    #[default]
    ScalarZ,
    /// min(pt₁, pt₂) over the pt of the pair, with ΔR.
    VectorZ,
    /// min(pt₁², pt₂²)·ΔR² over the m² of the pair, with ΔR.
    Y,
    /// For e⁺e⁻: min(E₁, E₂)/(E₁ + E₂), with the angle θ.
    ThetaE,
    /// For e⁺e⁻: the same z, with √(2(1 − cos θ)).
    CosThetaE,
}

impl SymmetryMeasure {
    /// Every measure.
    pub const ALL: &[Self] =
        &[Self::ScalarZ, Self::VectorZ, Self::Y, Self::ThetaE, Self::CosThetaE];

    /// Its name in text, as in fastjet-contrib.
    pub const fn name(self) -> &'static str {
        match self {
            Self::ScalarZ => "scalar_z",
            Self::VectorZ => "vector_z",
            Self::Y => "y",
            Self::ThetaE => "theta_E",
            Self::CosThetaE => "cos_theta_E",
        }
    }

    pub(super) fn is_spherical(self) -> bool {
        matches!(self, Self::ThetaE | Self::CosThetaE)
    }

    pub(super) fn angle2(self, a: &PseudoJet, b: &PseudoJet) -> f64 {
        match self {
            Self::ThetaE => crate::observe::angle2_of_chord2(chord2(a, b)),
            Self::CosThetaE => chord2(a, b),
            _ => point_of(a).distance2(point_of(b)),
        }
    }

    /// `None` where the denominator is not positive.
    pub(super) fn z(self, pair: &PseudoJet, [a, b]: &[PseudoJet; 2], angle2: f64) -> Option<f64> {
        let (softer, whole) = match self {
            Self::ScalarZ => (a.pt().min(b.pt()), a.pt() + b.pt()),
            Self::VectorZ => (a.pt().min(b.pt()), pair.pt()),
            Self::Y => (a.pt2().min(b.pt2()) * angle2, pair.m2()),
            Self::ThetaE | Self::CosThetaE => (a.e().min(b.e()), a.e() + b.e()),
        };
        (whole > 0.0).then(|| softer / whole)
    }
}

fn chord2(a: &PseudoJet, b: &PseudoJet) -> f64 {
    a.direction().into_iter().zip(b.direction()).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// The side of a failed splitting that [`SoftDrop`](crate::SoftDrop) keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RecursionChoice {
    /// That with the larger pt.
    #[default]
    LargerPt,
    /// That with the larger transverse mass.
    LargerMt,
    /// That with the larger mass.
    LargerM,
    /// That with the larger energy, for e⁺e⁻.
    LargerE,
}

impl RecursionChoice {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::LargerPt, Self::LargerMt, Self::LargerM, Self::LargerE];

    /// Its name in text, as in fastjet-contrib.
    pub const fn name(self) -> &'static str {
        match self {
            Self::LargerPt => "larger_pt",
            Self::LargerMt => "larger_mt",
            Self::LargerM => "larger_m",
            Self::LargerE => "larger_E",
        }
    }

    pub(super) fn size(self, jet: &PseudoJet) -> f64 {
        match self {
            Self::LargerPt => jet.pt2(),
            Self::LargerMt => jet.mt2(),
            Self::LargerM => jet.m2(),
            Self::LargerE => jet.e(),
        }
    }
}
