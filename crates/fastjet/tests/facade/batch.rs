use crate::event;
use fastjet::prelude::*;
use fastjet::{cluster_events, map_events};

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn results_keep_the_order_of_the_events_on_any_number_of_threads() {
    let definition = parse_definition("kt,R=0.6").unwrap();
    let events = Vec::from_iter((0..61).map(|i| event(i % 30 * 37 % 200)));
    let steps = |sequence: &ClusterSequence| sequence.steps().to_vec();
    let expected = Vec::from_iter(events.iter().map(|e| steps(&definition.cluster(e).unwrap())));
    for threads in [1, 2, 5] {
        let sequences = on_threads(threads, || cluster_events(&definition, &events)).unwrap();
        assert_eq!(Vec::from_iter(sequences.iter().map(steps)), expected);
        let mapped = on_threads(threads, || map_events(&definition, &events, |s| Ok(steps(s))));
        assert_eq!(mapped.unwrap(), expected);
    }
    assert!(cluster_events(&definition, &events[..0]).unwrap().is_empty());
}

#[test]
fn the_error_names_the_first_bad_event_and_its_particle() {
    let mut events = vec![event(200); 40];
    for bad in [19, 20, 39] {
        events[bad][137] = PseudoJet::new(1.0, f64::NAN, 0.0, 1.0);
    }
    let definition = parse_definition("antikt").unwrap();
    let error = on_threads(4, || cluster_events(&definition, &events)).unwrap_err().to_string();
    assert!(
        error.starts_with("event 19: particle 137 has (px, py, pz, E) = (1.0, NaN,"),
        "{error}"
    );
}

#[test]
fn too_few_particles_fail_only_the_strict_call() {
    let (definition, events) = (parse_definition("durham").unwrap(), [event(5), event(1)]);
    let up_to = map_events(&definition, &events, |s| Ok(s.exclusive_jets_up_to(2)?.len()));
    assert_eq!(up_to.unwrap(), [2, 1]);
    let strict = map_events(&definition, &events, |s| Ok(s.exclusive_jets(2)?.len()));
    let error = strict.unwrap_err().to_string();
    assert_eq!(error, "event 1: 2 exclusive jets were requested from only 1 particle(s)");
}

#[test]
fn everything_can_cross_threads() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(PseudoJet, JetDefinition, ClusterSequence, Jet<'_>, fastjet::Workspace)>();
    is_shareable::<(fastjet::Constituents<'_>, fastjet::Recorder<'_>)>();
    is_shareable::<(fastjet::Error, fastjet::EventError, fastjet::ParseError)>();
}
