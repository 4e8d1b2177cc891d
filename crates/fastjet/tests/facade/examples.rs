//! The examples. `expected/` has what the same programs print when written for FastJet, and
//! `cargo xtask fixtures examples` regenerates it.

#![allow(clippy::duplicate_mod, reason = "each example has its own `mod data`")]

use fastjet::{AntiKt, JetDefinition};
use std::cell::RefCell;

thread_local!(static OUTPUT: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

fn capture(line: String) {
    OUTPUT.with_borrow_mut(|lines| lines.push(line));
}

/// Stands in for the real one in the examples below.
macro_rules! println {
    ($($arguments:tt)*) => {
        super::capture(format!($($arguments)*))
    };
}

#[path = "../../examples/08_areas_and_subtraction.rs"]
#[expect(dead_code, reason = "its `main` reads standard input")]
mod areas_and_subtraction;
#[path = "../../examples/data/mod.rs"]
mod data;
#[path = "../../examples/04_electron_positron.rs"]
mod electron_positron;
#[path = "../../examples/02_exclusive_jets.rs"]
#[expect(dead_code, reason = "its `main` reads standard input")]
mod exclusive_jets;
#[path = "../../examples/06_many_events.rs"]
mod many_events;
#[path = "../../examples/07_own_algorithm.rs"]
mod own_algorithm;
#[path = "../../examples/05_own_recombiner.rs"]
mod own_recombiner;
#[path = "../../examples/10_own_tools.rs"]
mod own_tools;
#[path = "../../examples/01_quick_start.rs"]
mod quick_start;
#[path = "../../examples/03_substructure.rs"]
mod substructure;
#[path = "../../examples/09_w_tagging.rs"]
#[expect(dead_code, reason = "its `main` reads the arguments")]
mod w_tagging;

#[track_caller]
fn assert_prints<E: std::fmt::Debug>(result: Result<(), E>, expected: &str) {
    result.unwrap();
    assert_eq!(OUTPUT.take(), Vec::from_iter(expected.lines()));
}

#[test]
fn examples_print_fastjets_results() {
    assert_prints(quick_start::main(), include_str!("expected/01_quick_start.txt"));
    let result = exclusive_jets::print_jets(&data::particles(data::PP).unwrap());
    assert_prints(result, include_str!("expected/02_exclusive_jets.txt"));
    assert_prints(substructure::main(), include_str!("expected/03_substructure.txt"));
    assert_prints(electron_positron::main(), include_str!("expected/04_electron_positron.txt"));
    assert_prints(own_recombiner::main(), include_str!("expected/05_own_recombiner.txt"));
    assert_prints(many_events::main(), include_str!("expected/06_many_events.txt"));

    let events = include_str!("../../../../fixtures/events/pileup20.txt");
    let result = areas_and_subtraction::print_jets(
        &data::particles(events.split("#END").next().unwrap()).unwrap(),
    );
    assert_prints(result, include_str!("expected/08_areas_and_subtraction.txt"));

    let result = w_tagging::compare(data::BOOSTED_W, data::BOOSTED_QCD);
    assert_prints(result, include_str!("expected/09_w_tagging.txt"));
}

#[test]
fn the_example_algorithm_makes_discs_of_its_radius() {
    let disc =
        |pt: f64| format!("{pt} GeV, area {:.1}\n", std::f64::consts::PI * (60.0 / pt).powi(2));
    assert_prints(own_algorithm::main(), &(disc(150.0) + &disc(75.0)));
}

#[test]
fn the_example_tools_work_in_a_plan() {
    assert_prints(own_tools::main(), "jet: 125 GeV, 2 tracks\ncore: 120 GeV, 1 tracks");
}

#[test]
fn the_example_algorithm_is_anti_kt_until_it_shrinks() {
    let steps = |definition: JetDefinition| {
        definition.cluster(&crate::event(300)).unwrap().steps().to_vec()
    };
    let own = own_algorithm::ShrinkingAntiKt { scale: 1e6 };
    assert_eq!(steps(own.into()), steps(AntiKt::new(1.0).unwrap().into()));
}

#[test]
fn the_guide_shows_the_example_algorithm() {
    let root = env!("CARGO_MANIFEST_DIR");
    let guide = std::fs::read_to_string(format!("{root}/../../docs/writing-a-plugin.md")).unwrap();
    let (_, code) = guide.split_once("```rust").unwrap();
    let listing = code.split("```").next().unwrap().trim();
    let example = include_str!("../../examples/07_own_algorithm.rs").replace("pub(crate) ", "");
    assert!(example.contains(listing));
}
