mod pairs;
mod sums;
mod table;

pub use pairs::CorrelatorMeasure;

use crate::error::not_negative;
use crate::jet::{Ghosts, Memo, ratio};
use crate::{AnyJet, ToolError};
use fastjet_core::{Error, check_parameter};
use fastjet_geometry::SimdLevel;
use sums::{MOST_POINTS, Sum, Sums};

/// The most constituents for correlators of 2, 3, 4 and 5 points, which is some seconds of work.
const LIMITS: [(usize, &str); MOST_POINTS - 1] = [
    (50_000, "a 2-point correlator"),
    (3000, "a 3-point correlator"),
    (600, "a 4-point correlator"),
    (250, "a 5-point correlator"),
];

/// An energy correlation function of up to five points, or one of the ratios built from them.
///
/// With z the constituents' shares of the scalar pt, ᵥeₙ sums, over all sets of n constituents,
/// their n values of z times the v smallest of their pairwise ΔR^β. eₙ takes all pairs.
///
/// Larkoski, Salam and Thaler, JHEP 06 (2013) 108; Larkoski, Moult and Neill, JHEP 12 (2014) 009;
/// Moult, Necib and Thaler, JHEP 12 (2016) 153.
///
/// A correlator of more points than the jet has constituents is 0, and so is a ratio whose
/// denominator is. The cost grows as the n-th power of their number, so more than 50,000, 3,000,
/// 600 or 250 are refused for 2, 3, 4 or 5 points.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let e2 = fastjet_tools::EnergyCorrelator::normalised(2, 1.0)?;
/// assert!((e2.value(&jet)? - 0.75 * 0.25 * 0.4).abs() < 1e-12);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct EnergyCorrelator {
    /// The value is the product of these sums, each to its power.
    factors: Vec<(Sum, f64)>,
    /// The power of the jet's scalar pt that multiplies it.
    dimension: usize,
    measure: CorrelatorMeasure,
}

impl EnergyCorrelator {
    fn product(factors: impl Into<Vec<(Sum, f64)>>) -> Self {
        Self { factors: factors.into(), dimension: 0, measure: CorrelatorMeasure::default() }
    }

    /// ECF(n, β), which has pt in place of z. It is in GeVⁿ.
    pub fn plain(n: usize, beta: f64) -> Result<Self, ToolError> {
        Ok(Self { dimension: n, ..Self::normalised(n, beta)? })
    }

    /// eₙ. For `n` of 0 it is 1, and for 1 it is 1 unless the jet has no pt.
    pub fn normalised(n: usize, beta: f64) -> Result<Self, ToolError> {
        Ok(Self::product([(all_angles(order(n, 0, 5, "at most 5")?, beta)?, 1.0)]))
    }

    /// ᵥeₙ, with v = `angles`.
    #[doc(alias = "EnergyCorrelatorGeneralized")]
    pub fn generalised(angles: usize, n: usize, beta: f64) -> Result<Self, ToolError> {
        let all = all_angles(order(n, 0, 5, "at most 5")?, beta)?;
        let valid = n < 2 || (1..=all.angles).contains(&angles);
        check_parameter("angles", angles as f64, valid, "from 1 to n(n-1)/2")?;
        Ok(Self::product([(Sum { angles, ..all }, 1.0)]))
    }

    /// rₙ = ECF(n + 1)/ECF(n), in GeV.
    #[doc(alias = "EnergyCorrelatorRatio")]
    pub fn ratio(n: usize, beta: f64) -> Result<Self, ToolError> {
        let n = order(n, 0, 4, "at most 4")?;
        let factors = [(all_angles(n + 1, beta)?, 1.0), (all_angles(n, beta)?, -1.0)];
        Ok(Self { dimension: 1, ..Self::product(factors) })
    }

    /// Cₙ = eₙ₋₁·eₙ₊₁/eₙ².
    #[doc(alias = "EnergyCorrelatorDoubleRatio", alias = "C2")]
    pub fn c(n: usize, beta: f64) -> Result<Self, ToolError> {
        let (n, e) = (series(n)?, |points| all_angles(points, beta));
        Ok(Self::product([(e(n + 1)?, 1.0), (e(n)?, -2.0), (e(n - 1)?, 1.0)]))
    }

    /// D₂ = e₃/e₂³.
    pub fn d2(beta: f64) -> Result<Self, ToolError> {
        Ok(Self::product([(all_angles(3, beta)?, 1.0), (all_angles(2, beta)?, -3.0)]))
    }

