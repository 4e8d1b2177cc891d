//! The shortest program: three particles, two jets. It follows section 2 of FastJet's manual.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

use fastjet::prelude::*;

pub(crate) fn main() -> Result<(), fastjet::Error> {
    // px, py, pz and E, in GeV.
    let particles = [
        PseudoJet::new(99.0, 0.1, 0.0, 100.0),
        PseudoJet::new(4.0, -0.1, 0.0, 5.0),
        PseudoJet::new(-99.0, 0.0, 9.0, 100.0),
    ];
    let definition = JetDefinition::new(AntiKt::new(0.7)?);
    let sequence = definition.cluster(&particles)?;

    for jet in sorted_by_pt(sequence.inclusive_jets(0.0)) {
        println!("pt = {:.1} GeV, y = {:.3}, phi = {:.3}", jet.pt(), jet.rap(), jet.phi());
    }
    Ok(())
}
