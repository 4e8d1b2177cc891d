use crate::{massless, spray};
use fastjet_areas::{AreaWarning, Background, GridMedianEstimator};
use fastjet_core::PseudoJet;
use fastjet_tools::{ConstituentSubtractor, PileupRemover, SoftKiller, ToolError};
use std::f64::consts::TAU;

/// Sorts every pair of a particle and a ghost, with 8 × 25 ghosts over |y| < 1.
fn pt_left(particles: &[PseudoJet], rho: f64, alpha: f64, max_distance: f64) -> Vec<f64> {
    let place = |step: usize, size: f64| (step as f64 + 0.5) * size;
    let ghost = |i| massless(1.0, place(i / 25, 0.25) - 1.0, place(i % 25, TAU / 25.0));
    let mut pairs = Vec::new();
    for (p, particle) in particles.iter().enumerate() {
        let distances = (0..200).map(|g| (particle.delta_r(&ghost(g)), g));
        let near = distances.filter(|&(distance, _)| distance <= max_distance);
        pairs.extend(near.map(|(r, g)| (particle.pt().powf(alpha) * r * r, p, g)));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = Vec::from_iter(particles.iter().map(PseudoJet::pt));
    let mut ghosts = [rho * 0.25 * TAU / 25.0; 200];
    for (_, p, g) in pairs {
        let shared = left[p].min(ghosts[g]);
        (left[p], ghosts[g]) = (left[p] - shared, ghosts[g] - shared);
    }
    left
}

#[test]
fn constituent_subtraction_takes_pairs_in_the_order_of_one_sort() {
    let mut particles = spray(3, 400, 3.2);
    particles.retain(|particle| particle.eta().abs() < 1.0);
    for (rho, alpha, max_distance) in [
        (10.0, 0.0, f64::INFINITY),
        (20.0, 2.0, f64::INFINITY),
        (15.0, -1.0, 0.7),
        (30.0, 1.0, 0.25),
        (1e4, 0.0, f64::INFINITY),
        (0.0, 0.0, 1.0),
    ] {
        let tool = (ConstituentSubtractor::default().with_max_eta(1.0))
            .and_then(|tool| tool.with_ghost_area(0.0625)?.with_alpha(alpha))
            .and_then(|tool| tool.with_max_distance(max_distance));
        let mut background = Background::default();
        background.rho = rho;
        let cleaned = tool.unwrap().subtract_event(&particles, &background).unwrap();

        let expected = pt_left(&particles, rho, alpha, max_distance);
        let survivors = Vec::from_iter((0..particles.len()).filter(|&p| expected[p] > 0.0));
        assert_eq!(cleaned.indices, survivors);
        for (left, index) in cleaned.particles.iter().zip(survivors) {
            // The ghosts' areas have nine digits.
            assert!((left.pt() - expected[index]).abs() < 1e-6);
            assert_eq!(left.delta_r(&particles[index]), 0.0);
        }
    }
}

#[test]
fn soft_killer_empties_just_over_half_of_the_tiles() {
    let in_tile = |tile: u8, pt| massless(pt, 0.0, (f64::from(tile) + 0.5) * TAU / 5.0);
    let mut event = Vec::from_iter((0..5).map(|tile| in_tile(tile, f64::from(tile) + 1.0)));
    event.extend([in_tile(4, 0.5), massless(2.0, 3.0, 0.0), massless(9.0, 3.0, 0.0)]);
    let killer = SoftKiller::rectangular(-0.5..=0.5, 1.0, TAU / 5.0).unwrap();
    crate::assert_close(killer.threshold(&event).unwrap(), 3.0);
    assert_eq!(killer.apply(&event).unwrap().indices, [3, 4, 7]);
    assert_eq!(killer.apply(&event[..2]).unwrap().indices, [0, 1]);
}

#[test]
fn a_crowd_in_one_place_is_refused_unless_its_distance_is_limited() {
    let (crowd, mut background) = (vec![massless(1.0, 0.0, 1.0); 100_000], Background::default());
    background.rho = 1.0;
    let tool = ConstituentSubtractor::default();
    let error = tool.subtract_event(&crowd, &background).unwrap_err();
    assert!(matches!(error, ToolError::TooManyPairs { limit: 30_000_000 }), "{error}");

    // A disc of radius 0.25 holds far less than the pt of one particle.
    let cleaned = tool.with_max_distance(0.25).unwrap().subtract_event(&crowd, &background);
    assert_eq!(cleaned.unwrap().particles.len(), crowd.len());
}

#[test]
fn soft_killer_finds_the_median_wherever_the_hard_particles_are() {
    let killer = SoftKiller::rectangular(-1.0..=1.0, 0.5, TAU / 8.0).unwrap();
    let tile = |p: &PseudoJet| ((2.0 * p.rap() + 2.0).floor(), (p.phi() / TAU * 8.0).floor());
    let narrow_jet = spray(5, 1000, 0.2).into_iter().map(|particle| particle * 1e3);
    for event in [spray(4, 3000, 3.2), spray(4, 3000, 3.2).into_iter().chain(narrow_jet).collect()]
    {
        let mut hardest = Vec::from_iter((0..32).map(|i| {
            let inside = event.iter().filter(|p| tile(p) == (f64::from(i / 8), f64::from(i % 8)));
            inside.map(PseudoJet::pt).fold(0.0, f64::max)
        }));
        hardest.sort_by(f64::total_cmp);
        crate::assert_close(killer.threshold(&event).unwrap(), hardest[16]);
    }
}

#[test]
fn removers_name_a_range_far_wider_than_the_particles_or_follow_them() {
    let carpet = (-900..900).map(f64::from).map(|i| massless(0.5, i / 1000.0, 2.39996 * i));
    let event = Vec::from_iter(carpet.chain([massless(100.0, 0.0, 1.0)]));
    let subtractor = ConstituentSubtractor::default();
    for remover in [
        PileupRemover::SoftKiller(SoftKiller::new(4.0, 0.4).unwrap()),
        PileupRemover::Constituent(subtractor, GridMedianEstimator::new(4.0, 0.55).unwrap()),
        PileupRemover::Constituent(subtractor, GridMedianEstimator::new(0.9, 0.55).unwrap()),
    ] {
        assert_eq!(remover.apply(&event).unwrap().warnings, [AreaWarning::RangeBeyondParticles]);
    }
    let estimator = GridMedianEstimator::within_acceptance(0.55).unwrap();
    for remover in [
        PileupRemover::SoftKiller(SoftKiller::within_acceptance(0.4).unwrap()),
        PileupRemover::Constituent(subtractor.within_acceptance().unwrap(), estimator),
    ] {
        let cleaned = remover.apply(&event).unwrap();
        let pt: f64 = cleaned.particles.iter().map(PseudoJet::pt).sum();
        assert!((pt - 100.0).abs() < 20.0 && cleaned.warnings.is_empty(), "{remover}: {pt}");
    }
}
