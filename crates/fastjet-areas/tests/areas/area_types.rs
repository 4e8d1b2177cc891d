use crate::events::*;
use fastjet_areas::{AreaDefinition, AreaError, AreaJet, AreaSequence, GhostSpec};
use fastjet_core::{Error, JetAlgorithm, JetDefinition, Recorder, Selector, sorted_by_pt};
use fastjet_strategies::GenKt;
use std::f64::consts::{PI, TAU};

fn real_areas(sequence: &AreaSequence) -> Vec<f64> {
    sorted_by_pt(sequence.inclusive_jets(0.5)).iter().map(AreaJet::area).collect()
}

#[test]
fn an_isolated_hard_anti_kt_jet_is_a_disc() {
    let ghosts = GhostSpec::up_to(2.0).with_ghost_area(0.001);
    for (radius, phi) in [(0.4, 0.0), (0.7, 3.0), (1.0, TAU - 0.2)] {
        for area in every_area(&ghosts) {
            let sequence = area.cluster(&anti_kt(radius), &[massless(100.0, 0.3, phi)], 0).unwrap();
            let (jet, disc) = (sequence.inclusive_jets(1.0)[0], PI * radius * radius);
            assert_near(jet.area(), disc, 0.02 * disc);
            assert_near(jet.area_4vector().delta_r(&jet), 0.0, 0.01);
        }
    }
}

#[test]
fn soft_particles_leave_a_hard_anti_kt_jet_a_disc() {
    let particles = [scattered(1, 500, 2.0, 1.1), vec![massless(1e5, 0.0, 0.1)]].concat();
    let area = AreaDefinition::active(GhostSpec::up_to(2.0).with_repeat(50)).unwrap();
    let sequence = area.cluster(&anti_kt(0.8), &particles, 0).unwrap();
    let jet = sequence.inclusive_jets(1e4)[0];
    assert!((0.001..0.01).contains(&jet.area_error()));
    assert_near(jet.area(), PI * 0.64, 4.0 * jet.area_error());
    // The integral of cos Δφ over the disc is 2πR·J₁(R).
    assert_near(jet.area_4vector().pt(), TAU * 0.8 * libm::j1(0.8), 4.0 * jet.area_error());
}

#[test]
fn jets_and_empty_space_share_out_all_the_ghosts() {
    let (particles, everywhere) = (scattered(2, 20, 2.0, 20.0), Selector::abs_rap(..=3.0));
    for definition in [anti_kt(0.5), cambridge(0.5)] {
        for area in &every_area(&coarse_ghosts().with_repeat(2))[..4] {
            let sequence = area.cluster(&definition, &particles, 0).unwrap();
            let in_jets: f64 = sequence.inclusive_jets(0.0).iter().map(AreaJet::area).sum();
            assert_near(in_jets + sequence.empty_area(&everywhere).unwrap(), 4.0 * TAU, 1e-10);
        }
    }
}

#[test]
fn the_fast_passive_routes_equal_one_ghost_at_a_time() {
    let particles = scattered(3, 25, 1.2, 20.0);
    let [_, _, passive, one_ghost, _] = every_area(&GhostSpec::up_to(2.0).with_ghost_area(0.005));
    // The Voronoi cells of kt are exact, so they differ by the granularity of the ghosts.
    for (definition, tolerance) in [(anti_kt(0.6), 0.0), (cambridge(0.6), 0.0), (kt(0.6), 0.06)] {
        let [fast, slow] = [&passive, &one_ghost]
            .map(|area| real_areas(&area.cluster(&definition, &particles, 0).unwrap()));
        assert_eq!(fast.len(), slow.len());
        fast.into_iter().zip(slow).for_each(|(fast, slow)| assert_near(fast, slow, tolerance));
    }
}

#[test]
fn hidden_ghosts_leave_the_momenta_and_constituents_alone() {
    let particles = scattered(4, 40, 2.0, 20.0);
    for definition in [anti_kt(0.6), cambridge(0.6), kt(0.6)] {
        let plain = definition.cluster(&particles).unwrap();
        let expected = sorted_by_pt(plain.inclusive_jets(0.0));
        for area in every_area(&coarse_ghosts()) {
            let sequence = area.cluster(&definition, &particles, 0).unwrap();
            let found = sorted_by_pt(sequence.inclusive_jets(0.5));
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.iter().zip(&expected) {
                assert_eq!(found.four_mom(), expected.four_mom());
                assert_eq!(found.real_constituents().count(), expected.constituents().count());
                assert_eq!(found.as_clustered().four_mom(), expected.four_mom());
            }
        }
    }
}

