//! On small events of every shape, every method gives the model's history bit for bit.

use crate::algorithms::{Algorithm, assert_same_history};
use crate::events::Shape;
use crate::model;
use fastjet_core::{JetDefinition, PseudoJet, Recombiner, Scheme, Workspace};
use fastjet_strategies::{EeGenKt, EeKt};
use std::f64::consts::PI;

// The lengths are coprime, so that successive seeds run through the combinations.
const COUNTS: [usize; 13] = [40, 0, 1, 2, 3, 8, 9, 16, 17, 33, 70, 128, 129];
const RADII: [f64; 11] = [0.4, 0.5, 1.0, 0.01, 0.25, 0.7, 2.0, PI, 3.5, 10.0, 1000.0];
const POWERS: [f64; 7] = [0.5, -1.0, -0.5, 0.0, 2.0, 1.0, -3.0];
const SEEDS: usize = COUNTS.len() * RADII.len();

/// Puts the result far from both parents, and tells `a` from `b`.
#[derive(Debug)]
pub(crate) struct Teleport;

impl Recombiner for Teleport {
    fn description(&self) -> String {
        "teleport".into()
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let y = 7.0 * (3.0 * a.phi() + b.phi()).sin();
        PseudoJet::from_pt_y_phi_m(0.5 * a.pt() + b.pt(), y, a.phi() + 2.0, 0.0)
    }
}

/// Half of the cases have the E scheme, and the rest take the others in turn.
fn with_some_recombiner(definition: JetDefinition, case: usize) -> JetDefinition {
    match case % 4 {
        0 => definition.with_recombiner(Scheme::ALL[case / 4 % Scheme::ALL.len()]),
        2 if case % 8 == 2 => definition.with_recombiner(Teleport),
        2 => definition.with_recombiner(Scheme::WtaPt),
        _ => definition,
    }
}

fn check(shape: Shape) {
    // One workspace throughout, so that anything left over from another event would show.
    let mut workspace = Workspace::new();
    for seed in 0..SEEDS {
        let (count, radius) = (COUNTS[seed % COUNTS.len()], RADII[seed % RADII.len()]);
        let particles = shape.event(count, radius, seed as u64);
        let name = format!("{shape:?}.event({count}, {radius:?}, {seed})");
        for (turn, algorithm) in Algorithm::all(radius, POWERS[seed % POWERS.len()]).enumerate() {
            let definition = with_some_recombiner(algorithm.definition(), seed + 5 * turn);
            let expected = model::cluster(algorithm, &definition, &particles);
            algorithm.assert_always_gives(&expected, &particles, &mut workspace, &name);
            let without_workspace = definition.cluster(&particles).unwrap();
            assert_same_history(&without_workspace, &expected, || {
                format!("{definition} on {name}")
            });
        }
    }
}

macro_rules! shapes {
    ($($test:ident: $shape:ident,)*) => {
        $(#[test]
        fn $test() {
            check(Shape::$shape);
        })*
    };
}

shapes! {
    uniform_events: Uniform,
    clumpy_events: Clumpy,
    one_narrow_jet: NarrowJet,
    a_perfect_calorimeter: Calorimeter,
    a_lattice_with_exact_distances: Lattice,
    a_lattice_that_is_nearly_exact: NearTies,
    exact_duplicates: Duplicates,
    all_on_one_line: Line,
    all_on_one_circle: Circle,
    on_the_seam: Seam,
    on_tile_edges: TileEdges,
    a_few_ulps_apart: Crowded,
    far_forward: Forward,
    unphysical_momenta: Unphysical,
    extreme_scales: ExtremeScales,
    nearly_collinear: Collinear,
}

#[test]
fn a_pair_exactly_r_apart_does_not_merge() {
    let pair = |y| [0.0, y].map(|y| PseudoJet::from_pt_y_phi_m(1.0, y, 1.0, 0.0));
    for algorithm in Algorithm::classic(0.5) {
        for (particles, jets) in [(pair(0.5), 2), (pair(0.5f64.next_down()), 1)] {
            let expected = model::cluster(algorithm, &algorithm.definition(), &particles);
            assert_eq!(expected.inclusive_jets(0.0).len(), jets);
            algorithm.assert_always_gives(&expected, &particles, &mut Workspace::new(), "a pair");
        }
    }
}

#[test]
fn a_nanoradian_is_measured_accurately() {
    for (azimuth, angle) in [(0.0, 1e-9), (0.7, 1e-9), (2.0, 1e-6), (4.0, 1e-4)] {
        let particles = [azimuth, azimuth + angle]
            .map(|phi: f64| PseudoJet::new(2.0 * phi.cos(), 2.0 * phi.sin(), 0.0, 2.0));
        let first_distance = |definition: JetDefinition| {
            definition.cluster(&particles).unwrap().steps()[0].distance()
        };
        let durham = first_distance(EeKt::new().into());
        assert!((durham / (4.0 * angle * angle) - 1.0).abs() < 1e-6, "{durham:e}");
        let angular = first_distance(EeGenKt::new(2.0 * angle, 0.0).unwrap().into());
        assert!((angular - 0.25).abs() < 1e-6, "{angular}");
    }
}
