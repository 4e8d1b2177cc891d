use crate::events::*;
use fastjet_areas::AreaMeasure::{FourVector, Scalar};
use fastjet_areas::*;
use fastjet_core::{JetDefinition, PseudoJet, Scheme, Selector};
use fastjet_strategies::EeKt;
use std::f64::consts::TAU;

#[track_caller]
fn assert_refused<T>(result: Result<T, impl ToString>, words: &str) {
    let message = result.err().expect("it was accepted").to_string();
    assert!(message.contains(words), "'{message}' lacks '{words}'");
}

#[test]
fn ghosts_that_would_exhaust_memory_or_time_are_refused_with_the_limit() {
    let with_area = |ghost_area| GhostSpec::default().with_ghost_area(ghost_area);
    for ghost_area in [1e-5, 1e-12, 1e-300, 5e-324] {
        assert_refused(AreaDefinition::active(with_area(ghost_area)), "the limit is 1000000;");
    }
    assert_refused(AreaDefinition::active(with_area(0.01).with_repeat(2000)), "limit is 10000000;");
    assert_refused(AreaDefinition::active(with_area(9.0).with_repeat(usize::MAX)), "is 10000;");

    let one_ghost = AreaDefinition::one_ghost_passive(with_area(1e-4)).unwrap();
    let refusal = one_ghost.cluster(&kt(0.4), &scattered(1, 3000, 2.0, 5.0), 0);
    assert_refused(refusal, "the limit is 2000000000;");
    assert_refused(GridMedianEstimator::new(4.0, 1e-9), "the limit is 1000000;");
}

#[test]
fn parameters_out_of_range_are_named() {
    type Setter = fn(&mut GhostSpec, f64);
    let setters: [(&str, Setter); 4] = [
        ("ghost_area", |ghosts, value| ghosts.ghost_area = value),
        ("grid_scatter", |ghosts, value| ghosts.grid_scatter = value),
        ("pt_scatter", |ghosts, value| ghosts.pt_scatter = value),
        ("mean_pt", |ghosts, value| ghosts.mean_pt = value),
    ];
    for value in [-1.0, f64::NAN, f64::INFINITY] {
        for (name, set) in setters {
            let mut ghosts = GhostSpec::default();
            set(&mut ghosts, value);
            assert_refused(GhostGrid::new(ghosts), name);
        }
        assert_refused(GhostGrid::new(GhostSpec::up_to(value)), "rap");
        assert_refused(AreaDefinition::voronoi(value), "rfact");
        assert_refused(GridMedianEstimator::new(4.0, value), "size");
        assert_refused(Subtractor::fixed(value, 0.0), "rho =");
        assert_refused(Subtractor::fixed(0.0, value), "rho_m =");
    }
    assert_refused(FastJetRandom::new([0, 1]), "seed");
    assert_refused(AreaDefinition::voronoi(2.0).unwrap().check(&kt(0.8)), "below pi/2");

    let flat_zero = Rescaling::rapidity_polynomial([0.0]);
    let estimator = GridMedianEstimator::new(4.0, 1.0).unwrap().with_rescaling(flat_zero);
    assert_refused(estimator.estimate(&[massless(1.0, 0.0, 0.0)]), "rescaling");
}

