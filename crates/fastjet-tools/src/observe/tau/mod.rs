mod axes;
mod conical;
mod geometric;
mod measure;

pub(super) use axes::Seeds;
pub use axes::TauAxes;
pub use measure::TauMeasure;

use crate::columns::point_of;
use crate::error::at_least_one;
use crate::jet::{Ghosts, Members, ratio};
use crate::{AnyJet, CompositeJet, ToolError};
use conical::Conical;
use fastjet_core::{PseudoJet, check_parameter};
use fastjet_geometry::SimdLevel;
use geometric::Geometric;
use measure::{Landscape, Shape};
use std::sync::Arc;

const NAME: &str = "N-subjettiness";
const MOST_PASSES: usize = 100_000;

/// N-subjettiness τ_N: how far a jet's constituents are from the nearest of N axes. Given a whole
/// event it is N-jettiness.
///
/// Thaler and Van Tilburg, JHEP 03 (2011) 015. Constituents without pt do not count, and τ_N is 0
/// for a jet with N or fewer.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// use fastjet_tools::{NSubjettiness, TauAxes, TauMeasure};
///
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(10.0, 0.1, 1.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let taus = NSubjettiness::new(TauAxes::WtaKt, TauMeasure::unnormalised(1.0)?)?;
/// assert!((taus.tau(&jet, 1)? - 41.0).abs() < 1e-9);
/// assert!((taus.ratio(&jet, 2, 1)? - 1.0 / 41.0).abs() < 1e-9);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[doc(alias = "Nsubjettiness", alias = "Njettiness", alias = "NJettiness")]
#[derive(Clone, Debug, PartialEq)]
pub struct NSubjettiness {
    axes: TauAxes,
    measure: TauMeasure,
    passes: usize,
}

/// τ_N with its axes, and the parts of the jet that belong to each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TauComponents {
    /// τ_N.
    pub tau: f64,
    /// At most N axes. After a minimisation they are massless, and their energy is the |p| of the
    /// particles that last pulled on them, or their E for the geometric measure.
    pub axes: Vec<PseudoJet>,
    /// The constituents that are nearest to each axis.
    pub subjets: Vec<CompositeJet>,
    /// What each subjet adds to τ_N.
    pub subjet_taus: Vec<f64>,
    /// The constituents that belong to no axis.
    pub beam: CompositeJet,
    /// What those add to τ_N.
    pub beam_tau: f64,
}

impl NSubjettiness {
    /// N-subjettiness about these axes, as they are.
    pub fn new(axes: TauAxes, measure: TauMeasure) -> Result<Self, ToolError> {
        Seeds::find(&axes, &[])?;
        Ok(Self { axes, measure, passes: 0 })
    }

    /// The same with the axes moved to a minimum of τ. One pass finds the nearest, as
    /// fastjet-contrib's `OnePass_` axes do. Each further one starts within 1 in y and φ of the best
    /// axes so far, at points that are the same for every jet.
    #[doc(alias = "OnePass_KT_Axes", alias = "MultiPass_Axes")]
    pub fn with_passes(self, passes: usize) -> Result<Self, ToolError> {
        check_parameter("passes", passes as f64, passes <= MOST_PASSES, "at most 100000")?;
        Ok(Self { passes, ..self })
    }

