//! Particles that are not pseudojets.

use crate::script;
use fastjet_core::{FourMomentum, JetDefinition, PseudoJet};

fn sum_of_all() -> JetDefinition {
    script(|recorder| recorder.record_jet(0..recorder.particles().len(), 0.0).map(drop))
}

fn total(particles: impl IntoIterator<Item: FourMomentum>) -> [f64; 4] {
    sum_of_all().cluster_from(particles).unwrap().inclusive_jets(0.0)[0].four_mom()
}

#[test]
fn anything_with_four_components_is_clustered() {
    struct Photon(f64);
    impl FourMomentum for Photon {
        fn components(&self) -> [f64; 4] {
            [0.0, self.0, 0.0, self.0]
        }
    }

    let (rows, sum) = (vec![[1.0, 2.0, 3.0, 4.0], [0.5, 0.0, -1.0, 2.0]], [1.5, 2.0, 2.0, 6.0]);
    assert_eq!(total(&rows), sum);
    assert_eq!(total(rows.iter().map(|row| row.map(|component| component as f32))), sum);
    assert_eq!(total([(1.0, 2.0, 3.0, 4.0), (0.5, 0.0, -1.0, 2.0)]), sum);
    assert_eq!(total(sum_of_all().cluster_from(rows).unwrap().inclusive_jets(0.0)), sum);
    assert_eq!(total([Photon(2.0), Photon(3.0)].iter()), [0.0, 5.0, 0.0, 5.0]);
}

#[test]
fn a_pseudojet_keeps_its_index_and_its_given_coordinates() {
    let given = PseudoJet::from_pt_y_phi_m(0.0, 1.3, 0.7, 0.0).with_user_index(4);
    let found = sum_of_all().cluster_from([given].iter()).unwrap().particles()[0];
    assert_eq!((found.user_index(), found.rap(), found.phi()), (4, 1.3, 0.7));
}

#[cfg(feature = "mint")]
#[test]
fn the_energy_is_mints_w() {
    let vector = mint::Vector4 { x: 1.0, y: 2.0, z: 3.0, w: 4.0 };
    assert_eq!(PseudoJet::from(vector), PseudoJet::new(1.0, 2.0, 3.0, 4.0));
    assert_eq!(mint::Vector4::from(PseudoJet::new(1.0, 2.0, 3.0, 4.0)), vector);
    assert_eq!(total([vector, vector]), [2.0, 4.0, 6.0, 8.0]);
}

#[cfg(feature = "serde")]
#[test]
fn serde_loses_nothing() {
    let read = |text: &str| serde_json::from_str::<PseudoJet>(text);
    let given = PseudoJet::from_pt_y_phi_m(0.0, 1.3, 0.7, 2.0).with_user_index(4);
    for original in [given, PseudoJet::new(0.1, -2.0, 3.0, 4.0)] {
        let copy = read(&serde_json::to_string(&original).unwrap()).unwrap();
        assert_eq!((copy, copy.rap(), copy.phi()), (original, original.rap(), original.phi()));
    }
    let plain = read(r#"{"px": 1, "py": 2, "pz": 3, "E": 4}"#).unwrap();
    assert_eq!(plain, PseudoJet::new(1.0, 2.0, 3.0, 4.0));
    assert!(read(r#"{"px": 1, "py": 2, "pz": 3}"#).is_err());
    let turned = read(r#"{"px": 1, "py": 2, "pz": 3, "e": 4, "rap_phi": [0, 7]}"#);
    assert!(turned.unwrap_err().to_string().starts_with("phi = 7 is invalid"));
}
