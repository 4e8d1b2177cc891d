//! Sets of particles on their way to becoming jets.

use super::surface::{Particle, Surface};
use fastjet_core::PseudoJet;
use std::cmp::Ordering;

/// Whether two squared scales are too close for their sums to order them.
pub(super) fn is_near_tie(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-12 * if a > b { a } else { b }
}

/// The bands of two coordinates that a set of particles occupies, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Footprint([u32; 2]);

impl Footprint {
    /// The footprint of one point. Bands are one unit wide, and repeat after 32.
    pub(super) fn at(coordinates: [f64; 2]) -> Self {
        Self(coordinates.map(|coordinate| 1 << (coordinate as i32 & 31)))
    }

    fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    /// Whether the two sets can have a particle in common.
    pub(super) fn meets(self, other: Self) -> bool {
        (self.0[0] & other.0[0] != 0) & (self.0[1] & other.0[1] != 0)
    }
}

#[derive(Debug)]
pub(super) struct Protojet {
    /// Positions among the particles that take part, ascending.
    pub(super) members: Vec<u32>,
    pub(super) pass: usize,
    pub(super) momentum: PseudoJet,
    pub(super) scale2: f64,
    pub(super) footprint: Footprint,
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

    /// Each member of either protojet in ascending order, with +1 if it belongs to this one
    /// alone, −1 if to `other` alone, and 0 if to both.
    pub(super) fn compare_members<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (usize, f64)> + 'a {
        let mut own = self.members.iter().peekable();
        let mut others = other.members.iter().peekable();
        std::iter::from_fn(move || {
            let order = match (own.peek(), others.peek()) {
                (Some(a), Some(b)) => a.cmp(b),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let (member, sign) = match order {
                Ordering::Less => (own.next(), 1.0),
                Ordering::Equal => (own.next().and(others.next()), 0.0),
                Ordering::Greater => (others.next(), -1.0),
            };
            member.map(|&member| (member as usize, sign))
        })
    }
}

/// The sum is always taken afresh and in input order, so that it has FastJet's bits.
pub(super) fn total_momentum<S: Surface>(members: &[u32], particles: &[Particle<S>]) -> PseudoJet {
    members.iter().fold(PseudoJet::ZERO, |sum, &member| sum + particles[member as usize].momentum)
}
