//! CSV and TSV: one row for each jet, with its event's values repeated.

use super::record::named;
use super::{EventRecord, JetRecord, Layout, json};

pub(super) fn header(layout: &Layout, separator: char) -> String {
    let added = layout.jet_columns.iter().chain(&layout.event_columns).map(String::as_str);
    let names = ["event", "jet"].into_iter().chain(JetRecord::KINEMATICS).chain(added);
    let names = names.chain(["event_number", "weight", "weights", "constituents"]);
    Vec::from_iter(names.map(text)).join(&separator.to_string()) + "\n"
}

/// A cell that neither a parser nor a spreadsheet takes for anything but text.
fn text(text: &str) -> String {
    let is_formula = text.starts_with(['=', '+', '-', '@', '\t', '\r']);
    let text = format!("{}{text}", if is_formula { "'" } else { "" });
    let needs_quotes = text.contains([',', ';', '\t', '"', '\n', '\r']);
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(super) fn event(out: &mut String, layout: &Layout, event: &EventRecord, separator: char) {
    let shared = shared_cells(layout, event, separator);
    for (rank, jet) in event.jets.iter().enumerate() {
        json::integer(out, event.index);
        out.push(separator);
        json::integer(out, rank);
        let added = named(&layout.jet_columns, &jet.values).map(|(_, value)| value);
        jet.kinematics().into_iter().chain(added).for_each(|value| cell(out, value, separator));
        out.push_str(&shared);
        list_cell(out, separator, |out| {
            json::list(out, &jet.constituents, |out, &position| json::integer(out, position));
        });
        out.push('\n');
    }
}

fn shared_cells(layout: &Layout, event: &EventRecord, separator: char) -> String {
    let mut out = String::new();
    for (_, value) in named(&layout.event_columns, &event.values) {
        cell(&mut out, value, separator);
    }
    out.push(separator);
    if let Some(number) = event.number {
        json::integer(&mut out, number);
    }
    cell(&mut out, event.weights.first().copied().unwrap_or(f64::NAN), separator);
    list_cell(&mut out, separator, |out| {
        json::list(out, &event.weights, |out, &weight| json::number(out, weight));
    });
    out
}

/// Starts a new cell, which stays empty for NaN.
fn cell(out: &mut String, value: f64, separator: char) {
    out.push(separator);
    if !value.is_nan() {
        out.push_str(zmij::Buffer::new().format(value));
    }
}

/// A new cell of JSON text, whose commas need quotes only between other commas.
fn list_cell(out: &mut String, separator: char, write: impl FnOnce(&mut String)) {
    let quote = if separator == ',' { "\"" } else { "" };
    out.push(separator);
    out.push_str(quote);
    write(out);
    out.push_str(quote);
}