    /// τ_n of a jet.
    pub fn tau<'a>(&self, jet: impl Into<AnyJet<'a>>, n: usize) -> Result<f64, ToolError> {
        Ok(self.taus(jet, &[n])?[0])
    }

    /// τ_n for each of `ns`, from one clustering.
    pub fn taus<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        ns: &[usize],
    ) -> Result<Vec<f64>, ToolError> {
        let jet = jet.into();
        let particles = members(jet)?.particles;
        let (seeds, landscape) = self.prepare(jet, &particles)?;
        let denominator = self.measure.denominator(&particles);
        let tau = |&n: &usize| {
            if particles.len() <= at_least_one("N", n)? {
                return Ok(0.0);
            }
            let axes = self.minimise(&*landscape, seeds.take(n)?, n);
            ToolError::unless_finite(NAME, landscape.total(&axes) / denominator)
        };
        ns.iter().map(tau).collect()
    }

    /// τ_n/τ_m, such as τ₂₁. It is 0 where τ_m is.
    #[doc(alias = "NsubjettinessRatio")]
    pub fn ratio<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        n: usize,
        m: usize,
    ) -> Result<f64, ToolError> {
        let taus = self.taus(jet, &[n, m])?;
        ToolError::unless_finite(NAME, ratio(taus[0], taus[1]))
    }

    /// τ_n with its axes and subjets.
    pub fn components<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        n: usize,
    ) -> Result<TauComponents, ToolError> {
        let jet = jet.into();
        let Members { particles, places } = members(jet)?;
        let is_trivial = particles.len() <= at_least_one("N", n)?;
        let (axes, assignment) = if is_trivial {
            (particles.clone(), (0..particles.len()).map(|own| (Some(own), 0.0)).collect())
        } else {
            let (seeds, landscape) = self.prepare(jet, &particles)?;
            let axes = self.minimise(&*landscape, seeds.take(n)?, n);
            let assignment = landscape.assign(&axes);
            (axes, assignment)
        };

        // The last part is the beam's.
        let (mut parts, mut taus) = (vec![Vec::new(); axes.len() + 1], vec![0.0; axes.len() + 1]);
        let denominator = self.measure.denominator(&particles);
        for ((owner, cost), (&particle, place)) in
            assignment.into_iter().zip(particles.iter().zip(places))
        {
            let part = owner.unwrap_or(axes.len());
            parts[part].push(jet.constituent(place, particle));
            taus[part] += cost / denominator;
        }
        let tau = ToolError::unless_finite(NAME, taus.iter().sum())?;
        let mut subjets = Vec::from_iter(parts.into_iter().map(CompositeJet::of_constituents));
        let (beam, beam_tau) = (subjets.pop().unwrap_or_default(), taus.pop().unwrap_or_default());
        for axis in &axes {
            ToolError::unless_finite(NAME, axis.e())?;
        }
        Ok(TauComponents { tau, axes, subjets, subjet_taus: taus, beam, beam_tau })
    }

    fn prepare<'p>(
        &self,
        jet: AnyJet<'_>,
        particles: &'p [PseudoJet],
    ) -> Result<(Arc<Seeds>, Box<dyn Landscape + 'p>), ToolError> {
        let landscape: Box<dyn Landscape> = match self.measure.shape {
            Shape::Conical { beta, .. } => {
                Box::new(Conical::new(particles, beta, self.measure, SimdLevel::current()?))
            }
            Shape::Geometric { radius } => Box::new(Geometric { particles, radius }),
        };
        Ok((jet.shared(self.axes.clone(), || Seeds::find(&self.axes, particles))?, landscape))
    }

    fn minimise(&self, jet: &dyn Landscape, seeds: Vec<PseudoJet>, n: usize) -> Vec<PseudoJet> {
        if self.passes == 0 {
            return seeds;
        }
        let (mut best, mut offsets) = (jet.descend(&seeds, n), 0);
        for _ in 1..self.passes {
            let shifted = best.iter().map(|axis| {
                offsets += 1;
                let [dy, dphi] = evenly_spread(offsets);
                // An axis that has lost its particles lies along the beam.
                let y = point_of(axis).y.clamp(-20.0, 20.0);
                PseudoJet::from_pt_y_phi_m(1.0, y + dy, axis.phi() + dphi, 0.0)
            });
            let found = jet.descend(&Vec::from_iter(shifted), n);
            if jet.total(&found) < jet.total(&best) {
                best = found;
            }
        }
        best
    }
}

fn members(jet: AnyJet<'_>) -> Result<Members, ToolError> {
    Ok(jet.members(Ghosts::Drop, |particle| particle.pt2() > 0.0)?)
}

/// A sequence that fills the square (−1, 1)² evenly, by the powers of the plastic number.
fn evenly_spread(step: u64) -> [f64; 2] {
    [0.754_877_666_246_693, 0.569_840_290_998_053].map(|x| 2.0 * (step as f64 * x).fract() - 1.0)
}
