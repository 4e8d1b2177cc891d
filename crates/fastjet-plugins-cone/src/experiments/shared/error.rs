use fastjet_core::Error;

/// Why a cone algorithm refuses an event. It arrives inside [`Error::Algorithm`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConeError {
    /// The stable cones lie so close together that there are too many midpoints to try.
    #[error("the event has too many midpoints between cones for {algorithm}: the limit is {limit}")]
    TooManyMidpoints {
        /// The largest number accepted.
        limit: usize,
        /// The algorithm's name.
        algorithm: &'static str,
    },

    /// The event has so many cones, with so many particles in each, that they would fill the memory.
    #[error(
        "the cones that {algorithm} finds in this event hold too many particles between them: \
         the limit is {limit}; use a smaller R, or fewer particles or ghosts"
    )]
    TooManyMembers {
        /// The largest number accepted, where a particle counts once for each cone that it is in.
        limit: usize,
        /// The algorithm's name.
        algorithm: &'static str,
    },

    /// A cone of PxCone was still moving when it ran out of iterations.
    #[error("a cone of PxCone is not stable after max_iterations = {iterations} iterations")]
    NotStable {
        /// The number of iterations allowed.
        iterations: u32,
    },

    /// A particle with no three-momentum was given to PxCone in its e⁺e⁻ mode.
    #[error("particle {index} has no three-momentum: PxCone's e+e- mode needs its direction")]
    NoDirection {
        /// Its position in the input.
        index: usize,
    },
}

impl From<ConeError> for Error {
    fn from(error: ConeError) -> Self {
        Self::Algorithm(Box::new(error))
    }
}
