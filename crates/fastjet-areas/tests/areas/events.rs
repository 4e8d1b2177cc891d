//! Events and definitions that the tests share.

use fastjet_areas::{AreaDefinition, GhostSpec};
use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_strategies::{AntiKt, CambridgeAachen, Kt};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use std::f64::consts::TAU;

pub(crate) fn anti_kt(radius: f64) -> JetDefinition {
    AntiKt::new(radius).unwrap().into()
}

pub(crate) fn kt(radius: f64) -> JetDefinition {
    Kt::new(radius).unwrap().into()
}

pub(crate) fn cambridge(radius: f64) -> JetDefinition {
    CambridgeAachen::new(radius).unwrap().into()
}

pub(crate) fn massless(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

/// A few hundred ghosts, over |y| < 2.
pub(crate) fn coarse_ghosts() -> GhostSpec {
    GhostSpec::up_to(2.0).with_ghost_area(0.06)
}

/// Pions spread evenly over |y| < `max_rap`, with pt from 1 to `max_pt`.
pub(crate) fn scattered(seed: u64, count: usize, max_rap: f64, max_pt: f64) -> Vec<PseudoJet> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let particle = |_| {
        let [pt, y, phi] = [(); 3].map(|()| random.next_u64() as f64 / u64::MAX as f64);
        PseudoJet::from_pt_y_phi_m(max_pt.powf(pt), (2.0 * y - 1.0) * max_rap, TAU * phi, 0.14)
    };
    (0..count).map(particle).collect()
}

#[track_caller]
pub(crate) fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance}");
}

#[track_caller]
pub(crate) fn assert_same_vector(found: PseudoJet, expected: PseudoJet) {
    for (component, wanted) in found.four_mom().into_iter().zip(expected.four_mom()) {
        assert_near(component, wanted, 1e-11 * (1.0 + expected.e().abs()));
    }
}

/// One definition of each type, with these ghosts.
pub(crate) fn every_area(ghosts: &GhostSpec) -> [AreaDefinition; 5] {
    [
        AreaDefinition::active(ghosts.clone()),
        AreaDefinition::explicit_ghosts(ghosts.clone()),
        AreaDefinition::passive(ghosts.clone()),
        AreaDefinition::one_ghost_passive(ghosts.clone()),
        AreaDefinition::voronoi(1.0),
    ]
    .map(Result::unwrap)
}

/// An even cover of |y| < 2, with `density(y)` of pt to the unit of area.
pub(crate) fn carpet(density: impl Fn(f64) -> f64) -> Vec<PseudoJet> {
    let particle = |i: i32| {
        let y = (f64::from(i) + 0.5) / 1000.0;
        massless(density(y) * TAU / 1000.0, y, 2.399_963_229_728_653 * f64::from(i))
    };
    (-2000..2000).map(particle).collect()
}
