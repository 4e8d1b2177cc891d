//! The density of pile-up and underlying event, after Cacciari and Salam, Phys. Lett. B 659 (2008)
//! 119.

mod acceptance;
mod classic;
mod grid;
mod grid_median;
mod jet_median;
mod quantile;
mod rescaling;
mod sample;
mod subtractor;

pub use classic::{JetList, Parabola};
pub use grid::TileGrid;
pub use grid_median::GridMedianEstimator;
pub use jet_median::JetMedianEstimator;
pub use quantile::QuantileRule;
pub use rescaling::Rescaling;
pub use subtractor::Subtractor;

use crate::{AreaError, AreaJet, AreaWarning};
use fastjet_core::{PseudoJet, Selector};

/// The background of one event, as an estimator measured it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Background {
    /// The median pt per unit area, ρ.
    pub rho: f64,
    /// The fluctuation σ: a jet of area A holds a background of ρA ± σ√A.
    pub sigma: f64,
    /// The median of Σ(mt − pt) per unit area, which massive particles give.
    pub rho_m: f64,
    /// The fluctuation of `rho_m`.
    pub sigma_m: f64,
    /// The mean area of the jets or tiles, empty ones included.
    pub mean_area: f64,
    /// The number of jets or tiles that gave a value.
    pub n_used: usize,
    /// The area that entered as empty jets.
    pub empty_area: f64,
    /// The number of empty jets that entered.
    pub n_empty_jets: f64,
    /// Reasons to doubt the estimate.
    pub warnings: Vec<AreaWarning>,
    rescaling: Option<Rescaling>,
}

impl Background {
    /// The background where `jet` is: the densities times the estimator's [`Rescaling`], if any.
    pub fn at(&self, jet: &PseudoJet) -> Result<Self, AreaError> {
        let factor = Rescaling::factor(self.rescaling.as_ref(), jet)?;
        let [rho, sigma, rho_m, sigma_m] =
            [self.rho, self.sigma, self.rho_m, self.sigma_m].map(|density| density * factor);
        Ok(Self { rho, sigma, rho_m, sigma_m, rescaling: None, ..self.clone() })
    }

    /// The ρ and ρ_m that [`at`](Self::at) gives. It asks for the place only if that matters.
    #[doc(hidden)]
    #[inline]
    pub fn densities_at(&self, place: impl FnOnce() -> PseudoJet) -> Result<[f64; 2], AreaError> {
        let factor = match &self.rescaling {
            Some(rescaling) => Rescaling::factor(Some(rescaling), &place())?,
            None => 1.0,
        };
        Ok([self.rho * factor, self.rho_m * factor])
    }
}

/// Which number stands for a jet's area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AreaMeasure {
    /// The scalar area.
    Scalar,
    /// The pt of the area four-vector, which suits four-vector subtraction. It is smaller by a
    /// fraction of about R²/8.
    FourVector,
}

impl AreaMeasure {
    fn of(self, jet: &AreaJet<'_>) -> f64 {
        match self {
            Self::Scalar => jet.area(),
            Self::FourVector => jet.area_4vector().pt(),
        }
    }
}

/// The area of `range`, which must be finite and positive.
pub(crate) fn check_has_area(range: &Selector) -> Result<f64, AreaError> {
    match range.area()? {
        area if area > 0.0 => Ok(area),
        _ => Err(AreaError::EmptyRange { range: range.description(), lacks: "has no area" }),
    }
}

/// What a particle adds to ρ_m.
#[inline]
fn mass_excess(particle: &PseudoJet) -> f64 {
    particle.mt() - particle.pt()
}
