//! Infrared and collinear safety: neither soft particles nor collinear splits change hard jets.

use super::{cluster, jets, massless, scattered};
use fastjet_core::{JetAlgorithm, JetDefinition, PseudoJet};
use fastjet_plugins_cone::{SisCone, SphericalSisCone};
use proptest::prelude::*;
use std::collections::BTreeSet;

fn definitions(radius: f64, overlap: f64) -> [JetDefinition; 4] {
    let cylinder = SisCone::new(radius, overlap).unwrap();
    let sphere = SphericalSisCone::new(radius, overlap).unwrap();
    [
        cylinder.clone().with_progressive_removal(true).into(),
        sphere.clone().with_progressive_removal(true).into(),
        cylinder.into(),
        sphere.into(),
    ]
}

/// The jets as sets of hard particles, given the one that each input comes from.
fn hard_jets(
    definition: &JetDefinition,
    particles: &[PseudoJet],
    origin: impl Fn(usize) -> Option<usize>,
) -> BTreeSet<BTreeSet<usize>> {
    let jets = jets(&definition.cluster(particles).unwrap()).into_iter();
    jets.map(|jet| jet.into_iter().filter_map(&origin).collect::<BTreeSet<_>>())
        .filter(|jet| !jet.is_empty())
        .collect()
}

proptest! {
    #[test]
    fn soft_particles_leave_the_hard_jets_alone(
        hard in scattered(2..12, 1.5),
        soft in prop::collection::vec((1e-100..1e-99, -1.0..1.0, -1.0..1.0), 1..40),
        radius in 0.3..1.5,
        overlap in 0.3..0.9,
    ) {
        let soft = soft.iter().zip(hard.iter().cycle());
        let soft = soft.map(|((pt, dy, dphi), near)| massless(*pt, near.rap() + dy, near.phi() + dphi));
        let all: Vec<_> = hard.iter().copied().chain(soft).collect();
        let origin = |i| (i < hard.len()).then_some(i);
        for definition in definitions(radius, overlap) {
            prop_assert_eq!(hard_jets(&definition, &all, origin), hard_jets(&definition, &hard, Some));
        }
    }

    #[test]
    fn collinear_splits_leave_the_jets_alone(
        hard in scattered(2..12, 1.5),
        splits in prop::collection::vec((any::<prop::sample::Index>(), 0.01..0.99), 1..30),
        radius in 0.3..1.5,
        overlap in 0.3..0.9,
    ) {
        let (mut pieces, mut origins) = (hard.clone(), Vec::from_iter(0..hard.len()));
        for (which, fraction) in splits {
            let i = which.index(pieces.len());
            pieces.push(pieces[i] * fraction);
            origins.push(origins[i]);
            pieces[i] *= 1.0 - fraction;
        }
        for definition in definitions(radius, overlap) {
            let split = hard_jets(&definition, &pieces, |i| Some(origins[i]));
            prop_assert_eq!(split, hard_jets(&definition, &hard, Some));
        }
    }
}

#[test]
fn a_passive_ghost_joins_the_cone_that_covers_it_and_makes_no_jet() {
    let particles =
        [massless(10.0, 0.0, 0.0), massless(1e-100, 0.69, 0.0), massless(1e-100, 0.71, 0.0)];
    let active = SisCone::new(0.7, 0.75).unwrap();
    let passive = active.with_passive_ghosts(1e-50).unwrap();
    let sequence =
        JetDefinition::new(active.clone()).with_algorithm(passive).cluster(&particles).unwrap();
    assert_eq!(jets(&sequence), [[0, 1]]);
    assert_eq!(sequence.unclustered_particles()[0].index(), 2);
    assert!(cluster(active, &particles).unclustered_particles().is_empty());
}
