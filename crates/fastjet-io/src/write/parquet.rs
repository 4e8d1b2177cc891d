//! Parquet: a row for each event, with the same nesting and names as JSON Lines.

use super::record::named;
use super::{EventRecord, JetRecord, Layout};
use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::column::writer::ColumnWriter;
use parquet::errors::Result;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::{Type, TypePtr};
use std::{fmt, mem};

/// A row group is held in memory until it has this many values.
const ROW_GROUP_VALUES: usize = 1 << 18;

/// Turns events into the bytes of a file.
pub(super) struct Encoder {
    file: SerializedFileWriter<Vec<u8>>,
    /// In the order of the schema.
    leaves: Vec<Leaf>,
}

/// The values of one column, and their places in the nested lists.
#[derive(Default)]
struct Leaf {
    reals: Vec<f64>,
    integers: Vec<i64>,
    /// How many of the enclosing lists and optional fields are there.
    definitions: Vec<i16>,
    /// The depth of the list that is continued, or 0 at the start of a row.
    repetitions: Vec<i16>,
}

impl Leaf {
    fn place(&mut self, definition: i16, repetition: i16) -> &mut Self {
        self.definitions.push(definition);
        self.repetitions.push(repetition);
        self
    }

    /// Places a list that lies inside `depth` others.
    fn place_list(&mut self, length: usize, depth: i16, repetition: i16) -> &mut Self {
        self.place(depth + i16::from(length > 0), repetition);
        (1..length).fold(self, |leaf, _| leaf.place(depth + 1, depth + 1))
    }
}

impl Encoder {
    pub(super) fn new(layout: &Layout) -> Result<Self> {
        let settings = [
            ("version", env!("CARGO_PKG_VERSION").into()),
            ("definition", layout.definition.to_string()),
            ("description", layout.definition.description()),
        ];
        let notes = layout.notes.iter().map(|(key, value)| (key.as_str(), value.clone()));
        let entry = |(key, value): (&str, String)| KeyValue::new(format!("fastjet.{key}"), value);
        let properties = WriterProperties::builder()
            .set_key_value_metadata(Some(settings.into_iter().chain(notes).map(entry).collect()))
            .set_compression(Compression::SNAPPY)
            .set_dictionary_enabled(false)
            // An index of pages would be held in memory to the end.
            .set_statistics_enabled(EnabledStatistics::Chunk)
            .set_offset_index_disabled(true);
        let file =
            SerializedFileWriter::new(Vec::new(), schema(layout)?, properties.build().into())?;
        let leaves = file.schema_descr().columns().iter().map(|_| Leaf::default()).collect();
        Ok(Self { file, leaves })
    }

    pub(super) fn add(&mut self, layout: &Layout, event: &EventRecord) -> Result<()> {
        let (of_event, of_jets) = self.leaves.split_at_mut(3 + layout.event_columns.len());
        let ([index, number, weights, added @ ..], [of_jet @ .., constituents]) =
            (of_event, of_jets)
        else {
            unreachable!("the schema has these columns");
        };
        index.place(0, 0).integers.push(event.index.cast_signed());
        number.place(event.number.is_some().into(), 0).integers.extend(event.number);
        weights.place_list(event.weights.len(), 0, 0).reals.extend(&event.weights);
        for (leaf, (_, value)) in added.iter_mut().zip(named(&layout.event_columns, &event.values))
        {
            leaf.place(0, 0).reals.push(value);
        }

        of_jet.iter_mut().for_each(|leaf| _ = leaf.place_list(event.jets.len(), 0, 0));
        if event.jets.is_empty() {
            constituents.place(0, 0);
        }
        for (rank, jet) in event.jets.iter().enumerate() {
            let added = named(&layout.jet_columns, &jet.values).map(|(_, value)| value);
            let values = jet.kinematics().into_iter().chain(added);
            of_jet.iter_mut().zip(values).for_each(|(leaf, value)| leaf.reals.push(value));
            let positions = jet.constituents.iter().map(|&position| position as i64);
            let leaf = constituents.place_list(positions.len(), 1, (rank > 0).into());
            leaf.integers.extend(positions);
        }

        let values: usize = self.leaves.iter().map(|leaf| leaf.definitions.len()).sum();
        if values >= ROW_GROUP_VALUES { self.end_row_group() } else { Ok(()) }
    }

    fn end_row_group(&mut self) -> Result<()> {
        let mut group = self.file.next_row_group()?;
        for leaf in &mut self.leaves {
            let Leaf { reals, integers, definitions, repetitions } = mem::take(leaf);
            let (definitions, repetitions) = (Some(&definitions[..]), Some(&repetitions[..]));
            let mut column = group.next_column()?.expect("there is a leaf for each column");
            match column.untyped() {
                ColumnWriter::DoubleColumnWriter(column) => {
                    column.write_batch(&reals, definitions, repetitions)
                }
                ColumnWriter::Int64ColumnWriter(column) => {
                    column.write_batch(&integers, definitions, repetitions)
                }
                _ => unreachable!("the schema has no other type"),
            }?;
            column.close()?;
        }
        group.close().map(drop)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        if !self.leaves[0].definitions.is_empty() {
            self.end_row_group()?;
        }
        self.file.finish().map(drop)
    }

    /// The bytes that have become ready since the last call.
    pub(super) fn take_bytes(&mut self) -> Vec<u8> {
        mem::take(self.file.inner_mut())
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Encoder").finish_non_exhaustive()
    }
}

fn schema(layout: &Layout) -> Result<TypePtr> {
    let real = |name: &str| primitive(name, Physical::DOUBLE, Repetition::REQUIRED);
    let integer = |name, repetition| primitive(name, Physical::INT64, repetition);

    let added = layout.jet_columns.iter().map(String::as_str);
    let mut jet = Vec::from_iter(JetRecord::KINEMATICS.into_iter().chain(added).map(real));
    jet.push(list("constituents", integer("element", Repetition::REQUIRED)?));

    let mut event = vec![
        integer("event", Repetition::REQUIRED),
        integer("event_number", Repetition::OPTIONAL),
        list("weights", real("element")?),
    ];
    event.extend(layout.event_columns.iter().map(|name| real(name)));
    let jet = Type::group_type_builder("element")
        .with_repetition(Repetition::REQUIRED)
        .with_fields(jet.into_iter().collect::<Result<_>>()?);
    event.push(list("jets", jet.build()?.into()));
    let fields = event.into_iter().collect::<Result<_>>()?;
    Ok(Type::group_type_builder("schema").with_fields(fields).build()?.into())
}

fn primitive(name: &str, physical: Physical, repetition: Repetition) -> Result<TypePtr> {
    Ok(Type::primitive_type_builder(name, physical).with_repetition(repetition).build()?.into())
}

fn list(name: &str, element: TypePtr) -> Result<TypePtr> {
    let elements = Type::group_type_builder("list")
        .with_repetition(Repetition::REPEATED)
        .with_fields(vec![element]);
    let list = Type::group_type_builder(name)
        .with_repetition(Repetition::REQUIRED)
        .with_logical_type(Some(LogicalType::List))
        .with_fields(vec![elements.build()?.into()]);
    Ok(list.build()?.into())
}
