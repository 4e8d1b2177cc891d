//! CSV: one row for each jet, with its event's values repeated.

use super::record::named;
use super::{EventRecord, JetRecord, Layout, json};

pub(super) fn header(layout: &Layout) -> String {
    let added = layout.jet_columns.iter().chain(&layout.event_columns);
    let added: String = added.map(|name| text(name) + ",").collect();
    let kinematics = JetRecord::KINEMATICS.join(",");
    format!("event,jet,{kinematics},{added}event_number,weight,weights,constituents\n")
}

/// A cell that neither a parser nor a spreadsheet takes for anything but text.
fn text(text: &str) -> String {
    let is_formula = text.starts_with(['=', '+', '-', '@', '\t', '\r']);
    let text = format!("{}{text}", if is_formula { "'" } else { "" });
    let needs_quotes = text.contains([',', ';', '"', '\n', '\r']);
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(super) fn event(out: &mut String, layout: &Layout, event: &EventRecord) {
    let shared = shared_cells(layout, event);
    for (rank, jet) in event.jets.iter().enumerate() {
        json::integer(out, event.index);
        out.push(',');
        json::integer(out, rank);
        let added = named(&layout.jet_columns, &jet.values).map(|(_, value)| value);
        jet.kinematics().into_iter().chain(added).for_each(|value| cell(out, value));
        out.extend([&shared, ",\""]);
        json::list(out, &jet.constituents, |out, &position| json::integer(out, position));
        out.push_str("\"\n");
    }
}

fn shared_cells(layout: &Layout, event: &EventRecord) -> String {
    let mut out = String::new();
    named(&layout.event_columns, &event.values).for_each(|(_, value)| cell(&mut out, value));
    out.push(',');
    if let Some(number) = event.number {
        json::integer(&mut out, number);
    }
    cell(&mut out, event.weights.first().copied().unwrap_or(f64::NAN));
    out.push_str(",\"");
    json::list(&mut out, &event.weights, |out, &weight| json::number(out, weight));
    out + "\""
}

/// Starts a new cell, which stays empty for NaN.
fn cell(out: &mut String, value: f64) {
    out.push(',');
    if !value.is_nan() {
        out.push_str(zmij::Buffer::new().format(value));
    }
}
