use crate::events::*;
use fastjet_areas::{AreaDefinition, FastJetRandom, GhostGrid, GhostRandom, GhostSpec};
use fastjet_core::{PseudoJet, Selector};
use std::f64::consts::TAU;

fn grid(random: GhostRandom) -> GhostGrid {
    GhostGrid::new(coarse_ghosts().with_random(random)).unwrap()
}

/// The numbers are FastJet 3.4.0's.
#[test]
fn fastjets_first_ghost_and_the_state_after_one_set() {
    let area =
        AreaDefinition::active(GhostSpec::default().with_random(GhostRandom::FASTJET)).unwrap();
    let first = area.ghost_grid().unwrap().ghosts(0)[0];
    assert_eq!((first.phi(), first.rap()), (0.09410789048522217, -5.909168117497661));
    let state = area.cluster(&anti_kt(0.4), &[], 0).unwrap().random_state().unwrap();
    assert_eq!(state.state(), [2098468311, 331848788]);
}

#[test]
fn handing_the_state_on_equals_counting_events() {
    let areas = |random| every_area(&coarse_ghosts().with_repeat(2).with_random(random));
    let particles = scattered(1, 5, 1.0, 10.0);
    for kind in 0..4 {
        let mut state = FastJetRandom::START;
        for event in 0..3 {
            let counted =
                areas(GhostRandom::FASTJET)[kind].cluster(&anti_kt(1.0), &particles, event);
            let handed =
                areas(GhostRandom::FastJet(state))[kind].cluster(&anti_kt(1.0), &particles, 0);
            let (counted, handed) = (counted.unwrap(), handed.unwrap());
            let [a, b] = [&counted, &handed].map(|all| all.inclusive_jets(1.0)[0].area_4vector());
            assert_eq!((a, counted.random_state()), (b, handed.random_state()));
            state = handed.random_state().unwrap();
        }
    }
    let passive_kt = areas(GhostRandom::FASTJET)[2].cluster(&kt(1.0), &particles, 0).unwrap();
    assert_eq!(passive_kt.random_state(), None);
}

#[test]
fn ghosts_depend_on_the_seed_and_the_event_and_nothing_else() {
    for random in [GhostRandom::Xoshiro(1), GhostRandom::FASTJET] {
        let elsewhere = std::thread::spawn(move || grid(random).ghosts(u64::MAX));
        assert_ne!(grid(random).ghosts(0), grid(random).ghosts(1));
        assert_eq!(grid(random).ghosts(u64::MAX), elsewhere.join().unwrap());
    }
    let ghosts = |seed, event| grid(GhostRandom::Xoshiro(seed)).ghosts(event);
    assert_ne!(ghosts(0, 0), ghosts(1, 0));
    assert_ne!(ghosts(0, 1), ghosts(1, 0));
}

#[test]
fn default_ghosts_fill_their_cells_evenly() {
    let ghosts = GhostGrid::new(GhostSpec::default()).unwrap().ghosts(3);
    let shares: [&dyn Fn(&PseudoJet) -> f64; 3] = [
        &|ghost| (ghost.phi() * 63.0 / TAU).fract(),
        &|ghost| (ghost.rap() * 10.0).rem_euclid(1.0),
        &|ghost| (ghost.pt() / 1e-100 - 0.95) / 0.1,
    ];
    for share in shares {
        for tenth in 0..10 {
            let count = ghosts.iter().filter(|ghost| (share(ghost) * 10.0) as i32 == tenth).count();
            assert_near(count as f64, 756.0, 4.0 * 756_f64.sqrt());
        }
    }
}

#[test]
fn a_selector_drops_ghosts_without_moving_the_others() {
    let half = Selector::abs_rap(..=2.0) & Selector::phi(0.0..=3.0);
    let all = GhostGrid::new(GhostSpec::up_to(2.0)).unwrap().ghosts(5);
    let selected = GhostGrid::new(GhostSpec::within(half.clone())).unwrap().ghosts(5);
    assert_eq!(selected, half.select(all).unwrap());
}

#[test]
fn the_pure_ghost_selector_agrees_with_the_history() {
    let area = AreaDefinition::explicit_ghosts(coarse_ghosts()).unwrap();
    let particles = [scattered(1, 5, 2.0, 10.0), vec![PseudoJet::ZERO]].concat();
    let sequence = area.cluster(&kt(0.5), &particles, 0).unwrap();
    let selector = area.ghost_grid().unwrap().pure_ghost_selector();
    let (ghostly, real) = selector.sift(sequence.inclusive_jets(0.0)).unwrap();
    assert!(!ghostly.is_empty() && ghostly.iter().all(|jet| jet.is_pure_ghost()));
    assert_eq!(real.iter().map(|jet| jet.real_constituents().count()).sum::<usize>(), 6);
}