#[test]
fn a_range_with_no_area_is_refused() {
    assert_refused(GhostGrid::new(GhostSpec::up_to(0.01)), "no room for a ghost");
    assert_refused(
        GhostGrid::new(GhostSpec::default().with_ghost_area(1e3)),
        "no room for a ghost",
    );
    assert_refused(GhostGrid::new(GhostSpec::within(Selector::rap(0.0..))), "no finite area");
    assert_refused(GridMedianEstimator::new(0.0, 0.5), "no area");
    let grid = GridMedianEstimator::new(2.0, 0.5).unwrap();
    assert_refused(grid.with_tile_selector(&Selector::rap(3.0..)), "no tile");

    for area in every_area(&coarse_ghosts()) {
        let sequence = area.cluster(&kt(0.4), &[massless(1.0, 0.0, 0.0)], 0).unwrap();
        let estimate = |range| JetMedianEstimator::new(range).estimate(&sequence);
        let band = Selector::abs_rap(..=1.0);
        for range in
            [Selector::abs_rap(..=0.0), band.clone() & Selector::rap(2.0..), band.clone() & !band]
        {
            assert_refused(sequence.median_rho(&range, Scalar), "has no area");
            assert_refused(estimate(range), "has no area");
        }
        assert_refused(estimate(Selector::rap(1.0..=-1.0)), "invalid");
        assert_refused(estimate(Selector::circle(1.0)), "give it a reference");
        if !sequence.has_explicit_ghosts() {
            assert_refused(estimate(Selector::rap(0.0..)), "no finite area");
            assert_refused(estimate(!Selector::n_hardest(2)), "compares jets");
        }
    }
}

#[test]
fn an_electron_positron_algorithm_has_no_areas() {
    for area in every_area(&coarse_ghosts()) {
        assert_refused(area.cluster(&JetDefinition::new(EeKt::new()), &[], 0), "e+e- algorithm");
    }
}

#[test]
fn a_bad_particle_is_named() {
    for bad in [f64::NAN, f64::INFINITY, 1e200] {
        let mut particles = scattered(1, 20, 2.0, 5.0);
        particles[13] = PseudoJet::new(1.0, bad, 0.0, 1.0);
        for area in every_area(&coarse_ghosts()) {
            assert_refused(area.cluster(&kt(0.4), &particles, 0), "particle 13");
            assert_refused(area.cluster(&anti_kt(0.4), &particles, 0), "particle 13");
        }
        let grid = GridMedianEstimator::new(2.0, 0.5).unwrap();
        assert_refused(grid.estimate(&particles), "particle 13");
    }
}

#[test]
fn a_jet_of_another_sequence_has_no_area_here() {
    let cluster =
        || AreaDefinition::default().cluster(&anti_kt(0.4), &[massless(1.0, 0.0, 0.0)], 0);
    let (one, other) = (cluster().unwrap(), cluster().unwrap());
    let jets = other.inclusive_jets(0.0);
    assert_refused(one.with_area(*jets[0]), "another sequence");
    let estimator = JetMedianEstimator::new(Selector::abs_rap(..=1.0));
    assert_refused(estimator.estimate_from(&one, &jets), "another sequence");
}

#[test]
fn doubtful_areas_carry_a_warning() {
    use AreaWarning::*;
    let [active, explicit, .., voronoi] = every_area(&coarse_ghosts().with_repeat(2));
    let (ordinary, on_axis) = (massless(1.0, 0.0, 0.0), PseudoJet::new(0.0, 0.0, 1.0, 1.0));
    for (area, particles, expected) in [
        (&active, &[ordinary, ordinary], &[][..]),
        (&active, &[ordinary, on_axis], &[SoftParticle]),
        (&explicit, &[ordinary, ordinary], &[RepeatIgnored]),
        (&voronoi, &[ordinary, ordinary], &[CoincidentParticles]),
        (&voronoi, &[on_axis, on_axis], &[]),
    ] {
        assert_eq!(area.cluster(&anti_kt(0.4), particles, 0).unwrap().warnings(), expected);
    }
}

