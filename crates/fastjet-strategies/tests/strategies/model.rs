//! The rule on the crate's front page, transcribed with no thought for speed: O(N³).

use crate::algorithms::Algorithm;
use fastjet_core::{ClusterSequence, Error, JetDefinition, PseudoJet, Recorder};
use std::f64::consts::{PI, TAU};

/// Below this, the squared chord stands in for 2(1 − cos θ).
const SMALL_ANGLE2: f64 = 1.0 / (1 << 25) as f64;

/// A pseudojet that has not been used yet.
struct Alive {
    index: usize,
    first_particle: usize,
    weight: f64,
    /// (y, φ, 0) on the cylinder, or a unit vector.
    place: [f64; 3],
}

/// The history that `algorithm` must give with the recombiner of `definition`.
pub(crate) fn cluster(
    algorithm: Algorithm,
    definition: &JetDefinition,
    particles: &[PseudoJet],
) -> ClusterSequence {
    definition.record(particles, |recorder| take_steps(algorithm, recorder)).unwrap()
}

fn take_steps(algorithm: Algorithm, recorder: &mut Recorder<'_>) -> Result<(), Error> {
    let threshold = threshold(algorithm, recorder.definition().radius());
    let normalisation = if algorithm == Algorithm::EeKt { 1.0 } else { 1.0 / threshold };
    let enter = |recorder: &Recorder<'_>, index: usize, first_particle| {
        let p = &recorder.pseudojets()[index];
        Alive { index, first_particle, weight: weight(algorithm, p), place: place(algorithm, p) }
    };

    // From the oldest to the youngest.
    let mut alive: Vec<_> =
        (0..recorder.particles().len()).map(|i| enter(recorder, i, i)).collect();
    while let Some((cost, a, b)) = cheapest_step(algorithm, threshold, &alive) {
        if let Some(b) = b {
            let (a, b) = if a.first_particle > b.first_particle { (a, b) } else { (b, a) };
            let merged = recorder.merge(a.index, b.index, cost * normalisation)?;
            alive.push(enter(recorder, merged, b.first_particle));
        } else {
            recorder.merge_with_beam(a.index, cost * normalisation)?;
        }
        alive.retain(|pseudojet| recorder.is_available(pseudojet.index));
    }
    Ok(())
}

fn cheapest_step(
    algorithm: Algorithm,
    threshold: f64,
    alive: &[Alive],
) -> Option<(f64, &Alive, Option<&Alive>)> {
    let mut cheapest = None;
    for a in alive {
        let (mut distance2, mut nearest) = (threshold, None);
        for b in alive.iter().filter(|b| b.index != a.index) {
            let to_b = angle2(algorithm, a.place, b.place);
            if to_b < distance2 {
                (distance2, nearest) = (to_b, Some(b));
            }
        }
        let cost = a.weight * distance2;
        if cheapest.is_none_or(|(least, _, _)| cost <= least) {
            cheapest = Some((cost, a, nearest));
        }
    }
    cheapest
}

fn threshold(algorithm: Algorithm, radius: f64) -> f64 {
    match algorithm {
        Algorithm::EeGenKt(..) if radius > PI => 2.0 * (3.0 + libm::cos(radius)),
        Algorithm::EeGenKt(..) if radius * radius < SMALL_ANGLE2 => {
            (2.0 * libm::sin(0.5 * radius)).powi(2)
        }
        Algorithm::EeGenKt(..) => 2.0 * (1.0 - libm::cos(radius)),
        _ => radius * radius,
    }
}

fn weight(algorithm: Algorithm, p: &PseudoJet) -> f64 {
    let scale = if algorithm.is_ee() { p.e() * p.e() } else { p.pt2() };
    match algorithm.power() {
        1.0 => scale,
        -1.0 if scale > 1e-300 => 1.0 / scale,
        -1.0 => 1e300,
        power if power < 0.0 => libm::pow(scale.max(1e-300), power).min(1e301),
        power => libm::pow(scale, power).min(1e301),
    }
}

fn place(algorithm: Algorithm, p: &PseudoJet) -> [f64; 3] {
    if algorithm.is_ee() {
        return p.direction();
    }
    let rap = if p.rap().is_nan() { f64::INFINITY } else { p.rap() };
    [rap.clamp(-1e150, 1e150), p.phi(), 0.0]
}

fn angle2(algorithm: Algorithm, a: [f64; 3], b: [f64; 3]) -> f64 {
    let [d0, d1, d2] = [a[0] - b[0], (a[1] - b[1]).abs(), a[2] - b[2]];
    if algorithm.is_ee() {
        let angle2 = 2.0 * (1.0 - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]);
        if angle2 < SMALL_ANGLE2 { d0 * d0 + d1 * d1 + d2 * d2 } else { angle2 }
    } else {
        let delta_phi = if d1 > PI { TAU - d1 } else { d1 };
        delta_phi * delta_phi + d0 * d0
    }
}
