mod bad_input;
mod brute_force;
mod options;
mod safety;

use fastjet_core::{ClusterSequence, JetAlgorithm, JetDefinition, PseudoJet};
use fastjet_plugins_cone::SisConeExtras;
use proptest::prelude::*;
use std::ops::Range;

fn massless(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

fn cluster(algorithm: impl JetAlgorithm, particles: &[PseudoJet]) -> ClusterSequence {
    JetDefinition::new(algorithm).cluster(particles).unwrap()
}

fn extras(sequence: &ClusterSequence) -> &SisConeExtras {
    sequence.extras().unwrap()
}

fn jets(sequence: &ClusterSequence) -> Vec<Vec<usize>> {
    sequence.inclusive_jets(0.0).iter().map(|jet| jet.constituent_indices()).collect()
}

/// Particles with pt from 1 to 100, some massive, within `spread` of a point anywhere in φ.
fn scattered(count: Range<usize>, spread: f64) -> impl Strategy<Value = Vec<PseudoJet>> {
    let mass = prop_oneof![Just(0.0), 0.0..3.0];
    let particle = (0.0..2.0, -spread..spread, -spread..spread, mass);
    (-3.0..3.0, 0.0..7.0, prop::collection::vec(particle, count)).prop_map(|(y, phi, particles)| {
        let build = |(decades, dy, dphi, mass)| {
            PseudoJet::from_pt_y_phi_m(10f64.powf(decades), y + dy, phi + dphi, mass)
        };
        particles.into_iter().map(build).collect()
    })
}
