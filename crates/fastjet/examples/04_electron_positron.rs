//! Durham jets of an e⁺e⁻ event, and the resolutions at which their number changes.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::prelude::*;

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sequence = JetDefinition::new(EeKt::new()).cluster(&data::particles(data::EE)?)?;
    for jet in sorted_by_e(sequence.exclusive_jets(3)?) {
        println!("E = {:.4} GeV, theta = {:.4}", jet.e(), jet.theta());
    }
    for n in 2..5 {
        println!("y{n}{} = {:.8}", n + 1, sequence.exclusive_ymerge(n)?);
    }
    println!("{} jets at ycut = 0.001", sequence.n_exclusive_jets_ycut(0.001)?);
    Ok(())
}
