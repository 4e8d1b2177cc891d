//! Artificial events, of the kinds that make a jet finder slow.

use crate::events::Event;
use fastjet::PseudoJet;
use rand::Rng;
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// 3,000 particles spread over |y| < 5, to set the others against.
    Even,
    /// 3,000 particles within 0.01 of each other.
    Narrow,
    /// 64 × 100 towers of a calorimeter.
    Grid,
    /// 300 copies of each of 10 particles.
    Duplicates,
    /// As `Even`, with six of them along the beams, at |y| = 10⁵.
    Beams,
    /// A jet of 30 constituents.
    Jet,
}

impl Shape {
    pub(crate) fn event(self, random: &mut impl Rng) -> Event {
        let count = match self {
            Self::Grid => 6400,
            Self::Jet => 30,
            _ => 3000,
        };
        let particle = |index: i32| {
            let ([soft, a, b], i): ([f64; 3], _) = (random.random(), f64::from(index));
            let at = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0).four_mom();
            let pt = 0.3 / (soft + 0.01);
            match self {
                Self::Beams if index < 6 => [0.0, 0.0, 2.0 * i - 5.0, (2.0 * i - 5.0).abs()],
                Self::Even | Self::Beams => at(pt, 10.0 * a - 5.0, TAU * b),
                Self::Narrow => at(pt, 0.01 * a, 1.0 + 0.01 * b),
                Self::Grid => at(pt, 0.1 * (i / 64.0).floor() - 5.0, TAU * (i % 64.0) / 64.0),
                Self::Duplicates => at(1.0 + i % 10.0, 0.7 * (i % 10.0) - 3.0, 2.4 * (i % 10.0)),
                Self::Jet => at(pt, 0.8 * a * a * (TAU * b).cos(), 0.8 * a * a * (TAU * b).sin()),
            }
        };
        (0..count).map(particle).collect()
    }
}
