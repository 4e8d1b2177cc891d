//! The tools against their definitions, and on bad input. `cargo xtask verify tools` and its stored
//! answers hold them to FastJet.

mod bad_input;
mod definitions;
mod jets;
mod pileup;

use fastjet_core::PseudoJet;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn massless(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

/// Pions within `reach` in y and φ of a point on the seam at φ = 0.
fn spray(seed: u64, count: usize, reach: f64) -> Vec<PseudoJet> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut particle = |_| {
        let [y, phi] = [(); 2].map(|()| random.random_range(-reach..reach));
        let pt = 0.5 / random.random_range(0.005..1.0);
        PseudoJet::from(PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.14).four_mom())
    };
    (0..count).map(&mut particle).collect()
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-10 * expected.abs(), "{found} is not {expected}");
}
