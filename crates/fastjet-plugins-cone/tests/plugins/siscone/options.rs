//! Each option, on an event that is small enough to work out by hand.

use super::{cluster, extras, jets, massless};
use fastjet_core::{JetAlgorithm, JetDefinition, PseudoJet, Scheme, Workspace};
use fastjet_plugins_cone::{SisCone, SisConeUserScale, SphericalSisCone};

fn siscone(overlap: f64) -> SisCone {
    SisCone::new(0.7, overlap).unwrap()
}

/// The stable cones are {0, 1} and {1, 2}, which share 10/19 of the softer one's pt, and each
/// particle alone.
fn chain() -> [PseudoJet; 3] {
    [massless(15.0, 0.0, 0.0), massless(10.0, 1.0, 0.0), massless(9.0, 1.9, 0.0)]
}

/// A cone around the soft particle is drawn to the hard ones, and then no longer covers it.
fn dark_tower() -> [PseudoJet; 3] {
    [massless(100.0, 0.0, 0.0), massless(30.0, 0.4, 0.0), massless(1.0, 0.9, 0.0)]
}

#[test]
fn the_threshold_decides_between_merging_and_splitting() {
    let merged = cluster(siscone(0.52), &chain());
    assert_eq!(jets(&merged), [[0, 1, 2]]);
    assert_eq!(extras(&merged).most_ambiguous_split(), None);

    let split = cluster(siscone(0.53), &chain());
    assert_eq!(jets(&split), [vec![1, 2], vec![0]]);
    let [a, b, c] = chain();
    let margin = b.delta_r2(&(a + b)) - b.delta_r2(&(b + c));
    assert!((extras(&split).most_ambiguous_split().unwrap() - margin).abs() < 1e-14);
}

#[test]
fn weighted_splitting_favours_the_harder_protojet() {
    let particles = [massless(15.0, 0.0, 0.0), massless(10.0, 1.0, 0.0), massless(9.0, 2.1, 0.0)];
    assert_eq!(jets(&cluster(siscone(0.75), &particles)), [vec![1, 2], vec![0]]);
    let weighted = siscone(0.75).with_weighted_splitting(true);
    assert_eq!(jets(&cluster(weighted, &particles)), [vec![0, 1], vec![2]]);
}

#[test]
fn a_second_pass_finds_what_the_first_left_out() {
    let particles = dark_tower();
    let sequence = cluster(siscone(0.75), &particles);
    assert_eq!(jets(&sequence), [vec![0, 1], vec![2]]);
    let passes = sequence.inclusive_jets(0.0).into_iter().map(|jet| extras(&sequence).pass(jet));
    assert_eq!(passes.collect::<Vec<_>>(), [Some(0), Some(1)]);
    assert_eq!(extras(&sequence).pass(sequence.jet(0).unwrap()), None);
    assert_eq!(jets(&cluster(siscone(0.75).with_max_passes(1), &particles)), [[0, 1]]);
}

#[test]
fn soft_protojets_are_cut_but_stay_among_the_stable_cones() {
    let particles = [massless(10.0, 0.0, 0.0), massless(2.0, 0.0, 3.0)];
    for algorithm in
        [siscone(0.75).with_protojet_ptmin(3.0), siscone(0.75).with_stopping_scale(3.0)]
    {
        let sequence = cluster(algorithm.unwrap(), &particles);
        assert_eq!(jets(&sequence), [[0]]);
        assert_eq!(extras(&sequence).stable_cones()[1].momentum(), particles[1]);
    }
}

#[derive(Debug)]
struct MostForward;

impl SisConeUserScale for MostForward {
    fn description(&self) -> String {
        "forward".into()
    }

    fn scale(&self, momentum: &PseudoJet, constituents: &[PseudoJet]) -> f64 {
        momentum.rap() + constituents.len() as f64
    }
}

#[test]
fn progressive_removal_takes_whole_cones_in_order() {
    let sequence = cluster(siscone(0.1).with_progressive_removal(true), &chain());
    assert_eq!(jets(&sequence), [vec![0, 1], vec![2]]);
    assert!(extras(&sequence).stable_cones().is_empty());

    let by_rapidity = siscone(0.1).with_progressive_removal_by(MostForward);
    assert_eq!(jets(&cluster(by_rapidity.clone(), &chain())), [vec![1, 2], vec![0]]);
    assert_eq!(jets(&cluster(by_rapidity.with_max_passes(1), &chain())), [[1, 2]]);
}

#[test]
fn the_recombiner_is_used_only_on_request() {
    let momentum = |algorithm: SisCone| {
        let definition = JetDefinition::new(algorithm).with_recombiner(Scheme::WtaPt);
        *definition.cluster(&chain()).unwrap().inclusive_jets(0.0)[0]
    };
    let [a, b, c] = chain();
    assert_eq!(momentum(siscone(0.5)), a + b + c);
    let winner = momentum(siscone(0.5).with_definition_recombiner(true));
    assert_eq!((winner.pt(), winner.rap()), (34.0, 0.0));
}

#[test]
fn cones_are_reused_only_where_they_would_be_the_same() {
    let mut workspace = Workspace::new();
    let mut run = |definition: JetDefinition, particles: &[PseudoJet]| {
        let sequence = definition.cluster_in(&mut workspace, particles).unwrap().clone();
        assert_eq!(jets(&sequence), jets(&definition.cluster(particles).unwrap()));
        sequence
    };
    let cached = |algorithm: SisCone| JetDefinition::new(algorithm.with_caching(true));
    let sphere = SphericalSisCone::new(0.7, 0.5).unwrap().with_caching(true);
    let passive = siscone(0.5).with_caching(true).with_passive_ghosts(12.0).unwrap();
    for (second, particles, reused) in [
        (cached(siscone(0.75)), chain(), true),
        (cached(siscone(0.5)), dark_tower(), false),
        (cached(siscone(0.5).with_max_passes(1)), chain(), false),
        (cached(SisCone::new(0.4, 0.5).unwrap()), chain(), false),
        (cached(siscone(0.5)).with_algorithm(passive), chain(), false),
        (sphere.into(), chain(), false),
        (siscone(0.5).into(), chain(), false),
    ] {
        let (first, second) = (run(cached(siscone(0.5)), &chain()), run(second, &particles));
        let is_shared = std::ptr::eq(extras(&first).stable_cones(), extras(&second).stable_cones());
        assert_eq!(is_shared, reused, "{}", second.definition());
    }
}

/// The texts are those of FastJet 3.4.0, less the closing version number.
#[test]
fn descriptions_are_fastjets() {
    assert_eq!(
        siscone(0.75).description(),
        "SISCone jet algorithm with cone_radius = 0.7, overlap_threshold = 0.75, n_pass_max = 0, \
         protojet_ptmin = 0, split-merge uses pttilde (scalar sum of pt's), caching turned off, \
         SM stop scale = 0"
    );
    let sphere = SphericalSisCone::new(0.7, 0.75).unwrap().with_weighted_splitting(true);
    assert_eq!(
        sphere
            .with_progressive_removal_by(MostForward)
            .with_definition_recombiner(true)
            .description(),
        "Spherical SISCone jet algorithm with cone_radius = 0.7, progressive-removal mode, \
         n_pass_max = 0, protojet_Emin = 0, using a user-defined scale for ordering of stable \
         cones (forward), using E-weighted splitting, using jet-definition's own recombiner"
    );
}
