use fastjet_core::{Error, SelectorError};

/// What can go wrong in measuring areas or a background.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AreaError {
    /// A parameter is out of range, or the clustering failed.
    #[error(transparent)]
    Clustering(#[from] Error),

    /// A range cannot do what is asked of it.
    #[error(transparent)]
    Selector(#[from] SelectorError),

    /// The request would exhaust memory or time.
    #[error("{count:.0} {what} are too many: the limit is {limit}; {remedy}")]
    TooMany {
        /// What was counted.
        what: &'static str,
        /// How many the request needs.
        count: f64,
        /// The largest number accepted.
        limit: u64,
        /// What to change.
        remedy: &'static str,
    },

    /// A range has no area, or so little that no ghost or tile fits into it.
    #[error("the range '{range}' {lacks}")]
    EmptyRange {
        /// The range in words.
        range: String,
        /// What it lacks.
        lacks: &'static str,
    },

    /// The algorithm is one for e⁺e⁻ collisions.
    #[error("{algorithm} is an e+e- algorithm: areas are defined in rapidity and azimuth, for pp")]
    NotOnCylinder {
        /// The algorithm, as text.
        algorithm: String,
    },

    /// Two sets of ghosts led to different real jets.
    #[error("ghosts changed the jets of {algorithm}: use explicit ghosts or a Voronoi area")]
    GhostsChangedJets {
        /// The algorithm, as text.
        algorithm: String,
    },

    /// A jet belongs to another sequence, so its area is unknown.
    #[error("the jet belongs to another sequence, so this one does not know its area")]
    ForeignJet,

    /// A step of an [`AreaPipeline`](crate::AreaPipeline) lacks one that it builds on.
    #[error("{step} needs {needs}")]
    MissingStep {
        /// What was asked for.
        step: &'static str,
        /// What must be asked for as well.
        needs: &'static str,
    },
}

impl AreaError {
    pub(crate) fn check_count(
        what: &'static str,
        count: f64,
        limit: u64,
        remedy: &'static str,
    ) -> Result<(), Self> {
        if count <= limit as f64 {
            Ok(())
        } else {
            Err(Self::TooMany { what, count, limit, remedy })
        }
    }
}

/// A reason to doubt a result that was nevertheless computed.
///
/// Warnings hold nothing that varies from event to event, so a set of them stays small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum AreaWarning {
    /// Explicit ghosts were given a repeat count.
    #[error("explicit ghosts are placed once: the repeat count is ignored")]
    RepeatIgnored,

    /// A real particle is not much harder than a ghost.
    #[error("a particle is as soft as the ghosts, so they may change its jet")]
    SoftParticle,

    /// Ghosts broke an exact tie differently in two clusterings of the event. The ghosts of a jet
    /// that is not among the reported ones count for the jet that has its hardest particle.
    #[error("particles tie exactly, and other ghosts give other jets: their areas are approximate")]
    TiedJets,

    /// Some particles have exactly the same rapidity and azimuth.
    #[error("particles coincide in rapidity and azimuth: the first has the whole Voronoi cell")]
    CoincidentParticles,

    /// The jets of a background estimate are neither kt nor Cambridge/Aachen.
    #[error("rho comes from jets whose areas can be extreme: use kt or Cambridge/Aachen jets")]
    UnsuitableAlgorithm,

    /// The range of a background estimate is not covered by ghosts.
    #[error("the range for rho reaches beyond the ghosts: narrow it, or extend the ghosts")]
    RangeBeyondGhosts,

    /// Jets without area were left out of a background estimate.
    #[error("jets with no area were left out of rho: use more ghosts, or a range within them")]
    ZeroAreaJets,

    /// The jets of a background estimate cover much more than its range.
    #[error("the jets cover much more than the range for rho: use a larger range")]
    NegativeEmptyArea,

    /// The background has mass that the subtractor leaves in.
    #[error("the background has a mass density rho_m, which is not subtracted")]
    UnusedRhoM,

    /// The particles of a busy event fill only part of the range over which its background is
    /// measured, so that the median counts empty space.
    #[error(
        "the range for rho or pile-up removal is far wider than the particles, so it finds too \
         little background or none: set rapmax to their acceptance, or use rapmax=auto"
    )]
    RangeBeyondParticles,
}

impl AreaWarning {
    /// The warnings whose condition holds.
    pub(crate) fn those(conditions: impl IntoIterator<Item = (bool, Self)>) -> Vec<Self> {
        conditions.into_iter().filter_map(|(holds, warning)| holds.then_some(warning)).collect()
    }
}
