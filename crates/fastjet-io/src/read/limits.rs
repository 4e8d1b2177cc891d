use super::error::Problem;
use crate::{Event, Particle};
use fastjet_core::{Error, PseudoJet};

/// Sizes beyond which input is refused, so that no file can exhaust the memory.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in one line: by default 16 MiB.
    pub line_bytes: usize,
    /// Bytes in one event, after decompression: by default 256 MiB.
    pub event_bytes: usize,
    /// Particles in one event: by default 5 million.
    pub particles: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { line_bytes: 16 << 20, event_bytes: 256 << 20, particles: 5_000_000 }
    }
}

impl Limits {
    pub(super) fn check_line(&self, bytes: usize) -> Result<(), Problem> {
        check(bytes, self.line_bytes, "bytes in a line")
    }

    pub(super) fn check_event(&self, bytes: usize) -> Result<(), Problem> {
        check(bytes, self.event_bytes, "bytes in an event")
    }

    pub(super) fn check_particles(&self, count: usize) -> Result<(), Problem> {
        check(count, self.particles, "particles in an event")
    }

    /// Adds a particle to an event, if it is valid and there is room for it.
    #[inline]
    pub(super) fn admit(&self, particle: Particle, event: &mut Event) -> Result<(), Problem> {
        let index = event.particles.len();
        self.check_particles(index + 1)?;
        check_momentum(particle.momentum, index)?;
        event.particles.push(particle);
        Ok(())
    }
}

#[inline]
pub(super) fn check_momentum(momentum: PseudoJet, index: usize) -> Result<PseudoJet, Problem> {
    if momentum.is_valid() {
        return Ok(momentum);
    }
    Err(Problem::InvalidParticle(Error::InvalidParticle { index, momentum: momentum.four_mom() }))
}

#[inline]
fn check(size: usize, limit: usize, what: &'static str) -> Result<(), Problem> {
    if size <= limit { Ok(()) } else { Err(Problem::LimitExceeded { what, limit }) }
}
