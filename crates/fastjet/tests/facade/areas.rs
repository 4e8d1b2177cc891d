//! Area definitions and estimates of rho, from text.

use fastjet::{AreaType, GhostRandom, RhoDefinition, parse_area, parse_rho};

#[test]
fn every_area_type_has_a_name_in_any_case() {
    for (text, expected) in [
        ("active", AreaType::Active),
        ("Explicit,MAXRAP=3", AreaType::ExplicitGhosts),
        ("passive,repeat=2", AreaType::Passive),
        ("one-ghost,ghost_area=0.1", AreaType::OneGhostPassive),
        ("VORONOI,rfact=0.9", AreaType::Voronoi),
    ] {
        assert_eq!(parse_area(text).unwrap().area_type(), expected);
    }
    assert!(matches!(parse_rho("Same,rapmax=2").unwrap(), RhoDefinition::SameJets(_)));
}

#[test]
fn the_seed_belongs_to_the_chosen_generator() {
    let random = |text| parse_area(text).unwrap().ghost_grid().unwrap().spec().random;
    let state = |state| GhostRandom::FastJet(fastjet::FastJetRandom::new(state).unwrap());
    assert_eq!(random("active"), GhostRandom::Xoshiro(0));
    assert_eq!(random("active,seed=18446744073709551615"), GhostRandom::Xoshiro(u64::MAX));
    assert_eq!(random("active,rng=fastjet"), state([12345, 67890]));
    assert_eq!(random("active,rng=fastjet,seed=7"), state([7, 67890]));
    assert_eq!(random("active,seed=7:8,rng=FastJet"), state([7, 8]));
}

#[test]
fn a_mistake_is_named() {
    for (error, words) in [
        (parse_area("activ").err(), "one-ghost"),
        (parse_area("voronoi,repeat=2").err(), "rfact"),
        (parse_area("active,rng=mersenne").err(), "xoshiro"),
        (parse_area("active,repeat=1.5").err(), "whole number"),
        (parse_area("active,seed=-1").err(), "not negative"),
        (parse_area("active,rng=fastjet,seed=0").err(), "from 1 to"),
        (parse_area("active,ghost_area=1e-9").err(), "the limit is 1000000"),
        (parse_rho("median").err(), "grid"),
        (parse_rho("kt,rapmax=0").err(), "no area"),
        (parse_rho("grid,size=0").err(), "size"),
    ] {
        let message = error.expect(words).to_string();
        assert!(message.contains(words), "'{message}' lacks '{words}'");
    }
}
