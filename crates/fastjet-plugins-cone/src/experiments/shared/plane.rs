//! The unguarded kinematics of the CDF and ATLAS codes.
//!
//! A particle along the beam or beyond the light cone has an infinite or NaN position here, which
//! keeps it out of every cone.

use super::ConeFinder;
use fastjet_core::PseudoJet;
use libm::{atan2, log};
use std::f64::consts::TAU;
use std::ops::{AddAssign, SubAssign};

/// A position on the cylinder. `u` is rapidity or pseudorapidity, as the algorithm chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Axis {
    pub(crate) u: f64,
    pub(crate) phi: f64,
}

impl Axis {
    /// The difference in azimuth, the short way round.
    #[inline]
    pub(crate) fn delta_phi(self, other: Self) -> f64 {
        let direct = (self.phi - other.phi).abs();
        if direct < TAU - direct { direct } else { TAU - direct }
    }

    #[inline]
    pub(crate) fn distance2(self, other: Self) -> f64 {
        let (delta_u, delta_phi) = (self.u - other.u, self.delta_phi(other));
        delta_u * delta_u + delta_phi * delta_phi
    }

    #[inline]
    pub(crate) fn distance(self, other: Self) -> f64 {
        self.distance2(other).sqrt()
    }
}

/// An angle moved by at most one turn into (−`pi`, `pi`].
#[inline]
pub(crate) fn wrap_at(angle: f64, pi: f64) -> f64 {
    let down = if angle > pi { 2.0 * pi } else { 0.0 };
    let up = if angle <= -pi { 2.0 * pi } else { 0.0 };
    angle + (up - down)
}

/// The running totals of a set of particles.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sum {
    pub(crate) momentum: [f64; 4],
    pub(crate) scalar_pt: f64,
}

impl Sum {
    pub(crate) fn of_one(particle: &PseudoJet) -> Self {
        Self { momentum: particle.four_mom(), scalar_pt: particle.pt() }
    }

    #[inline]
    pub(crate) fn of(members: &[u32], particles: &[Self]) -> Self {
        let mut sum = Self::default();
        members.iter().for_each(|&member| sum += particles[member as usize]);
        sum
    }

    pub(crate) fn subtract(&mut self, members: &[u32], particles: &[Self]) {
        members.iter().for_each(|&member| *self -= particles[member as usize]);
    }

    pub(crate) fn pt(&self) -> f64 {
        PseudoJet::from(self.momentum).pt()
    }

    pub(crate) fn et(&self) -> f64 {
        let momentum = PseudoJet::from(self.momentum);
        momentum.e() / momentum.modp() * momentum.pt()
    }

    pub(crate) fn mt(&self) -> f64 {
        PseudoJet::from(self.momentum).mt2().sqrt()
    }

    pub(crate) fn rap_phi(&self) -> Axis {
        self.axis(self.momentum[3])
    }

    pub(crate) fn eta_phi(&self) -> Axis {
        self.axis(PseudoJet::from(self.momentum).modp())
    }

    fn axis(&self, energy: f64) -> Axis {
        let [px, py, pz, _] = self.momentum;
        let phi = atan2(py, px);
        Axis {
            u: 0.5 * log((energy + pz) / (energy - pz)),
            phi: if phi < 0.0 { phi + TAU } else { phi },
        }
    }
}

impl AddAssign for Sum {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.momentum = std::array::from_fn(|i| self.momentum[i] + other.momentum[i]);
        self.scalar_pt += other.scalar_pt;
    }
}

impl SubAssign for Sum {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        self.momentum = std::array::from_fn(|i| self.momentum[i] - other.momentum[i]);
        self.scalar_pt -= other.scalar_pt;
    }
}

/// Cones that hold the particles whose distance from the axis is strictly below the radius.
pub(crate) struct OpenDiscs {
    pub(crate) positions: Vec<Axis>,
    pub(crate) finder: ConeFinder,
}

impl OpenDiscs {
    pub(crate) fn new(positions: Vec<Axis>) -> Self {
        Self { finder: ConeFinder::new(positions.iter().copied()), positions }
    }

    #[inline]
    pub(crate) fn members(&mut self, centre: Axis, radius: f64) -> &[u32] {
        let edge = least_square_reaching(radius);
        self.finder.cone(centre, radius, |i| self.positions[i].distance2(centre) < edge)
    }
}

/// The least number whose rounded root is at least `radius`. Comparing with it saves the roots.
fn least_square_reaching(radius: f64) -> f64 {
    let mut square = radius * radius;
    while square.sqrt() < radius {
        square = square.next_up();
    }
    while square.next_down().sqrt() >= radius {
        square = square.next_down();
    }
    square
}
