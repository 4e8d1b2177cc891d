//! Parameters out of range, and events that are odd, extreme or degenerate.

use super::{cluster, extras, jets, massless, scattered};
use fastjet_core::{Error, JetDefinition, PseudoJet};
use fastjet_plugins_cone::{SisCone, SisConeScale, SphericalSisCone, SphericalSisConeScale};
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, TAU};

fn siscone() -> SisCone {
    SisCone::new(0.7, 0.75).unwrap()
}

fn spherical() -> SphericalSisCone {
    SphericalSisCone::new(0.7, 0.75).unwrap()
}

#[test]
fn parameters_out_of_range_are_refused_by_name() {
    let refused = |result: Result<SisCone, Error>| match result {
        Err(Error::InvalidParameter { name, .. }) => name,
        other => panic!("expected a refusal, not {other:?}"),
    };
    for bad in [-0.1, f64::NAN, f64::INFINITY] {
        assert_eq!(refused(siscone().with_protojet_ptmin(bad)), "protojet_ptmin");
        assert_eq!(refused(siscone().with_stopping_scale(bad)), "stop_scale");
    }
    for bad in [0.0, -0.4, FRAC_PI_2, f64::NAN] {
        assert_eq!(refused(SisCone::new(bad, 0.75)), "R");
    }
    for bad in [0.0, 1.0, f64::NAN] {
        assert_eq!(refused(SisCone::new(0.7, bad)), "overlap");
    }
}

#[test]
fn there_are_no_exclusive_jets() {
    let sequence = cluster(siscone(), &[massless(1.0, 0.0, 0.0)]);
    assert!(matches!(sequence.exclusive_jets(1), Err(Error::NoExclusiveJets { .. })));
}

#[test]
fn too_large_an_event_is_refused_with_the_limit() {
    let particles = vec![massless(1.0, 0.0, 0.0); SisCone::MAX_PARTICLES + 1];
    let error = JetDefinition::new(siscone()).cluster(&particles).unwrap_err();
    assert_eq!(error.to_string(), "250001 particles are too many for SISCone: the limit is 250000");
}

/// Nearly every particle of an even crowd starts a stable cone of its own.
#[test]
fn cones_that_would_fill_the_memory_are_refused_with_the_limit() {
    let place =
        |i: f64| massless(1.0, 5.0 * ((i * i * 0.618_033_988_7).fract() * 2.0 - 1.0), i * i * 0.77);
    let particles = Vec::from_iter((0..150_000).map(f64::from).map(place));
    let error =
        JetDefinition::new(SisCone::new(1.5, 0.75).unwrap()).cluster(&particles).unwrap_err();
    assert!(error.to_string().contains("the limit is 200000000; use a smaller R"), "{error}");
}

#[test]
fn particles_without_a_rapidity_stay_unclustered() {
    let particles = [
        [0.0, 0.0, 10.0, 10.0],
        [0.0, 0.0, 0.0, 5.0],
        [0.0, 0.0, 0.0, 0.0],
        [3.0, 0.0, 0.0, 2.0],
        [1.0, 0.0, 0.0, -1.0],
        [0.0, 0.0, 4.0, 4.1],
    ];
    let sequence = cluster(siscone(), &particles.map(PseudoJet::from));
    assert_eq!(jets(&sequence), [vec![1, 3], vec![5]]);
    let unclustered = sequence.unclustered_particles();
    assert_eq!(unclustered.iter().map(|particle| particle.index()).collect::<Vec<_>>(), [0, 2, 4]);
}

#[test]
fn the_sphere_takes_any_direction_but_none() {
    let axes = [[1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]];
    let along = |sign: f64| axes.map(|[x, y, z]| PseudoJet::new(sign * x, sign * y, sign * z, 9.0));
    let mut particles = [along(1.0), along(-1.0)].concat();
    assert_eq!(jets(&cluster(spherical(), &particles)).len(), 6);

    particles[4] = PseudoJet::new(0.0, 0.0, 0.0, 1.0);
    let error = JetDefinition::new(spherical()).cluster(&particles).unwrap_err();
    assert!(error.to_string().starts_with("particle 4 has no three-momentum"));
}

#[test]
fn two_tight_bundles_act_as_two_particles() {
    for size in [0.0, 1e-15, 1e-9, 1e-5] {
        let particle = |i: i32| {
            let (sin, cos) = f64::from(i).sin_cos();
            massless(1.0, f64::from(i % 2) + size * sin, size * cos * f64::from(i % 7))
        };
        let sequence = cluster(siscone(), &(0..100).map(particle).collect::<Vec<_>>());
        assert_eq!(extras(&sequence).stable_cones().len(), 3);
        assert_eq!(jets(&sequence), [Vec::from_iter(0..100)]);
    }
}

#[test]
fn a_perfect_calorimeter_loses_no_tower() {
    let tower = |i: i32| massless(1.0, 0.2 * f64::from(i / 32), TAU / 32.0 * f64::from(i % 32));
    let towers: Vec<_> = (0..320).map(tower).collect();
    for radius in [0.4, 0.45] {
        let sequence = cluster(SisCone::new(radius, 0.75).unwrap(), &towers);
        assert_eq!(jets(&sequence).concat().len(), towers.len());
    }
}

fn extreme_momentum() -> impl Strategy<Value = PseudoJet> {
    let size = prop::sample::select(&[0.0, 5e-324, 1e-200, 1e-100, 0.5, 1.0, 1.0 + 1e-15, 1e140]);
    let component = (size, any::<bool>()).prop_map(|(size, flip)| if flip { -size } else { size });
    prop::array::uniform4(component).prop_map(PseudoJet::from)
}

proptest! {
    #[test]
    fn extreme_momenta_give_finite_jets(
        mut particles in prop::collection::vec(extreme_momentum(), 0..40),
        radius in prop::sample::select(vec![1e-300, 0.01, 0.7, FRAC_PI_2.next_down()]),
        scale in prop::sample::select(SisConeScale::ALL),
        spherical_scale in prop::sample::select(SphericalSisConeScale::ALL),
        weighted: bool,
    ) {
        let cylinder = SisCone::new(radius, 0.75)?.with_scale(scale);
        let cylinder = cluster(cylinder.with_weighted_splitting(weighted), &particles);
        particles.retain(|particle| particle.modp() > 1e-150);
        let sphere = SphericalSisCone::new(radius, 0.75)?.with_scale(spherical_scale);
        let sphere = cluster(sphere.with_weighted_splitting(weighted), &particles);
        for jet in [cylinder.inclusive_jets(0.0), sphere.inclusive_jets(0.0)].concat() {
            prop_assert!(jet.four_mom().iter().all(|component| component.is_finite()));
        }
    }

    #[test]
    fn the_unit_of_momentum_does_not_matter(particles in scattered(0..40, 2.0), power in -450..450) {
        let rescaled: Vec<_> = particles.iter().map(|&p| p * 2f64.powi(power)).collect();
        prop_assert_eq!(jets(&cluster(siscone(), &rescaled)), jets(&cluster(siscone(), &particles)));
        prop_assert_eq!(jets(&cluster(spherical(), &rescaled)), jets(&cluster(spherical(), &particles)));
    }
}
