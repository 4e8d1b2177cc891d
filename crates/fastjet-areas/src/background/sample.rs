//! What the medians over jets have in common.

use super::acceptance::check_reach;
use super::{AreaMeasure, Background, QuantileRule, Rescaling, check_has_area, mass_excess};
use crate::sequence::EmptySpace;
use crate::{AreaError, AreaJet, AreaSequence, AreaWarning};
use fastjet_core::{Leaves, Selector, SelectorError};

/// The densities of the jets in a range.
pub(super) struct Sample<'a> {
    sequence: &'a AreaSequence,
    range: &'a Selector,
    /// The jets in range, those without area included.
    pub(super) jets: Vec<AreaJet<'a>>,
    pub(super) total_area: f64,
    pt_densities: Vec<f64>,
    mass_densities: Vec<f64>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(
        sequence: &'a AreaSequence,
        jets: &[AreaJet<'a>],
        range: &'a Selector,
        measure: AreaMeasure,
        rescaling: Option<&Rescaling>,
    ) -> Result<Self, AreaError> {
        if !jets.iter().all(|jet| std::ptr::eq(jet.area_sequence(), sequence)) {
            return Err(AreaError::ForeignJet);
        }
        let jets = jets_in_range(sequence, jets, range)?;
        let (mut total_area, mut pt_densities, mut mass_densities) = (0.0, Vec::new(), Vec::new());
        let (leaves, excesses) =
            (Leaves::of(sequence), sequence.real_particles().iter().map(mass_excess));
        let excesses = Vec::from_iter(excesses);
        for jet in &jets {
            let area = measure.of(jet);
            if area > 0.0 {
                let shape = Rescaling::divisor(rescaling, jet)?;
                let excess: f64 =
                    leaves.below(**jet).iter().filter_map(|&index| excesses.get(index)).sum();
                pt_densities.push(jet.pt() / area / shape);
                mass_densities.push((0.0 + excess) / jet.area() / shape);
                total_area += area;
            }
        }
        Ok(Self { sequence, range, jets, total_area, pt_densities, mass_densities })
    }

    /// The number of jets that have an area.
    pub(super) fn n_used(&self) -> usize {
        self.pt_densities.len()
    }

    /// With explicit ghosts, the empty jets are in the sample already.
    pub(super) fn empty_space(&self) -> Result<EmptySpace, AreaError> {
        if self.sequence.has_explicit_ghosts() {
            return Ok(EmptySpace::default());
        }
        self.sequence.empty_space(self.range)
    }

    /// The medians, where the mean area is taken over `n_jets` and the empty jets.
    pub(super) fn background(
        self,
        rule: QuantileRule,
        n_jets: usize,
        empty: EmptySpace,
    ) -> Result<Background, AreaError> {
        let (n_used, warnings) = (self.n_used(), self.warnings(empty)?);
        let mean_area = (self.total_area + empty.area) / (n_jets as f64 + empty.jets);
        let mean_area = if n_used > 0 && mean_area.is_finite() { mean_area } else { 0.0 };
        let (rho, spread) = rule.median_and_spread(self.pt_densities, empty.jets);
        let (rho_m, spread_m) = rule.median_and_spread(self.mass_densities, empty.jets);
        let [sigma, sigma_m] = [spread, spread_m].map(|spread| spread * mean_area.max(0.0).sqrt());
        Ok(Background {
            rho,
            sigma,
            rho_m,
            sigma_m,
            mean_area,
            n_used,
            empty_area: empty.area,
            n_empty_jets: empty.jets,
            warnings,
            rescaling: None,
        })
    }

    pub(super) fn warnings(&self, empty: EmptySpace) -> Result<Vec<AreaWarning>, AreaError> {
        let exponent = self.sequence.definition().algorithm().exponent();
        let is_suitable = matches!(exponent, Some(0.0 | 1.0));
        let (min, max) = self.range.rapidity_extent()?.into_inner();
        let ghosts = self.sequence.ghost_grid().map(|grid| grid.rapidity_extent());
        let is_beyond = ghosts.is_some_and(|ghosts| min < *ghosts.start() || max > *ghosts.end());
        let mut warnings = AreaWarning::those([
            (!is_suitable, AreaWarning::UnsuitableAlgorithm),
            (is_beyond, AreaWarning::RangeBeyondGhosts),
            (self.n_used() < self.jets.len(), AreaWarning::ZeroAreaJets),
            (empty.jets < -0.25 * self.n_used() as f64, AreaWarning::NegativeEmptyArea),
        ]);
        warnings.extend(check_reach(min..=max, self.sequence.real_particles()));
        Ok(warnings)
    }
}

/// Selects the jets, and refuses a range over which no density can be measured.
fn jets_in_range<'a>(
    sequence: &AreaSequence,
    jets: &[AreaJet<'a>],
    range: &Selector,
) -> Result<Vec<AreaJet<'a>>, AreaError> {
    let selected = range.select(jets.iter().copied())?;
    let (min, max) = range.rapidity_extent()?.into_inner();
    if range.has_finite_area() {
        // Counting the area of a combination is slow, and a jet in it shows that it has some.
        if selected.is_empty() || min >= max {
            check_has_area(range)?;
        }
    } else if !sequence.has_explicit_ghosts() {
        let fault = match range.applies_jet_by_jet() {
            true => SelectorError::NoFiniteArea,
            false => SelectorError::NotJetByJet,
        };
        return Err(fault(range.description()).into());
    } else if min >= max {
        return Err(AreaError::EmptyRange { range: range.description(), lacks: "has no area" });
    }
    Ok(selected)
}
