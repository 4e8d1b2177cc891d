//! Parquet: a row for each event, with the same nesting and names as JSON Lines.

use fastjet_event::{Column, EventRecord, Fields, JetRecord, Schema, Transposer};
use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::data_type::{DataType, DoubleType, Int64Type};
use parquet::errors::Result;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::{SerializedFileWriter, SerializedRowGroupWriter};
use parquet::schema::types::{Type, TypePtr};
use std::sync::Arc;
use std::{fmt, mem};

/// A row group is held in memory until it has this many values.
const ROW_GROUP_VALUES: usize = 1 << 18;

/// Turns events into the bytes of a file.
pub(super) struct ParquetEncoder {
    file: SerializedFileWriter<Vec<u8>>,
    /// The events of the next row group, and about how many values they have.
    pending: Vec<EventRecord>,
    values: usize,
    /// Each event from which on the weights have other names, with those names.
    weight_names: Vec<(u64, Arc<[String]>)>,
}

impl ParquetEncoder {
    pub(super) fn new(schema: &Schema) -> Result<Self> {
        let definition = schema.definition.iter().flat_map(|definition| {
            [("definition", definition.to_string()), ("description", definition.description())]
        });
        let notes = schema.notes.iter().map(|(key, value)| (key.as_str(), value.clone()));
        let settings = schema.settings.clone().map(|settings| ("analysis", settings));
        let version = [("version", env!("CARGO_PKG_VERSION").into())];
        let metadata = version.into_iter().chain(definition).chain(notes).chain(settings);
        let properties = WriterProperties::builder()
            .set_key_value_metadata(Some(metadata.map(|(key, value)| entry(key, value)).collect()))
            .set_compression(Compression::SNAPPY)
            .set_dictionary_enabled(false)
            // An index of pages would be held in memory to the end.
            .set_statistics_enabled(EnabledStatistics::Chunk)
            .set_offset_index_disabled(true);
        let root =
            Type::group_type_builder("schema").with_fields(field_types(&columns(schema, &[]))?);
        let file =
            SerializedFileWriter::new(Vec::new(), root.build()?.into(), properties.build().into())?;
        Ok(Self { file, pending: Vec::new(), values: 0, weight_names: Vec::new() })
    }

    pub(super) fn add(&mut self, schema: &Schema, event: EventRecord) -> Result<()> {
        if self.weight_names.last().map_or(&[][..], |(_, names)| names) != &*event.weight_names {
            self.weight_names.push((event.index, event.weight_names.clone()));
        }
        let jets =
            event.collections.iter().flat_map(|collection| &collection.jets).chain(&event.jets);
        self.values +=
            4 + event.weights.len() + event.values.len() + jets.map(values_in).sum::<usize>();
        self.pending.push(event);
        if self.values >= ROW_GROUP_VALUES { self.end_row_group(schema) } else { Ok(()) }
    }

    fn end_row_group(&mut self, schema: &Schema) -> Result<()> {
        let (events, _) = (mem::take(&mut self.pending), mem::take(&mut self.values));
        let mut group = self.file.next_row_group()?;
        write(
            &mut group,
            Column::Record(columns(schema, &events)),
            &Levels::of_rows(events.len()),
        )?;
        group.close().map(drop)
    }

    pub(super) fn finish(&mut self, schema: &Schema) -> Result<()> {
        if !self.pending.is_empty() {
            self.end_row_group(schema)?;
        }
        for (position, (first_event, names)) in self.weight_names.iter().enumerate() {
            let key = if position == 0 {
                "weight_names".into()
            } else {
                format!("weight_names.{first_event}")
            };
            let mut list = String::new();
            super::json::list(&mut list, names.iter(), |out, name| super::json::string(out, name));
            self.file.append_key_value_metadata(entry(&key, list));
        }
        self.file.finish().map(drop)
    }

    /// The bytes that have become ready since the last call.
    pub(super) fn take_bytes(&mut self) -> Vec<u8> {
        mem::take(self.file.inner_mut())
    }
}

impl fmt::Debug for ParquetEncoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParquetEncoder").finish_non_exhaustive()
    }
}

fn entry(key: &str, value: String) -> KeyValue {
    KeyValue::new(format!("fastjet.{key}"), value)
}

fn values_in(jet: &JetRecord) -> usize {
    let of_parts =
        jet.lists.iter().map(Vec::len).chain(jet.groomed.iter().flatten().map(values_in));
    JetRecord::KINEMATICS.len()
        + jet.values.len()
        + jet.constituents.len()
        + of_parts.sum::<usize>()
}

