//! A table for people to read. Of a list it shows the length, and of a groomed version the pt, the
//! mass and the values.

use fastjet_core::SixDigits;
use fastjet_event::{EventRecord, JetRecord, JetSchema, Schema, named};
use std::fmt::{self, Write};

const WIDTH: usize = 14;
const COUNT_WIDTH: usize = 12;

pub(super) fn header(schema: &Schema) -> String {
    let notes = schema.notes.iter().map(|(key, value)| format!("{key}: {value}"));
    let lines = schema.definition.iter().map(|definition| definition.description()).chain(notes);
    lines.map(|line| format!("# {}\n", line.replace(char::is_control, " "))).collect()
}

pub(super) fn event(out: &mut String, schema: &Schema, event: &EventRecord) -> fmt::Result {
    write!(out, "\nevent {}", event.index)?;
    if let Some(number) = event.number.filter(|&number| u64::try_from(number) != Ok(event.index)) {
        write!(out, " (number {number})")?;
    }
    let weight = event.weights.first().map(|&weight| ("weight", weight));
    let lists = schema.lists.iter().enumerate();
    let lengths =
        lists.map(|(slot, it)| (it.name.as_str(), it.rows(event.list(slot)).len() as f64));
    let values = weight.into_iter().chain(named(&schema.columns, &event.values)).chain(lengths);
    block(out, values, schema.jets.as_ref(), &event.jets)?;
    for (schema, record) in schema.collections.iter().zip(&event.collections) {
        out.push_str(&schema.name);
        block(out, named(&schema.columns, &record.values), Some(&schema.jets), &record.jets)?;
    }
    Ok(())
}

/// The rest of a heading, and the jets below it.
fn block<'a>(
    out: &mut String,
    values: impl Iterator<Item = (&'a str, f64)>,
    schema: Option<&JetSchema>,
    jets: &[JetRecord],
) -> fmt::Result {
    let count = schema.map(|_| match jets.len() {
        0 => "no jets".into(),
        1 => "1 jet".into(),
        count => format!("{count} jets"),
    });
    let values = values.map(|(name, value)| format!("{name} = {}", SixDigits(value)));
    for (position, part) in count.into_iter().chain(values).enumerate() {
        write!(out, "{} {part}", if position == 0 { ':' } else { ',' })?;
    }
    writeln!(out)?;

    let Some((schema, first)) = schema.zip(jets.first()) else { return Ok(()) };
    write!(out, "{:>5}", "jet")?;
    cells(schema, first, |name, width, _| write!(out, " {name:>width$}"))?;
    writeln!(out)?;
    for (rank, jet) in jets.iter().enumerate() {
        write!(out, "{rank:>5}")?;
        cells(schema, jet, |_, width, cell| match cell {
            Cell::Number(value) if value.abs() < 1e9 => write!(out, " {value:>width$.8}"),
            Cell::Number(value) => write!(out, " {value:>width$.8e}"),
            Cell::Count(count) => write!(out, " {count:>width$}"),
            Cell::Label(numbers) => {
                let label = Vec::from_iter(numbers.iter().map(f64::to_string)).join(",");
                write!(out, " {label:>width$}")
            }
            Cell::Missing => write!(out, " {:>width$}", "-"),
        })?;
        writeln!(out)?;
    }
    Ok(())
}

enum Cell<'a> {
    Number(f64),
    Count(usize),
    /// A few whole numbers.
    Label(&'a [f64]),
    Missing,
}

/// Passes each cell of a jet's row to `write`, with the name and the width of its column.
fn cells(
    schema: &JetSchema,
    jet: &JetRecord,
    mut write: impl FnMut(&str, usize, Cell<'_>) -> fmt::Result,
) -> fmt::Result {
    let mut write = |name: &str, cell: Cell<'_>| {
        let least = if let Cell::Count(_) = cell { COUNT_WIDTH } else { WIDTH };
        write(name, least.max(name.chars().count()), cell)
    };
    let p = &jet.momentum;
    let kinematics =
        ["pt", "rap", "phi", "m", "E"].into_iter().zip([p.pt(), p.rap(), p.phi(), p.m(), p.e()]);
    for (name, value) in kinematics.chain(named(&schema.columns, &jet.values)) {
        write(name, Cell::Number(value))?;
    }
    write("constituents", Cell::Count(jet.constituents.len()))?;
    for (slot, list) in schema.lists.iter().enumerate() {
        let (numbers, is_label) = (jet.list(slot), list.fields.is_empty());
        write(
            &list.name,
            if is_label { Cell::Label(numbers) } else { Cell::Count(list.rows(numbers).len()) },
        )?;
    }
    for (slot, name) in schema.ghosts.iter().enumerate() {
        write(&format!("ghosts.{name}"), Cell::Count(jet.caught(slot).len()))?;
    }
    for (slot, (name, schema)) in schema.groomed.iter().enumerate() {
        let version = jet.version(slot);
        let shown = version.unwrap_or(jet);
        let kinematics = [("pt", shown.momentum.pt()), ("m", shown.momentum.m())];
        for (column, value) in kinematics.into_iter().chain(named(&schema.columns, &shown.values)) {
            write(
                &format!("{name}.{column}"),
                version.map_or(Cell::Missing, |_| Cell::Number(value)),
            )?;
        }
    }
    Ok(())
}
