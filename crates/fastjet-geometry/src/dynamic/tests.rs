use super::chart::{Chart, UNIT, tolerance};
use super::{DelaunaySet, DynamicSet, Nearest, ShuffleSet};
use crate::Point;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::f64::consts::TAU;

/// Knots of every density down to rounding, on the seam and off it, and some beyond the chart.
fn point(rng: &mut impl Rng) -> Point {
    let y = [0.0, 0.0, 0.0, 0.5, -3.0, 1e19, -1e100, 1e101][rng.random_range(0..8)];
    let phi = [0.0, 0.0, 3.0][rng.random_range(0..3)];
    let step = [0.25, 1e-3, 1e-9, 1e-16][rng.random_range(0..4)];
    let [dy, dphi] = [(); 2].map(|()| f64::from(rng.random_range(-6..6)) * step);
    Point::new(y + dy, (phi + dphi + TAU) % TAU)
}

fn brute_force(points: &[Point], alive: &[usize], id: usize, reach2: f64) -> Nearest {
    let others = alive.iter().filter(|&&other| other != id);
    let distances = others.map(|&other| (points[id].distance2(points[other]), other));
    match distances.min_by(|a, b| a.partial_cmp(b).unwrap()) {
        Some((distance2, id)) if distance2 < reach2 => Nearest { distance2, id: Some(id) },
        _ => Nearest::beyond(reach2),
    }
}

/// Thins out a set, checking searches on the way. Returns how many of them gave only a bound.
fn check<Set: DynamicSet>(reach: f64) -> usize {
    let reach2 = reach * reach;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(reach2.to_bits());
    let mut points: Vec<_> = (0..1500).map(|_| point(&mut rng)).collect();
    let mut alive: Vec<_> = (0..points.len()).collect();
    let mut set = Set::new(&points, reach).unwrap();
    let mut bounds = 0;
    while alive.len() > 1 {
        for _ in 0..2 {
            set.remove(alive.swap_remove(rng.random_range(0..alive.len())));
        }
        alive.push(points.len());
        points.push(point(&mut rng));
        set.insert(points[points.len() - 1]).unwrap();

        let id = alive[rng.random_range(0..alive.len())];
        let expected = brute_force(&points, &alive, id, reach2);
        let mut found = set.search(id, 0.0, |_, _| {});
        while found != expected {
            assert!(found.id.is_none() && found.distance2 <= expected.distance2, "{found:?}");
            let floor2 = found.distance2;
            found = set.search(id, floor2, |_, _| {});
            assert!(found == expected || found.distance2 > floor2);
            bounds += 1;
        }
    }
    bounds
}

const REACHES: [f64; 4] = [1e-3, 0.25, 3.5, 1000.0];

#[test]
fn delaunay_searches_are_exact_and_complete() {
    assert_eq!(REACHES.map(check::<DelaunaySet>), [0; 4]);
}

#[test]
fn shuffle_searches_are_exact_or_give_rising_bounds() {
    assert!(REACHES.into_iter().map(check::<ShuffleSet>).sum::<usize>() > 0);
}

#[test]
fn a_delaunay_search_meets_all_to_which_the_point_is_nearest() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    for reach in REACHES.into_iter().cycle().take(200) {
        let points: Vec<_> = (0..60).map(|_| point(&mut rng)).collect();
        let all: Vec<_> = (0..points.len()).collect();
        let mut set = DelaunaySet::new(&points, reach).unwrap();
        for id in 0..points.len() {
            let Some(nearest) = brute_force(&points, &all, id, reach * reach).id else { continue };
            let mut is_met = false;
            set.search(nearest, 0.0, |other, _| is_met |= other == id);
            assert!(is_met, "{:?} from {:?}", points[id], points[nearest]);
        }
    }
}

#[test]
fn a_point_that_is_not_in_the_set_has_no_neighbour() {
    fn check<Set: DynamicSet>() {
        let mut set = Set::new(&[Point::new(0.0, 1.0), Point::new(0.0, 1.5)], 1.0).unwrap();
        [1, 1, 7].into_iter().for_each(|id| set.remove(id));
        assert!(set.insert(Point::new(f64::NAN, 1.0)).is_err());
        for id in [0, 1, 2, 7] {
            assert_eq!(set.search(id, 0.0, |_, _| {}), Nearest::beyond(1.0));
        }
    }
    check::<DelaunaySet>();
    check::<ShuffleSet>();
}

#[test]
fn the_chart_moves_a_distance_by_at_most_a_quarter_of_the_tolerance() {
    let (mut rng, mut chart) = (Xoshiro256PlusPlus::seed_from_u64(0), Chart::new(4.0));
    let mut worst = 0.0_f64;
    for _ in 0..100_000 {
        // Pairs across the seam, down to a few units apart.
        let size = [8.0 * UNIT, 1e-6, 1.0][rng.random_range(0..3)];
        let [a, b] = [1.0, -1.0].map(|side| {
            Point::new(rng.random_range(-size..size), side * rng.random_range(0.0..size))
        });
        let (of_a, of_b) = (Vec::from_iter(chart.images(a)), Vec::from_iter(chart.images(b)));
        let pairs = of_a.iter().flat_map(|p| of_b.iter().map(|q| (p[0] - q[0]).hypot(p[1] - q[1])));
        let exact = a.distance2(b).sqrt();
        worst = worst.max((pairs.fold(f64::INFINITY, f64::min) - exact).abs() / tolerance(exact));
    }
    assert!((0.1..0.25).contains(&worst), "{worst}");
}
