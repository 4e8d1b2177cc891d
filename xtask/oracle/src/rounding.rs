//! How far rounding alone can move FastJet's numbers from ours, given the same steps.
//!
//! The two programs use different logarithms, arctangents and exponentials, each good to about a
//! unit in the last place. That stays below [`TOLERANCE`] except where a formula cancels:
//!
//! - A distance goes as the square of an angle θ, and θ is a difference of coordinates. If they
//!   are uncertain by δ in all, the distance is uncertain by the fraction 2δ/θ.
//! - On the sphere, FastJet takes θ² from 2(1 − cos θ), with an absolute error of a few ε.
//! - The WTA_pt scheme passes on the winner's mass, and m² = E² − p² is uncertain by a few εE².
//!   That changes the merged E and pz by the fraction δm²/2mt², which is large for a forward jet.

use crate::answer::{Bounded, TOLERANCE};
use fastjet::{ClusterSequence, Geometry, Jet, PseudoJet, Scheme, Step};
use std::f64::consts::TAU;

const EPSILON: f64 = f64::EPSILON;

/// Bounds for the momenta and distances of one sequence.
pub(crate) struct Rounding<'a> {
    sequence: &'a ClusterSequence,
    drifts: Vec<Drift>,
}

/// What separates the two programs' versions of a pseudojet. It is zero if they have equal bits.
#[derive(Clone, Copy, Default)]
struct Drift {
    /// In the rapidity and azimuth that its momentum was built from.
    position: f64,
    /// In the squared mass that it was built from.
    mass2: f64,
}

impl<'a> Rounding<'a> {
    pub(crate) fn of(sequence: &'a ClusterSequence) -> Self {
        let pseudojets = sequence.pseudojets();
        let mut drifts = vec![Drift::default(); pseudojets.len()];
        for step in sequence.steps() {
            let (a, Some(b), Some(merged)) = (step.first(), step.second(), step.merged()) else {
                continue;
            };
            let position_of =
                |parent: usize| drifts[parent].position + last_place(&pseudojets[parent]);
            drifts[merged] = match sequence.definition().scheme() {
                // These need only arithmetic and square roots, which IEEE 754 defines to the bit.
                Some(Scheme::E | Scheme::E0 | Scheme::P | Scheme::WtaModP) => Drift::default(),
                Some(Scheme::WtaPt) => {
                    let winner = if pseudojets[a].pt2() >= pseudojets[b].pt2() { a } else { b };
                    let mass2 =
                        drifts[winner].mass2 + 4.0 * EPSILON * pseudojets[winner].e().powi(2);
                    Drift {
                        position: drifts[winner].position.max(last_place(&pseudojets[winner])),
                        mass2,
                    }
                }
                // A mean is no worse than its worse term, and is then rounded again.
                _ => Drift { position: position_of(a).max(position_of(b)), mass2: 0.0 },
            };
        }
        Self { sequence, drifts }
    }

    /// px, py, pz and E.
    pub(crate) fn momentum(&self, jet: Jet<'_>) -> [Bounded; 4] {
        let is_exact = self.drifts[jet.index()].position == 0.0;
        let relative = if is_exact { 0.0 } else { TOLERANCE };
        let transverse = relative * jet.pt();
        let longitudinal = (relative + self.mass_effect(jet.index())) * jet.e().abs();
        let [px, py, pz, e] = jet.four_mom();
        [(px, transverse), (py, transverse), (pz, longitudinal), (e, longitudinal)]
    }

    pub(crate) fn distance(&self, step: &Step) -> Bounded {
        (step.distance(), step.distance().abs() * self.relative_to_distance(step))
    }

    /// The bound on the distance of a step, as a fraction of it.
    pub(crate) fn relative_to_distance(&self, step: &Step) -> f64 {
        let (a, Some(b)) = (step.first(), step.second()) else { return TOLERANCE };
        let [p, q] = [a, b].map(|parent| &self.sequence.pseudojets()[parent]);
        let drift = self.drifts[a].position + self.drifts[b].position;
        let cancellation = match self.sequence.definition().algorithm().geometry() {
            Geometry::Cylinder => 2.0 * (drift + last_place(p) + last_place(q)) / p.delta_r(q),
            _ => {
                let (m, n) = (p.direction(), q.direction());
                let chord2: f64 = m.iter().zip(n).map(|(m, n)| (m - n).powi(2)).sum();
                let drift = drift + self.mass_effect(a) + self.mass_effect(b);
                8.0 * EPSILON / chord2 + 2.0 * drift / chord2.sqrt()
            }
        };
        TOLERANCE.max(cancellation)
    }

    /// The fraction by which the drift in mass moves E and pz.
    fn mass_effect(&self, index: usize) -> f64 {
        match self.drifts[index].mass2 {
            0.0 => 0.0,
            mass2 => mass2 / (2.0 * self.sequence.pseudojets()[index].mt2()),
        }
    }
}

/// How far apart two correct programs may place one momentum: a unit in the last place each.
fn last_place(pseudojet: &PseudoJet) -> f64 {
    2.0 * EPSILON * pseudojet.rap().abs().max(TAU)
}
