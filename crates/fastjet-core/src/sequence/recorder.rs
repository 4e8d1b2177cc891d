use super::{ClusterSequence, Lifetime, NONE, Step};
use crate::prefetch::prefetch;
use crate::spare::Scratch;
use crate::{Error, JetDefinition, PseudoJet, Recombiner, Scheme};
use std::any::Any;
use std::sync::Arc;

/// Twice this many pseudojets still have 32-bit indices.
const MAX_PARTICLES: usize = 1_000_000_000;

/// No sum of valid particles has a larger component.
const MAX_MERGED_COMPONENT: f64 = PseudoJet::MAX_COMPONENT * MAX_PARTICLES as f64;

/// The history that an algorithm writes its steps to.
///
/// Pseudojets are named by their index in [`pseudojets`](Self::pseudojets). Each can be used
/// once, in a merge or a beam step; one that is never used belongs to no jet.
#[derive(Debug)]
pub struct Recorder<'a> {
    sequence: &'a mut ClusterSequence,
    scratch: Option<&'a mut Scratch>,
    adds_four_momenta: bool,
    max_distance: f64,
}

impl<'a> Recorder<'a> {
    /// Empties `sequence`, and enters the checked and preprocessed particles.
    #[inline(always)]
    pub(crate) fn start(
        sequence: &'a mut ClusterSequence,
        particles: &[PseudoJet],
        scratch: Option<&'a mut Scratch>,
    ) -> Result<Self, Error> {
        (sequence.n_particles, sequence.last_jet, sequence.extras) = (0, NONE, None);
        let ClusterSequence { definition, n_particles, pseudojets, lifetimes, steps, .. } =
            sequence;
        pseudojets.clear();
        lifetimes.clear();
        steps.clear();
        check_particles(particles)?;

        let count = particles.len();
        pseudojets.reserve_exact(2 * count);
        lifetimes.reserve_exact(2 * count);
        steps.reserve_exact(count);
        pseudojets.extend_from_slice(particles);
        lifetimes.resize(count, Lifetime { made_by: NONE, used_by: NONE });
        *n_particles = count;

        let adds_four_momenta = definition.scheme() == Some(Scheme::E);
        if !adds_four_momenta {
            preprocess(pseudojets, definition.recombiner())?;
        }
        Ok(Self { sequence, scratch, adds_four_momenta, max_distance: 0.0 })
    }

    /// The definition that is being run.
    pub fn definition(&self) -> &JetDefinition {
        &self.sequence.definition
    }

    /// The particles to cluster: all [valid](PseudoJet::is_valid), and already preprocessed.
    #[inline]
    pub fn particles(&self) -> &[PseudoJet] {
        self.sequence.particles()
    }

    /// The particles, followed by the result of each merge so far.
    #[inline]
    pub fn pseudojets(&self) -> &[PseudoJet] {
        &self.sequence.pseudojets
    }

    /// The steps so far.
    #[inline]
    pub fn steps(&self) -> &[Step] {
        &self.sequence.steps
    }

    /// Whether this pseudojet exists and has not been used yet.
    #[inline(always)]
    pub fn is_available(&self, index: usize) -> bool {
        self.sequence.lifetimes.get(index).is_some_and(|lifetime| lifetime.used_by == NONE)
    }

    /// Hints that this pseudojet is about to be used. A large event does not fit the cache.
    #[doc(hidden)]
    #[inline(always)]
    pub fn prefetch(&self, index: usize) {
        let ClusterSequence { pseudojets, lifetimes, .. } = &*self.sequence;
        // The four components may straddle two cache lines.
        let components = pseudojets.as_ptr().wrapping_add(index).cast::<f64>();
        prefetch(components);
        prefetch(components.wrapping_add(3));
        prefetch(lifetimes.as_ptr().wrapping_add(index));
    }

    /// Merges two pseudojets with the definition's recombiner, and returns the index of the result.
    #[inline(always)]
    pub fn merge(&mut self, a: usize, b: usize, distance: f64) -> Result<usize, Error> {
        Ok(self.merge_and_get(a, b, distance)?.0)
    }

    /// [`merge`](Self::merge), which also returns the result, so that it can stay in registers.
    #[doc(hidden)]
    #[inline(always)]
    pub fn merge_and_get(
        &mut self,
        a: usize,
        b: usize,
        distance: f64,
    ) -> Result<(usize, PseudoJet), Error> {
        self.check_pair(a, b)?;
        let (first, second) = (&self.pseudojets()[a], &self.pseudojets()[b]);
        if self.adds_four_momenta {
            let merged = *first + *second;
            Ok((self.push_merge(a, b, distance, merged), merged))
        } else {
            let merged =
                self.definition().recombiner().recombine_in(self.sequence, [a, b], distance);
            Ok((self.merge_into(a, b, distance, merged)?, merged))
        }
    }

