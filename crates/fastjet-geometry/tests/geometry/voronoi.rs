//! Voronoi areas, held to an independent library and to geometry.

use fastjet_geometry::{Point, voronoi_areas};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::f64::consts::{PI, TAU};
use voronator::{VoronoiDiagram, delaunator};

#[track_caller]
fn assert_area(found: Option<f64>, expected: f64) {
    assert!(
        found.is_some_and(|area| (area - expected).abs() < 1e-9),
        "{found:?} is not {expected}"
    );
}

/// The signed area that the triangle of the origin, `a` and `b` shares with a disc about the origin.
fn triangle_in_disc(a: [f64; 2], b: [f64; 2], radius: f64) -> f64 {
    let dot = |p: [f64; 2], q: [f64; 2]| p[0] * q[0] + p[1] * q[1];
    let cross = |p: [f64; 2], q: [f64; 2]| p[0] * q[1] - p[1] * q[0];
    let sector = |p, q| 0.5 * radius * radius * cross(p, q).atan2(dot(p, q));
    let along = [b[0] - a[0], b[1] - a[1]];
    let length2 = dot(along, along).max(f64::MIN_POSITIVE);
    let nearest = -dot(a, along) / length2;
    let half_chord = (nearest * nearest + (radius * radius - dot(a, a)) / length2).max(0.0).sqrt();
    let [entry, exit] = [nearest - half_chord, nearest + half_chord]
        .map(|t| [0, 1].map(|axis| a[axis] + t.clamp(0.0, 1.0) * along[axis]));
    sector(a, entry) + 0.5 * cross(entry, exit) + sector(exit, b)
}

#[test]
fn random_points_have_the_cells_that_voronator_finds() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (count, radius) in [(3, 1.5), (30, 1.0), (300, 0.2), (300, 1.5), (2000, 0.4)] {
        let point = |_| Point::new(random.random_range(-3.0..3.0), random.random_range(0.0..TAU));
        let points: Vec<_> = (0..count).map(point).collect();
        let turned = |turn| points.iter().map(move |point| (point.y, point.phi + turn));
        let unrolled: Vec<_> = [0.0, -TAU, TAU].into_iter().flat_map(turned).collect();
        let diagram: VoronoiDiagram<delaunator::Point> =
            VoronoiDiagram::from_tuple(&(-20.0, -20.0), &(20.0, 20.0), &unrolled).unwrap();

        let found = voronoi_areas(&points, radius).unwrap();
        for (index, point) in points.iter().enumerate() {
            let corners = diagram.cells()[index].points().iter();
            let corners = corners.map(|corner| [corner.x - point.y, corner.y - point.phi]);
            let sides = corners.clone().zip(corners.cycle().skip(1));
            let area: f64 = sides.map(|(a, b)| triangle_in_disc(a, b, radius)).sum();
            assert_area(found[index], area.abs());
        }
    }
}

#[test]
fn points_on_one_line_have_strips_of_their_discs() {
    let (radius, half_step): (f64, f64) = (0.9, TAU / 32.0);
    let half_chord = (radius * radius - half_step * half_step).sqrt();
    let strip = 2.0 * (half_step * half_chord + radius * radius * (half_step / radius).asin());
    let line = |place: fn(f64) -> Point| {
        let points = Vec::from_iter((0..16).map(|i| place(f64::from(i) * 2.0 * half_step)));
        voronoi_areas(&points, radius).unwrap()
    };
    line(|phi| Point::new(0.3, phi)).into_iter().for_each(|area| assert_area(area, strip));
    let along_the_seam = line(|y| Point::new(y, 0.0));
    assert_area(along_the_seam[0], 0.5 * (strip + PI * radius * radius));
    along_the_seam[1..15].iter().for_each(|&area| assert_area(area, strip));
}

#[test]
fn a_grid_has_rectangles_and_its_duplicates_nothing() {
    let tower = |i: i32| Point::new(f64::from(i / 32) * 0.1, f64::from(i % 32) * TAU / 32.0);
    let towers: Vec<_> = (0..160).chain(0..160).map(tower).collect();
    let areas = voronoi_areas(&towers, 0.4).unwrap();
    areas[32..128].iter().for_each(|&area| assert_area(area, 0.1 * TAU / 32.0));
    assert_eq!(areas[160..], [None; 160]);
    assert_eq!(voronoi_areas(&[], 0.4).unwrap(), []);
}
