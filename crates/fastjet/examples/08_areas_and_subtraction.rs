//! Jet areas, the median background and its subtraction. It follows section 6.4 of FastJet's manual.
//!
//! `sed /END/q fixtures/events/pileup20.txt | cargo run --example 08_areas_and_subtraction`

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::prelude::*;
use fastjet::{AreaError, AreaMeasure, GhostRandom, SixDigits};
use std::error::Error;
use std::io;

fn main() -> Result<(), Box<dyn Error>> {
    Ok(print_jets(&data::particles(&io::read_to_string(io::stdin())?)?)?)
}

pub(crate) fn print_jets(particles: &[PseudoJet]) -> Result<(), AreaError> {
    // With FastJet's ghosts, the first event gets FastJet's areas to the digit.
    let area = AreaDefinition::active(GhostSpec::default().with_random(GhostRandom::FASTJET))?;
    let sequence = area.cluster(&JetDefinition::new(Kt::new(0.7)?), particles, 0)?;

    let range = Selector::abs_rap(..=4.0);
    let rho = sequence.median_rho(&range, AreaMeasure::Scalar)?.rho;
    let rho_4vector = sequence.median_rho(&range, AreaMeasure::FourVector)?.rho;
    println!("Median rho (pt per unit area) = {} GeV", SixDigits(rho));

    println!(" i     rap     phi      pt    area  pt_sub  pt_sub_4vect");
    for (i, jet) in sequence.inclusive_jets(5.0).iter().enumerate() {
        let (y, phi, pt, area) = (jet.rap(), jet.phi(), jet.pt(), jet.area());
        let scalar = pt - rho * area;
        // This is zero for a jet that the background accounts for.
        let vector = jet.subtracted(rho_4vector).pt();
        println!("{i:2} {y:7.3} {phi:7.3} {pt:7.3} {area:7.3} {scalar:7.3} {vector:7.3}");
    }
    Ok(())
}
