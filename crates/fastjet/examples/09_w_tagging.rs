//! Tells boosted W jets from QCD jets, by their groomed mass and by how much they look like two
//! prongs. It runs on bundled Pythia events, or on two files of text events:
//!
//! `cargo run --example 09_w_tagging [W_EVENTS QCD_EVENTS]`

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::prelude::*;
use std::error::Error;
use std::{env, fs};

const CUTS: [&str; 4] =
    ["pt > 300 GeV", "and 65 < groomed mass < 95 GeV", "and tau21 < 0.4", "and groomed D2 < 1.2"];

fn main() -> Result<(), Box<dyn Error>> {
    match &Vec::from_iter(env::args_os().skip(1))[..] {
        [] => compare(data::BOOSTED_W, data::BOOSTED_QCD),
        [w, qcd] => compare(&fs::read_to_string(w)?, &fs::read_to_string(qcd)?),
        _ => Err("name two files, of W and of QCD events, or none".into()),
    }
}

pub(crate) fn compare(w_events: &str, qcd_events: &str) -> Result<(), Box<dyn Error>> {
    let (w, qcd) = (survivors(w_events)?, survivors(qcd_events)?);
    println!("{:<32} {:>6} {:>8}", "leading jets with", "W", "QCD");
    for (step, cut) in CUTS.iter().enumerate() {
        println!("{cut:<32} {:>6} {:>8}", w[step], qcd[step]);
    }
    Ok(())
}

/// How many leading jets are left after each cut.
fn survivors(events: &str) -> Result<[usize; CUTS.len()], Box<dyn Error>> {
    let definition = JetDefinition::new(AntiKt::new(0.8)?);
    let soft_drop = SoftDrop::new(0.0, 0.1)?;
    let taus =
        NSubjettiness::new(TauAxes::Kt, TauMeasure::normalised(1.0, 0.8)?)?.with_passes(1)?;
    let d2 = EnergyCorrelator::d2(1.0)?;

    let mut counts = [0; CUTS.len()];
    for event in events.split("#END") {
        let sequence = definition.cluster(&data::particles(event)?)?;
        let Some(&jet) = sorted_by_pt(sequence.inclusive_jets(300.0)).first() else { continue };
        let groomed = soft_drop.apply(jet)?;
        let passes = [
            true,
            (65.0..95.0).contains(&groomed.jet.m()),
            taus.ratio(jet, 2, 1)? < 0.4,
            d2.value(&groomed)? < 1.2,
        ];
        for (count, _) in counts.iter_mut().zip(passes).take_while(|&(_, passes)| passes) {
            *count += 1;
        }
    }
    Ok(counts)
}