    /// Merges two pseudojets into the given momentum, and returns its index.
    pub fn merge_into(
        &mut self,
        a: usize,
        b: usize,
        distance: f64,
        merged: PseudoJet,
    ) -> Result<usize, Error> {
        self.check_pair(a, b)?;
        if !merged.is_within(MAX_MERGED_COMPONENT) {
            return Err(Error::InvalidMerge { first: a, second: b });
        }
        Ok(self.push_merge(a, b, distance, merged))
    }

    /// Makes a pseudojet an inclusive jet.
    #[inline(always)]
    pub fn merge_with_beam(&mut self, index: usize, distance: f64) -> Result<(), Error> {
        self.check_available(index)?;
        let ClusterSequence { lifetimes, steps, last_jet, .. } = &mut *self.sequence;
        let link = std::mem::replace(last_jet, steps.len() as u32);
        lifetimes[index].used_by = *last_jet;
        let max_distance = raise(&mut self.max_distance, distance);
        steps.push(Step { first: index as u32, second: NONE, link, distance, max_distance });
        Ok(())
    }

    /// Merges each of `members` in turn into the first and makes the result a jet, all at one
    /// `distance`. Returns the index of the jet, or `None` if there are no members.
    pub fn record_jet(
        &mut self,
        members: impl IntoIterator<Item = usize>,
        distance: f64,
    ) -> Result<Option<usize>, Error> {
        let mut members = members.into_iter();
        let Some(first) = members.next() else { return Ok(None) };
        let jet = members.try_fold(first, |jet, member| self.merge(jet, member, distance))?;
        self.merge_with_beam(jet, distance)?;
        Ok(Some(jet))
    }

    /// Stores what the algorithm has to report besides the jets, for [`ClusterSequence::extras`].
    pub fn set_extras(&mut self, extras: impl Any + Send + Sync) {
        self.sequence.extras = Some(Arc::new(extras));
    }

    /// Lends `work` a `T` as working memory. With a [`Workspace`](crate::Workspace) it is the one
    /// that the previous event left behind; otherwise it may be either that or new.
    #[inline(always)]
    pub fn with_scratch<T: Any + Default + Send + Sync, R>(
        &mut self,
        work: impl FnOnce(&mut Self, &mut T) -> R,
    ) -> R {
        let mut memory = self.scratch.as_mut().map_or_else(Box::default, |kept| kept.take::<T>());
        let result = work(self, &mut memory);
        if let Some(scratch) = &mut self.scratch {
            scratch.put(memory);
        }
        result
    }

    #[inline(always)]
    fn check_available(&self, index: usize) -> Result<(), Error> {
        if self.is_available(index) { Ok(()) } else { Err(Error::UnavailablePseudoJet { index }) }
    }

    #[inline(always)]
    fn check_pair(&self, a: usize, b: usize) -> Result<(), Error> {
        self.check_available(a)?;
        self.check_available(b)?;
        if a == b { Err(Error::UnavailablePseudoJet { index: b }) } else { Ok(()) }
    }

    #[inline(always)]
    fn push_merge(&mut self, a: usize, b: usize, distance: f64, merged: PseudoJet) -> usize {
        let ClusterSequence { pseudojets, lifetimes, steps, .. } = &mut *self.sequence;
        let (index, step) = (pseudojets.len(), steps.len() as u32);
        let (first, second) = (a.min(b) as u32, a.max(b) as u32);
        let used = lifetimes.as_mut_slice();
        (used[a].used_by, used[b].used_by) = (step, step);
        pseudojets.push(merged);
        lifetimes.push(Lifetime { made_by: step, used_by: NONE });
        let max_distance = raise(&mut self.max_distance, distance);
        steps.push(Step { first, second, link: index as u32, distance, max_distance });
        index
    }
}

/// Raises `largest` to `distance` if that is larger, and returns it.
#[inline(always)]
fn raise(largest: &mut f64, distance: f64) -> f64 {
    *largest = if distance > *largest { distance } else { *largest };
    *largest
}

#[inline(always)]
fn check_particles(particles: &[PseudoJet]) -> Result<(), Error> {
    if particles.len() > MAX_PARTICLES {
        let (count, limit) = (particles.len(), MAX_PARTICLES);
        return Err(Error::TooManyParticles { count, limit, algorithm: "one event" });
    }
    match particles.iter().position(|particle| !particle.is_valid()) {
        Some(index) => Err(Error::InvalidParticle { index, momentum: particles[index].four_mom() }),
        None => Ok(()),
    }
}

fn preprocess(particles: &mut [PseudoJet], recombiner: &dyn Recombiner) -> Result<(), Error> {
    for particle in particles.iter_mut() {
        *particle = recombiner.preprocess(*particle);
    }
    check_particles(particles)
}
