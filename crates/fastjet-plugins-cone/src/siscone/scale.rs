//! The momentum and scale of a protojet on some surface, and the order that the scale gives.

use super::protojet::{Footprint, Protojet};
use super::surface::{Particle, Surface};
use fastjet_core::PseudoJet;

/// The relative difference below which the sums of two squared scales cannot order them.
pub(super) const NEAR_TIE: f64 = 1e-12;

/// Whether two squared scales are too close for their sums to order them.
pub(super) fn is_near_tie(a: f64, b: f64) -> bool {
    (a - b).abs() < NEAR_TIE * if a > b { a } else { b }
}

impl Protojet {
    pub(super) fn new<S: Surface>(
        members: Vec<u32>,
        pass: usize,
        scale: S,
        particles: &[Particle<S>],
    ) -> Self {
        let totals @ Totals { momentum, footprint, .. } = Totals::of(&members, particles);
        let scale2 = scale.scale2(&totals, &members, particles);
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

/// The sums over a set of particles.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub(super) momentum: PseudoJet,
    pub(super) pt: f64,
    footprint: Footprint,
}

impl Totals {
    /// They are always taken afresh and in input order, so that they have FastJet's bits.
    #[inline]
    pub(super) fn of<S: Surface>(members: &[u32], particles: &[Particle<S>]) -> Self {
        let mut totals = Self::default();
        for particle in members.iter().map(|&member| &particles[member as usize]) {
            totals.momentum += particle.momentum;
            totals.pt += particle.pt;
            totals.footprint = totals.footprint.union(particle.footprint);
        }
        totals
    }
}
