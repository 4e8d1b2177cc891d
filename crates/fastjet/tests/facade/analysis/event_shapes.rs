use super::{assert_near, event_of, run};
use fastjet::{EventShape, PseudoJet};
use std::array::from_fn;
use std::f64::consts::TAU;

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|k| a[k] * b[k]).sum()
}

fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

/// The thrust's numerator is the longest of all sums with signs.
fn longest_sum(momenta: &[Vector]) -> Vector {
    let sum = |signs: u32| {
        from_fn(|k| {
            (0..).zip(momenta).map(|(i, p)| if signs >> i & 1 == 1 { -p[k] } else { p[k] }).sum()
        })
    };
    (0..1 << momenta.len()).map(sum).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap()
}

fn shapes(momenta: &[Vector]) -> Vec<f64> {
    let event = event_of(momenta.iter().map(|&p| PseudoJet::new(p[0], p[1], p[2], length(p))));
    run("event.observables = ['thrust', 'thrust_major', 'thrust_minor', 'sphericity', 'c_parameter']", &event).values
}

/// Points in the cube from −1 to 1, spread by irrational steps.
fn scattered(seed: usize, count: usize) -> impl Iterator<Item = Vector> {
    (0..count).map(move |i| {
        [2f64, 3.0, 7.0]
            .map(|x| 2.0 * (x.sqrt() * ((i + 1) * (i + 31 * seed + 5)) as f64).fract() - 1.0)
    })
}

#[test]
fn thrust_is_that_of_the_best_of_all_divisions() {
    let forms: [fn(Vector) -> Vector; 6] = [
        |p| p,
        |p| [p[0], p[1], 0.0],
        |p| [p[0], p[1], 0.3 * p[0] - p[1]],
        |p| [p[0], 2.0 * p[0], -p[0]],
        |p| p.map(|x| (1.6 * x).round()),
        |p| p.map(|x| x * p[0].powi(12)),
    ];
    for (seed, form) in (0..300).flat_map(|seed| forms.map(|form| (seed, form))) {
        let momenta = Vec::from_iter(scattered(seed, 1 + seed % 11).map(form));
        let total = momenta.iter().map(|&p| length(p)).sum::<f64>().max(f64::MIN_POSITIVE);
        assert_near(&shapes(&momenta)[..1], &[length(longest_sum(&momenta)) / total]);
    }
}

#[test]
fn major_minor_and_c_follow_their_definitions() {
    for seed in 0..200 {
        let momenta = Vec::from_iter(scattered(seed, 3 + seed % 8));
        let total: f64 = momenta.iter().map(|&p| length(p)).sum();
        let without = |momenta: &[Vector], axis: Vector| {
            Vec::from_iter(
                momenta
                    .iter()
                    .map(|&p| from_fn(|k| p[k] - axis[k] * dot(p, axis) / dot(axis, axis))),
            )
        };
        let across = without(&momenta, longest_sum(&momenta));
        let major = longest_sum(&across);
        let minor: f64 = without(&across, major).into_iter().map(length).sum();
        let pairs = momenta.iter().flat_map(|&a| momenta.iter().map(move |&b| (a, b)));
        let sines =
            pairs.map(|(a, b)| length(a) * length(b) - dot(a, b).powi(2) / (length(a) * length(b)));
        let found = shapes(&momenta);
        assert_near(
            &[found[1], found[2], found[4]],
            &[length(major) / total, minor / total, 1.5 * sines.sum::<f64>() / (total * total)],
        );
    }
}

#[test]
fn symmetric_events_have_their_known_shapes() {
    assert_eq!(shapes(&[]), [0.0; 5]);
    assert_eq!(shapes(&[[0.0; 3]]), [0.0; 5]);
    for scale in [1e-200, 1.0, 1e40] {
        assert_near(
            &shapes(&[[1.0, 2.0, 2.0], [-1.0, -2.0, -2.0]].map(|p| p.map(|x| x * scale))),
            &[1.0, 0.0, 0.0, 0.0, 0.0],
        );
    }
    // Three axes at right angles, of lengths 3, 6 and 9: the eigenvalues are as 1 to 4 to 9.
    let skew = shapes(&[[1.0, 2.0, 2.0], [4.0, 2.0, -4.0], [6.0, -6.0, 3.0]]);
    assert_near(&skew[3..4], &[1.5 * 5.0 / 14.0]);

    // A ring has as many equal maxima as particles. Half of it sums to 1/sin(π/N).
    let at = |step: i32| (TAU * f64::from(step) / 500.0).sin_cos();
    let ring =
        Vec::from_iter((0..500).map(at).map(|(sin, cos)| PseudoJet::new(cos, sin, 0.0, 1.0)));
    let values = [EventShape::Thrust, EventShape::Sphericity, EventShape::CParameter]
        .map(|it| it.value(&ring).unwrap());
    assert_near(&values, &[2.0 / (500.0 * (TAU / 1000.0).sin()), 0.75, 0.75]);
}

#[test]
fn the_scales_are_those_of_durham_and_kt() {
    let event = event_of(
        [[30.0, 0.0, 0.0, 30.0], [-20.0, 0.0, 0.0, 20.0], [8.0, 6.0, 0.0, 10.0]]
            .map(PseudoJet::from),
    );
    let values =
        run("event.observables = ['y23', 'y34', 'd23,R=1', 'd23', 'd12', 'd01']", &event).values;
    assert_near(
        &values,
        &[2.0 * 100.0 * 0.2 / 3600.0, 0.0, 10.0 * 0.75f64.atan(), 10.0, 20.0, 30.0],
    );
}
