//! The native algorithms' descriptions, limits and special cases, as FastJet has them.

use fastjet::prelude::*;
use fastjet::{Error, ExclusiveJets};
use std::f64::consts::PI;

fn cluster(text: &str, momenta: &[[f64; 4]]) -> ClusterSequence {
    let particles = Vec::from_iter(momenta.iter().copied().map(PseudoJet::from));
    parse_definition(text).unwrap().cluster(&particles).unwrap()
}

fn distances(sequence: &ClusterSequence) -> Vec<f64> {
    sequence.steps().iter().map(|step| step.distance()).collect()
}

/// FastJet's stored answers hold these words too. This shows them in one place.
#[test]
fn descriptions() {
    let algorithms =
        ["kt,R=1", "ca", "antikt,R=0.1234567", "genkt,p=-2", "eekt", "eegenkt,R=4,p=0.5"];
    let schemes = Scheme::ALL[1..].iter().map(|scheme| format!("kt,scheme={}", scheme.name()));
    let texts = algorithms.map(String::from).into_iter().chain(schemes);
    let describe =
        |text: String| format!("{text}\n    {}\n", parse_definition(&text).unwrap().description());
    insta::assert_snapshot!(String::from_iter(texts.map(describe)));
}

#[test]
fn parameters_out_of_range_are_refused() {
    for radius in [0.0, -0.4, 1000.1, f64::NAN, f64::INFINITY] {
        assert!(matches!(Kt::new(radius), Err(Error::InvalidParameter { name: "R", .. })));
        assert!(AntiKt::new(radius).is_err() && CambridgeAachen::new(radius).is_err());
        assert!(GenKt::new(radius, 1.0).is_err() && EeGenKt::new(radius, 1.0).is_err());
    }
    assert!(GenKt::new(1.0, f64::NAN).is_err() && EeGenKt::new(1.0, f64::INFINITY).is_err());
    assert!(Kt::new(1000.0).unwrap().with_strategy(Strategy::NlnNCam).is_err());
}

#[test]
fn a_definition_tells_what_it_is() {
    let definition = parse_definition("genkt,R=0.7,p=-0.5,strategy=NlnN,scheme=Et").unwrap();
    let algorithm = definition.algorithm_as::<GenKt>().unwrap();
    assert_eq!((algorithm.p(), algorithm.strategy()), (-0.5, Strategy::NlnN));
    assert_eq!((definition.radius(), definition.scheme()), (0.7, Some(Scheme::Et)));
    assert_eq!(definition.algorithm().exclusive_jets(), ExclusiveJets::Formal);
    assert!(definition.algorithm_as::<Kt>().is_none());
}

#[test]
fn the_hardest_jet_is_by_pt_or_by_energy() {
    let jets = [PseudoJet::new(1.0, 0.0, 9.0, 10.0), PseudoJet::new(2.0, 0.0, 0.0, 2.0)];
    let hardest = |text| parse_definition(text).unwrap().hardest_first(jets)[0];
    assert_eq!([hardest("kt"), hardest("eekt"), hardest("jade")], [jets[1], jets[0], jets[0]]);
}

#[test]
fn kt_alone_cuts_on_the_recorded_distance() {
    let jets = |text| cluster(text, &[[3.0, 0.0, 0.0, 3.0]]).inclusive_jets(3.0).len();
    assert_eq!([jets("kt,R=0.6"), jets("antikt,R=0.6"), jets("genkt,R=0.6,p=1")], [0, 1, 1]);
}

#[test]
fn beam_particles_merge_if_their_momenta_differ_by_less_than_r() {
    let beam = [10.0, 10.25, 11.0, -10.0].map(|pz: f64| [0.0, 0.0, pz, pz.abs()]);
    for text in ["kt", "ca", "antikt"] {
        let sequence = cluster(text, &beam);
        let jets = sorted_by_e(sequence.inclusive_jets(0.0));
        assert_eq!(Vec::from_iter(jets.iter().map(|jet| jet.pz())), [20.25, 11.0, -10.0]);
    }
    assert_eq!(distances(&cluster("antikt,R=1", &beam[..1])), [1e300]);
}

#[test]
fn durham_ends_with_sixteen_times_the_squared_energy() {
    let sequence = cluster("eekt", &[[3.0, 0.0, 0.0, -3.0], [0.0, 4.0, 0.0, 8.0]]);
    assert_eq!(distances(&sequence), [2.0 * 9.0, 16.0 * 25.0]);
}

#[test]
fn a_back_to_back_pair_merges_only_above_pi() {
    let pair = [[1.0, 0.0, 0.0, 1.0], [-2.0, 0.0, 0.0, 2.0]];
    let jets =
        |radius| cluster(&format!("eegenkt,p=1,R={radius}"), &pair).inclusive_jets(0.0).len();
    assert_eq!([jets(PI), jets(3.2), jets(9.0)], [2, 1, 1]);
}

#[test]
fn a_zero_vector_points_along_the_beam() {
    let sequence = cluster("eekt", &[[0.0; 4], [1.0, 0.0, -1.0, 2.0], [1.0, 0.0, 1.0, 2.0]]);
    let first = sequence.steps()[0];
    assert_eq!((first.first(), first.second(), first.distance()), (0, Some(2), 0.0));
}

#[test]
fn the_later_particle_wins_a_winner_takes_all_tie() {
    let sequence = cluster("kt,R=2,scheme=WTA_pt", &[[1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0]]);
    assert_eq!(sequence.inclusive_jets(0.0)[0].phi(), PI / 2.0);
}
