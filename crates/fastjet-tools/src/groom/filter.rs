use crate::error::{at_least_one, not_negative};
use crate::jet::{Ghosts, result_is_jet};
use crate::{AnyJet, CompositeJet, Reclustered, ToolError};
use fastjet_areas::Subtractor;
use fastjet_core::{JetDefinition, Selector};
use fastjet_strategies::{CambridgeAachen, Kt};

/// Filtering and trimming: reclusters a jet into subjets, and keeps those that a selector passes.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(2.0, 0.6, 1.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let trimmed = fastjet_tools::Filter::trim(0.2, 0.05)?.apply(&jet)?;
/// assert_eq!(trimmed.jet.constituent_indices(), [1, 2]);
/// assert_eq!(trimmed.rejected.len(), 1);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filter {
    subjets: Subjets,
    selector: Selector,
}

#[derive(Clone, Debug)]
enum Subjets {
    Defined(JetDefinition),
    /// In the jet's own recombination scheme.
    ByAngle(CambridgeAachen),
}

/// What a [`Filter`] made of a jet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Filtered {
    /// The subjets that passed, joined. They are its pieces, by falling pt.
    pub jet: CompositeJet,
    /// The other subjets.
    pub rejected: Vec<CompositeJet>,
}

result_is_jet!(Filtered);

impl Filter {
    /// Keeps the subjets of any definition that pass `selector`. A local selector is placed on the
    /// jet that is being filtered.
    pub fn new(subjets: JetDefinition, selector: Selector) -> Self {
        Self { subjets: Subjets::Defined(subjets), selector }
    }

    /// Filtering: keeps the `n` hardest Cambridge/Aachen subjets of this radius.
    ///
    /// Butterworth, Davison, Rubin and Salam, Phys. Rev. Lett. 100 (2008) 242001.
    pub fn hardest(radius: f64, n: usize) -> Result<Self, ToolError> {
        let subjets = Subjets::ByAngle(CambridgeAachen::new(radius)?);
        Ok(Self { subjets, selector: Selector::n_hardest(at_least_one("n", n)?) })
    }

    /// Trimming: keeps the kt subjets of this radius with at least `fraction` of the jet's pt.
    ///
    /// Krohn, Thaler and Wang, JHEP 02 (2010) 084.
    pub fn trim(radius: f64, fraction: f64) -> Result<Self, ToolError> {
        let selector = Selector::pt_fraction_min(not_negative("fraction", fraction)?);
        Ok(Self::new(Kt::new(radius)?.into(), selector))
    }

    /// Filters a jet. The result is empty if no subjet passes.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Filtered, ToolError> {
        self.groom(jet.into(), None)
    }

    /// The same, with the background taken out of each subjet before it is judged.
    pub fn apply_subtracted<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        subtractor: &Subtractor,
    ) -> Result<Filtered, ToolError> {
        self.groom(jet.into(), Some(subtractor))
    }

    pub(super) fn groom(
        &self,
        jet: AnyJet<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Filtered, ToolError> {
        let definition = match &self.subjets {
            Subjets::Defined(definition) => definition,
            Subjets::ByAngle(algorithm) => &jet.definition_with(*algorithm),
        };
        let mut subjets = Reclustered::tree(jet, definition, Ghosts::Keep)?.subjets();
        if let Some(subtractor) = subtractor {
            let subtracted = subjets.into_iter().map(|subjet| subjet.subtracted(subtractor));
            subjets = fastjet_core::sorted_by_pt(subtracted.collect::<Result<Vec<_>, _>>()?);
        }
        let selector = if self.selector.takes_reference() {
            &self.selector.with_reference(&jet.momentum())?
        } else {
            &self.selector
        };
        let (kept, rejected) = selector.sift(subjets)?;
        Ok(Filtered { jet: CompositeJet::join_with(definition, &kept), rejected })
    }
}
