//! JSON Lines: one object for each event.

use fastjet_event::{EventRecord, JetRecord, JetSchema, ListSchema, Schema, named};

// Every member of an object is followed by a comma, which closing the object takes back.

pub(super) fn event(out: &mut String, schema: &Schema, event: &EventRecord) {
    out.push_str("{\"event\":");
    integer(out, event.index);
    out.push(',');
    if let Some(number) = event.number {
        member(out, "event_number", |out| integer(out, number));
    }
    if !event.weights.is_empty() {
        member(out, "weights", |out| list(out, &event.weights, |out, &weight| number(out, weight)));
    }
    values(out, &schema.columns, &event.values);
    for (slot, list) in schema.lists.iter().enumerate() {
        member(out, &list.name, |out| rows(out, list, event.list(slot)));
    }
    if let Some(schema) = &schema.jets {
        jets(out, schema, &event.jets);
    }
    for (schema, record) in schema.collections.iter().zip(&event.collections) {
        member(out, &schema.name, |out| {
            out.push('{');
            values(out, &schema.columns, &record.values);
            jets(out, &schema.jets, &record.jets);
            close(out);
        });
    }
    close(out);
    out.push('\n');
}

fn jets(out: &mut String, schema: &JetSchema, jets: &[JetRecord]) {
    member(out, "jets", |out| list(out, jets, |out, record| jet(out, schema, record)));
}

fn jet(out: &mut String, schema: &JetSchema, record: &JetRecord) {
    out.push('{');
    for (name, value) in JetRecord::KINEMATICS.into_iter().zip(record.kinematics()) {
        out.extend(["\"", name, "\":"]);
        number(out, value);
        out.push(',');
    }
    values(out, &schema.columns, &record.values);
    out.push_str("\"constituents\":");
    positions(out, &record.constituents);
    out.push(',');

    for (slot, list) in schema.lists.iter().enumerate() {
        member(out, &list.name, |out| rows(out, list, record.list(slot)));
    }
    if !schema.ghosts.is_empty() {
        member(out, "ghosts", |out| {
            out.push('{');
            for (slot, name) in schema.ghosts.iter().enumerate() {
                member(out, name, |out| positions(out, record.caught(slot)));
            }
            close(out);
        });
    }
    for (slot, (name, schema)) in schema.groomed.iter().enumerate() {
        member(out, name, |out| match record.version(slot) {
            Some(version) => jet(out, schema, version),
            None => out.push_str("null"),
        });
    }
    close(out);
}

pub(super) fn rows(out: &mut String, schema: &ListSchema, numbers: &[f64]) {
    if schema.fields.is_empty() {
        return list(out, numbers, |out, &number| integer(out, number as i64));
    }
    list(out, schema.rows(numbers), |out, row| {
        out.push('{');
        for (name, value) in named(&schema.fields, row) {
            member(out, name, |out| {
                if ListSchema::is_integer(name) {
                    integer(out, value as i64)
                } else {
                    number(out, value)
                }
            });
        }
        close(out);
    });
}

fn values(out: &mut String, names: &[String], values: &[f64]) {
    named(names, values).for_each(|(name, value)| member(out, name, |out| number(out, value)));
}

fn member(out: &mut String, name: &str, write: impl FnOnce(&mut String)) {
    string(out, name);
    out.push(':');
    write(out);
    out.push(',');
}

fn close(out: &mut String) {
    if out.ends_with(',') {
        out.pop();
    }
    out.push('}');
}

pub(super) fn positions(out: &mut String, positions: &[usize]) {
    list(out, positions, |out, &position| integer(out, position));
}

pub(super) fn string(out: &mut String, text: &str) {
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

pub(super) fn list<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut String, T),
) {
    out.push('[');
    for (position, item) in items.into_iter().enumerate() {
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
