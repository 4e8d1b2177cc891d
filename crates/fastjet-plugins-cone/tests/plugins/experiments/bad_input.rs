//! Parameters out of range, and events on which FastJet crashes or gives up.

use super::{in_a_row, jets};
use fastjet_core::{Error, JetDefinition, PseudoJet};
use fastjet_plugins_cone::{
    AtlasCone, CdfJetClu, CdfMidPoint, CmsIterativeCone, ConeError, D0RunICone, D0RunIICone,
    MidPointScale, PxCone, PxConeMode, TrackJet,
};
use proptest::prelude::*;

/// Every cone. With no threshold, and with `overlap` at an end of its range, it meets most trouble.
fn cones(radius: f64, overlap: f64, threshold: f64) -> Result<Vec<JetDefinition>, Error> {
    let midpoint = CdfMidPoint::new(radius, overlap)?.with_seed_threshold(threshold)?;
    let jetclu = CdfJetClu::new(radius, overlap)?.with_seed_threshold(threshold)?;
    let positive = threshold.max(f64::MIN_POSITIVE);
    let pxcone = PxCone::new(radius)?.with_overlap(overlap)?.with_min_energy(positive)?;
    Ok(vec![
        midpoint.into(),
        midpoint.with_area_fraction(0.25)?.with_scale(MidPointScale::Mt).into(),
        jetclu.into(),
        jetclu.with_ratchet(false).into(),
        D0RunIICone::new(radius, threshold)?.with_overlap(overlap)?.into(),
        D0RunICone::new(radius, positive)?.with_overlap(overlap)?.into(),
        D0RunICone::pre96(radius, positive)?.into(),
        AtlasCone::new(radius)?.with_seed_threshold(threshold)?.with_overlap(overlap)?.into(),
        CmsIterativeCone::new(radius)?.with_seed_threshold(threshold)?.into(),
        pxcone.into(),
        pxcone.with_mode(PxConeMode::Ee).into(),
        TrackJet::new(radius)?.into(),
    ])
}

fn cone_error(error: &Error) -> Option<&ConeError> {
    let Error::Algorithm(cause) = error else { return None };
    cause.downcast_ref()
}

#[track_caller]
fn assert_refuses<T>(parameter: &str, values: &[f64], build: impl Fn(f64) -> Result<T, Error>) {
    for &value in values.iter().chain(&[f64::NAN, f64::INFINITY]) {
        let refused =
            matches!(build(value), Err(Error::InvalidParameter { name, .. }) if name == parameter);
        assert!(refused, "{parameter} = {value}");
    }
}

#[test]
fn parameters_out_of_range_are_refused() -> Result<(), Error> {
    let radii = [0.0, -0.4, 1001.0];
    assert_refuses("R", &radii, |radius| CdfMidPoint::new(radius, 0.5));
    assert_refuses("R", &radii, |radius| CdfJetClu::new(radius, 0.5));
    assert_refuses("R", &radii, |radius| D0RunIICone::new(radius, 6.0));
    assert_refuses("R", &radii, |radius| D0RunICone::pre96(radius, 8.0));
    assert_refuses("R", &radii, AtlasCone::new);
    assert_refuses("R", &radii, CmsIterativeCone::new);
    assert_refuses("R", &radii, PxCone::new);
    assert_refuses("R", &radii, TrackJet::new);

    let (midpoint, jetclu) = (CdfMidPoint::new(1.0, 0.5)?, CdfJetClu::new(1.0, 0.5)?);
    let (atlas, pxcone) = (AtlasCone::new(1.0)?, PxCone::new(1.0)?);
    let fractions = [-0.1, 1.1];
    assert_refuses("overlap", &fractions, |overlap| CdfMidPoint::new(1.0, overlap));
    assert_refuses("overlap", &fractions, |overlap| CdfJetClu::new(1.0, overlap));
    assert_refuses("overlap", &fractions, |f| D0RunIICone::new(1.0, 6.0)?.with_overlap(f));
    assert_refuses("overlap", &[], |f| D0RunICone::new(1.0, 8.0)?.with_overlap(f));
    assert_refuses("overlap", &fractions, |overlap| atlas.with_overlap(overlap));
    assert_refuses("overlap", &fractions, |overlap| pxcone.with_overlap(overlap));

    assert_refuses("seed", &[-1.0], |pt| midpoint.with_seed_threshold(pt));
    assert_refuses("seed", &[-1.0], |et| jetclu.with_seed_threshold(et));
    assert_refuses("seed", &[-1.0], |et| atlas.with_seed_threshold(et));
    assert_refuses("seed", &[-1.0], |et| CmsIterativeCone::new(1.0)?.with_seed_threshold(et));
    assert_refuses("min_et", &[-1.0], |et| D0RunIICone::new(1.0, et));
    assert_refuses("min_et", &[0.0], |et| D0RunICone::new(1.0, et));
    assert_refuses("min_energy", &[0.0], |energy| pxcone.with_min_energy(energy));
    assert_refuses("area_fraction", &[0.0], |fraction| midpoint.with_area_fraction(fraction));

    assert!(midpoint.with_max_iterations(100_001).is_err());
    assert!(jetclu.with_max_iterations(0).is_err() && pxcone.with_max_iterations(1).is_err());
    Ok(())
}

#[test]
fn an_empty_event_has_no_jets_and_exclusive_jets_are_an_error() {
    for cone in cones(0.7, 0.5, 1.0).unwrap() {
        assert!(jets(cone.clone(), &[]).is_empty());
        let sequence = cone.cluster(&in_a_row(&[(50.0, 0.5), (40.0, 0.6)])).unwrap();
        assert!(matches!(sequence.exclusive_jets(1), Err(Error::NoExclusiveJets { .. })), "{cone}");
    }
}

