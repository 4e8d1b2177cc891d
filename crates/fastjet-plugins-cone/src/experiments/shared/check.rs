//! The ranges of parameters, and of the size of an event.

use super::ConeError;
use fastjet_core::{Error, PseudoJet, check_parameter};

/// More than all the pairs of the 5000 cones that FastJet's PxCone can hold.
pub(crate) const MAX_MIDPOINTS: usize = 12_500_000;

pub(crate) fn radius(radius: f64) -> Result<f64, Error> {
    check_parameter("R", radius, (1e-100..=1000.0).contains(&radius), "from 1e-100 to 1000")
}

pub(crate) fn overlap(overlap: f64) -> Result<f64, Error> {
    check_parameter("overlap", overlap, (0.0..=1.0).contains(&overlap), "from 0 to 1")
}

pub(crate) fn not_negative(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value >= 0.0, "finite and at least 0")
}

pub(crate) fn positive(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value > 0.0, "finite and above 0")
}

/// A cone that cycles uses up all its iterations, so their number is bounded.
pub(crate) fn iterations(count: u32, least: u32, allowed: &'static str) -> Result<u32, Error> {
    let valid = (least..=100_000).contains(&count);
    check_parameter("max_iterations", count.into(), valid, allowed).map(|_| count)
}

/// Refuses an event that would keep the algorithm busy for minutes.
pub(crate) fn event_size(
    particles: &[PseudoJet],
    limit: usize,
    algorithm: &'static str,
) -> Result<(), Error> {
    let count = particles.len();
    if count <= limit { Ok(()) } else { Err(Error::TooManyParticles { count, limit, algorithm }) }
}

pub(crate) fn too_many_midpoints(algorithm: &'static str) -> ConeError {
    ConeError::TooManyMidpoints { limit: MAX_MIDPOINTS, algorithm }
}
