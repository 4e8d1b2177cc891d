//! The plugins against their definitions, searched by brute force.

use fastjet_core::{ClusterSequence, JetDefinition, PseudoJet, Scheme};
use fastjet_plugins_ee::{EeCambridge, Jade, JadeStrategy, Valencia};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn events() -> impl Iterator<Item = Vec<PseudoJet>> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..60).map(move |count| {
        let particle = |_| {
            let scale = rng.random_range(-2.0f64..2.0).exp();
            let [px, py, pz] = [(); 3].map(|()| scale * rng.random_range(-1.0..1.0));
            PseudoJet::new(px, py, pz, (px * px + py * py + pz * pz + 0.02).sqrt())
        };
        (0..count).map(particle).collect()
    })
}

fn one_minus_cos(a: &PseudoJet, b: &PseudoJet) -> f64 {
    1.0 - (a.px() * b.px() + a.py() * b.py() + a.pz() * b.pz()) / (a.modp() * b.modp())
}

/// A pseudojet, its partner unless it becomes a jet, and the distance.
type Step = (usize, Option<usize>, f64);

/// Asserts that each step is the one that `rule` picks, given the pseudojets left.
fn check(definition: &JetDefinition, rule: impl Fn(&ClusterSequence, &[usize]) -> Step) {
    for particles in events() {
        let sequence = definition.cluster(&particles).unwrap();
        let mut alive = Vec::from_iter(0..particles.len());
        for step in sequence.steps() {
            let (first, second, distance) = rule(&sequence, &alive);
            assert_eq!((step.first(), step.second()), (first, second), "{definition}");
            assert!((step.distance() / distance - 1.0).abs() < 1e-9, "{definition}");
            alive.retain(|&index| index != first && Some(index) != second);
            alive.extend(step.merged());
        }
        assert!(alive.is_empty());
    }
}

fn pairs(
    sequence: &ClusterSequence,
    alive: &[usize],
    distance: impl Fn(&PseudoJet, &PseudoJet) -> f64,
) -> Vec<Step> {
    let p = sequence.pseudojets();
    let pairs = alive.iter().flat_map(|&i| alive.iter().map(move |&j| (i, j)));
    pairs.filter(|(i, j)| i < j).map(|(i, j)| (i, Some(j), distance(&p[i], &p[j]))).collect()
}

fn smallest(steps: impl IntoIterator<Item = Step>) -> Option<Step> {
    steps.into_iter().min_by(|a, b| a.2.total_cmp(&b.2))
}

#[test]
fn jade_merges_the_lightest_pair() {
    for &strategy in JadeStrategy::ALL {
        for scheme in [Scheme::E, Scheme::E0, Scheme::P] {
            let jade = JetDefinition::new(Jade::new().with_strategy(strategy));
            check(&jade.with_recombiner(scheme), |sequence, alive| {
                let pairs =
                    pairs(sequence, alive, |a, b| 2.0 * a.e() * b.e() * one_minus_cos(a, b));
                smallest(pairs).unwrap_or((
                    alive[0],
                    None,
                    sequence.pseudojets()[alive[0]].e().powi(2),
                ))
            });
        }
    }
}

#[test]
fn cambridge_freezes_the_softer_of_a_resolved_pair() {
    for ycut in [0.0, 1e-4, 0.005, 2.0] {
        check(&EeCambridge::new(ycut).unwrap().into(), |sequence, alive| {
            let (energy, q2) = (|i: usize| sequence.pseudojets()[i].e(), sequence.q().powi(2));
            let Some((i, Some(j), v)) = smallest(pairs(sequence, alive, one_minus_cos)) else {
                return (alive[0], None, q2);
            };
            let softer = if energy(i) < energy(j) { i } else { j };
            let distance = 2.0 * v * energy(softer).powi(2);
            if distance > ycut * q2 { (softer, None, distance) } else { (i, Some(j), distance) }
        });
    }
}

#[test]
fn valencia_takes_the_smallest_distance() {
    for (radius, beta, gamma) in
        [(1.0, 1.0, 1.0), (0.5, 0.0, 0.7), (1.5, -1.0, 0.0), (0.8, 0.6, -1.0)]
    {
        check(&Valencia::new(radius, beta, gamma).unwrap().into(), |sequence, alive| {
            let weight = |p: &PseudoJet| p.e().powf(2.0 * beta);
            let pairs = pairs(sequence, alive, |a, b| {
                2.0 * weight(a).min(weight(b)) * one_minus_cos(a, b) / (radius * radius)
            });
            let beams = alive.iter().map(|&i| {
                let p = &sequence.pseudojets()[i];
                (i, None, weight(p) * p.theta().sin().powf(2.0 * gamma))
            });
            smallest(beams.chain(pairs)).unwrap()
        });
    }
}

#[test]
fn unphysical_momenta_all_end_in_jets_at_defined_distances() {
    let components = [0.0, 1e-170, -3.0, 3.0, 1e140];
    let momenta = (0..125).map(|i| [i % 5, i / 5 % 5, i / 25].map(|k| components[k]));
    let particles = Vec::from_iter(momenta.map(|[px, pz, e]| PseudoJet::new(px, 0.0, pz, e)));
    let valencia = [(1.0, 1.0), (-1.0, 1.0), (0.7, -1.0), (50.0, 0.0)]
        .map(|(beta, gamma)| Valencia::new(1.0, beta, gamma).unwrap().into());
    let others: [JetDefinition; 3] = [
        Jade::new().into(),
        Jade::new().with_strategy(JadeStrategy::Nnh).into(),
        EeCambridge::new(0.01).unwrap().into(),
    ];
    for definition in others.into_iter().chain(valencia) {
        let sequence = definition.cluster(&particles).unwrap();
        assert!(sequence.childless_pseudojets().is_empty(), "{definition}");
        assert!(sequence.steps().iter().all(|step| !step.distance().is_nan()), "{definition}");
        let zero = sequence.jet(0).unwrap();
        assert!(sequence.inclusive_jets(0.0).contains(&zero), "{definition}");
    }
}

#[test]
fn parameters_out_of_range_are_refused() {
    assert!([-0.1, f64::NAN, f64::INFINITY].iter().all(|&ycut| EeCambridge::new(ycut).is_err()));
    for (radius, beta, gamma) in [(0.0, 1.0, 1.0), (1.0, f64::NAN, 1.0), (1.0, 1.0, f64::INFINITY)]
    {
        assert!(Valencia::new(radius, beta, gamma).is_err());
    }
}

#[test]
fn too_large_an_event_is_refused_with_the_limit() {
    let particles = vec![PseudoJet::new(1.0, 0.0, 0.0, 1.0); 250_001];
    let error = JetDefinition::new(Jade::new()).cluster(&particles).unwrap_err();
    assert!(error.to_string().ends_with("the limit is 250000"), "{error}");
}
