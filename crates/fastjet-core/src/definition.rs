use crate::sequence::Arrays;
use crate::spare::{LEAST_PARTICLES, Scratch, Shelf};
use crate::{
    ClusterSequence, Error, FourMomentum, Geometry, JetAlgorithm, PseudoJet, Recombiner, Recorder,
    Scheme, Workspace, sorted_by_e, sorted_by_pt,
};
use std::any::Any;
use std::fmt;
use std::sync::Arc;

/// An algorithm with its parameters and its recombination scheme: all that defines the jets.
///
/// Clones are cheap, and one definition can serve many threads. It prints as
/// `name,key=value,...`; [`description`](Self::description) gives it in words. The
/// [crate's front page](crate) has an example.
#[derive(Clone, Debug)]
pub struct JetDefinition {
    algorithm: Arc<dyn JetAlgorithm>,
    recombination: Recombination,
    spare: Option<Arc<Spare>>,
}

/// What a definition and its clones keep from one large event for the next.
#[derive(Debug, Default)]
struct Spare {
    scratch: Shelf<Scratch>,
    /// A sequence puts them back when it is dropped.
    arrays: Arc<Shelf<Arrays>>,
}

/// Standard schemes are kept apart from users' so that the E scheme can be inlined.
#[derive(Clone, Debug)]
enum Recombination {
    Standard(Scheme),
    Custom(Arc<dyn Recombiner>),
}

impl JetDefinition {
    /// The definition with this algorithm and the E scheme.
    pub fn new(algorithm: impl JetAlgorithm) -> Self {
        let recombination = Recombination::Standard(Scheme::E);
        Self { algorithm: Arc::new(algorithm), recombination, spare: Some(Arc::default()) }
    }

    /// The same definition with another recombiner: a [`Scheme`] or your own.
    #[must_use]
    pub fn with_recombiner(self, recombiner: impl Recombiner) -> Self {
        let recombination = match (&recombiner as &dyn Any).downcast_ref() {
            Some(&scheme) => Recombination::Standard(scheme),
            None => Recombination::Custom(Arc::new(recombiner)),
        };
        Self { recombination, ..self }
    }

    /// A definition with another algorithm and this one's recombiner.
    #[must_use]
    pub fn with_algorithm(&self, algorithm: Arc<dyn JetAlgorithm>) -> Self {
        Self { algorithm, recombination: self.recombination.clone(), spare: self.spare.clone() }
    }

    /// The algorithm.
    pub fn algorithm(&self) -> &dyn JetAlgorithm {
        &*self.algorithm
    }

    /// The algorithm, if it is an `A`.
    pub fn algorithm_as<A: JetAlgorithm>(&self) -> Option<&A> {
        (self.algorithm() as &dyn Any).downcast_ref()
    }

    /// The recombiner.
    pub fn recombiner(&self) -> &dyn Recombiner {
        match &self.recombination {
            Recombination::Standard(scheme) => scheme,
            Recombination::Custom(recombiner) => &**recombiner,
        }
    }

    /// The recombiner, if it is one of the standard schemes.
    #[inline]
    pub fn scheme(&self) -> Option<Scheme> {
        match self.recombination {
            Recombination::Standard(scheme) => Some(scheme),
            Recombination::Custom(_) => None,
        }
    }

    /// The algorithm's radius R.
    pub fn radius(&self) -> f64 {
        self.algorithm.radius()
    }

    /// The definition in FastJet's words.
    pub fn description(&self) -> String {
        self.algorithm.description_with(&self.recombiner().description())
    }

    /// Sorts jets from the hardest down: by pt, or by energy for an e⁺e⁻ algorithm.
    pub fn hardest_first<T: AsRef<PseudoJet>>(&self, jets: impl IntoIterator<Item = T>) -> Vec<T> {
        match self.algorithm.geometry() {
            Geometry::Cylinder => sorted_by_pt(jets),
            Geometry::Sphere => sorted_by_e(jets),
        }
    }

    /// Clusters one event.
    ///
    /// The definition keeps the memory of one large event for the next, until it and its clones
    /// are dropped.
    ///
    /// # Errors
    ///
    /// If a particle is not [valid](PseudoJet::is_valid), or the algorithm refuses the event.
    pub fn cluster(&self, particles: &[PseudoJet]) -> Result<ClusterSequence, Error> {
        let Some(spare) = self.spare.as_ref().filter(|_| particles.len() >= LEAST_PARTICLES) else {
            return self.record(particles, |recorder| self.algorithm.cluster(recorder));
        };
        let (mut sequence, mut scratch) = (ClusterSequence::empty(self), spare.scratch.take());
        sequence.borrow_arrays(&spare.arrays, particles.len());
        self.algorithm.cluster(&mut Recorder::start(
            &mut sequence,
            particles,
            Some(&mut scratch),
        )?)?;
        spare.scratch.put(scratch);
        Ok(sequence)
    }

    /// [Clusters](Self::cluster) particles of any type that can give four components: arrays,
    /// tuples, jets, or a [`FourMomentum`] of your own.
    pub fn cluster_from(
        &self,
        particles: impl IntoIterator<Item: FourMomentum>,
    ) -> Result<ClusterSequence, Error> {
        self.cluster(&Vec::from_iter(particles.into_iter().map(|particle| particle.to_pseudojet())))
    }

    /// Clusters one event in the memory of `workspace`, which the next event reuses.
    pub fn cluster_in<'w>(
        &self,
        workspace: &'w mut Workspace,
        particles: &[PseudoJet],
    ) -> Result<&'w ClusterSequence, Error> {
        let Workspace { sequence, scratch } = workspace;
        let sequence = sequence.get_or_insert_with(|| ClusterSequence::empty(self));
        sequence.set_definition(self);
        self.algorithm.cluster(&mut Recorder::start(sequence, particles, Some(scratch))?)?;
        Ok(sequence)
    }

    /// Builds a sequence of this definition from the steps that `record` takes, without running
    /// the algorithm. This is how a tool derives one history from another.
    pub fn record(
        &self,
        particles: &[PseudoJet],
        record: impl FnOnce(&mut Recorder<'_>) -> Result<(), Error>,
    ) -> Result<ClusterSequence, Error> {
        let mut sequence = ClusterSequence::empty(self);
        record(&mut Recorder::start(&mut sequence, particles, None)?)?;
        Ok(sequence)
    }

    /// The clone that a sequence holds. Stored sequences must not keep spare memory alive.
    pub(crate) fn without_spare(&self) -> Self {
        let Self { algorithm, recombination, .. } = self;
        Self { algorithm: algorithm.clone(), recombination: recombination.clone(), spare: None }
    }

    /// Whether this is a clone of `other` with a standard scheme. Asking is cheaper than cloning
    /// again, which makes threads contend for the reference count.
    #[inline]
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.algorithm, &other.algorithm)
            && self.scheme().is_some_and(|scheme| other.scheme() == Some(scheme))
    }
}

impl<A: JetAlgorithm> From<A> for JetDefinition {
    fn from(algorithm: A) -> Self {
        Self::new(algorithm)
    }
}

crate::from_text!(JetDefinition);

impl fmt::Display for JetDefinition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.algorithm.spec())?;
        match &self.recombination {
            Recombination::Standard(Scheme::E) => Ok(()),
            Recombination::Standard(scheme) => write!(f, ",scheme={}", scheme.name()),
            Recombination::Custom(recombiner) => write!(f, ",scheme={}", recombiner.description()),
        }
    }
}
