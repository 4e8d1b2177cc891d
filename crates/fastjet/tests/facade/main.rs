//! The library as its users see it, with every default feature.

#![cfg(all(
    feature = "cones",
    feature = "contrib",
    feature = "ee",
    feature = "parallel",
    feature = "tools"
))]

mod analysis;
mod areas;
mod batch;
mod catalogue;
mod composite;
mod cones;
mod definitions;
mod examples;
mod memory;
mod text;
mod tools;

use fastjet::PseudoJet;

/// Particles spread over |y| < 4 by irrational steps, so that nothing ties.
fn event(count: usize) -> Vec<PseudoJet> {
    let particle = |i| {
        let [pt, y, phi] = [2f64, 3.0, 5.0].map(|x| (x.sqrt() * (i * i + count) as f64).fract());
        PseudoJet::from_pt_y_phi_m(1.0 / (pt + 0.01), 8.0 * y - 4.0, 6.3 * phi, 0.14)
    };
    (0..count).map(particle).collect()
}
