use crate::PseudoJet;

/// What can go wrong in defining jets, clustering an event or querying its history.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter is out of range.
    #[error("{name} = {value:?} is invalid: it must be {allowed}")]
    InvalidParameter {
        /// The parameter's name.
        name: &'static str,
        /// The value given.
        value: f64,
        /// The values that would do.
        allowed: &'static str,
    },

    /// A particle has a component that is not finite, or so large that its square would overflow.
    #[error(
        "particle {index} has (px, py, pz, E) = ({:?}, {:?}, {:?}, {:?}): \
         each component must be finite and at most {:e} in size",
        momentum[0], momentum[1], momentum[2], momentum[3], PseudoJet::MAX_COMPONENT
    )]
    InvalidParticle {
        /// Its position in the input.
        index: usize,
        /// Its components, after the recombiner's preprocessing if that is what broke them.
        momentum: [f64; 4],
    },

    /// A recombiner or algorithm gave a merged momentum that is not finite, or far too large.
    #[error("merging pseudojets {first} and {second} gave a momentum that is not finite")]
    InvalidMerge {
        /// The index of one parent.
        first: usize,
        /// The index of the other.
        second: usize,
    },

    /// The event is too large for the algorithm.
    #[error("{count} particles are too many for {algorithm}: the limit is {limit}")]
    TooManyParticles {
        /// The number given.
        count: usize,
        /// The largest number accepted.
        limit: usize,
        /// What sets the limit.
        algorithm: &'static str,
    },

    /// More exclusive jets or subjets were requested than there are particles.
    #[error("{requested} exclusive jets were requested from only {available} particle(s)")]
    TooFewParticles {
        /// The number of jets requested.
        requested: usize,
        /// The number of particles or constituents.
        available: usize,
    },

    /// The algorithm has no exclusive jets: it is a cone, or it left particles unclustered.
    #[error("{algorithm} has no exclusive jets: use inclusive jets")]
    NoExclusiveJets {
        /// The algorithm, as text.
        algorithm: String,
    },

    /// An algorithm used a pseudojet that is already part of another, or does not exist.
    #[error("the algorithm used pseudojet {index}, which does not exist or was used before")]
    UnavailablePseudoJet {
        /// The index that it gave.
        index: usize,
    },

    /// A text names no algorithm or tool. This holds the parser's own error.
    #[error(transparent)]
    Text(Box<dyn std::error::Error + Send + Sync>),

    /// A failure that is particular to one algorithm.
    #[error(transparent)]
    Algorithm(Box<dyn std::error::Error + Send + Sync>),
}

/// Returns `value` if it is finite and `valid`, and otherwise the error that names it.
///
/// ```
/// let overlap = 1.5;
/// let checked = fastjet_core::check_parameter("overlap", overlap, overlap < 1.0, "below 1");
/// assert_eq!(checked.unwrap_err().to_string(), "overlap = 1.5 is invalid: it must be below 1");
/// ```
pub fn check_parameter(
    name: &'static str,
    value: f64,
    valid: bool,
    allowed: &'static str,
) -> Result<f64, Error> {
    if valid && value.is_finite() {
        Ok(value)
    } else {
        Err(Error::InvalidParameter { name, value, allowed })
    }
}
