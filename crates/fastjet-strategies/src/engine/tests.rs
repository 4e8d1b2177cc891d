//! Property tests of the invariants. The assertions are in each engine's `check`, which runs after
//! every step here. `tests/strategies` holds the results to a model, on the same kinds of event.

#[path = "../../tests/strategies/events.rs"]
mod events;

use crate::{EeGenKt, EeKt, GenKt, Strategy};
use events::Shape::{self, *};
use fastjet_core::{JetDefinition, Recorder, Scheme};

/// Only a large R in a dense event has watchers, shortlists and several epochs.
const SIZES: [(usize, f64); 4] = [(40, 0.4), (100, 1.0), (140, 0.4), (220, 2.5)];

fn check(shapes: &[Shape]) {
    for (seed, shape) in shapes.iter().enumerate() {
        for (turn, (count, radius)) in SIZES.into_iter().enumerate() {
            let particles = shape.event(count, radius, seed as u64);
            for (case, p) in (seed + turn..).zip([1.0, 0.0, -1.0]) {
                let scheme = [Scheme::E, Scheme::E, Scheme::E, Scheme::WtaPt][case % 4];
                let run = |definition: JetDefinition| {
                    let sequence = definition.with_recombiner(scheme).cluster(&particles).unwrap();
                    assert_eq!(sequence.steps().len(), count);
                };
                let pp = |strategy| GenKt::new(radius, p).unwrap().with_strategy(strategy);
                run(pp(Strategy::Best).unwrap().into());
                let shrinking = |recorder: &mut Recorder<'_>| {
                    pp(Strategy::Best)?.cluster_with_radii(recorder, |jet| 2.0 / jet.pt2())
                };
                JetDefinition::new(EeKt::new()).record(&particles, shrinking).unwrap();
                if count <= 100 {
                    run(EeGenKt::new(radius, p).unwrap().into());
                    let strategies = Strategy::ALL.iter().filter_map(|&strategy| pp(strategy).ok());
                    strategies.skip(1).for_each(|algorithm| run(algorithm.into()));
                }
            }
        }
    }
}

#[test]
fn ordinary_events_keep_the_invariants() {
    check(&[Uniform, Clumpy, NarrowJet, Forward, Uniform]);
}

#[test]
fn events_full_of_ties_keep_the_invariants() {
    check(&[Calorimeter, Lattice, NearTies, Duplicates, Line, Circle]);
}

#[test]
fn events_at_the_edges_of_the_arithmetic_keep_the_invariants() {
    check(&[Seam, TileEdges, Crowded, Unphysical, ExtremeScales, Collinear]);
}
