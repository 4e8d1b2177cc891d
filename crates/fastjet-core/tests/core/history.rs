//! Every query, on one history that is small enough to follow by hand.

use crate::{Script, along_x, indices, script};
use fastjet_core::{ClusterSequence, Error, ExclusiveJets, Jet, PseudoJet, Recorder, Step};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Particles 0 to 5 have pt 1, 2, 4, 3, 5 and 1, so Q = 16. The distances do not always rise.
fn steps(recorder: &mut Recorder<'_>) -> Result<(), Error> {
    recorder.merge(4, 1, 1.0)?; // 6, with pt 7
    recorder.merge(0, 3, 2.0)?; // 7, with pt 4
    recorder.merge_with_beam(5, 8.0)?;
    recorder.merge(7, 2, 4.0)?; // 8, with pt 8
    recorder.merge(6, 8, 16.0)?; // 9, with pt 15
    recorder.merge_with_beam(9, 32.0)
}

fn sequence() -> ClusterSequence {
    script(steps).cluster(&along_x(&[1.0, 2.0, 4.0, 3.0, 5.0, 1.0])).unwrap()
}

#[test]
fn steps_name_the_older_parent_first() {
    let sequence = sequence();
    let fields = |s: &Step| (s.first(), s.second(), s.merged(), s.distance(), s.max_distance());
    assert_eq!(fields(&sequence.steps()[2]), (5, None, None, 8.0, 8.0));
    assert_eq!(fields(&sequence.steps()[3]), (2, Some(7), Some(8), 4.0, 8.0));
    assert_eq!((sequence.particles().len(), sequence.pseudojets().len()), (6, 10));
    assert_eq!((sequence.q(), sequence.jet(10)), (16.0, None));
}

#[test]
fn inclusive_jets_come_latest_first() {
    let sequence = sequence();
    for (ptmin, expected) in [(0.0, &[9, 5][..]), (1.0, &[9, 5]), (-1.5, &[9]), (15.5, &[])] {
        assert_eq!(indices(sequence.inclusive_jets(ptmin)), expected);
    }
}

#[test]
fn exclusive_jets_come_in_the_order_of_their_next_steps() {
    let sequence = sequence();
    let expected: [&[usize]; 7] =
        [&[], &[9], &[6, 8], &[2, 7, 6], &[5, 2, 7, 6], &[0, 3, 5, 2, 6], &[1, 4, 0, 3, 5, 2]];
    for (njets, jets) in expected.into_iter().enumerate() {
        assert_eq!(indices(sequence.exclusive_jets(njets).unwrap()), jets);
    }
    assert_eq!(indices(sequence.exclusive_jets_up_to(usize::MAX).unwrap()), expected[6]);
    let error = sequence.exclusive_jets(7).unwrap_err();
    assert_eq!(error.to_string(), "7 exclusive jets were requested from only 6 particle(s)");
}

#[test]
fn a_cut_stops_at_the_first_step_above_it() {
    let sequence = sequence();
    for (dcut, njets) in [(0.0, 6), (1.0, 5), (5.0, 4), (8.0, 2), (31.0, 1), (f64::INFINITY, 0)] {
        let (jets, ycut) = (sequence.exclusive_jets(njets).unwrap(), dcut / 256.0);
        assert_eq!(sequence.n_exclusive_jets_dcut(dcut).unwrap(), njets);
        assert_eq!(sequence.n_exclusive_jets_ycut(ycut).unwrap(), njets);
        assert_eq!(sequence.exclusive_jets_dcut(dcut).unwrap(), jets);
        assert_eq!(sequence.exclusive_jets_ycut(ycut).unwrap(), jets);
    }
}

#[test]
fn a_cut_must_not_be_negative_or_nan() {
    let sequence = sequence();
    let error = sequence.exclusive_jets_dcut(-1.0).unwrap_err();
    assert_eq!(error.to_string(), "dcut = -1.0 is invalid: it must be 0 or more");
    let error = sequence.exclusive_jets_ycut(f64::NAN).unwrap_err();
    assert_eq!(error.to_string(), "ycut = NaN is invalid: it must be 0 or more");
    assert!(sequence.jet(9).unwrap().exclusive_subjets_dcut(-1.0).is_err());
}

#[test]
fn dmerge_is_the_step_down_to_so_many_jets() {
    let sequence = sequence();
    for (njets, d, max) in [(0, 32.0, 32.0), (2, 4.0, 8.0), (3, 8.0, 8.0), (6, 0.0, 0.0)] {
        assert_eq!(sequence.exclusive_dmerge(njets).unwrap(), d);
        assert_eq!(sequence.exclusive_dmerge_max(njets).unwrap(), max);
        assert_eq!(sequence.exclusive_ymerge(njets).unwrap(), d / 256.0);
        assert_eq!(sequence.exclusive_ymerge_max(njets).unwrap(), max / 256.0);
    }
}

#[test]
fn constituents_come_depth_first() {
    let sequence = sequence();
    let jet = |index| sequence.jet(index).unwrap();
    assert_eq!(indices(jet(9).constituents()), [1, 4, 2, 0, 3]);
    assert_eq!(indices(jet(7).constituents()), [0, 3]);
    assert_eq!(indices(jet(1).constituents()), [1]);
    assert_eq!(jet(8).constituent_indices(), [0, 2, 3]);
}

