//! The stable cones of every pass, against the definition applied to every candidate set.

use super::{cluster, extras, massless, scattered};
use fastjet_core::{ClusterSequence, PseudoJet};
use fastjet_geometry::SimdLevel;
use fastjet_plugins_cone::{SisCone, SphericalSisCone};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::f64::consts::TAU;

/// A set of particles, a bit for each.
type Set = u128;

type Distance = fn(&PseudoJet, &PseudoJet) -> f64;

fn angle(a: &PseudoJet, b: &PseudoJet) -> f64 {
    let cosine: f64 = a.direction().iter().zip(b.direction()).map(|(a, b)| a * b).sum();
    cosine.min(1.0).acos()
}

fn members(set: Set) -> impl Iterator<Item = usize> + Clone {
    (0..(Set::BITS - set.leading_zeros()) as usize).filter(move |i| set >> i & 1 == 1)
}

struct Model<'a> {
    particles: &'a [PseudoJet],
    radius: f64,
    distance: Distance,
}

impl Model<'_> {
    fn around(&self, axis: &PseudoJet, in_play: Set) -> Set {
        let is_inside = |&i: &usize| (self.distance)(axis, &self.particles[i]) < self.radius;
        members(in_play).filter(is_inside).map(|i| 1 << i).sum()
    }

    fn cones(&self, candidates: impl Fn(Set) -> Vec<Set>) -> BTreeSet<(usize, Set)> {
        let mut in_play: Set = (1 << self.particles.len()) - 1;
        let mut cones = BTreeSet::new();
        for pass in 0.. {
            let is_stable = |&set: &Set| {
                let sum = members(set).fold(PseudoJet::ZERO, |sum, i| sum + self.particles[i]);
                set != 0 && self.around(&sum, in_play) == set
            };
            let found: Vec<Set> = candidates(in_play).into_iter().filter(is_stable).collect();
            if found.is_empty() {
                break;
            }
            in_play &= found.iter().fold(Set::MAX, |left, cone| left & !cone);
            cones.extend(found.into_iter().map(|cone| (pass, cone)));
        }
        cones
    }

    /// What the circles through each pair enclose, with each of the pair in and out.
    fn pair_circles(&self, in_play: Set) -> Vec<Set> {
        let mut sets: Vec<Set> = members(in_play).map(|i| 1 << i).collect();
        for (i, j) in members(in_play).flat_map(|i| members(in_play).map(move |j| (i, j))) {
            let (a, b) = (&self.particles[i], &self.particles[j]);
            let (dy, dphi) = (b.rap() - a.rap(), a.delta_phi_to(b));
            let height = (self.radius.powi(2) / a.delta_r2(b) - 0.25).sqrt();
            if height.is_finite() {
                let y = a.rap() + 0.5 * dy + height * dphi;
                let centre = massless(1.0, y, a.phi() + 0.5 * dphi - height * dy);
                let others = self.around(&centre, in_play & !(1 << i | 1 << j));
                sets.extend([0, 1 << i, 1 << j, 1 << i | 1 << j].map(|edge| others | edge));
            }
        }
        sets
    }
}

fn all_subsets(in_play: Set) -> Vec<Set> {
    (0..=in_play).filter(|set| set & !in_play == 0).collect()
}

fn cones_of(sequence: &ClusterSequence) -> BTreeSet<(usize, Set)> {
    let cones = extras(sequence).stable_cones();
    let as_set = |indices: &[usize]| indices.iter().map(|i| 1 << i).sum();
    let distinct: BTreeSet<_> =
        cones.iter().map(|cone| (cone.pass(), as_set(cone.constituent_indices()))).collect();
    assert_eq!(distinct.len(), cones.len(), "a cone is listed twice");
    distinct
}

fn check_cylinder(particles: &[PseudoJet], radius: f64) {
    let expected = Model { particles, radius, distance: PseudoJet::delta_r }.cones(all_subsets);
    assert_eq!(cones_of(&cluster(SisCone::new(radius, 0.75).unwrap(), particles)), expected);
}

