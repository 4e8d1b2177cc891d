//! CSV and TSV: one row for each jet, with its event's values repeated.
//!
//! What nests in other formats gets a dotted name here, as in `large.sd.zg`, and a list is JSON
//! text. A row leaves the columns of other collections empty. With no jets to report, there is a
//! row for each event.

use super::json;
use fastjet_event::{EventRecord, JetRecord, JetSchema, ListSchema, Schema, named};

pub(super) fn header(schema: &Schema, separator: char) -> String {
    let words = |words: &[&str]| Vec::from_iter(words.iter().map(|&word| word.to_owned()));
    let lists = Vec::from_iter(schema.lists.iter().map(|list| list.name.clone()));
    let of_event =
        [&schema.columns[..], &lists, &words(&["event_number", "weight", "weights"])].concat();
    let kinematics = words(&JetRecord::KINEMATICS);
    let names = match &schema.jets {
        Some(jets) => [
            words(&["event", "jet"]),
            kinematics,
            jets.columns.clone(),
            of_event,
            words(&["constituents"]),
            part_names(jets),
        ]
        .concat(),
        None if schema.collections.is_empty() => [words(&["event"]), of_event].concat(),
        None => {
            let own = schema.collections.iter().flat_map(|collection| {
                let names = [
                    &collection.columns[..],
                    &collection.jets.columns,
                    &part_names(&collection.jets),
                ]
                .concat();
                prefixed(&collection.name, names)
            });
            [
                words(&["event", "collection", "jet"]),
                kinematics,
                of_event,
                words(&["constituents"]),
                own.collect(),
            ]
            .concat()
        }
    };
    Vec::from_iter(names.iter().map(|name| text(name))).join(&separator.to_string()) + "\n"
}

/// The names of the cells of [`Row::parts`].
fn part_names(schema: &JetSchema) -> Vec<String> {
    let lists = schema.lists.iter().map(|list| list.name.clone());
    let versions = schema.groomed.iter().flat_map(|(name, version)| {
        let kinematics = JetRecord::KINEMATICS.map(String::from);
        prefixed(
            name,
            [&kinematics[..], &version.columns, &["constituents".into()], &part_names(version)]
                .concat(),
        )
    });
    lists.chain(prefixed("ghosts", schema.ghosts.clone())).chain(versions).collect()
}

/// Their number.
fn part_count(schema: &JetSchema) -> usize {
    let versions = schema.groomed.iter().map(|(_, version)| version_count(version));
    schema.lists.len() + schema.ghosts.len() + versions.sum::<usize>()
}

fn version_count(version: &JetSchema) -> usize {
    JetRecord::KINEMATICS.len() + version.columns.len() + 1 + part_count(version)
}

fn prefixed(prefix: &str, names: Vec<String>) -> impl Iterator<Item = String> {
    names.into_iter().map(move |name| format!("{prefix}.{name}"))
}

/// A cell that neither a parser nor a spreadsheet takes for anything but text.
fn text(text: &str) -> String {
    let is_formula = text.starts_with(['=', '+', '-', '@', '\t', '\r']);
    let text = format!("{}{text}", if is_formula { "'" } else { "" });
    let needs_quotes = text.contains([',', ';', '\t', '"', '\n', '\r']);
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(super) fn event(out: &mut String, schema: &Schema, event: &EventRecord, separator: char) {
    let mut of_event = String::new();
    Row { out: &mut of_event, separator }.event_cells(schema, event);
    let mut row = Row { out, separator };

    if let Some(schema) = &schema.jets {
        for (rank, jet) in event.jets.iter().enumerate() {
            json::integer(row.out, event.index);
            json::integer(row.next(), rank);
            row.numbers(jet.kinematics());
            row.values(&schema.columns, &jet.values);
            row.out.push_str(&of_event);
            row.positions(&jet.constituents);
            row.parts(schema, jet);
            row.out.push('\n');
        }
    } else if schema.collections.is_empty() {
        json::integer(row.out, event.index);
        row.out.extend([&of_event, "\n"]);
    }
    for (own, record) in event.collections.iter().enumerate().take(schema.collections.len()) {
        let name = text(&schema.collections[own].name);
        for (rank, jet) in record.jets.iter().enumerate() {
            json::integer(row.out, event.index);
            row.next().push_str(&name);
            json::integer(row.next(), rank);
            row.numbers(jet.kinematics());
            row.out.push_str(&of_event);
            row.positions(&jet.constituents);
            for (slot, schema) in schema.collections.iter().enumerate() {
                if slot == own {
                    row.values(&schema.columns, &record.values);
                    row.values(&schema.jets.columns, &jet.values);
                    row.parts(&schema.jets, jet);
                } else {
                    row.skip(
                        schema.columns.len() + schema.jets.columns.len() + part_count(&schema.jets),
                    );
                }
            }
            row.out.push('\n');
        }
    }
}

/// Adds cells to a row that has its first.
struct Row<'a> {
    out: &'a mut String,
    separator: char,
}

impl Row<'_> {
    /// Starts a new cell.
    fn next(&mut self) -> &mut String {
        self.out.push(self.separator);
        self.out
    }

    fn skip(&mut self, cells: usize) {
        self.out.extend(std::iter::repeat_n(self.separator, cells));
    }

    /// The cell for NaN stays empty.
    fn numbers(&mut self, numbers: impl IntoIterator<Item = f64>) {
        for number in numbers {
            let out = self.next();
            if !number.is_nan() {
                out.push_str(zmij::Buffer::new().format(number));
            }
        }
    }

    fn values(&mut self, columns: &[String], values: &[f64]) {
        self.numbers(named(columns, values).map(|(_, value)| value));
    }

    /// A cell with a list of numbers, whose commas need quotes only between other commas.
    fn list(&mut self, write: impl FnOnce(&mut String)) {
        let quote = if self.separator == ',' { "\"" } else { "" };
        self.next().push_str(quote);
        write(self.out);
        self.out.push_str(quote);
    }

    fn positions(&mut self, positions: &[usize]) {
        self.list(|out| json::positions(out, positions));
    }

    fn lists<'n>(&mut self, schemas: &[ListSchema], numbers: impl Fn(usize) -> &'n [f64]) {
        for (slot, list) in schemas.iter().enumerate() {
            let mut rows = String::new();
            json::rows(&mut rows, list, numbers(slot));
            self.next().push_str(&text(&rows));
        }
    }

    fn event_cells(&mut self, schema: &Schema, event: &EventRecord) {
        self.values(&schema.columns, &event.values);
        self.lists(&schema.lists, |slot| event.list(slot));
        let out = self.next();
        event.number.inspect(|&number| json::integer(out, number));
        self.numbers([event.weights.first().copied().unwrap_or(f64::NAN)]);
        self.list(|out| json::list(out, &event.weights, |out, &weight| json::number(out, weight)));
    }

    /// A jet's lists, ghosts and groomed versions.
    fn parts(&mut self, schema: &JetSchema, jet: &JetRecord) {
        self.lists(&schema.lists, |slot| jet.list(slot));
        (0..schema.ghosts.len()).for_each(|slot| self.positions(jet.caught(slot)));
        for (slot, (_, schema)) in schema.groomed.iter().enumerate() {
            let Some(version) = jet.version(slot) else {
                self.skip(version_count(schema));
                continue;
            };
            self.numbers(version.kinematics());
            self.values(&schema.columns, &version.values);
            self.positions(&version.constituents);
            self.parts(schema, version);
        }
    }
}
