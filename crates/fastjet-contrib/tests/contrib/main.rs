//! What needs no FastJet. `cargo xtask verify contrib` compares every tool with fastjet-contrib.

mod breit_frame;
mod ee_lund;
mod flavour;
mod odd_input;

use fastjet_contrib::{CmpCorrection, CmpScale, Flavoured};
use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_strategies::AntiKt;

fn massless(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

fn anti_kt() -> JetDefinition {
    AntiKt::new(0.4).unwrap().into()
}

/// The algorithms whose flavour is safe at all orders.
fn safe_algorithms() -> [Flavoured; 7] {
    [
        Flavoured::ifn(anti_kt(), 2.0, 1.0).unwrap(),
        Flavoured::ifn(anti_kt(), 1.0, 2.0).unwrap().with_modulo_2(true),
        Flavoured::cmp(0.4, 0.1, CmpCorrection::Argument, CmpScale::Dynamic).unwrap(),
        Flavoured::cmp(0.4, 0.1, CmpCorrection::Overall, CmpScale::Fixed).unwrap(),
        Flavoured::ghs(anti_kt(), 15.0, 1.0, 2.0).unwrap(),
        Flavoured::ghs(anti_kt(), 15.0, 1.5, 1.0).unwrap(),
        Flavoured::ghs(anti_kt(), 15.0, 1.0, 2.0).unwrap().with_modulo_2(true),
    ]
}
