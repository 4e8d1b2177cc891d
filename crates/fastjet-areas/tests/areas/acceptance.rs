//! Ranges for rho that are wider than the particles, and those that follow them.

use crate::events::*;
use fastjet_areas::AreaWarning::RangeBeyondParticles;
use fastjet_areas::{
    AreaDefinition, Background, GhostSpec, GridMedianEstimator, JetMedianEstimator,
};
use fastjet_core::{PseudoJet, Selector};

/// What the grid and the jets find, within `max_rap` or else the acceptance.
fn estimates(particles: &[PseudoJet], max_rap: Option<f64>) -> [Background; 2] {
    let area = AreaDefinition::active(GhostSpec::up_to(5.5).with_ghost_area(0.02)).unwrap();
    let sequence = area.cluster(&kt(0.4), particles, 0).unwrap();
    let (grid, jets) = match max_rap {
        Some(max) => (
            GridMedianEstimator::new(max, 0.55),
            JetMedianEstimator::new(Selector::abs_rap(..=max)),
        ),
        None => {
            (GridMedianEstimator::within_acceptance(0.55), JetMedianEstimator::within_acceptance())
        }
    };
    [grid.unwrap().estimate(particles).unwrap(), jets.estimate(&sequence).unwrap()]
}

/// 50 GeV to the unit of area between two rapidities.
fn band(min: f64, max: f64) -> Vec<PseudoJet> {
    let squeeze = (max - min) / 4.0;
    let moved = |p: PseudoJet| massless(p.pt() * squeeze, min + (p.rap() + 2.0) * squeeze, p.phi());
    carpet(|_| 50.0).into_iter().map(moved).collect()
}

#[test]
fn a_range_far_wider_than_a_busy_event_is_named() {
    let with_stray = [band(-0.9, 0.9), vec![massless(5.0, 3.9, 0.0)]].concat();
    for particles in [band(-0.9, 0.9), band(-2.4, 2.4), band(2.0, 5.0), with_stray] {
        for background in estimates(&particles, Some(4.0)) {
            assert_eq!(background.warnings, [RangeBeyondParticles]);
        }
    }
    // A single collision in a narrow detector.
    let [grid, _] = estimates(&scattered(1, 120, 0.9, 3.0), Some(4.0));
    assert_eq!((grid.rho, &grid.warnings[..]), (0.0, &[RangeBeyondParticles][..]));
}

#[test]
fn sparse_events_and_fitting_ranges_raise_no_alarm() {
    let grid = GridMedianEstimator::new(4.0, 0.55).unwrap();
    for (seed, count) in (0..400).zip((0..150).cycle()) {
        assert!(grid.estimate(&scattered(seed, count, 2.5, 10.0)).unwrap().warnings.is_empty());
    }
    for (particles, max_rap) in [(band(-0.9, 0.9), 0.9), (band(-3.7, 3.7), 4.0)] {
        for background in estimates(&particles, Some(max_rap)) {
            assert!(background.warnings.is_empty());
        }
    }
}

#[test]
fn a_range_can_follow_the_particles() {
    let with_beam = [band(-0.9, 0.9), vec![PseudoJet::new(0.0, 0.0, 9.0, 9.0)]].concat();
    for particles in [band(-0.9, 0.9), band(2.0, 5.0), band(-7.0, 7.0), with_beam] {
        for background in estimates(&particles, None) {
            assert_near(background.rho, 50.0, 3.0);
            assert!(!background.warnings.contains(&RangeBeyondParticles));
        }
    }
    for particles in [vec![], vec![massless(50.0, 1.0, 1.0)], vec![massless(50.0, 8.0, 1.0); 2]] {
        assert_eq!(estimates(&particles, None).map(|background| background.rho), [0.0; 2]);
    }
}

#[test]
fn the_hardest_jets_are_left_out_as_by_a_selector() {
    let (particles, range) = (scattered(2, 600, 2.0, 30.0), Selector::abs_rap(..=1.0));
    let [active, explicit, ..] = every_area(&GhostSpec::up_to(2.0));
    let selected = JetMedianEstimator::new((!Selector::n_hardest(9)).then(range.clone()));
    let expected = selected.estimate(&explicit.cluster(&kt(0.4), &particles, 0).unwrap()).unwrap();

    let sequence = active.cluster(&kt(0.4), &particles, 0).unwrap();
    let estimator = JetMedianEstimator::new(range);
    assert!(estimator.estimate(&sequence).unwrap().rho > expected.rho);
    assert_near(estimator.without_hardest(9).estimate(&sequence).unwrap().rho, expected.rho, 1e-9);
}
