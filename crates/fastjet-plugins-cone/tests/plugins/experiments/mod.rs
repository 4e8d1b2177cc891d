mod bad_input;
mod oddities;
mod unsafety;

use fastjet_core::{JetDefinition, PseudoJet};

/// Massless particles at one azimuth, from their pt and rapidity.
fn in_a_row(particles: &[(f64, f64)]) -> Vec<PseudoJet> {
    particles.iter().map(|&(pt, y)| PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.0)).collect()
}

/// The constituents of each jet, in the order of their first.
fn jets(definition: impl Into<JetDefinition>, particles: &[PseudoJet]) -> Vec<Vec<usize>> {
    let sequence = definition.into().cluster(particles).unwrap();
    let mut jets: Vec<_> =
        sequence.inclusive_jets(0.0).iter().map(|jet| jet.constituent_indices()).collect();
    jets.sort();
    jets
}
