//! Each cone is as unsafe as its documentation says.

use super::{in_a_row, jets};
use fastjet_core::JetAlgorithm;
use fastjet_plugins_cone::{
    AtlasCone, CdfJetClu, CdfMidPoint, CmsIterativeCone, D0RunICone, D0RunIICone, PxCone,
    PxConeMode, TrackJet,
};

/// The pt and rapidity of a particle.
type Particle = (f64, f64);

/// For R = 1: each is a stable cone, and so are both together.
const PAIR: [Particle; 2] = [(100.0, 0.1), (90.0, 1.5)];

/// For R = 1: no midpoint leads to the stable cone of the last two (arXiv:0704.0292).
const TRIPLE: [Particle; 3] = [(400.0, 0.0), (110.0, 0.9), (90.0, 2.3)];

/// The jets of `hard` alone, and with a very soft particle at rapidity `y` listed before them.
fn without_and_with_soft(
    algorithm: impl JetAlgorithm + Copy,
    hard: &[Particle],
    y: f64,
) -> [Vec<Vec<usize>>; 2] {
    let with_soft = jets(algorithm, &in_a_row(&[&[(1e-3, y)], hard].concat()));
    let hard_part = |jet: Vec<usize>| jet.iter().filter_map(|i| i.checked_sub(1)).collect();
    let mut with_soft: Vec<Vec<_>> = with_soft.into_iter().map(hard_part).collect();
    with_soft.retain(|jet| !jet.is_empty());
    with_soft.sort();
    [jets(algorithm, &in_a_row(hard)), with_soft]
}

#[track_caller]
fn assert_soft_particle_joins(algorithm: impl JetAlgorithm + Copy, pair: [Particle; 2]) {
    let between = (pair[0].1 + pair[1].1) / 2.0;
    let [without, with] = without_and_with_soft(algorithm, &pair, between);
    assert_eq!((without, with), (vec![vec![0], vec![1]], vec![vec![0, 1]]));
}

#[track_caller]
fn assert_fails_only_with_three(algorithm: impl JetAlgorithm + Copy, changed: &[&[usize]]) {
    assert_eq!(without_and_with_soft(algorithm, &PAIR, 0.8), [[[0, 1]]; 2]);
    let [without, with] = without_and_with_soft(algorithm, &TRIPLE, 1.5);
    assert_eq!(without, [vec![0, 1], vec![2]]);
    assert_eq!(with, changed);
}

/// The jets with particle `which` cut in two, whose second half comes last.
fn with_split(algorithm: impl JetAlgorithm, hard: &[Particle], which: usize) -> Vec<Vec<usize>> {
    let mut particles = in_a_row(hard);
    particles[which] *= 0.5;
    particles.push(particles[which]);
    jets(algorithm, &particles)
}

fn midpoint() -> CdfMidPoint {
    CdfMidPoint::new(1.0, 0.5).unwrap()
}

#[test]
fn midpoint_is_infrared_unsafe_with_three_hard_particles() {
    assert_fails_only_with_three(midpoint().with_seed_threshold(0.0).unwrap(), &[&[0, 1, 2]]);
}

#[test]
fn a_seed_threshold_makes_midpoint_collinear_unsafe() {
    let with_seed = [TRIPLE.as_slice(), &[(1.5, 1.5)]].concat();
    assert_eq!(jets(midpoint(), &in_a_row(&with_seed)), [[0, 1, 2, 3]]);
    assert_eq!(with_split(midpoint(), &with_seed, 3), [vec![0, 1], vec![2, 3, 4]]);
}

#[test]
fn the_search_cone_is_infrared_unsafe_with_two() {
    let search_cone = midpoint().with_seed_threshold(0.0).unwrap().with_area_fraction(0.25);
    assert_soft_particle_joins(search_cone.unwrap(), [(100.0, 0.0), (20.0, 1.5)]);
}

#[test]
fn jetclu_is_infrared_unsafe_with_two() {
    let jetclu = CdfJetClu::new(1.0, 0.75).unwrap().with_seed_threshold(0.0);
    assert_soft_particle_joins(jetclu.unwrap(), PAIR);
}

#[test]
fn the_atlas_cone_is_infrared_unsafe_with_two() {
    let atlas = AtlasCone::new(1.0).unwrap().with_seed_threshold(0.0);
    assert_soft_particle_joins(atlas.unwrap(), PAIR);
}

#[test]
fn a_seed_threshold_makes_the_atlas_cone_collinear_unsafe() {
    let (atlas, with_seed) = (AtlasCone::new(1.0).unwrap(), [PAIR[0], PAIR[1], (3.0, 0.8)]);
    assert_eq!(jets(atlas, &in_a_row(&with_seed)), [[0, 1, 2]]);
    assert_eq!(with_split(atlas, &with_seed, 2).len(), 2);
}

#[test]
fn d0_run_ii_is_infrared_unsafe_with_three() {
    assert_fails_only_with_three(D0RunIICone::new(1.0, 6.0).unwrap(), &[&[0, 1, 2]]);
}

#[test]
fn d0_run_i_is_infrared_unsafe_with_two_and_collinear_unsafe() {
    for form in [D0RunICone::new, D0RunICone::pre96] {
        let cone = form(1.0, 8.0).unwrap();
        assert_soft_particle_joins(cone, PAIR);
        let just_a_jet = [(7.5, 1.0), (0.8, 1.1)];
        assert_eq!(jets(cone, &in_a_row(&just_a_jet)), [[0, 1]]);
        assert!(with_split(cone, &just_a_jet, 1).is_empty());
    }
}

#[test]
fn pxcone_is_infrared_unsafe_with_three() {
    let pxcone = PxCone::new(1.0).unwrap().with_overlap(0.75).unwrap();
    assert_fails_only_with_three(pxcone, &[&[0], &[1, 2]]);
}

#[test]
fn pxcone_for_electrons_and_positrons_is_infrared_unsafe_with_two() {
    let pxcone = PxCone::new(1.0).unwrap().with_mode(PxConeMode::Ee);
    assert_soft_particle_joins(pxcone, [(100.0, -0.7), (90.0, 0.7)]);
}

#[test]
fn the_cms_cone_is_collinear_unsafe_with_three() {
    let (cms, hard) =
        (CmsIterativeCone::new(1.0).unwrap(), [(90.0, -0.9), (100.0, 0.0), (80.0, 0.9)]);
    assert_eq!(jets(cms, &in_a_row(&hard)), [[0, 1, 2]]);
    assert_eq!(with_split(cms, &hard, 1), [vec![0, 1, 3], vec![2]]);
}

#[test]
fn trackjet_is_collinear_unsafe_with_three() {
    let (trackjet, hard) = (TrackJet::new(1.0).unwrap(), [(60.0, -0.9), (100.0, 0.0), (90.0, 0.8)]);
    assert_eq!(jets(trackjet, &in_a_row(&hard)), [vec![0], vec![1, 2]]);
    assert_eq!(with_split(trackjet, &hard, 2), [[0, 1], [2, 3]]);
}
