use crate::ToolError;
use crate::error::{positive, upper_limit};
use fastjet_core::PseudoJet;

/// What each particle adds to τ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TauMeasure {
    pub(super) shape: Shape,
    pub(super) cutoff: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Conical { beta: f64, r0: Option<f64> },
    Geometric { radius: f64 },
}

impl TauMeasure {
    /// pt·ΔR^β, with ΔR to the nearest axis. τ is in GeV.
    #[doc(alias = "UnnormalizedMeasure")]
    pub fn unnormalised(beta: f64) -> Result<Self, ToolError> {
        let shape = Shape::Conical { beta: positive("beta", beta)?, r0: None };
        Ok(Self { shape, cutoff: f64::INFINITY })
    }

    /// The same, divided by Σ pt·R₀^β.
    #[doc(alias = "NormalizedMeasure")]
    pub fn normalised(beta: f64, r0: f64) -> Result<Self, ToolError> {
        let shape = Shape::Conical { beta: positive("beta", beta)?, r0: Some(positive("R0", r0)?) };
        Ok(Self { shape, cutoff: f64::INFINITY })
    }

    /// The original measure of N-jettiness: the least of n·p/R² over the light-like axes n, and of
    /// E − |pz| for the beams. τ is in GeV.
    #[doc(alias = "OriginalGeometricMeasure")]
    pub fn geometric(radius: f64) -> Result<Self, ToolError> {
        let shape = Shape::Geometric { radius: positive("R", radius)? };
        Ok(Self { shape, cutoff: f64::INFINITY })
    }

    /// The same, where a particle further than `cutoff` from every axis belongs to the beam, and
    /// counts as if it were that far. Infinity lifts that. For the geometric measure it replaces R.
    ///
    /// As in fastjet-contrib, a normalised measure has no beam. Its cut-off only keeps far particles
    /// from pulling on the axes in a minimisation, and they count in full in τ.
    #[doc(alias = "NormalizedCutoffMeasure", alias = "UnnormalizedCutoffMeasure")]
    pub fn with_cutoff(self, cutoff: f64) -> Result<Self, ToolError> {
        match self.shape {
            Shape::Conical { .. } => Ok(Self { cutoff: upper_limit("cutoff", cutoff)?, ..self }),
            Shape::Geometric { .. } => Self::geometric(cutoff),
        }
    }

    /// The cut-off that applies to τ itself.
    pub(super) fn beam_distance(&self) -> f64 {
        if let Shape::Conical { r0: Some(_), .. } = self.shape {
            f64::INFINITY
        } else {
            self.cutoff
        }
    }

    /// What the sum over `particles` is divided by.
    pub(super) fn denominator(&self, particles: &[PseudoJet]) -> f64 {
        match self.shape {
            Shape::Conical { beta, r0: Some(r0) } => {
                particles.iter().map(PseudoJet::pt).sum::<f64>() * libm::pow(r0, beta)
            }
            _ => 1.0,
        }
    }
}

/// The change below which a minimisation has converged, and the most rounds that it may take.
/// Results depend on them, so they are those of fastjet-contrib.
pub(super) const ACCURACY: f64 = 1e-4;
pub(super) const MOST_ROUNDS: usize = 1000;

/// The particles of one jet, under one measure.
pub(super) trait Landscape {
    /// For each particle, the axis that it belongs to, if any, and what it adds to τ.
    fn assign(&self, axes: &[PseudoJet]) -> Vec<(Option<usize>, f64)>;

    /// The axes at the local minimum of τ that `axes` lead to. There should be `n` of them.
    fn descend(&self, axes: &[PseudoJet], n: usize) -> Vec<PseudoJet>;

    /// τ before its normalisation.
    fn total(&self, axes: &[PseudoJet]) -> f64 {
        self.assign(axes).iter().fold(0.0, |sum, (_, cost)| sum + cost)
    }
}
