//! Tools that take pile-up out of the particles themselves.

mod constituent;
mod iterative;
mod matching;
mod soft_killer;

pub use constituent::ConstituentSubtractor;
pub use iterative::IterativeSubtractor;
pub use soft_killer::SoftKiller;

use crate::{ParticleData, ToolError};
use fastjet_areas::{AreaWarning, GridMedianEstimator};
use fastjet_core::PseudoJet;
use std::fmt;
use std::sync::Arc;

/// What is left of an event's particles, in their order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CleanedEvent {
    /// The particles to cluster. They keep their user indices.
    pub particles: Vec<PseudoJet>,
    /// The position of each in the original event.
    pub indices: Vec<usize>,
    /// Reasons to doubt that the right amount was removed.
    pub warnings: Vec<AreaWarning>,
}

impl FromIterator<(usize, PseudoJet)> for CleanedEvent {
    fn from_iter<I: IntoIterator<Item = (usize, PseudoJet)>>(survivors: I) -> Self {
        let (indices, particles) = survivors.into_iter().unzip();
        Self { particles, indices, warnings: Vec::new() }
    }
}

/// What a pile-up remover does. Implement it, and [`PileupRemover::new`] makes yours one of them.
pub trait RemovePileup: fmt::Debug + Send + Sync {
    /// What is left of an event. Collect it from pairs of a position and a corrected momentum.
    fn remove_pileup(&self, particles: &[PseudoJet]) -> Result<CleanedEvent, ToolError>;

    /// The same with the [columns](Self::columns) that it asks for, as an analysis calls it.
    fn remove_pileup_with(
        &self,
        particles: &[PseudoJet],
        _data: &ParticleData,
    ) -> Result<CleanedEvent, ToolError> {
        self.remove_pileup(particles)
    }

    /// The columns of particle data that it reads.
    fn columns(&self) -> Vec<&str> {
        Vec::new()
    }

    /// The remover as `name,key=value,...`.
    fn spec(&self) -> String {
        format!("{self:?}")
    }
}

/// Any way to clean a whole event, for programs that choose one at run time. It prints as
/// `name,key=value,...`.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// # use fastjet_tools::{PileupRemover, SoftKiller};
/// let remover = PileupRemover::SoftKiller(SoftKiller::new(2.5, 0.4)?);
/// assert_eq!(remover.apply(&[PseudoJet::new(50.0, 0.0, 0.0, 50.0)])?.indices, [0]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum PileupRemover {
    /// SoftKiller.
    SoftKiller(SoftKiller),
    /// Constituent subtraction, of the background that the estimator finds in each event.
    Constituent(ConstituentSubtractor, GridMedianEstimator),
    /// Any other, such as your own.
    Other(Arc<dyn RemovePileup>),
}

fastjet_core::from_text!(PileupRemover);

impl PileupRemover {
    /// Any implementation of [`RemovePileup`].
    pub fn new(remover: impl RemovePileup + 'static) -> Self {
        Self::Other(Arc::new(remover))
    }

    /// Cleans an event.
    pub fn apply(&self, particles: &[PseudoJet]) -> Result<CleanedEvent, ToolError> {
        match self {
            Self::SoftKiller(killer) => killer.apply(particles),
            Self::Constituent(subtractor, estimator) => {
                subtractor.subtract_event(particles, &estimator.estimate(particles)?)
            }
            Self::Other(remover) => remover.remove_pileup(particles),
        }
    }

    /// The same for particles that have data.
    pub fn apply_with(
        &self,
        particles: &[PseudoJet],
        data: &ParticleData,
    ) -> Result<CleanedEvent, ToolError> {
        match self {
            Self::Other(remover) => remover.remove_pileup_with(particles, data),
            _ => self.apply(particles),
        }
    }

    /// The columns of that data that it reads.
    pub fn columns(&self) -> Vec<&str> {
        if let Self::Other(remover) = self { remover.columns() } else { Vec::new() }
    }
}

impl fmt::Display for PileupRemover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::SoftKiller(killer) => killer.spec(),
            Self::Constituent(subtractor, estimator) => subtractor.spec(estimator),
            Self::Other(remover) => remover.spec(),
        })
    }
}
