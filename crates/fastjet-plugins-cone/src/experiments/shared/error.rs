use fastjet_core::Error;

/// Why one of the experiments' cones refuses an event. It arrives inside [`Error::Algorithm`].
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
