//! Exclusive kt jets and their constituents. It follows section 4 of FastJet's manual.
//!
//! `cargo run --example 02_exclusive_jets < crates/fastjet/examples/data/pp.txt`

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::prelude::*;
use std::error::Error;
use std::io;

fn main() -> Result<(), Box<dyn Error>> {
    Ok(print_jets(&data::particles(&io::read_to_string(io::stdin())?)?)?)
}

pub(crate) fn print_jets(particles: &[PseudoJet]) -> Result<(), fastjet::Error> {
    let sequence = JetDefinition::new(Kt::new(1.0)?).cluster(particles)?;

    // The cut is in GeV². `exclusive_jets(n)` would ask for a number of jets instead.
    for (i, jet) in sorted_by_pt(sequence.exclusive_jets_dcut(25.0)?).iter().enumerate() {
        let (y, phi, pt) = (jet.rap(), jet.phi(), jet.pt());
        println!("{i:5} {y:15.8} {phi:15.8} {pt:15.8} {:8}", jet.constituents().count());
    }
    Ok(())
}
