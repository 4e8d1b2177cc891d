use fastjet_areas::AreaError;
use fastjet_core::{Error, PseudoJet, SelectorError, check_parameter};
use fastjet_geometry::InvalidSimdCap;

/// What can go wrong in setting up a tool or applying it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ToolError {
    /// A parameter is out of range, a particle is not valid, or there are too many of them.
    #[error(transparent)]
    Clustering(#[from] Error),

    /// A selector cannot do what is asked of it.
    #[error(transparent)]
    Selector(#[from] SelectorError),

    /// A grid or a background is unusable.
    #[error(transparent)]
    Area(#[from] AreaError),

    /// `FASTJET_SIMD` names no level.
    #[error(transparent)]
    Simd(#[from] InvalidSimdCap),

    /// A part of a jet must have an area, but the jet's constituents have none.
    #[error("the parts of this jet have no areas: cluster with explicit ghosts or a Voronoi area")]
    NoAreas,

    /// A jet was clustered without explicit ghosts.
    #[error("constituent subtraction of a jet needs explicit ghosts, and this jet has none")]
    NoGhosts,

    /// Constituent subtraction would need too much memory.
    #[error(
        "constituent subtraction has more than {limit} pairs of a particle and a ghost to sort: set a smaller max_distance"
    )]
    TooManyPairs {
        /// The most that it sorts at once.
        limit: usize,
    },

    /// A momentum is not timelike with positive energy.
    #[error("a momentum with m² = {m2:?} and E = {e:?} has no rest frame: both must be positive")]
    NoRestFrame {
        /// Its squared mass.
        m2: f64,
        /// Its energy.
        e: f64,
    },

    /// A jet does not belong to the [`Reclustered`](crate::Reclustered) that was asked about it.
    #[error("the jet belongs to another sequence, so its constituents are unknown here")]
    ForeignJet,

    /// A tool reads particle data that the jet was not given.
    #[error("the particles have no {name}")]
    NoColumn {
        /// The name of the column.
        name: String,
    },

    /// A list was asked for its one value.
    #[error("{name} is a list, not a number")]
    NotANumber {
        /// The name of the observable.
        name: String,
    },

    /// A groomer's values do not match their names.
    #[error("{tool} gave {given} values for {names} names")]
    WrongCount {
        /// The groomer, as text.
        tool: String,
        /// The number of its values.
        given: usize,
        /// The number of its names.
        names: usize,
    },

    /// A failure that is particular to one tool, such as your own.
    #[error(transparent)]
    Other(Box<dyn std::error::Error + Send + Sync>),

    /// The result is too large for a 64-bit number.
    #[error("{what} of this jet overflows")]
    Overflow {
        /// What was being computed.
        what: &'static str,
    },
}

impl ToolError {
    pub(crate) fn unless_finite(what: &'static str, value: f64) -> Result<f64, Self> {
        if value.is_finite() { Ok(value) } else { Err(Self::Overflow { what }) }
    }
}

pub(crate) fn check_particle(index: usize, particle: &PseudoJet) -> Result<(), Error> {
    let momentum = particle.four_mom();
    if particle.is_valid() { Ok(()) } else { Err(Error::InvalidParticle { index, momentum }) }
}

pub(crate) fn check_particles(particles: &[PseudoJet]) -> Result<(), Error> {
    particles.iter().enumerate().try_for_each(|(index, particle)| check_particle(index, particle))
}

pub(crate) fn not_negative(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value >= 0.0, "a finite number, 0 or more")
}

pub(crate) fn positive(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value > 0.0, "a finite number above 0")
}

/// A positive bound, which infinity lifts.
pub(crate) fn upper_limit(name: &'static str, value: f64) -> Result<f64, Error> {
    if value == f64::INFINITY { Ok(value) } else { positive(name, value) }
}

pub(crate) fn at_least_one(name: &'static str, count: usize) -> Result<usize, Error> {
    check_parameter(name, count as f64, count >= 1, "1 or more").map(|_| count)
}
