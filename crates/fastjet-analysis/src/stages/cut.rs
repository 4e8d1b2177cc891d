//! From a history to the jets that are reported.

use super::Particles;
use fastjet_areas::{AreaError, JetHistory, MeasuredJet, Subtractor};
use fastjet_core::{ClusterSequence, Error, ExclusiveJets, Jet, JetDefinition, PseudoJet};
use fastjet_tools::{AnyJet, CompositeJet};

/// Where a history is cut into jets. The default takes all inclusive jets.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum JetCut {
    /// Inclusive jets with at least this pt.
    Inclusive(f64),
    /// So many exclusive jets, or every particle of an event that has fewer.
    Count(usize),
    /// Exclusive jets, resolved at this distance.
    Distance(f64),
    /// Exclusive jets, resolved at this times the square of the event's energy.
    ScaledDistance(f64),
}

impl Default for JetCut {
    fn default() -> Self {
        Self::Inclusive(0.0)
    }
}

impl JetCut {
    /// Those jets of a history.
    pub fn jets(self, sequence: &ClusterSequence) -> Result<Vec<Jet<'_>>, Error> {
        match self {
            Self::Inclusive(ptmin) => Ok(sequence.inclusive_jets(ptmin)),
            Self::Count(njets) => sequence.exclusive_jets_up_to(njets),
            Self::Distance(dcut) => sequence.exclusive_jets_dcut(dcut),
            Self::ScaledDistance(ycut) => sequence.exclusive_jets_ycut(ycut),
        }
    }

    /// Checks that the algorithm has such jets, and returns a warning if they mean little.
    pub fn check(self, definition: &JetDefinition) -> Result<Option<String>, Error> {
        let algorithm = definition.algorithm();
        match (self, algorithm.exclusive_jets()) {
            (Self::Inclusive(_), _) | (_, ExclusiveJets::Meaningful) => Ok(None),
            (_, ExclusiveJets::Undefined) => {
                Err(Error::NoExclusiveJets { algorithm: algorithm.spec() })
            }
            _ => Ok(Some(format!(
                "exclusive jets of {} have no clear meaning: kt, ca and eekt are made for them",
                algorithm.spec()
            ))),
        }
    }

    /// Those jets after any subtraction, which an inclusive cut sees too.
    pub(crate) fn measured<'h>(
        self,
        history: &'h JetHistory<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Vec<MeasuredJet<'h>>, AreaError> {
        match self {
            Self::Inclusive(ptmin) => history.jets_above(ptmin, subtractor),
            exclusive => history.measure(exclusive.jets(history)?, subtractor),
        }
    }

    /// The same without a threshold, for a history in which the jets may be a little softer.
    pub(crate) fn loosened(self) -> Self {
        if let Self::Inclusive(_) = self { Self::Inclusive(0.0) } else { self }
    }
}

/// Cuts on a momentum. The default passes all.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Acceptance {
    pub(crate) ptmin: Option<f64>,
    pub(crate) rapmax: Option<f64>,
    pub(crate) etamax: Option<f64>,
}

impl Acceptance {
    pub(crate) fn passes(&self, momentum: &PseudoJet) -> bool {
        self.ptmin.is_none_or(|ptmin| momentum.pt2() >= ptmin * ptmin)
            && self.rapmax.is_none_or(|rapmax| momentum.rap().abs() <= rapmax)
            && self.etamax.is_none_or(|etamax| momentum.eta().abs() <= etamax)
    }
}

/// A jet as it was found, before any grooming.
pub(crate) struct Found<'a> {
    /// What tools take. It has not been subtracted.
    pub(crate) jet: AnyJet<'a>,
    /// Its momentum after any subtraction.
    pub(crate) momentum: PseudoJet,
    pub(crate) area: Option<f64>,
    /// The indices of its real particles, ascending.
    pub(crate) indices: Vec<usize>,
    /// What its algorithm says about it.
    pub(crate) label: Vec<i32>,
}

impl<'a> From<MeasuredJet<'a>> for Found<'a> {
    fn from(jet: MeasuredJet<'a>) -> Self {
        let area = jet.with_area.map(|jet| jet.area());
        Self {
            jet: jet.into(),
            momentum: jet.momentum,
            area,
            indices: jet.constituent_indices(),
            label: Vec::new(),
        }
    }
}

impl<'a> From<&'a CompositeJet> for Found<'a> {
    fn from(jet: &'a CompositeJet) -> Self {
        Self {
            jet: jet.into(),
            momentum: **jet,
            area: jet.area(),
            indices: jet.constituent_indices(),
            label: Vec::new(),
        }
    }
}

impl Particles<'_> {
    /// All of them as one jet, but for the zero vectors that pad them.
    pub(crate) fn as_jet(&self) -> CompositeJet {
        let padded = CompositeJet::new(&*self.momenta);
        padded.constituents().iter().filter(|it| !self.is_zero_vector(it.index)).copied().collect()
    }
}
