//! The estimates and subtractions of FastJet 2, which are methods of the sequence and its jets.

use super::sample::Sample;
use super::{AreaMeasure, Background, QuantileRule, check_has_area};
use crate::sequence::{EmptySpace, total_area};
use crate::{AreaError, AreaJet, AreaSequence, AreaWarning};
use fastjet_core::{PseudoJet, Selector, sorted_by_pt};

/// What a list of jets is, which decides how the empty area beside them is found. With explicit
/// ghosts it makes no difference.
#[doc(alias = "all_are_inclusive")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JetList {
    /// Inclusive jets, though perhaps not all. The empty area is the sequence's own.
    Inclusive,
    /// Any others, such as exclusive jets. The empty area is what they leave of the range.
    Other,
}

/// A density ρ(y) = a + b·y².
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Parabola {
    /// The density at y = 0.
    pub a: f64,
    /// The coefficient of y².
    pub b: f64,
    /// Reasons to doubt the fit.
    pub warnings: Vec<AreaWarning>,
}

impl AreaSequence {
    /// The median pt/area of the inclusive jets in `range`, and its fluctuation, as FastJet 2
    /// defines them. [`JetMedianEstimator`](crate::JetMedianEstimator) has today's definitions.
    #[doc(alias = "get_median_rho_and_sigma", alias = "median_pt_per_unit_area")]
    pub fn median_rho(
        &self,
        range: &Selector,
        measure: AreaMeasure,
    ) -> Result<Background, AreaError> {
        self.median_rho_of(&self.inclusive_jets(0.0), JetList::Inclusive, range, measure)
    }

    /// As [`median_rho`](Self::median_rho), from these jets of the sequence.
    pub fn median_rho_of<'a>(
        &'a self,
        jets: &[AreaJet<'a>],
        list: JetList,
        range: &Selector,
        measure: AreaMeasure,
    ) -> Result<Background, AreaError> {
        let sample = Sample::new(self, jets, range, measure, None)?;
        let n_jets = sample.jets.len();
        let empty = if list == JetList::Inclusive || self.has_explicit_ghosts() {
            sample.empty_space()?
        } else {
            let area = check_has_area(range)? - total_area(sample.jets.iter().copied());
            let mean_area = sample.total_area / n_jets as f64;
            EmptySpace { area, jets: if mean_area > 0.0 { area / mean_area } else { 0.0 } }
        };
        sample.background(QuantileRule::FastJet2, n_jets, empty)
    }

    /// The least-squares fit of pt/area to a + b·y², over the inclusive jets in `range` whose
    /// pt/area is below `exclude_above`. Without two jets at different |y|, both are 0.
    #[doc(alias = "parabolic_pt_per_unit_area")]
    pub fn parabolic_rho(
        &self,
        range: &Selector,
        exclude_above: Option<f64>,
        measure: AreaMeasure,
    ) -> Result<Parabola, AreaError> {
        let sample = Sample::new(self, &self.inclusive_jets(0.0), range, measure, None)?;
        let limit = exclude_above.filter(|&limit| limit > 0.0).unwrap_or(f64::INFINITY);
        let point = |jet: &AreaJet<'_>| (jet.rap() * jet.rap(), jet.pt() / measure.of(jet));
        let is_fitted = |&(y2, density): &(f64, f64)| density < limit && y2.is_finite();
        let points: Vec<_> = sample.jets.iter().map(point).filter(is_fitted).collect();

        let mean = |of: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|&(y2, density)| of(y2, density)).sum::<f64>() / points.len() as f64
        };
        let (mean_y2, mean_density) = (mean(&|y2, _| y2), mean(&|_, density| density));
        let covariance = mean(&|y2, density| (y2 - mean_y2) * (density - mean_density));
        let b = covariance / mean(&|y2, _| (y2 - mean_y2) * (y2 - mean_y2));
        let is_determined = points.iter().any(|point| point.0 != points[0].0) && b.is_finite();
        let (a, b) = if is_determined { (mean_density - b * mean_y2, b) } else { (0.0, 0.0) };
        Ok(Parabola { a, b, warnings: sample.warnings(EmptySpace::default())? })
    }

    /// Each inclusive jet with pt ≥ `ptmin` before subtraction, hardest first, and what is
    /// [left](AreaJet::subtracted) of it.
    pub fn subtracted_jets(&self, rho: f64, ptmin: f64) -> Vec<(AreaJet<'_>, PseudoJet)> {
        let jets = sorted_by_pt(self.inclusive_jets(ptmin));
        jets.into_iter().map(|jet| (jet, jet.subtracted(rho))).collect()
    }
}

impl AreaJet<'_> {
    /// The momentum less `rho` times the area four-vector, or zero if that takes away all its pt.
    /// A [`Subtractor`](crate::Subtractor) can correct the mass too.
    #[doc(alias = "subtracted_jet")]
    pub fn subtracted(&self, rho: f64) -> PseudoJet {
        let (jet, area) = (PseudoJet::from(*self), self.area_4vector());
        jet.with_momentum(if rho * area.pt() < jet.pt() {
            jet - rho * area
        } else {
            PseudoJet::ZERO
        })
    }

    /// The pt less `rho` times the area. With the scalar area it may be negative.
    pub fn subtracted_pt(&self, rho: f64, measure: AreaMeasure) -> f64 {
        match measure {
            AreaMeasure::Scalar => self.pt() - rho * self.area(),
            AreaMeasure::FourVector => self.subtracted(rho).pt(),
        }
    }
}
