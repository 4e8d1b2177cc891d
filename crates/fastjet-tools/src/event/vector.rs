//! Vectors in space.

use fastjet_core::PseudoJet;
use std::array::from_fn;
use std::ops::{Add, Mul};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vector(pub(super) [f64; 3]);

impl Vector {
    /// The three-momenta that are not zero. Shapes have no dimension, so a power of two brings the
    /// largest near 1: then no square overflows or vanishes, and no bit changes.
    pub(super) fn momenta(particles: &[PseudoJet]) -> Vec<Self> {
        let momenta = particles.iter().map(|p| [p.px(), p.py(), p.pz()]);
        let largest = momenta.clone().flatten().fold(0.0, |largest, p| p.abs().max(largest));
        let exponent = libm::frexp(largest).1;
        let scaled = momenta.map(|momentum| Self(momentum.map(|p| libm::scalbn(p, -exponent))));
        scaled.filter(|momentum| momentum.length() > 0.0).collect()
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.0[0] * other.0[0] + self.0[1] * other.0[1] + self.0[2] * other.0[2]
    }

    pub(super) fn cross(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self(from_fn(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]))
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The zero vector stays as it is.
    pub(super) fn unit(self) -> Self {
        Self(self.0.map(|component| crate::jet::ratio(component, self.length())))
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|k| self.0[k] + other.0[k]))
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|component| component * factor))
    }
}
