//! Areas by replay equal those from clustering the ghosts.

use crate::events::*;
use fastjet_areas::{AreaDefinition, AreaJet, GhostPlacement, GhostRandom, GhostSpec};
use fastjet_core::{JetDefinition, PseudoJet, Scheme, Selector};
use proptest::prelude::*;
use std::collections::BTreeMap;

/// Every pseudojet with a real particle, as it is just before its next real step.
fn by_real_particles(jets: Vec<AreaJet<'_>>) -> BTreeMap<Vec<usize>, AreaJet<'_>> {
    let (mut found, mut pending) = (BTreeMap::new(), jets);
    while let Some(jet) = pending.pop() {
        let mut real: Vec<_> = jet.real_constituents().map(|particle| particle.index()).collect();
        real.sort_unstable();
        if !real.is_empty() {
            found.entry(real).or_insert(jet);
            pending.extend(jet.parents().into_iter().flat_map(<[_; 2]>::from));
        }
    }
    found
}

/// Compares `area` for `definition` with the same ghosts, made explicit, for `ghosted`.
fn assert_as_explicit(
    area: &AreaDefinition,
    definition: &JetDefinition,
    ghosted: &JetDefinition,
    particles: &[PseudoJet],
) {
    let ghosts = area.ghost_grid().unwrap().spec().clone();
    let explicit = AreaDefinition::explicit_ghosts(ghosts).unwrap();
    let explicit = explicit.cluster(ghosted, particles, 7).unwrap();
    let hidden = area.cluster(definition, particles, 7).unwrap();

    let [found, expected] =
        [&hidden, &explicit].map(|all| by_real_particles(all.inclusive_jets(0.0)));
    assert!(found.keys().eq(expected.keys()));
    for (found, expected) in found.values().zip(expected.values()) {
        assert_eq!(found.area(), expected.area());
        assert_same_vector(found.area_4vector(), expected.area_4vector());
    }

    let range = Selector::rap(-1.0..=1.5);
    let mut empty = range.select(explicit.inclusive_jets(0.0)).unwrap();
    empty.retain(AreaJet::is_pure_ghost);
    assert_near(hidden.empty_area(&range).unwrap(), empty.iter().map(AreaJet::area).sum(), 1e-12);
}

fn any_ghosts() -> impl Strategy<Value = GhostSpec> {
    let scatter = prop_oneof![Just(1.0), 0.0..4.0];
    (any::<u64>(), 0.02..0.3, scatter, 0..4).prop_map(|(seed, ghost_area, scatter, layout)| {
        let mut ghosts = match layout {
            0 => GhostSpec::within(Selector::abs_rap(..=2.0) & Selector::phi(-1.0..=3.0)),
            1 => GhostSpec::between(-0.7, 2.4),
            _ => GhostSpec::up_to(2.0),
        };
        if layout == 2 {
            ghosts.placement = GhostPlacement::FastJet2;
        }
        ghosts.grid_scatter = scatter;
        ghosts.with_ghost_area(ghost_area).with_random(GhostRandom::Xoshiro(seed))
    })
}

/// Similar pts make rivals for the same ghosts; very different ones make a clear hierarchy.
fn any_event() -> impl Strategy<Value = Vec<PseudoJet>> {
    let max_pt = prop_oneof![Just(1.2), Just(10.0), Just(1e4)];
    (any::<u64>(), 0..120_usize, 0.3..3.0, max_pt)
        .prop_map(|(seed, count, max_rap, max_pt)| scattered(seed, count, max_rap, max_pt))
}

fn any_radius() -> impl Strategy<Value = f64> {
    prop_oneof![4 => 0.2..1.5, 1 => 1.5..8.0]
}

proptest! {
    #[test]
    fn anti_kt_active(particles in any_event(), ghosts in any_ghosts(), radius in any_radius()) {
        let area = AreaDefinition::active(ghosts).unwrap();
        assert_as_explicit(&area, &anti_kt(radius), &anti_kt(radius), &particles);
    }

    #[test]
    fn cambridge_passive(particles in any_event(), ghosts in any_ghosts(), radius in any_radius()) {
        let definition = cambridge(radius);
        let ghosted = definition.algorithm().with_passive_ghosts(1e-50).unwrap();
        let area = AreaDefinition::passive(ghosts).unwrap();
        assert_as_explicit(&area, &definition, &definition.with_algorithm(ghosted), &particles);
    }
}

#[test]
fn default_ghosts_in_a_busy_event() {
    let particles = scattered(1, 3000, 6.5, 30.0);
    assert_as_explicit(&AreaDefinition::default(), &anti_kt(0.4), &anti_kt(0.4), &particles);
}

#[test]
fn events_that_ghosts_disturb_are_clustered_with_them() {
    let area = AreaDefinition::active(coarse_ghosts()).unwrap();
    let odd_ones = [
        PseudoJet::new(0.0, 0.0, 0.0, 5.0),
        PseudoJet::new(0.0, 0.0, 10.0, 10.0),
        PseudoJet::ZERO,
        massless(1.01e-100, 0.3, 1.0),
    ];
    for odd_one in odd_ones {
        let particles = [scattered(2, 5, 2.0, 10.0), vec![odd_one]].concat();
        assert_as_explicit(&area, &anti_kt(0.5), &anti_kt(0.5), &particles);
    }

    let mut heavy = coarse_ghosts();
    heavy.mean_pt = 0.1;
    let particles = scattered(3, 40, 2.0, 10.0);
    let heavy = AreaDefinition::active(heavy).unwrap();
    assert_as_explicit(&heavy, &anti_kt(0.5), &anti_kt(0.5), &particles);
}

#[test]
fn hidden_ghosts_give_the_areas_of_explicit_ones_for_any_definition() {
    let area = AreaDefinition::active(coarse_ghosts()).unwrap();
    for definition in [kt(0.6), cambridge(0.6), anti_kt(0.6).with_recombiner(Scheme::Pt)] {
        assert_as_explicit(&area, &definition, &definition, &scattered(4, 60, 2.0, 50.0));
    }
}

#[test]
fn an_area_is_the_same_whichever_jet_is_asked_first() {
    let area = AreaDefinition::active(GhostSpec::up_to(2.0).with_repeat(2)).unwrap();
    let particles = scattered(5, 700, 2.0, 5.0);
    let cluster = || area.cluster(&anti_kt(0.4), &particles, 0).unwrap();
    let numbers = |jet: AreaJet<'_>| (jet.area(), jet.area_error(), jet.area_4vector());

    let settled = cluster();
    settled.empty_area(&Selector::abs_rap(..=2.0)).unwrap();
    for (place, expected) in settled.inclusive_jets(0.0).into_iter().enumerate() {
        assert_eq!(numbers(cluster().inclusive_jets(0.0)[place]), numbers(expected));
    }
}
