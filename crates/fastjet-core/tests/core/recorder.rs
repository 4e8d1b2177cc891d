use crate::{along_x, script};
use fastjet_core::{Error, PseudoJet, Recombiner, Recorder, Scheme, Workspace};

fn refused_index(steps: fn(&mut Recorder<'_>) -> Result<(), Error>) -> usize {
    match script(steps).cluster(&along_x(&[1.0, 2.0, 3.0])) {
        Err(Error::UnavailablePseudoJet { index }) => index,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_pseudojet_must_exist_and_can_be_used_once() {
    assert_eq!(refused_index(|r| r.merge(1, 1, 0.0).map(drop)), 1);
    assert_eq!(refused_index(|r| r.merge(0, 3, 0.0).map(drop)), 3);
    assert_eq!(refused_index(|r| r.merge_with_beam(1 << 32, 0.0)), 1 << 32);
    assert_eq!(refused_index(|r| r.merge(0, 1, 0.0).and(r.merge_with_beam(1, 0.0))), 1);
    assert_eq!(refused_index(|r| r.merge_with_beam(2, 0.0).and(r.merge(0, 2, 0.0)).map(drop)), 2);
    assert_eq!(refused_index(|r| r.merge_into(2, 2, 0.0, PseudoJet::ZERO).map(drop)), 2);
    assert_eq!(refused_index(|r| r.record_jet([0, 1, 0], 0.0).map(drop)), 0);
}

#[test]
fn a_refused_step_leaves_no_trace() {
    let definition = script(|recorder| {
        let nan = PseudoJet::new(f64::NAN, 0.0, 0.0, 0.0);
        let error = recorder.merge_into(0, 1, 9.0, nan).unwrap_err().to_string();
        assert_eq!(error, "merging pseudojets 0 and 1 gave a momentum that is not finite");
        assert!(recorder.merge(0, 7, 9.0).is_err());
        assert_eq!(recorder.record_jet([], 9.0)?, None);
        recorder.record_jet([0, 1], 1.0).map(drop)
    });
    let sequence = definition.cluster(&along_x(&[1.0, 2.0])).unwrap();
    assert_eq!(sequence.exclusive_dmerge_max(0).unwrap(), 1.0);
}

#[test]
fn a_bad_component_is_an_error_that_names_the_particle() {
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e200, -1e200] {
        for (component, &scheme) in (0..4).cycle().zip(Scheme::ALL) {
            let mut particles = along_x(&[1.0; 200]);
            particles[137] =
                std::array::from_fn(|i| if i == component { value } else { 1.0 }).into();
            let result = script(|_| Ok(())).with_recombiner(scheme).cluster(&particles);
            assert!(matches!(result, Err(Error::InvalidParticle { index: 137, .. })));
        }
    }
    let error = script(|_| Ok(())).cluster(&along_x(&[1.0, 1e200])).unwrap_err();
    assert_eq!(
        error.to_string(),
        "particle 1 has (px, py, pz, E) = (1e200, 0.0, 0.0, 1e200): \
         each component must be finite and at most 1e140 in size"
    );
}

/// Scales particles by this factor, and merges them into the first.
#[derive(Debug)]
struct Rescale(f64);

impl Recombiner for Rescale {
    fn description(&self) -> String {
        "rescaling".into()
    }

    fn recombine(&self, a: &PseudoJet, _: &PseudoJet) -> PseudoJet {
        *a
    }

    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        particle * self.0
    }
}

#[test]
fn a_users_recombiner_is_used_and_checked() {
    let definition = script(|recorder| recorder.record_jet([1, 0], 0.0).map(drop));
    let particles = along_x(&[1.0, 2.0]);
    let sequence = definition.clone().with_recombiner(Rescale(10.0)).cluster(&particles).unwrap();
    assert_eq!(sequence.pseudojets(), along_x(&[10.0, 20.0, 20.0]));
    assert_eq!((sequence.q(), sequence.definition().scheme()), (30.0, None));
    let broken = definition.with_recombiner(Rescale(f64::NAN)).cluster(&particles);
    assert!(matches!(broken, Err(Error::InvalidParticle { index: 0, .. })));
}

#[test]
fn extras_are_typed_and_belong_to_one_event() {
    let mut workspace = Workspace::new();
    let reporting = script(|recorder| {
        recorder.set_extras(7u8);
        Ok(())
    });
    let sequence = reporting.cluster_in(&mut workspace, &[]).unwrap();
    assert_eq!((sequence.extras::<u8>(), sequence.extras::<i8>()), (Some(&7), None));
    assert_eq!(script(|_| Ok(())).cluster_in(&mut workspace, &[]).unwrap().extras::<u8>(), None);
}

#[test]
fn scratch_lasts_as_long_as_its_workspace() {
    let counting = script(|recorder| {
        recorder.with_scratch(|recorder, events: &mut u32| {
            *events += 1;
            recorder.set_extras(*events);
        });
        Ok(())
    });
    let mut workspace = Workspace::new();
    let count = |workspace: &mut _| *counting.cluster_in(workspace, &[]).unwrap().extras().unwrap();
    let counts: [u32; 2] = [count(&mut workspace), count(&mut workspace)];
    assert_eq!(counts, [1, 2]);
    workspace.shrink();
    assert!(workspace.sequence().is_none());
    assert_eq!(count(&mut workspace), 1);
}

#[test]
fn a_workspace_serves_another_definition_after_an_error() {
    let pair = script(|recorder| recorder.record_jet([0, 1], 0.0).map(drop));
    let mut workspace = Workspace::new();
    assert!(pair.cluster_in(&mut workspace, &along_x(&[1.0])).is_err());
    assert!(pair.cluster_in(&mut workspace, &along_x(&[f64::NAN])).is_err());
    let rescaling = pair.with_recombiner(Rescale(2.0));
    let sequence = rescaling.cluster_in(&mut workspace, &along_x(&[1.0, 2.0])).unwrap();
    assert_eq!(sequence.inclusive_jets(0.0)[0].pt(), 2.0);
}
