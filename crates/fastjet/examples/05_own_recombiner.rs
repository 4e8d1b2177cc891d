//! A recombiner of your own, which carries a count through the clustering in the user index.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::Recombiner;
use fastjet::prelude::*;

#[derive(Debug)]
struct CountHardParticles;

impl Recombiner for CountHardParticles {
    fn description(&self) -> String {
        "E scheme recombination that counts particles above 5 GeV".into()
    }

    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        particle.with_user_index((particle.pt() > 5.0).into())
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        (*a + *b).with_user_index(a.user_index() + b.user_index())
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let definition = JetDefinition::new(AntiKt::new(0.4)?).with_recombiner(CountHardParticles);
    let sequence = definition.cluster(&data::particles(data::PP)?)?;
    println!("{}", definition.description());
    for jet in sorted_by_pt(sequence.inclusive_jets(10.0)) {
        println!("{:.3} GeV, {} hard particles", jet.pt(), jet.user_index());
    }
    Ok(())
}