fn columns(schema: &Schema, events: &[EventRecord]) -> Fields {
    let indices = Column::Integers(events.iter().map(|event| event.index.cast_signed()).collect());
    let numbers = Column::optional(events.iter().map(|event| event.number), Column::Integers);
    let weights =
        Column::lists(events.iter().map(|event| event.weights.iter().copied()), Column::Reals);
    let own =
        [("event".into(), indices), ("event_number".into(), numbers), ("weights".into(), weights)];
    own.into_iter().chain(Transposer { schema, with_derived: true }.fields(events)).collect()
}

fn field_types(fields: &Fields) -> Result<Vec<TypePtr>> {
    fields.iter().map(|(name, column)| type_of(name, column, Repetition::REQUIRED)).collect()
}

fn type_of(name: &str, column: &Column, repetition: Repetition) -> Result<TypePtr> {
    let primitive =
        |physical| Type::primitive_type_builder(name, physical).with_repetition(repetition).build();
    let group = Type::group_type_builder(name).with_repetition(repetition);
    let built = match column {
        Column::Reals(_) => primitive(Physical::DOUBLE),
        Column::Integers(_) | Column::Positions(_) => primitive(Physical::INT64),
        Column::Optional(_, present) => return type_of(name, present, Repetition::OPTIONAL),
        Column::Record(fields) => group.with_fields(field_types(fields)?).build(),
        Column::List(_, entries) => {
            let element = type_of("element", entries, Repetition::REQUIRED)?;
            let list = Type::group_type_builder("list")
                .with_repetition(Repetition::REPEATED)
                .with_fields(vec![element]);
            group
                .with_logical_type(Some(LogicalType::List))
                .with_fields(vec![list.build()?.into()])
                .build()
        }
    };
    Ok(built?.into())
}

/// Where the entries of a column lie in the nesting, as Parquet records it. An empty list or a
/// missing field further out holds a place too.
#[derive(Default)]
struct Levels {
    /// For each place, how many of the enclosing lists and optional fields are there.
    definitions: Vec<i16>,
    /// For each place, the depth of the list that it continues, or 0 at the start of a row.
    repetitions: Vec<i16>,
    /// The number of enclosing lists and optional fields, which is the definition of an entry.
    depth: i16,
    /// The number of enclosing lists.
    lists: i16,
}

impl Levels {
    fn of_rows(count: usize) -> Self {
        Self { definitions: vec![0; count], repetitions: vec![0; count], ..Self::default() }
    }

    /// The levels one step further in, where each entry holds so many.
    fn inside(&self, mut counts: impl Iterator<Item = usize>, is_list: bool) -> Self {
        let (depth, lists) = (self.depth + 1, self.lists + i16::from(is_list));
        let mut inner = Self { depth, lists, ..Self::default() };
        for (&definition, &repetition) in self.definitions.iter().zip(&self.repetitions) {
            let count = if definition == self.depth { counts.next().unwrap_or(0) } else { 0 };
            inner.definitions.push(if count > 0 { depth } else { definition });
            inner.repetitions.push(repetition);
            let length = inner.definitions.len() + count.saturating_sub(1);
            inner.definitions.resize(length, depth);
            inner.repetitions.resize(length, lists);
        }
        inner
    }
}

type RowGroup<'a> = SerializedRowGroupWriter<'a, Vec<u8>>;

fn write(group: &mut RowGroup<'_>, column: Column, levels: &Levels) -> Result<()> {
    match column {
        Column::Reals(values) => write_leaf::<DoubleType>(group, &values, levels),
        Column::Integers(values) => write_leaf::<Int64Type>(group, &values, levels),
        Column::Positions(values) => {
            write(group, Column::Integers(values.into_iter().map(i64::from).collect()), levels)
        }
        Column::List(lengths, entries) => {
            write(group, *entries, &levels.inside(lengths.into_iter(), true))
        }
        Column::Optional(is_there, present) => {
            write(group, *present, &levels.inside(is_there.into_iter().map(usize::from), false))
        }
        Column::Record(fields) => {
            fields.into_iter().try_for_each(|(_, field)| write(group, field, levels))
        }
    }
}

fn write_leaf<T: DataType>(
    group: &mut RowGroup<'_>,
    values: &[T::T],
    levels: &Levels,
) -> Result<()> {
    let mut leaf = group.next_column()?.expect("the file's schema came from the same columns");
    leaf.typed::<T>().write_batch(values, Some(&levels.definitions), Some(&levels.repetitions))?;
    leaf.close()
}
