//! Area definitions and estimates of rho, from text.

use fastjet::{AreaType, GhostRandom, RhoDefinition, parse_area, parse_pileup, parse_rho};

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
        (parse_rho("grid,exclude=2").err(), "exclude"),
        (parse_rho("kt,exclude=-1").err(), "not negative"),
        (parse_rho("kt,rapmax=all").err(), "or auto"),
        (parse_rho("same,shape=1:x").err(), "coefficients"),
        (parse_rho("grid,shape=0:0").err(), "not all 0"),
    ] {
        let message = error.expect(words).to_string();
        assert!(message.contains(words), "'{message}' lacks '{words}'");
    }
}

#[test]
fn text_prints_as_it_was_read() {
    for text in [
        "active,maxrap=6",
        "voronoi,rfact=0.9",
        "explicit,minrap=-1,maxrap=2.5,ghost_area=0.1,mean_pt=1e-50,seed=7",
        "passive,maxrap=3,grid_scatter=0.5,pt_scatter=0.2,repeat=0,placement=fastjet2",
        "one-ghost,maxrap=3,rng=fastjet,seed=7:8",
    ] {
        assert_eq!(parse_area(text).unwrap().to_string(), text);
    }
    for text in [
        "kt,R=0.4,rapmax=2.123456789,exclude=2,quantile=fastjet2,shape=1:0:-0.027,ghosts=rho-first",
        "same,rapmax=auto,quantile=fastjet2",
        "grid,size=0.55,rapmax=auto,shape=1.2:0.1",
        "given,column=rho_all",
    ] {
        assert_eq!(parse_rho(text).unwrap().to_string(), text);
    }
    for text in [
        "softkiller,size=0.4,rapmax=2.5",
        "softkiller,size=0.5,rapmax=auto",
        "constituent,size=0.55,rapmax=4,alpha=0,ghost_area=0.01,mass=0",
        "constituent,size=1,rapmax=auto,shape=1:0.1,alpha=1,max_distance=0.25,ghost_area=0.02,mass=1",
    ] {
        assert_eq!(parse_pileup(text).unwrap().to_string(), text);
    }
}
