//! The shapes that come from a tensor of momenta.

use super::vector::Vector;
use std::array::from_fn;

type Tensor = [[f64; 3]; 3];

/// Jacobi's method converges quadratically: three dimensions need four or five sweeps.
const SWEEPS: usize = 8;

pub(super) fn sphericity(momenta: &[Vector]) -> f64 {
    let mut eigenvalues = eigenvalues(normalised(momenta, |_| 1.0));
    eigenvalues.sort_by(f64::total_cmp);
    (1.5 * (eigenvalues[0] + eigenvalues[1])).clamp(0.0, 1.0)
}

pub(super) fn c_parameter(momenta: &[Vector]) -> f64 {
    let [a, b, c] = eigenvalues(normalised(momenta, |p| 1.0 / p.length()));
    (3.0 * (a * b + b * c + c * a)).clamp(0.0, 1.0)
}

/// Σ weight·pᵢpⱼ, over its trace.
fn normalised(momenta: &[Vector], weight: impl Fn(Vector) -> f64) -> Tensor {
    let sum = |i: usize, j: usize| {
        momenta.iter().fold(0.0, |sum, &p| sum + weight(p) * (p.0[i] * p.0[j]))
    };
    let tensor: Tensor = from_fn(|i| from_fn(|j| sum(i, j)));
    let trace = tensor[0][0] + tensor[1][1] + tensor[2][2];
    tensor.map(|row| row.map(|entry| crate::jet::ratio(entry, trace)))
}

/// Rotates each entry off the diagonal away in turn. The cubic's closed form would lose half the
/// digits where two eigenvalues meet.
fn eigenvalues(mut t: Tensor) -> [f64; 3] {
    for (i, j, k) in [(0, 1, 2), (0, 2, 1), (1, 2, 0)].repeat(SWEEPS) {
        if t[i][j] == 0.0 {
            continue;
        }
        let cot_2angle = (t[j][j] - t[i][i]) / (2.0 * t[i][j]);
        let tan = 1f64.copysign(cot_2angle) / (cot_2angle.abs() + libm::hypot(cot_2angle, 1.0));
        let cos = 1.0 / libm::hypot(tan, 1.0);
        let (ik, jk) = (cos * (t[i][k] - tan * t[j][k]), cos * (t[j][k] + tan * t[i][k]));
        (t[i][i], t[j][j]) = (t[i][i] - tan * t[i][j], t[j][j] + tan * t[i][j]);
        (t[i][j], t[j][i], t[i][k], t[k][i], t[j][k], t[k][j]) = (0.0, 0.0, ik, ik, jk, jk);
    }
    from_fn(|i| t[i][i])
}
