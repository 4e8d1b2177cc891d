use crate::events::*;
use fastjet_areas::AreaMeasure::{FourVector, Scalar};
use fastjet_areas::*;
use fastjet_core::{JetDefinition, PseudoJet, Selector};
use std::f64::consts::PI;

fn central() -> Selector {
    Selector::abs_rap(..=1.5)
}

fn voronoi(definition: &JetDefinition, particles: &[PseudoJet]) -> AreaSequence {
    AreaDefinition::voronoi(1.0).unwrap().cluster(definition, particles, 0).unwrap()
}

#[test]
fn every_estimator_finds_the_density_of_a_carpet_beside_a_hard_jet() {
    let particles = [carpet(|_| 30.0), vec![massless(500.0, 0.0, 1.0)]].concat();
    let grid = GridMedianEstimator::new(2.0, 0.5).unwrap().estimate(&particles).unwrap();
    assert_near(grid.rho, 30.0, 0.6);
    let [active, explicit, passive, ..] = every_area(&GhostSpec::up_to(2.0).with_ghost_area(0.001));
    for area in [active, explicit, passive] {
        let sequence = area.cluster(&kt(0.4), &particles, 0).unwrap();
        let background = JetMedianEstimator::new(central()).estimate(&sequence).unwrap();
        assert_near(background.rho, 30.0, 0.9);
        assert_eq!(background.warnings, []);
        assert_near(sequence.median_rho(&central(), Scalar).unwrap().rho, 30.0, 0.6);

        let jet = sequence.inclusive_jets(400.0)[0];
        assert_near(jet.subtracted_pt(30.0, Scalar), 500.0, 2.0);
        assert_near(jet.subtracted_pt(30.0, FourVector), 500.0, 2.0);
        let bias = (30.0 - background.rho) * jet.area_4vector().pt();
        assert_near(Subtractor::new(background).subtract(jet).unwrap().pt(), 500.0 + bias, 2.0);
    }
}

#[test]
fn a_shape_in_rapidity_is_followed_by_rescaling_by_local_ranges_and_by_the_fit() {
    let particles = carpet(|y| 30.0 + 6.0 * y * y);
    let (sequence, probe) = (voronoi(&kt(0.3), &particles), massless(1.0, 1.0, 2.0));
    let shape = Rescaling::rapidity_polynomial([1.0, 0.0, 0.2]);

    let rescaled = JetMedianEstimator::new(central()).with_rescaling(shape.clone());
    assert_near(rescaled.estimate(&sequence).unwrap().rho, 30.0, 0.6);
    assert_near(rescaled.estimate_at(&sequence, &probe).unwrap().rho, 36.0, 0.7);
    let grid = GridMedianEstimator::new(2.0, 0.5).unwrap().with_rescaling(shape);
    assert_near(grid.estimate(&particles).unwrap().at(&probe).unwrap().rho, 36.0, 0.7);
    let local = JetMedianEstimator::new(Selector::strip(0.5));
    assert_near(local.estimate_at(&sequence, &probe).unwrap().rho, 36.0, 1.5);

    let parabola = sequence.parabolic_rho(&central(), None, Scalar).unwrap();
    assert_near(parabola.a, 30.0, 0.2);
    assert_near(parabola.b, 6.0, 0.2);
}

/// Tiles of area π hold pt = 1, 2, 3 and 10: the median is 2.5, and one sigma is at 1.1346.
#[test]
fn a_grid_worked_out_on_paper() {
    let estimator = GridMedianEstimator::rectangular(0.0..=2.0, 1.0, 3.0).unwrap();
    let inside =
        [(1.0, 0.0, 1.0), (2.0, 0.5, 4.0), (3.0, 1.0, 0.0), (4.0, 1.5, 4.0), (6.0, 1.9, 6.0)];
    let particles = inside.into_iter().chain([(99.0, 2.0, 1.0), (99.0, -0.1, 1.0)]);
    let particles: Vec<_> = particles.map(|(pt, y, phi)| massless(pt, y, phi)).collect();
    let background = estimator.estimate(&particles).unwrap();
    assert_near(background.rho, 2.5 / PI, 1e-12);
    assert_near(background.sigma, (2.5 - 1.1346) / PI.sqrt(), 1e-12);
    assert_eq!(background.n_used, 4);
}

#[test]
fn empty_jets_make_the_median_of_a_sparse_event_zero() {
    let particles = scattered(1, 4, 1.5, 50.0);
    for area in every_area(&coarse_ghosts()) {
        let sequence = area.cluster(&kt(0.4), &particles, 0).unwrap();
        assert_near(
            JetMedianEstimator::new(central()).estimate(&sequence).unwrap().rho,
            0.0,
            1e-90,
        );
    }
}

#[test]
fn oversubtraction_leaves_a_zero_vector_in_place_and_safe_mass_a_massless_jet() {
    let particles = [massless(10.0, 1.0, 2.0).with_user_index(7)];
    let sequence = AreaDefinition::default().cluster(&anti_kt(1.0), &particles, 0).unwrap();
    let jet = sequence.inclusive_jets(1.0)[0];

    let gone = Subtractor::fixed(10.0, 0.0).unwrap().subtract(jet).unwrap();
    assert_eq!((gone.four_mom(), gone.rap(), gone.phi()), ([0.0; 4], 1.0, 2.0));
    assert_eq!(jet.subtracted(10.0), PseudoJet::ZERO.with_user_index(7));
    assert!(jet.subtracted_pt(10.0, Scalar) < -20.0);

    let subtractor = Subtractor::fixed(1.0, 0.0).unwrap();
    let spacelike = subtractor.subtract(jet).unwrap();
    let safe = subtractor.with_safe_mass(true).subtract(jet).unwrap();
    assert!(spacelike.m2() < -1.0);
    assert_same_vector(safe, massless(spacelike.pt(), 1.0, spacelike.phi()));
    assert_eq!(safe.user_index(), 7);
}

#[test]
fn doubtful_estimates_carry_a_warning() {
    use AreaWarning::*;
    let particles = scattered(1, 400, 2.0, 2.0);
    let warnings = |definition, range| {
        let area = AreaDefinition::active(GhostSpec::up_to(2.0).with_ghost_area(0.003)).unwrap();
        let sequence = area.cluster(&definition, &particles, 0).unwrap();
        let warnings = sequence.median_rho(&range, Scalar).unwrap().warnings;
        assert_eq!(JetMedianEstimator::new(range).estimate(&sequence).unwrap().warnings, warnings);
        warnings
    };
    assert_eq!(warnings(cambridge(0.5), central()), []);
    assert_eq!(warnings(anti_kt(0.5), central()), [UnsuitableAlgorithm]);
    assert_eq!(warnings(kt(0.5), Selector::rap(0.0..=2.1)), [RangeBeyondGhosts]);
    assert_eq!(warnings(kt(0.01), central()), [ZeroAreaJets]);

    let sequence = voronoi(&kt(1.0), &[massless(1.0, 0.0, 0.0)]);
    let narrow = sequence.median_rho(&Selector::abs_rap(..=0.01), Scalar).unwrap();
    assert_eq!(narrow.warnings, [NegativeEmptyArea]);

    let massive = GridMedianEstimator::new(2.0, 1.0).unwrap().estimate(&particles).unwrap();
    assert_eq!(Subtractor::new(massive.clone()).warnings(), [UnusedRhoM]);
    assert_eq!(Subtractor::new(massive).with_rho_m(true).warnings(), []);
}
