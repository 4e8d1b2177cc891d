use crate::experiments::shared::{Axis, Sum};
use std::f64::consts::{PI, TAU};

/// The scalar Et of some particles and their Et-weighted (η, φ), updated one item at a time.
#[derive(Clone, Copy, Default)]
pub(super) struct Centroid {
    pub(super) et: f64,
    pub(super) axis: Axis,
}

impl Centroid {
    pub(super) fn of_one(particle: &Sum) -> Self {
        Self { et: particle.et(), axis: particle.eta_phi() }
    }

    pub(super) fn of(members: &[u32], particles: &[Self]) -> Self {
        members.iter().fold(Self::default(), |sum, &member| sum.plus(particles[member as usize]))
    }

    #[inline]
    pub(super) fn plus(self, item: Self) -> Self {
        let et = self.et + item.et;
        let delta_phi = match item.axis.phi - self.axis.phi {
            difference if difference > PI => difference - TAU,
            difference if difference < -PI => difference + TAU,
            difference => difference,
        };
        let u = (self.et * self.axis.u + item.et * item.axis.u) / et;
        Self {
            et,
            axis: Axis { u, phi: within_one_turn(self.axis.phi + delta_phi * item.et / et) },
        }
    }

    pub(super) fn minus(self, item: Self) -> Self {
        self.plus(Self { et: -item.et, ..item })
    }
}

#[inline]
fn within_one_turn(phi: f64) -> f64 {
    if (0.0..TAU).contains(&phi) { phi } else { phi.rem_euclid(TAU) % TAU }
}
