//! Looks inside the hardest jet: its subjets, and the chain of its harder parents.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::prelude::*;

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let definition = JetDefinition::new(CambridgeAachen::new(1.0)?);
    let sequence = definition.cluster(&data::particles(data::PP)?)?;
    let mut jet = *sorted_by_pt(sequence.inclusive_jets(20.0)).first().ok_or("no jet")?;
    println!("{}", definition.description());

    for subjet in sorted_by_pt(jet.exclusive_subjets(3)?) {
        println!("subjet of {:.3} GeV: particles {:?}", subjet.pt(), subjet.constituent_indices());
    }
    while let Some((harder, softer)) = jet.parents() {
        println!("{:.3} GeV splits off at an angle of {:.4}", softer.pt(), harder.delta_r(&softer));
        jet = harder;
    }
    Ok(())
}