fn check_sphere(particles: &[PseudoJet], radius: f64) {
    let expected = Model { particles, radius, distance: angle }.cones(all_subsets);
    let sequence = cluster(SphericalSisCone::new(radius, 0.75).unwrap(), particles);
    assert_eq!(cones_of(&sequence), expected);
}

fn radius() -> impl Strategy<Value = f64> {
    0.2..1.57
}

/// A few places, each with several particles that are anything from 0 to 10⁻³ apart.
fn clumps() -> impl Strategy<Value = Vec<PseudoJet>> {
    let size = prop_oneof![Just(0.0), (-16.0..-3.0).prop_map(|decades| 10f64.powf(decades))];
    let particle = (0..3usize, 1.0..9.0, -1.0..1.0, -1.0..1.0, prop_oneof![Just(0.0), 0.0..5.0]);
    (scattered(3..4, 0.8), size, prop::collection::vec(particle, 8..12)).prop_map(
        |(places, size, particles)| {
            let build = |(place, pt, dy, dphi, mass): (usize, f64, f64, f64, f64)| {
                let (y, phi) = (places[place].rap(), places[place].phi());
                PseudoJet::from_pt_y_phi_m(pt, y + size * dy, phi + size * dphi, mass)
            };
            particles.into_iter().map(build).collect()
        },
    )
}

/// Weights and bearings for the points of a ring. They are nearly regular, which keeps the axes of
/// many subsets near its centre.
fn ring() -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((1.0..1.5, 0.0..0.3), 6..11).prop_map(|points| {
        let step = TAU / points.len() as f64;
        (0..).zip(points).map(|(i, (weight, shift))| (weight, (i as f64 + shift) * step)).collect()
    })
}

proptest! {
    #[test]
    fn scattered_particles(particles in scattered(0..11, 1.5), radius in radius()) {
        check_cylinder(&particles, radius);
        check_sphere(&particles, radius);
    }

    #[test]
    fn coincident_particles(particles in clumps(), radius in radius()) {
        check_cylinder(&particles, radius);
        check_sphere(&particles, radius);
    }

    #[test]
    fn cocircular_particles(ring in ring(), decades in 0.0..5.0, radius in radius()) {
        // A hard particle at the centre pins the axes to the place where all the edges cross.
        let centre = 10f64.powf(decades);
        let flat = |&(pt, a): &(f64, f64)| massless(pt, radius * a.cos(), radius * a.sin());
        let particles: Vec<_> = ring.iter().map(flat).chain([massless(centre, 1e-7, 2e-7)]).collect();
        check_cylinder(&particles, radius);

        let (sin, cos) = radius.sin_cos();
        let round = |&(e, a): &(f64, f64)| PseudoJet::new(sin * a.cos(), sin * a.sin(), -cos, 1.0) * e;
        let centre = PseudoJet::new(1e-7, 2e-7, -1.0, 1.0) * centre;
        check_sphere(&ring.iter().map(round).chain([centre]).collect::<Vec<_>>(), radius);
    }

    #[test]
    fn equal_towers_on_a_lattice(
        towers in prop::collection::vec((-2..3, -2..3), 1..12),
        radius in 0.25..0.7,
    ) {
        let tower = |&(i, j): &(i32, i32)| massless(1.0, 0.2 * i as f64, 0.2 * j as f64);
        check_cylinder(&towers.iter().map(tower).collect::<Vec<_>>(), radius);
    }

    #[test]
    fn ghosts_among_hard_particles(
        hard in scattered(1..4, 3.0),
        ghosts in scattered(5..9, 1.0),
        radius in radius(),
    ) {
        let particles: Vec<_> = ghosts.iter().map(|&ghost| ghost * 1e-100).chain(hard).collect();
        check_cylinder(&particles, radius);
        check_sphere(&particles, radius);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn dense_events_at_every_vector_level(particles in scattered(40..90, 1.5), radius in radius()) {
        let model = Model { particles: &particles, radius, distance: PseudoJet::delta_r };
        let expected = model.cones(|in_play| model.pair_circles(in_play));
        for &level in SimdLevel::ALL {
            let algorithm = SisCone::new(radius, 0.75).unwrap().with_simd_cap(level);
            prop_assert_eq!(&cones_of(&cluster(algorithm, &particles)), &expected);
        }
    }
}
