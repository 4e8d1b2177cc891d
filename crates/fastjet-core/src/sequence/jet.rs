use super::{ClusterSequence, Step, existing};
use crate::PseudoJet;
use crate::prefetch::prefetch;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Deref;

/// A pseudojet within its [`ClusterSequence`]: a jet, a subjet or a particle.
///
/// It dereferences to its [`PseudoJet`], and `*jet` copies that out. It cannot outlive its sequence:
///
/// ```compile_fail,E0515
/// # use fastjet_core::*;
/// fn jets<'a>(definition: &'a JetDefinition, particles: &'a [PseudoJet]) -> Vec<Jet<'a>> {
///     definition.cluster(particles).unwrap().inclusive_jets(0.0)
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Jet<'a> {
    sequence: &'a ClusterSequence,
    index: usize,
}

impl<'a> Jet<'a> {
    #[inline]
    pub(super) fn new(sequence: &'a ClusterSequence, index: usize) -> Self {
        Self { sequence, index }
    }

    /// The sequence that it belongs to.
    #[inline]
    pub fn sequence(&self) -> &'a ClusterSequence {
        self.sequence
    }

    /// Its index among the [pseudojets](ClusterSequence::pseudojets) of the sequence. For a
    /// constituent this is its position in the input.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its particles, depth first with the older parent first, as in FastJet. The
    /// [ghosts](Self::is_ghost) of an area are among them, if the history keeps any.
    #[inline]
    pub fn constituents(&self) -> Constituents<'a> {
        Constituents { next_branch: Some(*self), later_branches: 0 }
    }

    /// The positions of its particles in the input, ascending. [Ghosts](Self::is_ghost) have none.
    pub fn constituent_indices(&self) -> Vec<usize> {
        let real = self.constituents().filter(|particle| !particle.is_ghost());
        let mut indices: Vec<_> = real.map(|particle| particle.index).collect();
        indices.sort_unstable();
        indices
    }

    /// Whether it is a single ghost, which was added to the particles to measure areas.
    #[inline]
    pub fn is_ghost(&self) -> bool {
        self.sequence.ghosts.get(self.index) == Some(&true)
    }

    /// The step that made it, or `None` for a particle.
    #[inline]
    pub fn made_by(&self) -> Option<&'a Step> {
        // The index tells a particle without a load, which would often miss the cache.
        let ClusterSequence { n_particles, lifetimes, steps, .. } = self.sequence;
        (self.index >= *n_particles).then(|| &steps[lifetimes[self.index].made_by as usize])
    }

    /// The step that merged it or made it a jet, if there is one.
    #[inline]
    pub fn used_by(&self) -> Option<&'a Step> {
        existing(self.sequence.lifetimes[self.index].used_by).map(|step| &self.sequence.steps[step])
    }

    /// The two pseudojets that merged into it, the one with the larger pt first.
    #[inline]
    pub fn parents(&self) -> Option<(Self, Self)> {
        let step = self.made_by()?;
        let (older, younger) = (self.at(step.first()), self.at(step.second()?));
        Some(if older.pt2() < younger.pt2() { (younger, older) } else { (older, younger) })
    }

    /// The pseudojet that it merged into.
    pub fn child(&self) -> Option<Self> {
        self.used_by()?.merged().map(|child| self.at(child))
    }

    /// The pseudojet that it merged with.
    pub fn partner(&self) -> Option<Self> {
        self.used_by()?.parents().find(|&parent| parent != self.index).map(|other| self.at(other))
    }

    /// Whether `other` is this jet or part of it.
    pub fn contains(&self, other: Jet<'_>) -> bool {
        std::iter::successors(Some(other), Jet::child).any(|descendant| descendant == *self)
    }

    #[inline]
    pub(super) fn at(&self, index: usize) -> Self {
        Self::new(self.sequence, index)
    }
}

impl Deref for Jet<'_> {
    type Target = PseudoJet;

    #[inline]
    fn deref(&self) -> &PseudoJet {
        &self.sequence.pseudojets[self.index]
    }
}

impl AsRef<PseudoJet> for Jet<'_> {
    #[inline]
    fn as_ref(&self) -> &PseudoJet {
        self
    }
}

impl From<Jet<'_>> for PseudoJet {
    fn from(jet: Jet<'_>) -> Self {
        *jet
    }
}

/// The same pseudojet of the same sequence.
impl PartialEq for Jet<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.sequence, other.sequence) && self.index == other.index
    }
}

impl Eq for Jet<'_> {}

impl fmt::Debug for Jet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Jet").field("index", &self.index).field("momentum", &**self).finish()
    }
}

/// The particles of a [`Jet`]. The walk needs no stack, however deep the history.
#[derive(Clone, Debug)]
pub struct Constituents<'a> {
    next_branch: Option<Jet<'a>>,
    /// How many more the walk has passed by. Counting them saves a last climb to the root.
    later_branches: usize,
}

impl<'a> Constituents<'a> {
    /// Climbs from a finished branch to the latest one that was passed by.
    #[inline(always)]
    fn branch_after(&mut self, mut finished: Jet<'a>) -> Option<Jet<'a>> {
        self.later_branches = self.later_branches.checked_sub(1)?;
        loop {
            let step = finished.used_by()?;
            if step.first() == finished.index {
                return Some(finished.at(step.second()?));
            }
            finished = finished.at(step.merged()?);
        }
    }
}

impl<'a> Iterator for Constituents<'a> {
    type Item = Jet<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Jet<'a>> {
        let mut branch = self.next_branch.take()?;
        while let Some(step) = branch.made_by() {
            // A jet of anti-kt grows by one step after another, so the walk reads them backwards.
            prefetch(std::ptr::from_ref(step).wrapping_sub(16));
            self.later_branches += usize::from(self.next_branch.is_some());
            self.next_branch = Some(branch.at(step.second()?));
            branch = branch.at(step.first());
        }
        if self.next_branch.is_none() {
            self.next_branch = self.branch_after(branch);
        }
        // Its momentum is nearly always wanted next.
        prefetch(branch.sequence.pseudojets.as_ptr().wrapping_add(branch.index));
        Some(branch)
    }
}

impl FusedIterator for Constituents<'_> {}
