//! GridJet and nested definitions, over the other algorithms.

use crate::event;
use fastjet::prelude::*;
use fastjet::{Error, GridJet, Selector};
use std::f64::consts::{PI, TAU};

fn at(coordinates: &[(f64, f64)]) -> Vec<PseudoJet> {
    coordinates.iter().map(|&(y, phi)| PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0)).collect()
}

fn cluster(text: &str, particles: &[PseudoJet]) -> ClusterSequence {
    parse_definition(text).unwrap().cluster(particles).unwrap()
}

fn constituents(sequence: &ClusterSequence) -> Vec<Vec<usize>> {
    sequence.inclusive_jets(0.0).iter().map(Jet::constituent_indices).collect()
}

#[test]
fn a_tile_has_its_lower_edges() {
    let mut particles =
        at(&[(-1.0, 0.0), (0.0, 0.0), (1.0, 0.0), (-0.5, PI), (-1e-9, 3.0), (-1.1, 0.0)]);
    particles.extend([[0.0, 0.0, 5.0, -5.0], [0.0, 0.0, -5.0, 3.0], [0.0; 4]].map(PseudoJet::from));
    let sequence = cluster("gridjet,ymax=1,size=1,phi_size=3", &particles);
    assert_eq!(constituents(&sequence), [vec![1], vec![3], vec![0, 4]]);
    assert_eq!(sequence.unclustered_particles().len(), 5);
    assert_eq!(sequence.definition().radius(), 1.0);
    assert!(matches!(sequence.exclusive_jets(1), Err(Error::NoExclusiveJets { .. })));
}

#[test]
fn the_finest_grid_needs_no_memory_for_empty_tiles() {
    let particles = at(&[(0.3, TAU.next_down()), (0.3, 1.0), (0.3, 1.0)]);
    assert_eq!(cluster("gridjet,ymax=5,size=1e-8", &particles).inclusive_jets(0.0).len(), 2);
    assert!(GridJet::new(5.0, 1e-9).is_err() && GridJet::new(5.0, 13.0).is_err());
}

#[test]
fn a_tile_selector_judges_centres_and_is_ignored_by_a_follow_up() {
    let grid = || GridJet::new(2.0, 1.0).unwrap();
    let central = grid().with_tile_selector(Selector::abs_rap(..=0.6)).unwrap();
    let particles = at(&[(0.9, 1.0), (1.1, 4.0)]);
    let jets = |grid: GridJet| constituents(&JetDefinition::new(grid).cluster(&particles).unwrap());
    assert_eq!(jets(central.clone()), [[0]]);
    assert_eq!(jets(central.followed_by(parse_definition("kt").unwrap())).len(), 2);
    assert!(grid().with_tile_selector(Selector::n_hardest(2)).is_err());
}

#[test]
fn stages_give_the_jets_of_clustering_again_by_hand() {
    let particles = event(400);
    let (grid, last) = ("gridjet,ymax=3,size=0.3", "kt,R=1,scheme=pt2");
    for (text, first) in [
        (format!("{grid},then=[{last}]"), grid),
        (format!("nested,stages=[{grid}][{last}]"), grid),
        (format!("nested,stages=[ca,R=0.3,scheme=Et][{last}]"), "ca,R=0.3,scheme=Et"),
    ] {
        let inner = cluster(first, &particles);
        let towers = Vec::from_iter(inner.inclusive_jets(0.0).into_iter().rev());
        let outer = cluster(last, &Vec::from_iter(towers.iter().map(|&tower| *tower)));
        let expected = constituents(&outer).into_iter().map(|members| {
            let mut all =
                Vec::from_iter(members.iter().flat_map(|&i| towers[i].constituent_indices()));
            all.sort_unstable();
            all
        });
        let sequence = cluster(&text, &particles);
        assert_eq!(constituents(&sequence), Vec::from_iter(expected), "{text}");
        assert_eq!(sequence.pseudojets().last(), outer.pseudojets().last());
        assert_eq!(sequence.steps().last().unwrap().distance(), outer.exclusive_dmerge(0).unwrap());
    }
}
