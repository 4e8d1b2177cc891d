//! What clustering asks of the allocator.

use crate::event;
use allocation_counter::measure;
use fastjet::{Workspace, parse_definition};

#[test]
fn a_warm_workspace_allocates_nothing() {
    let pp = ["antikt", "kt,R=1,scheme=WTA_pt", "ca,R=0.8", "genkt,p=0.5,scheme=pt"];
    let strategies = ["N2Plain", "N2Tiled", "N2MinHeapTiled"].map(|s| format!("kt,strategy={s}"));
    let ee = ["eekt", "eegenkt,p=-1", "jade", "eecambridge,ycut=0.01", "valencia,R=1"];
    let events = [600, 0, 40, 3000, 5].map(event);
    for text in pp.into_iter().chain(strategies.iter().map(String::as_str)).chain(ee) {
        let (definition, mut workspace) = (parse_definition(text).unwrap(), Workspace::new());
        let mut pass = || {
            events
                .iter()
                .for_each(|event| _ = definition.cluster_in(&mut workspace, event).unwrap());
        };
        assert!(measure(&mut pass).count_total > 0);
        assert_eq!(measure(&mut pass).count_total, 0, "{text}");
    }
}

#[test]
fn memory_stays_flat_after_a_huge_event_and_can_be_given_back() {
    let (definition, mut workspace) = (parse_definition("antikt").unwrap(), Workspace::new());
    let (huge, small) = (event(30_000), event(20));
    let held = measure(|| {
        for event in [&huge, &small] {
            definition.cluster_in(&mut workspace, event).unwrap();
        }
    });
    let later = measure(|| {
        (0..10_000).for_each(|_| _ = definition.cluster_in(&mut workspace, &small).unwrap());
    });
    assert_eq!(later.bytes_total, 0);
    assert_eq!(measure(|| workspace.shrink()).bytes_current, -held.bytes_current);
}

#[test]
fn a_definition_reuses_the_memory_of_a_large_event() {
    let (definition, events) = (parse_definition("kt").unwrap(), [3000, 2000].map(event));
    let pass = || events.iter().for_each(|event| drop(definition.cluster(event).unwrap()));
    assert!(measure(pass).count_total > 0);
    assert_eq!(measure(pass).count_total, 0);

    let fresh = parse_definition("kt").unwrap().cluster(&events[0]).unwrap();
    assert_eq!(definition.cluster(&events[0]).unwrap().steps(), fresh.steps());
}

#[test]
fn a_stored_sequence_holds_no_spare_memory() {
    let (huge, small) = (event(30_000), event(300));
    let bytes_held_after = |earlier: &[_]| {
        let mut stored = None;
        let held = measure(|| {
            let definition = parse_definition("antikt").unwrap();
            definition.cluster(earlier).unwrap();
            stored = Some(definition.cluster(&small).unwrap());
        });
        held.bytes_current
    };
    assert_eq!(bytes_held_after(&huge), bytes_held_after(&[]));
}
