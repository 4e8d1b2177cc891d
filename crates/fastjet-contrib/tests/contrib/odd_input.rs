//! Any valid particles give a result or an error, and never a panic.

use crate::{anti_kt, massless, safe_algorithms};
use fastjet_contrib::*;
use fastjet_core::{ClusterSequence, JetDefinition, PseudoJet};
use fastjet_plugins_ee::EeCambridge;
use fastjet_strategies::EeKt;
use fastjet_tools::TauAxes;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// Small events of particles without pt, without energy, at extreme sizes, and in one place.
fn odd_events() -> impl Iterator<Item = (Vec<PseudoJet>, Vec<i32>)> {
    let odd = [
        [0.0; 4],
        [0.0, 0.0, 5.0, 5.0],
        [0.0, 0.0, -5.0, 5.0],
        [0.0, 0.0, 0.0, 1.0],
        [30.0, 0.0, 0.0, 30.0],
        [-30.0, 0.0, 0.0, 30.0],
        [3.0, 4.0, 1.0, -1.0],
        [3.0, 4.0, 9.0, 0.0],
        [1e140, 0.0, 0.0, 1e140],
        [1e-170, 1e-170, 0.0, 1e-160],
        [1e-150, 0.0, 1e100, 1e100],
    ];
    let mut random = Random::seed_from_u64(2);
    (0..1500).map(move |number| {
        let mut particle = || {
            let momentum = match odd.get(random.random_range(0..odd.len() + 3)) {
                Some(&components) => PseudoJet::from(components),
                None => massless(random.random_range(1.0..50.0), random.random(), random.random()),
            };
            (momentum, [21, 5, -5][random.random_range(0..3)])
        };
        (0..number % 9).map(|_| particle()).unzip()
    })
}

#[track_caller]
fn assert_complete(sequence: &ClusterSequence) {
    assert_eq!(sequence.steps().len(), sequence.particles().len(), "{:?}", sequence.particles());
}

#[test]
fn flavour_is_found_for_any_event() {
    let sdf = Flavoured::sdf(anti_kt(), DropCondition::new(2.0, 0.1, 0.4).unwrap()).unwrap();
    let ee = Flavoured::ifn(EeKt::new().into(), 1.0, 0.0).unwrap();
    let ghs = Flavoured::ghs(anti_kt(), 0.0, 0.5, 0.0).unwrap();
    let algorithms = Vec::from_iter(safe_algorithms().into_iter().chain([sdf, ee, ghs]));
    for (particles, ids) in odd_events() {
        for algorithm in &algorithms {
            let sequence = algorithm.cluster(&particles, &ids).unwrap();
            assert_complete(&sequence);
            let jets = sequence.inclusive_jets(0.0);
            assert_eq!(algorithm.flavours(&jets, &ids).unwrap().len(), jets.len());
        }
    }
}

#[test]
fn jets_are_found_for_any_event() {
    let complete: [JetDefinition; 3] = [
        VariableR::new(60.0, 0.0, 1.0, -1.0).unwrap().into(),
        VariableR::new(0.0, 0.0, 1.0, 1.5).unwrap().into(),
        Centauro::new(1.0).unwrap().into(),
    ];
    let counted: [JetDefinition; 3] = [
        XCone::new(2, 0.4, 2.0).unwrap().into(),
        XCone::new(2, 1.0, 0.5).unwrap().into(),
        NJettiness::new(2, 0.4, 1.0, TauAxes::Kt, false).unwrap().into(),
    ];
    for (particles, _) in odd_events() {
        complete.iter().for_each(|it| assert_complete(&it.cluster(&particles).unwrap()));
        for sequence in counted.iter().filter_map(|it| it.cluster(&particles).ok()) {
            assert!(sequence.inclusive_jets(0.0).len() <= if particles.len() > 2 { 2 } else { 0 });
            assert!(sequence.extras::<EventTau>().unwrap().0.is_finite(), "{particles:?}");
        }
    }
}

#[test]
fn tools_take_any_jet() {
    let condition = DropCondition::new(-1.0, 0.1, 1.0).unwrap();
    let recursive = RecursiveSoftDrop::new(condition, None).with_dynamic_r0(true);
    let isd = IteratedSoftDrop::new(condition, 0.0).unwrap().with_dynamic_r0(true);
    let lund = SecondaryLund::new(LeadingEmission::NearestToMass(80.0)).unwrap();
    let cambridge = JetDefinition::new(EeCambridge::new(1.0).unwrap());
    for (jet, _) in odd_events() {
        let bottom_up = BottomUpSoftDrop::new(condition).apply(&jet);
        for left in [recursive.apply(&jet), recursive.with_fixed_depth(true).apply(&jet), bottom_up]
        {
            assert!(left.unwrap().constituent_indices().is_sorted_by(|a, b| a < b));
        }
        assert!(isd.apply(&jet).unwrap().len() <= jet.len().saturating_sub(1));
        assert!(lund.apply(&jet).unwrap().is_none_or(|(position, _)| position < jet.len()));
        match EeLund::new(None).apply(&cambridge.cluster(&jet).unwrap()) {
            Ok(planes) => assert!(planes.len() <= jet.len().saturating_sub(2)),
            Err(error) => assert!(error.to_string().contains("parallel"), "{error}"),
        }
    }
}
