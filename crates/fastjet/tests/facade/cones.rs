//! The experiments' cones by name, and their areas.

use super::event;
use fastjet::prelude::*;
use fastjet::{AtlasCone, CdfJetClu, CdfMidPoint, D0RunICone, D0RunIICone, PxCone, TrackJet};
use std::f64::consts::PI;

/// The cones that take ghosts into their jets.
const CATCHING: [&str; 7] =
    ["midpoint", "jetclu", "d0run2", "atlascone", "cmscone", "pxcone", "trackjet"];

fn printed(text: &str) -> String {
    parse_definition(text).unwrap().to_string()
}

#[test]
fn every_option_prints_and_parses_back() {
    for text in [
        "midpoint,R=0.7,overlap=0.6,seed=2,area_fraction=0.25,max_pair_size=0,max_iterations=5,scale=mt",
        "jetclu,R=0.7,overlap=0.6,seed=2,ratchet=0,adjacency_cut=8,max_iterations=5,scheme=pt",
        "d0run2,R=0.7,min_et=8,overlap=0.6",
        "d0run1,R=0.7,min_et=6,overlap=0.6",
        "d0run1pre96,R=0.7,min_et=6,overlap=0.6",
        "atlascone,R=0.7,seed=1,overlap=0.6",
        "cmscone,R=0.7,seed=0",
        "pxcone,R=0.7,min_energy=1,overlap=0.6,e_scheme=1,mode=ee,max_iterations=30",
        "trackjet,R=0.7,jet_scheme=E,track_scheme=WTA_pt",
    ] {
        assert_eq!(printed(text), text);
        assert_eq!(printed(&text.to_uppercase()), text);
    }
    assert_eq!(printed("pxcone,R=1,mode=1"), "pxcone,R=1,mode=ee");
}

#[test]
fn the_defaults_of_text_are_those_of_rust() -> Result<(), fastjet::Error> {
    let definitions: [(_, JetDefinition); 8] = [
        ("CDF-MidPoint", CdfMidPoint::new(1.0, 0.5)?.into()),
        ("CDF-JetClu", CdfJetClu::new(1.0, 0.75)?.into()),
        ("D0RunII", D0RunIICone::new(1.0, 6.0)?.into()),
        ("D0RunI", D0RunICone::new(1.0, 8.0)?.into()),
        ("ATLAS", AtlasCone::new(1.0)?.into()),
        ("CMS", fastjet::CmsIterativeCone::new(1.0)?.into()),
        ("PxCone", PxCone::new(1.0)?.into()),
        ("TrackJet", TrackJet::new(1.0)?.into()),
    ];
    for (name, definition) in definitions {
        assert_eq!(printed(&format!("{name},R=1")), definition.to_string());
    }
    Ok(())
}

#[test]
fn a_cone_tells_its_parameters() {
    let definition = parse_definition("jetclu,R=0.7,seed=3,ratchet=0").unwrap();
    let jetclu = definition.algorithm_as::<CdfJetClu>().unwrap();
    assert_eq!((jetclu.overlap(), jetclu.seed_threshold(), jetclu.ratchet()), (0.75, 3.0, false));
}

#[test]
fn errors_name_the_key() {
    for (text, message) in [
        ("midpoint", "CDF MidPoint needs a value for R"),
        ("midpoint,R=1,max_iterations=-1", "max_iterations = '-1' is invalid: it must be a whole"),
        ("jetclu,R=1,overlap=75", "overlap = 75.0 is invalid: it must be from 0 to 1"),
        ("cmscone,R=1,overlap=1", "CMS iterative cone has no 'overlap': its keys are R, seed, "),
        ("pxcone,R=1,mode=3", "unknown mode '3': choose from pp, ee"),
    ] {
        let error = parse_definition(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text}: {error}");
    }
}

#[test]
fn an_isolated_jet_has_the_area_of_its_cone() -> Result<(), fastjet::AreaError> {
    let particle = PseudoJet::from_pt_y_phi_m(100.0, 0.2, 0.1, 0.0);
    // Few ghosts lie outside the jet, because PxCone tries midpoints between all their cones.
    let ghosts = GhostSpec::within(Selector::circle(1.2).with_reference(&particle).unwrap());
    for area in [
        AreaDefinition::active(ghosts.clone())?,
        AreaDefinition::explicit_ghosts(ghosts.clone())?,
        AreaDefinition::passive(ghosts)?,
        AreaDefinition::voronoi(1.0)?,
    ] {
        let measure = |name: &str| {
            let cone = parse_definition(&format!("{name},R=1")).unwrap();
            area.cluster(&cone, &[particle], 0).unwrap().inclusive_jets(50.0)[0].area()
        };
        for name in CATCHING {
            // The rim crosses about 80 cells of 0.01, and each ghost there is in or out by chance.
            assert!((measure(name) - PI).abs() < 0.1, "{name}: {}", area.description());
        }
        // D0 Run I ignores soft particles, and so ghosts.
        assert_eq!(measure("d0run1"), if area.ghost_grid().is_some() { 0.0 } else { PI });
    }
    Ok(())
}

#[test]
fn ghosts_leave_the_jets_of_cones_with_a_seed_threshold_alone() {
    let particles = event(200);
    let area = AreaDefinition::active(GhostSpec::up_to(5.0).with_repeat(2)).unwrap();
    for name in ["midpoint", "jetclu", "atlascone", "cmscone", "trackjet"] {
        let cone = parse_definition(&format!("{name},R=0.5")).unwrap();
        let (plain, ghosted) =
            (cone.cluster(&particles).unwrap(), area.cluster(&cone, &particles, 0).unwrap());
        let constituents = |sequence: &ClusterSequence| {
            Vec::from_iter(sequence.inclusive_jets(0.0).iter().map(|jet| jet.constituent_indices()))
        };
        assert_eq!(constituents(&ghosted), constituents(&plain), "{name}");
        assert!(ghosted.inclusive_jets(20.0).iter().all(|jet| jet.area() > 0.0), "{name}");
    }
}

#[test]
fn hidden_ghosts_leave_a_cone_its_own_momenta() {
    let particles = event(60);
    let area = AreaDefinition::active(GhostSpec::up_to(5.0).with_ghost_area(0.2)).unwrap();
    for text in ["trackjet,R=0.7", "d0run1,R=0.7"] {
        let definition = parse_definition(text).unwrap();
        let plain = definition.cluster(&particles).unwrap();
        let measured = area.cluster(&definition, &particles, 0).unwrap();
        let (expected, found) = (plain.inclusive_jets(1.0), measured.inclusive_jets(1.0));
        assert!(expected.iter().any(|jet| jet.constituents().count() > 1), "{text}");
        assert_eq!(expected.len(), found.len(), "{text}");
        for (expected, found) in sorted_by_pt(expected).into_iter().zip(sorted_by_pt(found)) {
            assert!((found.e() / expected.e() - 1.0).abs() < 1e-12, "{text}: {found:?}");
        }
    }
}
