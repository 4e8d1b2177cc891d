mod exclusive;
mod jet;
mod leaves;
mod recorder;
mod subjets;

pub use jet::{Constituents, Jet};
pub use leaves::Leaves;
pub use recorder::Recorder;

use crate::spare::Shelf;
use crate::{JetDefinition, PseudoJet};
use std::any::Any;
use std::mem::take;
use std::sync::{Arc, Weak};

/// Stands for a step or pseudojet that does not exist. Indices are stored in 32 bits.
const NONE: u32 = u32::MAX;

fn existing(index: u32) -> Option<usize> {
    (index != NONE).then_some(index as usize)
}

/// The history of one event's clustering, from which its jets are read.
///
/// Pseudojets are numbered in order of appearance: first the particles, then the result of each
/// merge.
#[derive(Clone, Debug)]
pub struct ClusterSequence {
    definition: JetDefinition,
    n_particles: usize,
    pseudojets: Vec<PseudoJet>,
    lifetimes: Vec<Lifetime>,
    steps: Vec<Step>,
    /// Which particles are ghosts, up to the last that is.
    ghosts: Vec<bool>,
    /// The last beam step.
    last_jet: u32,
    extras: Option<Arc<dyn Any + Send + Sync>>,
    /// Where its arrays go when it is dropped.
    lender: Weak<Shelf<Arrays>>,
}

/// The memory of a sequence.
#[derive(Default)]
pub(crate) struct Arrays(Vec<PseudoJet>, Vec<Lifetime>, Vec<Step>);

impl Drop for ClusterSequence {
    fn drop(&mut self) {
        if let Some(shelf) = self.lender.upgrade() {
            let Self { pseudojets, lifetimes, steps, .. } = self;
            shelf.put(Arrays(take(pseudojets), take(lifetimes), take(steps)));
        }
    }
}

/// The steps that begin and end a pseudojet.
#[derive(Clone, Copy, Debug)]
struct Lifetime {
    made_by: u32,
    used_by: u32,
}

/// One step of a history: two pseudojets merge, or one becomes a jet (a beam step).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    first: u32,
    second: u32,
    /// The merged pseudojet or, in a beam step, the beam step before it.
    link: u32,
    distance: f64,
    max_distance: f64,
}

impl Step {
    /// The index of the older parent, or of the jet in a beam step.
    #[inline]
    pub fn first(&self) -> usize {
        self.first as usize
    }

    /// The index of the younger parent, or `None` in a beam step.
    #[inline]
    pub fn second(&self) -> Option<usize> {
        existing(self.second)
    }

    /// The index of the merged pseudojet, or `None` in a beam step.
    #[inline]
    pub fn merged(&self) -> Option<usize> {
        self.second().map(|_| self.link as usize)
    }

    /// The distance d_ij or d_iB.
    #[inline]
    pub fn distance(&self) -> f64 {
        self.distance
    }

    /// The largest distance up to and including this step, and at least 0.
    #[inline]
    pub fn max_distance(&self) -> f64 {
        self.max_distance
    }

    fn parents(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.first()).chain(self.second())
    }
}

impl ClusterSequence {
    pub(crate) fn empty(definition: &JetDefinition) -> Self {
        Self {
            definition: definition.without_spare(),
            n_particles: 0,
            pseudojets: Vec::new(),
            lifetimes: Vec::new(),
            steps: Vec::new(),
            ghosts: Vec::new(),
            last_jet: NONE,
            extras: None,
            lender: Weak::new(),
        }
    }

    /// Takes the spare arrays, unless they are far too large for a sequence that may be kept.
    pub(crate) fn borrow_arrays(&mut self, shelf: &Arc<Shelf<Arrays>>, n_particles: usize) {
        let Arrays(pseudojets, lifetimes, steps) = shelf.take();
        if steps.capacity() / 4 <= n_particles {
            (self.pseudojets, self.lifetimes, self.steps) = (pseudojets, lifetimes, steps);
        }
        self.lender = Arc::downgrade(shelf);
    }

    #[inline]
    pub(crate) fn set_definition(&mut self, definition: &JetDefinition) {
        if !self.definition.is_clone_of(definition) {
            self.definition = definition.without_spare();
        }
    }

    /// Notes which of the particles are [ghosts](Jet::is_ghost).
    #[doc(hidden)]
    pub fn mark_ghosts(&mut self, is_ghost: impl Fn(usize) -> bool) {
        let last = (0..self.n_particles).rfind(|&index| is_ghost(index));
        self.ghosts = (0..last.map_or(0, |last| last + 1)).map(is_ghost).collect();
    }

    /// Whether any particles are [ghosts](Jet::is_ghost).
    #[doc(hidden)]
    pub fn has_marked_ghosts(&self) -> bool {
        !self.ghosts.is_empty()
    }

    /// The definition that made this sequence.
    pub fn definition(&self) -> &JetDefinition {
        &self.definition
    }

    /// The particles in input order, after the recombiner's preprocessing.
    #[inline]
    pub fn particles(&self) -> &[PseudoJet] {
        &self.pseudojets[..self.n_particles]
    }

    /// The particles, followed by the result of each merge.
    #[inline]
    pub fn pseudojets(&self) -> &[PseudoJet] {
        &self.pseudojets
    }

    /// The steps, in the order in which they were taken.
    #[inline]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The pseudojet with this index, with access to its history.
    #[inline]
    pub fn jet(&self, index: usize) -> Option<Jet<'_>> {
        (index < self.pseudojets.len()).then(|| Jet::new(self, index))
    }

    /// The jets with pt ≥ `ptmin`, the last to be finished first, as in FastJet.
    /// [`sorted_by_pt`](crate::sorted_by_pt) gives the usual order.
    pub fn inclusive_jets(&self, ptmin: f64) -> Vec<Jet<'_>> {
        let cut_on_distance = self.definition.algorithm().beam_distance_is_pt2();
        let passes = |step: &&Step| {
            let pt2 = self.pseudojets[step.first()].pt2();
            (if cut_on_distance { step.distance } else { pt2 }) >= ptmin * ptmin
        };
        let step = |index: u32| self.steps.get(index as usize);
        let beam_steps = std::iter::successors(step(self.last_jet), |last| step(last.link));
        beam_steps.filter(passes).map(|step| Jet::new(self, step.first())).collect()
    }

    /// The particles that took part in no step, in input order. Only plugins leave any.
    pub fn unclustered_particles(&self) -> Vec<Jet<'_>> {
        self.unused(self.n_particles)
    }

    /// The unclustered particles, and the merged pseudojets that ended up in no jet.
    pub fn childless_pseudojets(&self) -> Vec<Jet<'_>> {
        self.unused(self.pseudojets.len())
    }

    fn unused(&self, end: usize) -> Vec<Jet<'_>> {
        let is_unused = |&index: &usize| self.lifetimes[index].used_by == NONE;
        (0..end).filter(is_unused).map(|index| Jet::new(self, index)).collect()
    }

    /// The total energy Q of the particles.
    pub fn q(&self) -> f64 {
        self.particles().iter().fold(0.0, |sum, particle| sum + particle.e())
    }

    /// What the algorithm reported besides the jets, if that is a `T`.
    pub fn extras<T: Any>(&self) -> Option<&T> {
        self.extras.as_ref()?.downcast_ref()
    }
}