#[test]
fn explicit_ghosts_carry_the_area_of_their_jet() {
    let area = AreaDefinition::explicit_ghosts(coarse_ghosts()).unwrap();
    let sequence = area.cluster(&kt(0.6), &scattered(5, 30, 2.0, 20.0), 0).unwrap();
    for jet in sequence.inclusive_jets(0.0) {
        assert_near(jet.ghosts().map(|ghost| ghost.area()).sum(), jet.area(), 1e-12);
        assert!(jet.ghosts().all(|ghost| ghost.index() >= sequence.n_real_particles()));
        assert!(jet.ghosts().all(|ghost| ghost.is_ghost()));
        assert_eq!(jet.constituent_indices().len(), jet.real_constituents().count());
        assert_eq!(jet.is_pure_ghost(), jet.real_constituents().next().is_none());
    }
}

/// One cone of radius 1 about the hardest particle or, which is not infrared safe, the last.
#[derive(Debug)]
struct OneCone {
    seeded_by_last: bool,
}

impl JetAlgorithm for OneCone {
    fn description(&self) -> String {
        "one cone".into()
    }

    fn radius(&self) -> f64 {
        1.0
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let particles = recorder.particles().to_vec();
        let hardest = sorted_by_pt(&particles)[0];
        let seed = if self.seeded_by_last { &particles[particles.len() - 1] } else { hardest };
        let members = (0..particles.len()).filter(|&i| particles[i].delta_r(seed) < 1.0);
        recorder.record_jet(members, 0.0)?;
        recorder.set_extras(particles.len());
        Ok(())
    }
}

#[test]
fn a_users_algorithm_has_every_kind_of_area() {
    let definition = JetDefinition::new(OneCone { seeded_by_last: false });
    let particles = [massless(1.0, 0.0, 4.0), massless(50.0, 0.0, 0.5)];
    for area in every_area(&GhostSpec::up_to(2.0).with_ghost_area(0.005).with_repeat(2)) {
        let sequence = area.cluster(&definition, &particles, 0).unwrap();
        assert_near(real_areas(&sequence)[0], PI, 0.06);
        let empty = sequence.empty_area(&Selector::abs_rap(..=2.0)).unwrap();
        assert_near(empty + real_areas(&sequence)[0], 4.0 * TAU, 1e-9);
        let clustered = sequence.as_clustered();
        assert_eq!(clustered.extras(), Some(&clustered.particles().len()));
    }
}

#[test]
fn an_algorithm_whose_jets_ghosts_change_is_an_error() {
    let definition = JetDefinition::new(OneCone { seeded_by_last: true });
    let area = AreaDefinition::one_ghost_passive(coarse_ghosts()).unwrap();
    let error = area.cluster(&definition, &[massless(50.0, 0.0, 0.5)], 0).unwrap_err();
    assert!(matches!(error, AreaError::GhostsChangedJets { .. }));
}

#[test]
fn no_repeats_are_no_ghosts() {
    let (particles, range) = (scattered(6, 30, 2.0, 20.0), Selector::abs_rap(..=1.0));
    let [active, _, passive, one_ghost, _] = every_area(&coarse_ghosts().with_repeat(0));
    for definition in [anti_kt(0.6), cambridge(0.6)] {
        for area in [&active, &passive, &one_ghost] {
            let sequence = area.cluster(&definition, &particles, 0).unwrap();
            assert_eq!(sequence.steps(), definition.cluster(&particles).unwrap().steps());
            for jet in sequence.inclusive_jets(0.0) {
                assert_eq!([jet.area(), jet.area_error(), jet.area_4vector().e()], [0.0; 3]);
            }
            assert_eq!(sequence.empty_area(&range).unwrap(), 0.0);
        }
    }
}

#[test]
fn generalised_kt_has_the_fast_areas_of_its_exponent() {
    let (particles, range) = (scattered(7, 25, 1.2, 20.0), Selector::rap(-1.0..=1.7));
    let genkt = |p| JetDefinition::new(GenKt::new(0.6, p).unwrap());
    let [active, _, passive, one_ghost, _] = every_area(&coarse_ghosts().with_repeat(2));

    // A replay never clusters ghosts with the particles.
    let replayed = active.cluster(&genkt(-1.0), &particles, 0).unwrap();
    assert_eq!(replayed.as_clustered().particles().len(), particles.len());
    let expected = active.cluster(&anti_kt(0.6), &particles, 0).unwrap();
    assert_eq!(real_areas(&replayed), real_areas(&expected));

    // FastJet's passive area for it is that of one ghost at a time, the empty area included.
    for definition in [genkt(-1.0), genkt(0.0)] {
        let [fast, slow] =
            [&passive, &one_ghost].map(|area| area.cluster(&definition, &particles, 0).unwrap());
        assert_eq!(real_areas(&fast), real_areas(&slow));
        assert_eq!(fast.empty_area(&range).unwrap(), slow.empty_area(&range).unwrap());
    }
}