fn odd_events() -> Vec<Vec<PseudoJet>> {
    let unphysical = [
        [0.0, 0.0, 10.0, 10.0],
        [0.0, 0.0, -10.0, 10.0],
        [0.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, 3.0, 5.0],
        [0.0, 0.0, 5.0, 3.0],
        [0.0, 0.0, 5.0, -5.0],
        [3.0, 4.0, 12.0, 10.0],
        [3.0, 4.0, 12.0, -13.0],
        [3.0, 4.0, 12.0, -12.0],
        [1.0, -1e-17, 0.0, 1.0],
        [1e-160, 0.0, 0.0, 1e140],
        [1e140, 0.0, 1e139, 1e140],
        [-1e-30, 1e-30, 0.0, 1e-29],
    ];
    let unphysical = unphysical.map(PseudoJet::from);
    let each = |place: fn(f64) -> (f64, f64)| {
        (0..24).map(|i| place(i.into())).map(|(y, phi)| massless(1.0, y, phi)).collect()
    };
    let mut events = vec![
        Vec::new(),
        unphysical.into(),
        each(|_| (0.5, 0.0)),
        each(|i| (0.1 * i - 1.0, TAU.next_down())),
        each(|i| (20.0 * (i % 3.0 - 1.0), 0.25 * i)),
    ];
    events.extend(unphysical.map(|particle| vec![particle]));
    events
}

#[test]
fn odd_events_give_numbers_never_nan() {
    let range = Selector::abs_rap(..=2.0);
    let definitions =
        [anti_kt(0.5), kt(0.5), cambridge(1.5), kt(0.5).with_recombiner(Scheme::WtaPt)];
    for particles in odd_events() {
        let grid = GridMedianEstimator::new(2.0, 2.0).unwrap().estimate(&particles).unwrap();
        let mut numbers = vec![grid.rho, grid.sigma, grid.rho_m, grid.sigma_m];
        for area in every_area(&coarse_ghosts().with_ghost_area(0.3)) {
            for definition in &definitions {
                let sequence = area.cluster(definition, &particles, 0).unwrap();
                let new = JetMedianEstimator::new(range.clone()).estimate(&sequence).unwrap();
                let jets = sequence.inclusive_jets(0.0);
                let old = sequence.median_rho_of(&jets, JetList::Other, &range, Scalar).unwrap();
                let fit = sequence.parabolic_rho(&range, None, FourVector).unwrap();
                numbers.extend([new.rho, new.sigma, new.rho_m, new.sigma_m, new.mean_area]);
                numbers.extend([old.rho, old.sigma, old.mean_area, fit.a, fit.b]);

                let subtractor = Subtractor::new(new).with_rho_m(true).with_safe_mass(true);
                for jet in &jets {
                    numbers.extend([jet.area(), jet.area_error()]);
                    numbers.extend(jet.area_4vector().four_mom());
                    numbers.extend(subtractor.subtract(*jet).unwrap().four_mom());
                }
                let clustered: usize = jets.iter().map(|jet| jet.real_constituents().count()).sum();
                assert_eq!(clustered, particles.len());
                let context = format!("{definition}, {:?}, {particles:?}", area.area_type());
                assert!(numbers.drain(..).all(f64::is_finite), "{context}");
            }
        }
    }
}

#[test]
fn ties_on_a_calorimeter_grid_lose_no_ghost() {
    let tower = |i: i32| massless(1.0, f64::from(i / 16) * 0.25, f64::from(i % 16) * TAU / 16.0);
    let towers: Vec<_> = (0..64).map(tower).collect();
    let mut warnings = Vec::new();
    for definition in
        [anti_kt(0.6), kt(0.6), cambridge(0.6), anti_kt(0.6).with_recombiner(Scheme::Pt)]
    {
        for area in every_area(&coarse_ghosts().with_repeat(3)) {
            let sequence = area.cluster(&definition, &towers, 0).unwrap();
            let in_jets: f64 = sequence.inclusive_jets(0.0).iter().map(AreaJet::area).sum();
            let empty = sequence.empty_area(&Selector::abs_rap(..=2.0)).unwrap();
            assert_near(in_jets + empty, 4.0 * TAU, 1e-9);
            warnings.extend_from_slice(sequence.warnings());
        }
    }
    assert!(warnings.contains(&AreaWarning::TiedJets));
}
