use super::nothing_passes;
use crate::error::{at_least_one, not_negative};
use crate::jet::{Ghosts, result_is_jet};
use crate::{AnyJet, CompositeJet, Groom, Groomed, Reclustered, ToolError};
use fastjet_areas::Subtractor;
use fastjet_core::{JetAlgorithm, JetDefinition, Selector, sorted_by_pt};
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
    keep: Keep,
}

#[derive(Clone, Debug)]
enum Keep {
    Hardest(usize),
    Fraction(f64),
    Selected(Selector),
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
        Self { subjets: Subjets::Defined(subjets), keep: Keep::Selected(selector) }
    }

    /// Filtering: keeps the `n` hardest Cambridge/Aachen subjets of this radius.
    ///
    /// Butterworth, Davison, Rubin and Salam, Phys. Rev. Lett. 100 (2008) 242001.
    pub fn hardest(radius: f64, n: usize) -> Result<Self, ToolError> {
        let subjets = Subjets::ByAngle(CambridgeAachen::new(radius)?);
        Ok(Self { subjets, keep: Keep::Hardest(at_least_one("n", n)?) })
    }

    /// Trimming: keeps the kt subjets of this radius with at least `fraction` of the jet's pt.
    ///
    /// Krohn, Thaler and Wang, JHEP 02 (2010) 084.
    pub fn trim(radius: f64, fraction: f64) -> Result<Self, ToolError> {
        let keep = Keep::Fraction(not_negative("fraction", fraction)?);
        Ok(Self { subjets: Subjets::Defined(Kt::new(radius)?.into()), keep })
    }

    /// The same with the subjets of another definition.
    #[must_use]
    pub fn with_subjets(self, subjets: JetDefinition) -> Self {
        Self { subjets: Subjets::Defined(subjets), ..self }
    }

    /// Filters a jet. The result is empty if no subjet passes.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Filtered, ToolError> {
        self.run(jet.into(), None, true)
    }

    /// The same, with the background taken out of each subjet before it is judged.
    pub fn apply_subtracted<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        subtractor: &Subtractor,
    ) -> Result<Filtered, ToolError> {
        self.run(jet.into(), Some(subtractor), true)
    }

    fn run(
        &self,
        jet: AnyJet<'_>,
        subtractor: Option<&Subtractor>,
        lists_rejected: bool,
    ) -> Result<Filtered, ToolError> {
        let definition = match &self.subjets {
            Subjets::Defined(definition) => definition,
            Subjets::ByAngle(algorithm) => &jet.definition_with(*algorithm),
        };
        let tree = Reclustered::tree(jet, definition, Ghosts::Keep)?;
        let mut selector = match &self.keep {
            &Keep::Hardest(n) => Selector::n_hardest(n),
            &Keep::Fraction(fraction) => Selector::pt_fraction_min(fraction),
            Keep::Selected(selector) => selector.clone(),
        };
        if selector.takes_reference() {
            selector = selector.with_reference(&jet.momentum())?;
        }
        if let Some(subtractor) = subtractor {
            let subtracted = tree.subjets().into_iter().map(|subjet| subjet.subtracted(subtractor));
            let (kept, rejected) =
                selector.sift(sorted_by_pt(subtracted.collect::<Result<Vec<_>, _>>()?))?;
            return Ok(Filtered { jet: CompositeJet::join_with(definition, &kept), rejected });
        }
        let (kept, rejected) = selector.sift(tree.jets())?;
        let rejected = rejected.into_iter().filter(|_| lists_rejected).map(|jet| tree.branch(jet));
        Ok(Filtered { jet: tree.join(definition, &kept), rejected: rejected.collect() })
    }
}

impl Groom for Filter {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        Ok(Groomed::new(self.run(jet, None, false)?.jet, Vec::new()))
    }

    fn groom_subtracted(
        &self,
        jet: AnyJet<'_>,
        subtractor: &Subtractor,
    ) -> Result<Groomed, ToolError> {
        Ok(Groomed::new(self.run(jet, Some(subtractor), false)?.jet, Vec::new()))
    }

    fn warning(&self) -> Option<String> {
        let Keep::Fraction(fraction) = self.keep else { return None };
        (fraction > 1.0).then(|| nothing_passes("fraction", fraction, "1"))
    }

    fn spec(&self) -> String {
        let subjets = match &self.subjets {
            Subjets::Defined(definition) => format!("algorithm={definition}"),
            Subjets::ByAngle(algorithm) => format!("R={}", algorithm.radius()),
        };
        match &self.keep {
            Keep::Hardest(n) => format!("filter,{subjets},n={n}"),
            Keep::Fraction(fraction) => format!("trim,{subjets},fraction={fraction}"),
            Keep::Selected(selector) => {
                format!("filter,{subjets},keep=[{}]", selector.description())
            }
        }
    }
}
