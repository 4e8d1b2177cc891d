//! Events too large for the model, on which `Best` changes method: all agree with plain N².

use crate::against_model::Teleport;
use crate::algorithms::Algorithm;
use crate::events::Shape;
use fastjet_core::{JetDefinition, PseudoJet, Scheme, Workspace};
use fastjet_strategies::{AntiKt, SimdLevel, Strategy};

fn check(shape: Shape, count: usize, algorithms: &[Algorithm], recombiner: Option<&JetDefinition>) {
    let mut workspace = Workspace::new();
    for (seed, algorithm) in (0..).zip(algorithms) {
        let default = algorithm.definition();
        let particles = shape.event(count, default.radius(), seed);
        let plain = algorithm.run_by(Strategy::N2Plain, SimdLevel::Avx512);
        let definition = recombiner.unwrap_or(&default).with_algorithm(plain);
        let expected = definition.cluster(&particles).unwrap();
        let name = format!("{shape:?}.event({count}, {:?}, {seed})", default.radius());
        algorithm.assert_always_gives(&expected, &particles, &mut workspace, &name);
    }
}

fn check_sizes(shape: Shape) {
    for radius in [0.1, 0.4, 1.0, 2.5] {
        check(shape, 500, &Algorithm::classic(radius), None);
    }
    check(shape, 2500, &Algorithm::classic(0.4), None);
}

#[test]
fn uniform_events() {
    check_sizes(Shape::Uniform);
    check(Shape::Uniform, 8000, &[Algorithm::AntiKt(0.4), Algorithm::Kt(1.0)], None);
}

#[test]
fn clumpy_events() {
    check_sizes(Shape::Clumpy);
    check(Shape::Clumpy, 8000, &[Algorithm::AntiKt(1.0), Algorithm::CambridgeAachen(0.8)], None);
}

#[test]
fn one_narrow_jet() {
    check_sizes(Shape::NarrowJet);
}

#[test]
fn grids() {
    check_sizes(Shape::Calorimeter);
    check_sizes(Shape::Lattice);
}

#[test]
fn degenerate_and_unphysical_events() {
    use Shape::{Circle, Crowded, Duplicates, Forward, Line, Seam, TileEdges, Unphysical};
    for shape in [Duplicates, Line, Circle, Seam, TileEdges, Crowded, Forward, Unphysical] {
        check(shape, 1000, &Algorithm::classic(0.4), None);
    }
    for shape in [Unphysical, Shape::ExtremeScales] {
        check(shape, 2100, &Algorithm::classic(0.4), None);
    }
}

#[test]
fn awkward_events_beyond_the_tree_of_anti_kt() {
    use Shape::{Calorimeter, ExtremeScales, Lattice, NarrowJet, Unphysical};
    for shape in [NarrowJet, Calorimeter, Lattice, Unphysical, ExtremeScales] {
        check(shape, 5100, &[Algorithm::AntiKt(0.4)], None);
    }
}

/// One jet eats a wide hole into a crowd, or two take turns at it. One lies across φ = 0.
#[test]
fn hard_particles_in_dense_cones() {
    let cone = |hard: f64, y: f64, phi: f64| {
        (0..6000).map(f64::from).map(move |i| {
            let (distance, angle) = (0.35 * (i / 6000.0).sqrt(), 2.39996 * i + 0.1 * i.sin());
            let pt = if i == 0.0 { hard } else { 0.55 + 0.5 * (7.0 * i).sin() };
            let (y, phi) = (y + distance * angle.cos(), phi + distance * angle.sin());
            PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
        })
    };
    let best = AntiKt::new(0.4).unwrap();
    for hard in [1e2, 1e7] {
        let particles = Vec::from_iter(cone(hard, 0.0, 0.1).chain(cone(hard, 0.05, 1.0)));
        let [found, expected] = [best, best.with_strategy(Strategy::N2Plain).unwrap()]
            .map(|algorithm| JetDefinition::new(algorithm).cluster(&particles).unwrap());
        assert!(found.steps() == expected.steps());
    }
}

#[test]
fn other_recombiners() {
    let any = Algorithm::EeKt.definition();
    let schemes = [Scheme::WtaPt, Scheme::Pt2].map(|scheme| any.clone().with_recombiner(scheme));
    for definition in schemes.into_iter().chain([any.with_recombiner(Teleport)]) {
        check(Shape::Clumpy, 2000, &Algorithm::classic(0.6), Some(&definition));
    }
}

#[test]
fn on_the_sphere() {
    for shape in [Shape::Clumpy, Shape::Calorimeter] {
        check(shape, 1000, &[Algorithm::EeKt, Algorithm::EeGenKt(0.4, -1.0)], None);
    }
}
