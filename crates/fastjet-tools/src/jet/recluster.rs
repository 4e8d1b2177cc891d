use super::composite::subtract;
use super::constituent::Area;
use super::{AnyJet, CompositeJet, Constituent, Ghosts, Members, Shared};
use crate::ToolError;
use fastjet_areas::Subtractor;
use fastjet_core::{
    ClusterSequence, Error, Jet, JetAlgorithm, JetDefinition, Leaves, PseudoJet, sorted_by_pt,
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
    New(Arc<Tree>),
    /// Cambridge/Aachen would repeat the jet's own merges, up to this distance.
    Reused(Jet<'a>, f64),
}

impl<'a> History<'a> {
    /// The jet's own history, if `definition` would only repeat it.
    fn reused(source: AnyJet<'a>, definition: &JetDefinition, ghosts: Ghosts) -> Option<Self> {
        let jet = source.history()?;
        let own = jet.sequence().definition();
        let repeats = is_by_angle(own)
            && is_by_angle(definition)
            && own.scheme().is_some_and(|scheme| definition.scheme() == Some(scheme))
            && (ghosts == Ghosts::Keep || !source.has_ghosts_in_history());
        let radius = definition.radius() / own.radius();
        repeats.then_some(Self::Reused(jet, radius * radius))
    }
}

fn is_by_angle(definition: &JetDefinition) -> bool {
    definition.algorithm().exponent() == Some(0.0)
}

#[derive(Debug)]
struct Tree {
    sequence: ClusterSequence,
    /// The place of each particle in the source.
    places: Vec<usize>,
    leaves: Leaves,
}

impl Tree {
    fn grow(source: AnyJet<'_>, definition: &JetDefinition, ghosts: Ghosts) -> Result<Self, Error> {
        let Members { particles, places } = source.members(ghosts, |_| true)?;
        let mut sequence = definition.cluster(&particles)?;
        if source.has_ghosts_in_history() || source.as_composite().is_some() {
            sequence.mark_ghosts(|i| source.constituent(places[i], particles[i]).is_ghost);
        }
        Ok(Self { leaves: Leaves::of(&sequence), sequence, places })
    }
}

/// Only the tree of [`whole_jet_by_angle`] is shared.
impl Shared for Tree {
    type Key = ();
}

impl<'a> Reclustered<'a> {
    /// Clusters the constituents of `jet`, explicit ghosts included, with any definition.
    pub fn new(jet: impl Into<AnyJet<'a>>, definition: &JetDefinition) -> Result<Self, ToolError> {
        let source = jet.into();
        let tree = Tree::grow(source, definition, Ghosts::Keep)?;
        Ok(Self { source, history: History::New(tree.into()) })
    }

    /// The Cambridge/Aachen tree of the whole jet in its own recombination scheme, as soft drop uses
    /// it. Tools share it, and it may be the jet's own history. Its root is the first of its
    /// [`jets`](Self::jets).
    pub fn by_angle(jet: impl Into<AnyJet<'a>>) -> Result<Self, ToolError> {
        Ok(whole_jet_by_angle(jet.into())?)
    }

    /// The same tree as [`new`](Self::new) gives, sooner, but perhaps with distances in other units.
    pub(crate) fn tree(
        source: AnyJet<'a>,
        definition: &JetDefinition,
        ghosts: Ghosts,
    ) -> Result<Self, Error> {
        let history = match History::reused(source, definition, ghosts) {
            Some(history) => history,
            None => History::New(Tree::grow(source, definition, ghosts)?.into()),
        };
        Ok(Self { source, history })
    }

    /// The new history. Its particles are numbered within the jet; [`extract`](Self::extract) gives
    /// their positions in the event.
    pub fn sequence(&self) -> &ClusterSequence {
        match &self.history {
            History::New(tree) => &tree.sequence,
            History::Reused(jet, _) => jet.sequence(),
        }
    }

    /// The inclusive jets of that history, by falling pt.
    pub fn jets(&self) -> Vec<Jet<'_>> {
        sorted_by_pt(match &self.history {
            History::New(tree) => tree.sequence.inclusive_jets(0.0),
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
        CompositeJet::of_parents(jet, jet.parents(), self.size_hint(jet), |part, constituents| {
            self.collect(part, constituents);
        })
    }

    /// The jet whose pieces are these branches.
    pub(crate) fn join(&self, definition: &JetDefinition, branches: &[Jet<'_>]) -> CompositeJet {
        let count = branches.iter().map(|&branch| self.size_hint(branch)).sum();
        CompositeJet::of_branches(definition, branches, count, |branch, constituents| {
            self.collect(branch, constituents);
        })
    }

    /// The number of constituents of a branch, or 0 if it would take a walk to tell.
    pub(crate) fn size_hint(&self, branch: Jet<'_>) -> usize {
        if let History::New(tree) = &self.history { tree.leaves.below(branch).len() } else { 0 }
    }

    /// Appends the original constituents of a branch.
    pub(crate) fn collect(&self, branch: Jet<'_>, constituents: &mut Vec<Constituent>) {
        let History::New(tree) = &self.history else {
            return constituents.extend(branch.constituents().map(|particle| self.leaf(particle)));
        };
        let (places, particles) = (&tree.places, tree.sequence.particles());
        let leaf = |&index: &usize| self.source.constituent(places[index], particles[index]);
        constituents.extend(tree.leaves.below(branch).iter().map(leaf));
    }

    #[inline]
    fn leaf(&self, particle: Jet<'_>) -> Constituent {
        let place = match &self.history {
            History::New(tree) => tree.places[particle.index()],
            History::Reused(..) => particle.index(),
        };
        self.source.constituent(place, *particle)
    }

    /// ΔR² between the parents of a branch, if its step has that to the bit, which saves working
    /// out where they lie. Cambridge/Aachen records ΔR²/R², and a power of two divides exactly.
    pub(crate) fn recorded_angle2(&self, branch: Jet<'_>) -> Option<f64> {
        let (definition, distance) = (self.sequence().definition(), branch.made_by()?.distance());
        let radius = definition.radius();
        let is_power_of_two = libm::frexp(radius).0 == 0.5;
        let is_exact = is_power_of_two && distance.is_normal() && is_by_angle(definition);
        is_exact.then_some(distance * (radius * radius))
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
    pub fn definition_with(&self, algorithm: impl JetAlgorithm) -> JetDefinition {
        match self.recombination() {
            Some(definition) => definition.with_algorithm(Arc::new(algorithm)),
            None => JetDefinition::new(algorithm),
        }
    }
}

/// The Cambridge/Aachen tree of a whole jet, in its own recombination scheme.
pub(crate) fn whole_jet_by_angle(source: AnyJet<'_>) -> Result<Reclustered<'_>, Error> {
    // Any radius that is wider than the jet will do. A power of two lets its angles be read back.
    let definition = source.definition_with(CambridgeAachen::new(512.0)?);
    let history = match History::reused(source, &definition, Ghosts::Keep) {
        Some(history) => history,
        None => History::New(source.shared((), || Tree::grow(source, &definition, Ghosts::Keep))?),
    };
    Ok(Reclustered { source, history })
}
