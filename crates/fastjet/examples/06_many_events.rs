//! Many events: one after another without allocating, and then on all cores.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

mod data;

use fastjet::prelude::*;
use fastjet::{Workspace, map_events};

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let events = [data::particles(data::PP)?, Vec::new(), data::particles(data::EE)?];
    let definition = parse_definition("antikt,R=0.4")?;

    let mut workspace = Workspace::new();
    for event in &events {
        let sequence = definition.cluster_in(&mut workspace, event)?;
        println!("{} jets", sequence.inclusive_jets(5.0).len());
    }

    let counts =
        map_events(&definition, &events, |sequence| Ok(sequence.inclusive_jets(5.0).len()))?;
    println!("in parallel: {counts:?}");
    Ok(())
}