#[test]
fn a_huge_event_is_refused_with_the_limit() {
    let particles = vec![PseudoJet::new(3.0, 4.0, 0.0, 5.0); 1_000_001];
    for cone in cones(0.7, 0.5, 1.0).unwrap() {
        let error = cone.cluster(&particles).unwrap_err();
        assert!(matches!(error, Error::TooManyParticles { count: 1_000_001, .. }), "{cone}");
    }
}

#[test]
fn midpoint_refuses_exponentially_many_midpoints() {
    // With so small a search cone, each particle makes a cone of its own.
    let row = Vec::from_iter((0..200).map(|i| (10.0, f64::from(i) / 50.0)));
    let midpoint = CdfMidPoint::new(1.0, 0.5).unwrap().with_area_fraction(1e-6).unwrap();
    let error = JetDefinition::new(midpoint.with_max_pair_size(0)).cluster(&in_a_row(&row));
    assert!(matches!(cone_error(&error.unwrap_err()), Some(ConeError::TooManyMidpoints { .. })));
}

#[test]
fn midpoint_gives_a_particle_at_rest_to_one_of_its_two_cones() {
    let mut particles = [-0.9, 0.8].map(|y| PseudoJet::from_pt_y_phi_m(50.0, y, 0.0, 0.0)).to_vec();
    particles.push(PseudoJet::new(0.0, 0.0, 0.0, 0.1));
    let midpoint = CdfMidPoint::new(1.0, 0.5).unwrap().with_max_pair_size(1);
    assert_eq!(jets(midpoint, &particles), [vec![0], vec![1, 2]]);
}

#[test]
fn jetclu_drops_a_cone_that_ends_empty() {
    // The two share a tower, and a small cone around their centroid holds neither.
    let particles = [1.06, 1.30].map(|phi| PseudoJet::from_pt_y_phi_m(10.0, 1.0, phi, 0.0));
    let jetclu = CdfJetClu::new(0.1, 0.75).unwrap();
    assert_eq!(jets(jetclu, &particles), [[0, 1]]);
    assert!(jets(jetclu.with_ratchet(false), &particles).is_empty());
}

#[test]
fn pxcone_names_what_stops_it() {
    let pxcone = PxCone::new(1.0).unwrap();
    let refusal = |pxcone: PxCone, particles: &[PseudoJet]| {
        cone_error(&JetDefinition::new(pxcone).cluster(particles).unwrap_err()).cloned()
    };
    let mut slope = in_a_row(&[(1.0, 0.0), (10.0, 0.9), (100.0, 1.7)]);
    let impatient = pxcone.with_max_iterations(2).unwrap();
    assert_eq!(refusal(impatient, &slope), Some(ConeError::NotStable { iterations: 2 }));
    slope.push(PseudoJet::new(0.0, 0.0, 0.0, 1.0));
    let spherical = pxcone.with_mode(PxConeMode::Ee);
    assert_eq!(refusal(spherical, &slope), Some(ConeError::NoDirection { index: 3 }));
}

#[test]
fn pxcone_takes_more_than_fastjets_5000_particles_and_cones() {
    let particle = |i: u32| {
        let (eta, phi) = (f64::from(i / 60) / 10.0 - 5.0, f64::from(i % 60) / 10.0);
        PseudoJet::from_pt_eta_phi_m(10.0, eta, phi, 0.0)
    };
    let particles = Vec::from_iter((0..6000).map(particle));
    assert_eq!(jets(PxCone::new(0.04).unwrap(), &particles).len(), 6000);
}

/// Small whole components make twins, ties, particles at rest or along the beam, spacelike ones
/// and negative energies. Some are then scaled to the ends of the valid range.
fn odd_particle() -> impl Strategy<Value = PseudoJet> {
    let scales =
        vec![1.0, 1.0, 1.0, 1.0, 7.0, 1e-320, 1e-160, 1e-30, 1e30, PseudoJet::MAX_COMPONENT / 8.0];
    (prop::array::uniform3(-2..=2), -2..=6, prop::sample::select(scales))
        .prop_map(|([px, py, pz], e, scale)| [px, py, pz, e].map(|x| f64::from(x) * scale).into())
}

proptest! {
    #[test]
    fn odd_events_give_finite_jets_and_lose_no_particle(
        particles in prop::collection::vec(odd_particle(), 0..40),
        radius in prop::sample::select(vec![1e-100, 0.01, 0.5, 1.0, 1.6, 3.5, 1000.0]),
        overlap in prop::sample::select(vec![0.0, 0.5, 1.0]),
        threshold in prop::sample::select(vec![0.0, 1.0]),
    ) {
        for cone in cones(radius, overlap, threshold).unwrap() {
            let sequence = match cone.cluster(&particles) {
                Err(error) if cone_error(&error).is_some() => continue,
                // Transverse momenta that cancel exactly give this form an infinite η.
                Err(Error::InvalidMerge { .. }) if cone.to_string().contains("pre96") => continue,
                outcome => outcome.map_err(|error| TestCaseError::fail(format!("{cone}: {error}")))?,
            };
            let jets = sequence.inclusive_jets(0.0);
            prop_assert!(jets.iter().flat_map(|jet| jet.four_mom()).all(f64::is_finite), "{cone}");
            let mut seen = Vec::from_iter(jets.iter().flat_map(|jet| jet.constituent_indices()));
            seen.extend(sequence.unclustered_particles().iter().map(|particle| particle.index()));
            seen.sort_unstable();
            prop_assert_eq!(seen, Vec::from_iter(0..particles.len()), "{}", cone);
        }
    }
}
