//! The shortest program: two particles, two jets. It follows section 2 of FastJet's manual.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

use fastjet::SixDigits;
use fastjet::prelude::*;

pub(crate) fn main() -> Result<(), fastjet::Error> {
    let particles =
        [PseudoJet::new(100.0, 0.0, 0.0, 100.0), PseudoJet::new(-100.0, 0.0, 0.0, 100.0)];
    let definition = JetDefinition::new(Kt::new(0.7)?);
    let sequence = definition.cluster(&particles)?;

    // These two jets tie exactly, and FastJet lists them the other way round.
    println!("       pt y phi");
    for (i, jet) in sequence.inclusive_jets(0.0).iter().rev().enumerate() {
        let [pt, y, phi] = [jet.pt(), jet.rap(), jet.phi()].map(SixDigits);
        println!("jet {i}: {pt} {y} {phi}");
    }
    Ok(())
}
