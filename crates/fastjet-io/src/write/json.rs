//! JSON Lines: one object for each event.

use super::record::named;
use super::{EventRecord, JetRecord, Layout};

pub(super) fn event(out: &mut String, layout: &Layout, event: &EventRecord) {
    out.push_str("{\"event\":");
    integer(out, event.index);
    if let Some(number) = event.number {
        out.push_str(",\"event_number\":");
        integer(out, number);
    }
    if !event.weights.is_empty() {
        out.push_str(",\"weights\":");
        list(out, &event.weights, |out, &weight| number(out, weight));
    }
    out.push(',');
    columns(out, &layout.event_columns, &event.values);
    out.push_str("\"jets\":");
    list(out, &event.jets, |out, record| jet(out, layout, record));
    out.push_str("}\n");
}

fn jet(out: &mut String, layout: &Layout, jet: &JetRecord) {
    out.push('{');
    for (name, value) in JetRecord::KINEMATICS.into_iter().zip(jet.kinematics()) {
        out.extend(["\"", name, "\":"]);
        number(out, value);
        out.push(',');
    }
    columns(out, &layout.jet_columns, &jet.values);
    out.push_str("\"constituents\":");
    list(out, &jet.constituents, |out, &position| integer(out, position));
    out.push('}');
}

fn columns(out: &mut String, names: &[String], values: &[f64]) {
    for (name, value) in named(names, values) {
        string(out, name);
        out.push(':');
        number(out, value);
        out.push(',');
    }
}

fn string(out: &mut String, text: &str) {
    out.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            ..' ' => out.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => out.push(character),
        }
    }
    out.push('"');
}

pub(super) fn list<T>(out: &mut String, items: &[T], write: impl Fn(&mut String, &T)) {
    out.push('[');
    for (position, item) in items.iter().enumerate() {
        if position > 0 {
            out.push(',');
        }
        write(out, item);
    }
    out.push(']');
}

/// The shortest text that reads back to the same bits. JSON has only `null` for what is not finite.
pub(super) fn number(out: &mut String, value: f64) {
    let mut buffer = zmij::Buffer::new();
    out.push_str(if value.is_finite() { buffer.format_finite(value) } else { "null" });
}

pub(super) fn integer(out: &mut String, value: impl itoa::Integer) {
    out.push_str(itoa::Buffer::new().format(value));
}
