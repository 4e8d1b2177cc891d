//! The momentum and scale of a protojet on some surface, and the order that the scale gives.

use super::protojet::{Footprint, Protojet};
use super::surface::{Particle, Surface};
use fastjet_core::PseudoJet;

/// Whether two squared scales are too close for their sums to order them.
pub(super) fn is_near_tie(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-12 * if a > b { a } else { b }
}

impl Protojet {
    pub(super) fn new<S: Surface>(
        members: Vec<u32>,
        pass: usize,
        scale: S,
        particles: &[Particle<S>],
    ) -> Self {
        let (mut momentum, mut footprint) = (PseudoJet::ZERO, Footprint::default());
        for particle in members.iter().map(|&member| &particles[member as usize]) {
            momentum += particle.momentum;
            footprint = footprint.union(particle.footprint);
        }
        let scale2 = scale.scale2(&momentum, &members, particles);
        Self { members, pass, momentum, scale2, footprint }
    }

    /// Whether this protojet comes strictly before `other` in the order of falling scale.
    pub(super) fn is_ahead_of<S: Surface>(
        &self,
        other: &Self,
        scale: S,
        particles: &[Particle<S>],
    ) -> bool {
        if is_near_tie(self.scale2, other.scale2) {
            self.wins_near_tie(other, scale, particles)
        } else {
            self.scale2 > other.scale2
        }
    }

    pub(super) fn wins_near_tie<S: Surface>(
        &self,
        other: &Self,
        scale: S,
        particles: &[Particle<S>],
    ) -> bool {
        self.members != other.members && scale.lead(self, other, particles) > 0.0
    }
}

/// The sum is always taken afresh and in input order, so that it has FastJet's bits.
pub(super) fn total_momentum<S: Surface>(members: &[u32], particles: &[Particle<S>]) -> PseudoJet {
    members.iter().fold(PseudoJet::ZERO, |sum, &member| sum + particles[member as usize].momentum)
}