    /// D₂ with the exponent α in e₃: e₃(α)/e₂(β)^(3α/β).
    pub fn generalised_d2(alpha: f64, beta: f64) -> Result<Self, ToolError> {
        let power = -3.0 * not_negative("alpha", alpha)? / crate::error::positive("beta", beta)?;
        Ok(Self::product([(all_angles(3, alpha)?, 1.0), (all_angles(2, beta)?, power)]))
    }

    /// Nₙ = ₂eₙ₊₁/(₁eₙ)². N₁ is e₂ with twice the exponent.
    #[doc(alias = "N2", alias = "N3")]
    pub fn n(n: usize, beta: f64) -> Result<Self, ToolError> {
        if series(n)? == 1 {
            return Self::normalised(2, 2.0 * not_negative("beta", beta)?);
        }
        Ok(Self::product([(smallest(2, n + 1, beta)?, 1.0), (smallest(1, n, beta)?, -2.0)]))
    }

    /// Mₙ = ₁eₙ₊₁/₁eₙ.
    #[doc(alias = "M2")]
    pub fn m(n: usize, beta: f64) -> Result<Self, ToolError> {
        let n = series(n)?;
        Ok(Self::product([(smallest(1, n + 1, beta)?, 1.0), (smallest(1, n, beta)?, -1.0)]))
    }

    /// Uₙ = ₁eₙ₊₁.
    #[doc(alias = "U1", alias = "U2", alias = "U3")]
    pub fn u(n: usize, beta: f64) -> Result<Self, ToolError> {
        Self::generalised(1, series(n)? + 1, beta)
    }

    /// The same with other energies and angles.
    #[must_use]
    pub fn with_measure(self, measure: CorrelatorMeasure) -> Self {
        Self { measure, ..self }
    }

    /// Its value for a jet.
    pub fn value<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<f64, ToolError> {
        self.value_at(jet.into(), SimdLevel::current()?)
    }

    fn value_at(&self, jet: AnyJet<'_>, level: SimdLevel) -> Result<f64, ToolError> {
        let particles = jet.members(Ghosts::Drop, |p| self.measure.has_weight(p))?.particles;
        for (sum, _) in &self.factors {
            if let Some(&(limit, algorithm)) = LIMITS.get(sum.points.wrapping_sub(2))
                && let count = particles.len()
                && count > limit
            {
                return Err(Error::TooManyParticles { count, limit, algorithm }.into());
            }
        }
        let (factors, measure) = (&self.factors[..], self.measure);
        let own_memo = Memo::default();
        let memo = jet.memo().unwrap_or(&own_memo);
        let (total, sums) = level.run(Sums { particles: &particles, measure, factors, memo });
        let (mut numerator, mut denominator) = (libm::pow(total, self.dimension as f64), 1.0);
        for (sum, &(_, power)) in sums.into_iter().zip(factors) {
            *(if power > 0.0 { &mut numerator } else { &mut denominator }) *=
                libm::pow(sum, power.abs());
        }
        ToolError::unless_finite("the energy correlator", ratio(numerator, denominator))
    }
}

fn order(n: usize, least: usize, most: usize, allowed: &'static str) -> Result<usize, Error> {
    check_parameter("n", n as f64, (least..=most).contains(&n), allowed).map(|_| n)
}

/// The number of a ratio that needs one point more.
fn series(n: usize) -> Result<usize, Error> {
    order(n, 1, MOST_POINTS - 1, "from 1 to 4")
}

fn smallest(angles: usize, points: usize, beta: f64) -> Result<Sum, Error> {
    Ok(Sum { points, angles, beta: not_negative("beta", beta)? })
}

fn all_angles(points: usize, beta: f64) -> Result<Sum, Error> {
    smallest(points * points.saturating_sub(1) / 2, points, beta)
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastjet_core::PseudoJet;

    #[test]
    fn every_simd_level_gives_the_same_bits() {
        let particle = |i: f64| PseudoJet::from_pt_y_phi_m(1.0 + i, i.sin(), i * i, 0.1);
        let jet = Vec::from_iter((0..23).map(f64::from).map(particle));
        for (angles, n, beta) in [(1, 2, 0.7), (2, 3, 1.0), (3, 3, 2.0), (2, 4, 0.5), (7, 5, 1.3)] {
            let correlator = EnergyCorrelator::generalised(angles, n, beta).unwrap();
            let at = |&level| correlator.value_at((&jet).into(), level).unwrap();
            assert!(SimdLevel::ALL.iter().all(|level| at(level) == at(&SimdLevel::Scalar)));
        }
    }
}
