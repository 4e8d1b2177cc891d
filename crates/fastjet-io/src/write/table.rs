//! A table for people to read.

use super::record::named;
use super::{EventRecord, Layout};
use fastjet_core::SixDigits;
use std::fmt::{self, Write};

const WIDTH: usize = 14;

pub(super) fn header(layout: &Layout) -> String {
    let notes = layout.notes.iter().map(|(key, value)| format!("{key}: {value}"));
    let lines = std::iter::once(layout.definition.description()).chain(notes);
    lines.map(|line| format!("# {}\n", line.replace(char::is_control, " "))).collect()
}

pub(super) fn event(out: &mut String, layout: &Layout, event: &EventRecord) -> fmt::Result {
    write!(out, "\nevent {}", event.index)?;
    if let Some(number) = event.number.filter(|&number| u64::try_from(number) != Ok(event.index)) {
        write!(out, " (number {number})")?;
    }
    match event.jets.len() {
        0 => write!(out, ": no jets"),
        1 => write!(out, ": 1 jet"),
        count => write!(out, ": {count} jets"),
    }?;
    let weight = event.weights.first().map(|&weight| ("weight", weight));
    for (name, value) in weight.into_iter().chain(named(&layout.event_columns, &event.values)) {
        write!(out, ", {name} = {}", SixDigits(value))?;
    }
    writeln!(out)?;
    if event.jets.is_empty() { Ok(()) } else { jets(out, layout, event) }
}

fn jets(out: &mut String, layout: &Layout, event: &EventRecord) -> fmt::Result {
    const KINEMATICS: [&str; 5] = ["pt", "rap", "phi", "m", "E"];
    write!(out, "{:>5}", "jet")?;
    for name in KINEMATICS.into_iter().chain(layout.jet_columns.iter().map(String::as_str)) {
        write!(out, " {name:>WIDTH$}")?;
    }
    writeln!(out, " {:>12}", "constituents")?;

    for (rank, jet) in event.jets.iter().enumerate() {
        let p = &jet.momentum;
        let kinematics = KINEMATICS.into_iter().zip([p.pt(), p.rap(), p.phi(), p.m(), p.e()]);
        write!(out, "{rank:>5}")?;
        for (name, value) in kinematics.chain(named(&layout.jet_columns, &jet.values)) {
            let width = WIDTH.max(name.chars().count());
            if value.abs() < 1e9 {
                write!(out, " {value:>width$.8}")?;
            } else {
                write!(out, " {value:>width$.8e}")?;
            }
        }
        writeln!(out, " {:>12}", jet.constituents.len())?;
    }
    Ok(())
}
