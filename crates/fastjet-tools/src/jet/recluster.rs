use super::composite::subtract;
use super::constituent::Area;
use super::leaves::Leaves;
use super::{AnyJet, CompositeJet, Constituent, Ghosts, Members};
use crate::ToolError;
use fastjet_areas::Subtractor;
use fastjet_core::{
    ClusterSequence, Error, Jet, JetAlgorithm, JetDefinition, PseudoJet, sorted_by_pt,
};
use fastjet_strategies::CambridgeAachen;
use std::sync::Arc;

/// A jet's constituents, clustered again. Groomers are built on it, and yours can be.
///
/// ```
/// # use fastjet_core::*;
/// # use fastjet_strategies::{AntiKt, Kt};
/// # use fastjet_tools::Reclustered;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let particles = [massless(5.0, 3.0, 4.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let sequence = JetDefinition::new(AntiKt::new(0.8)?).cluster(&particles)?;
/// let jet = sequence.inclusive_jets(200.0)[0];
///
/// let by_kt = Reclustered::new(jet, &Kt::new(1.0)?.into())?;
/// let (_, softer) = by_kt.jets()[0].parents().unwrap();
/// assert_eq!(by_kt.extract(softer)?.constituent_indices(), [2]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[doc(alias = "Recluster")]
#[derive(Clone, Debug)]
pub struct Reclustered<'a> {
    source: AnyJet<'a>,
    history: History<'a>,
}

#[derive(Clone, Debug)]
enum History<'a> {
    /// With the place of each particle in the source.
    New(ClusterSequence, Vec<usize>, Leaves),
    /// Cambridge/Aachen would repeat the jet's own merges, up to this distance.
    Reused(Jet<'a>, f64),
}

impl<'a> Reclustered<'a> {
    /// Clusters the constituents of `jet`, explicit ghosts included, with any definition.
    pub fn new(jet: impl Into<AnyJet<'a>>, definition: &JetDefinition) -> Result<Self, ToolError> {
        Ok(Self::afresh(jet.into(), definition, Ghosts::Keep)?)
    }

    fn afresh(
        source: AnyJet<'a>,
        definition: &JetDefinition,
        ghosts: Ghosts,
    ) -> Result<Self, Error> {
        let Members { particles, places } = source.members(ghosts, |_| true)?;
        let sequence = definition.cluster(&particles)?;
        let leaves = Leaves::of(&sequence);
        Ok(Self { source, history: History::New(sequence, places, leaves) })
    }

    /// The same tree as [`new`](Self::new) gives, sooner, but perhaps with distances in other units.
    pub(crate) fn tree(
        source: AnyJet<'a>,
        definition: &JetDefinition,
        ghosts: Ghosts,
    ) -> Result<Self, Error> {
        let is_by_angle = |def: &JetDefinition| def.algorithm_as::<CambridgeAachen>().is_some();
        if let Some(jet) = source.history()
            && let own = jet.sequence().definition()
            && is_by_angle(own)
            && is_by_angle(definition)
            && own.scheme().is_some_and(|scheme| definition.scheme() == Some(scheme))
            && (ghosts == Ghosts::Keep || !source.has_ghosts_in_history())
        {
            let radius = definition.radius() / own.radius();
            return Ok(Self { source, history: History::Reused(jet, radius * radius) });
        }
        Self::afresh(source, definition, ghosts)
    }

    /// The new history. Its particles are numbered within the jet; [`extract`](Self::extract) gives
    /// their positions in the event.
    pub fn sequence(&self) -> &ClusterSequence {
        match &self.history {
            History::New(sequence, ..) => sequence,
            History::Reused(jet, _) => jet.sequence(),
        }
    }

    /// The inclusive jets of that history, by falling pt.
    pub fn jets(&self) -> Vec<Jet<'_>> {
        sorted_by_pt(match &self.history {
            History::New(sequence, ..) => sequence.inclusive_jets(0.0),
            History::Reused(jet, dcut) => jet.exclusive_subjets_dcut(*dcut).unwrap_or_default(),
        })
    }

    /// The same jets, with their original constituents.
    pub fn subjets(&self) -> Vec<CompositeJet> {
        self.jets().into_iter().map(|jet| self.branch(jet)).collect()
    }

    /// Any jet, subjet or particle of the new history, with its original constituents.
    pub fn extract(&self, jet: Jet<'_>) -> Result<CompositeJet, ToolError> {
        let is_own = std::ptr::eq(jet.sequence(), self.sequence());
        if is_own { Ok(self.branch(jet)) } else { Err(ToolError::ForeignJet) }
    }

    /// The hardest jet, which is the whole unless that is empty.
    pub(crate) fn root(&self) -> Option<Jet<'_>> {
        self.jets().first().copied()
    }

    pub(crate) fn branch(&self, jet: Jet<'_>) -> CompositeJet {
        let History::New(sequence, places, leaves) = &self.history else {
            return CompositeJet::of_branch(self.source, jet);
        };
        let leaf =
            |&index: &usize| self.source.constituent(places[index], sequence.particles()[index]);
        CompositeJet::of_parents(
            jet,
            jet.parents(),
            leaves.below(jet).len(),
            |part, constituents| {
                constituents.extend(leaves.below(part).iter().map(leaf));
            },
        )
    }

    #[inline]
    pub(crate) fn leaf(&self, particle: Jet<'_>) -> Constituent {
        let place = match &self.history {
            History::New(_, places, _) => places[particle.index()],
            History::Reused(..) => particle.index(),
        };
        self.source.constituent(place, *particle)
    }

    /// The momentum of a branch, after the subtraction if there is one.
    pub(crate) fn momentum(
        &self,
        jet: Jet<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<PseudoJet, ToolError> {
        let Some(subtractor) = subtractor else { return Ok(*jet) };
        subtract(subtractor, &jet, Area::total(jet.constituents().map(|p| self.leaf(p).area)))
    }
}

impl AnyJet<'_> {
    /// The definition with this algorithm and the jet's own recombiner.
    pub(crate) fn definition_with(&self, algorithm: impl JetAlgorithm) -> JetDefinition {
        match self.recombination() {
            Some(definition) => definition.with_algorithm(Arc::new(algorithm)),
            None => JetDefinition::new(algorithm),
        }
    }
}

/// Wider than any jet, and a power of two, so that dividing a distance by it loses no bit.
const TREE_RADIUS: f64 = 512.0;

/// The Cambridge/Aachen tree of a whole jet, in its own recombination scheme.
pub(crate) fn whole_jet_by_angle(jet: AnyJet<'_>) -> Result<Reclustered<'_>, Error> {
    Reclustered::tree(jet, &jet.definition_with(CambridgeAachen::new(TREE_RADIUS)?), Ghosts::Keep)
}

/// ΔR² between the parents of a branch of such a tree, if its step has it to the bit. That saves
/// working out where they lie.
pub(crate) fn recorded_angle2(branch: Jet<'_>) -> Option<f64> {
    let distance = branch.made_by()?.distance();
    let is_exact = branch.sequence().definition().radius() == TREE_RADIUS && distance.is_normal();
    is_exact.then_some(distance * (TREE_RADIUS * TREE_RADIUS))
}
