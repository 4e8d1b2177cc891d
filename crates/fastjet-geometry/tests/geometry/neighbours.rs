use fastjet_geometry::{
    GeometryError, Point, closest_pair, delaunay_edges, nearest_neighbours, voronoi_areas,
};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::BTreeSet;
use std::f64::consts::TAU;

fn scattered(count: usize, seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let point = |_| Point::new(rng.random_range(-2.0..2.0), rng.random_range(-10.0..10.0));
    (0..count).map(point).collect()
}

/// Lattices of several spacings on the seam, full of ties and duplicates.
fn knotted(count: usize, seed: u64) -> Vec<Point> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let point = |_| {
        let spacing = [0.25, 1e-3, 1e-9][rng.random_range(0..3)];
        let [y, phi] = [(); 2].map(|()| f64::from(rng.random_range(-40..40)) * spacing);
        Point::new(y, phi)
    };
    (0..count).map(point).collect()
}

#[test]
fn neighbours_and_the_closest_pair_are_those_of_a_full_search() {
    for seed in 0..60 {
        let count = [0, 1, 2, 30, 300][seed as usize % 5];
        let points = if seed % 2 == 0 { scattered(count, seed) } else { knotted(count, seed) };
        let reach = [0.0, 0.05, 1000.0][seed as usize % 3];
        let nearest = |a: usize| {
            let others = (0..count).filter(|&b| b != a);
            let pairs = others.map(|b| (points[a].distance2(points[b]), [a, b]));
            let in_reach = pairs.filter(|pair| pair.0 < reach * reach);
            in_reach.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let neighbours = (0..count).map(|a| nearest(a).map(|(_, [_, b])| b));
        assert_eq!(nearest_neighbours(&points, reach).unwrap(), Vec::from_iter(neighbours));
        let closest = (0..count).filter_map(nearest).min_by(|a, b| a.0.total_cmp(&b.0));
        assert_eq!(closest_pair(&points, reach).unwrap(), closest.map(|(_, pair)| pair));
    }
}

/// Whether no point lies inside the circle through three.
fn has_empty_circle(corners: [[f64; 2]; 3], points: &[[f64; 2]]) -> bool {
    let cross = |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0];
    let from = |origin: [f64; 2]| corners.map(|p| [p[0] - origin[0], p[1] - origin[1]]);
    let [_, b, c] = from(corners[0]);
    let is_inside = |&point: &[f64; 2]| {
        let p = from(point);
        let term =
            |i: usize| (p[i][0].powi(2) + p[i][1].powi(2)) * cross(p[(i + 1) % 3], p[(i + 2) % 3]);
        (term(0) + term(1) + term(2)) * cross(b, c) > 0.0
    };
    cross(b, c).abs() > 1e-9 && !points.iter().any(is_inside)
}

#[test]
fn delaunay_edges_are_the_sides_of_triangles_with_empty_circles() {
    for (seed, count) in (0..12).zip([0, 1, 2, 3, 5, 14].into_iter().cycle()) {
        let points = scattered(count, seed);
        let turned =
            |turns: f64| points.iter().map(move |point| [point.y, point.phi + turns * TAU]);
        let unrolled = Vec::from_iter([0.0, -1.0, 1.0, -2.0, 2.0].into_iter().flat_map(turned));
        let mut expected = BTreeSet::new();
        for a in 0..count {
            for b in (0..3 * count).filter(|b| a < b % count) {
                let closes =
                    |&c: &[f64; 2]| has_empty_circle([unrolled[a], unrolled[b], c], &unrolled);
                if unrolled.iter().any(closes) {
                    expected.insert([a, b % count]);
                }
            }
        }
        assert_eq!(delaunay_edges(&points).unwrap(), Vec::from_iter(expected), "seed {seed}");
    }
}

#[test]
fn bad_input_is_named() {
    let good = Point::new(0.0, 1.0);
    for bad in
        [Point::new(f64::NAN, 0.0), Point::new(0.0, f64::INFINITY), Point { y: 0.0, phi: -1.0 }]
    {
        let (points, error) = ([good, bad], Some(GeometryError::InvalidPoint(1)));
        assert_eq!(nearest_neighbours(&points, 1.0).err(), error);
        assert_eq!(closest_pair(&points, 1.0).err(), error);
        assert_eq!(delaunay_edges(&points).err(), error);
        assert_eq!(voronoi_areas(&points, 1.0).err(), error);
    }
    for distance in [-1.0, 1001.0] {
        let error = Some(GeometryError::InvalidDistance(distance));
        assert_eq!(nearest_neighbours(&[good], distance).err(), error);
        assert_eq!(closest_pair(&[good], distance).err(), error);
        assert_eq!(voronoi_areas(&[good], distance).err(), error);
    }
    assert_eq!(voronoi_areas(&[good, Point::new(1.0, 1.0)], 0.0), Ok(vec![Some(0.0); 2]));
}