#[test]
fn constituents_of_any_tree_are_those_of_a_recursion() {
    fn leaves(jet: Jet<'_>) -> Vec<usize> {
        let Some(step) = jet.made_by() else { return vec![jet.index()] };
        let parents = [step.first(), step.second().unwrap()];
        parents.map(|parent| leaves(jet.sequence().jet(parent).unwrap())).concat()
    }
    let random_tree = script(|recorder| {
        let mut alive = Vec::from_iter(0..recorder.particles().len());
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(alive.len() as u64);
        while alive.len() > 1 {
            let [a, b] = [(); 2].map(|()| alive.swap_remove(rng.random_range(0..alive.len())));
            alive.push(recorder.merge(a, b, 0.0)?);
        }
        Ok(())
    });
    for count in 1..100 {
        let sequence = random_tree.cluster(&along_x(&vec![1.0; count])).unwrap();
        for jet in (0..2 * count - 1).map(|index| sequence.jet(index).unwrap()) {
            assert_eq!(indices(jet.constituents()), leaves(jet));
        }
    }
}

#[test]
fn a_very_deep_jet_does_not_overflow_the_stack() {
    let one_jet = script(|recorder| recorder.record_jet(0..300_000, 0.0).map(drop));
    let sequence = one_jet.cluster(&along_x(&vec![1.0; 300_000])).unwrap();
    let jet = sequence.inclusive_jets(0.0)[0];
    assert_eq!(jet.constituents().count(), 300_000);
    assert_eq!(jet.exclusive_subjets_up_to(usize::MAX).len(), 300_000);
}

#[test]
fn relatives() {
    let (sequence, twin) = (sequence(), sequence());
    let jet = |index| sequence.jet(index).unwrap();
    assert_eq!(jet(9).parents(), Some((jet(8), jet(6))));
    assert_eq!(jet(8).parents(), Some((jet(2), jet(7))), "the older comes first on a tie");
    assert_eq!(jet(0).parents(), None);
    assert_eq!((jet(7).child(), jet(7).partner()), (Some(jet(8)), Some(jet(2))));
    assert_eq!((jet(9).child(), jet(9).partner()), (None, None));
    assert!(jet(9).contains(jet(0)) && jet(9).contains(jet(9)));
    assert!(!jet(6).contains(jet(0)) && !jet(9).contains(twin.jet(0).unwrap()));
}

#[test]
fn subjets_undo_the_latest_merges() {
    let sequence = sequence();
    let jet = sequence.jet(9).unwrap();
    let expected: [(&[usize], f64, f64); 6] = [
        (&[], 0.0, 0.0),
        (&[9], 16.0, 16.0),
        (&[6, 8], 4.0, 8.0),
        (&[2, 6, 7], 2.0, 2.0),
        (&[0, 2, 3, 6], 1.0, 1.0),
        (&[0, 1, 2, 3, 4], 0.0, 0.0),
    ];
    for (nsub, (subjets, d, max)) in expected.into_iter().enumerate() {
        assert_eq!(indices(jet.exclusive_subjets(nsub).unwrap()), subjets);
        assert_eq!((jet.exclusive_subdmerge(nsub), jet.exclusive_subdmerge_max(nsub)), (d, max));
    }
    assert_eq!(jet.exclusive_subjets_up_to(6).len(), 5);
    let too_many = jet.exclusive_subjets(6);
    assert!(matches!(too_many, Err(Error::TooFewParticles { requested: 6, available: 5 })));
    // The beam step at 8 belongs to another jet, but it comes before this jet's merge at 4.
    assert_eq!(indices(jet.exclusive_subjets_dcut(5.0).unwrap()), [2, 6, 7]);
    assert_eq!(jet.n_exclusive_subjets_dcut(8.0).unwrap(), 2);
}

#[test]
fn an_empty_event_has_nothing() {
    let sequence = script(|_| Ok(())).cluster(&[]).unwrap();
    assert!(sequence.inclusive_jets(0.0).is_empty());
    assert!(sequence.exclusive_jets_up_to(2).unwrap().is_empty());
    assert!(sequence.exclusive_jets_ycut(f64::INFINITY).unwrap().is_empty());
    assert_eq!(sequence.exclusive_ymerge(0).unwrap(), 0.0);
}

#[test]
fn cones_and_incomplete_histories_have_no_exclusive_jets() {
    let cone = fastjet_core::JetDefinition::new(Script(ExclusiveJets::Undefined, steps));
    let error = cone.cluster(&[PseudoJet::ZERO; 6]).unwrap().exclusive_jets(1).unwrap_err();
    assert_eq!(error.to_string(), "a script has no exclusive jets: use inclusive jets");

    let incomplete = script(|recorder| recorder.merge(1, 2, 0.0).map(drop));
    let sequence = incomplete.cluster(&[PseudoJet::ZERO; 4]).unwrap();
    assert!(matches!(sequence.exclusive_dmerge(1), Err(Error::NoExclusiveJets { .. })));
    assert_eq!(indices(sequence.unclustered_particles()), [0, 3]);
    assert_eq!(indices(sequence.childless_pseudojets()), [0, 3, 4]);
}
