//! Without ties, the model's rule is the usual one: take the smallest of all d_ij and d_iB.

use crate::algorithms::Algorithm;
use crate::events::Shape;
use crate::model;
use fastjet_core::PseudoJet;
use std::f64::consts::PI;

type Step = (f64, usize, Option<usize>);

/// d_iB, or d_ij if there is a `b`.
fn distance(algorithm: Algorithm, radius: f64, a: &PseudoJet, b: Option<&PseudoJet>) -> f64 {
    let scale = |p: &PseudoJet| if algorithm.is_ee() { p.e() } else { p.pt() };
    let weight = |p| scale(p).powf(2.0 * algorithm.power());
    let Some(b) = b else {
        return if algorithm == Algorithm::EeKt { f64::INFINITY } else { weight(a) };
    };
    let cos_theta = (a.px() * b.px() + a.py() * b.py() + a.pz() * b.pz()) / (a.modp() * b.modp());
    let angular = match algorithm {
        Algorithm::EeKt => 2.0 * (1.0 - cos_theta),
        Algorithm::EeGenKt(..) if radius > PI => (1.0 - cos_theta) / (3.0 + radius.cos()),
        Algorithm::EeGenKt(..) => (1.0 - cos_theta) / (1.0 - radius.cos()),
        _ => a.delta_r2(b) / (radius * radius),
    };
    weight(a).min(weight(b)) * angular
}

fn textbook_steps(algorithm: Algorithm, radius: f64, particles: &[PseudoJet]) -> Vec<Step> {
    let mut momenta = particles.to_vec();
    let mut alive: Vec<_> = (0..particles.len()).collect();
    let mut steps = Vec::new();
    while !alive.is_empty() {
        // All Cambridge/Aachen beam distances are 1. Looking at the youngest first settles that.
        let candidates = alive.iter().rev().flat_map(|&i| {
            let partners = alive.iter().filter(move |&&j| j > i).map(|&j| Some(j));
            partners.chain([None]).map(move |j| (i, j))
        });
        let (d, i, j) = candidates
            .map(|(i, j)| (distance(algorithm, radius, &momenta[i], j.map(|j| &momenta[j])), i, j))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap();
        alive.retain(|&k| k != i && Some(k) != j);
        if let Some(j) = j {
            alive.push(momenta.len());
            momenta.push(momenta[i] + momenta[j]);
        }
        steps.push((d, i, j));
    }
    steps
}

#[test]
fn the_model_takes_the_smallest_distance() {
    for (seed, radius) in (0..30).zip([0.4, 1.0, 2.0, 3.5, 7.0].into_iter().cycle()) {
        let particles = [Shape::Uniform, Shape::Clumpy][seed % 2].event(30, radius, seed as u64);
        for algorithm in Algorithm::all(radius, [0.5, -1.0, -2.0][seed % 3]) {
            let sequence = model::cluster(algorithm, &algorithm.definition(), &particles);
            let expected = textbook_steps(algorithm, radius, &particles);
            assert_eq!(sequence.steps().len(), expected.len());
            for (step, (d, i, j)) in sequence.steps().iter().zip(expected) {
                assert_eq!((step.first(), step.second()), (i, j), "{algorithm:?}, seed {seed}");
                // Durham has no beam distance. The rest may lose digits in 1 − cos θ.
                assert!(d.is_infinite() || (step.distance() / d - 1.0).abs() < 1e-6);
            }
        }
    }
}
