//! What FastJet does in cases that ordinary events rarely reach.

use super::{in_a_row, jets};
use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_plugins_cone::{AtlasCone, CmsIterativeCone, D0RunICone, PxCone, TrackJet};
use std::f64::consts::PI;

#[test]
fn a_particle_just_below_the_atlas_threshold_hides_a_seed_just_above() {
    let atlas = AtlasCone::new(0.4).unwrap();
    let (below, above) = ((1.9998, -2.0), (2.0002, 2.0));
    assert!(jets(atlas, &in_a_row(&[below, above])).is_empty());
    assert_eq!(jets(atlas, &in_a_row(&[above, below])), [[0]]);
}

#[test]
fn half_a_turn_changes_the_cms_jets() {
    let jets_at = |phi| {
        let particles = [(100.0, 0.0), (0.5, 0.1), (0.01, 0.4002)]
            .map(|(pt, eta)| PseudoJet::from_pt_eta_phi_m(pt, eta, phi, 0.0));
        jets(CmsIterativeCone::new(0.4).unwrap(), &particles)
    };
    assert_eq!(jets_at(4.0), [[0, 1, 2]]);
    assert_eq!(jets_at(4.0 - PI), [[0, 1]]);
}

#[test]
fn d0_run_i_misses_a_particle_at_zero_azimuth() {
    let jets_at = |py| jets(D0RunICone::new(0.7, 8.0).unwrap(), &[[50.0, py, 0.0, 51.0].into()]);
    assert_eq!([jets_at(0.0).len(), jets_at(1.0).len()], [0, 1]);
}

#[test]
fn a_jet_of_one_particle_keeps_its_mass() {
    let particle = PseudoJet::new(30.0, 40.0, -10.0, 60.0);
    let definitions: [JetDefinition; 3] = [
        TrackJet::new(0.7).unwrap().into(),
        PxCone::new(0.7).unwrap().into(),
        D0RunICone::new(0.7, 8.0).unwrap().into(),
    ];
    for definition in definitions {
        let sequence = definition.cluster(&[particle]).unwrap();
        assert_eq!(sequence.inclusive_jets(0.0)[0].four_mom(), particle.four_mom());
    }
}
