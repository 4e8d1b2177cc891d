//! Parquet files, with a row for each event and lists of particles, or a row for each particle.

mod cursor;
mod guard;
mod schema;

use super::columns::{Divider, EventBuilder, Label, Labels, Quantity, Row};
use super::error::{Origin, Problem, ReadError, excerpt};
use super::raw::{Context, RawEvent, Source};
use super::warning::{Doubt, Doubts};
use crate::Event;
use cursor::{Cell, Cursor};
use guard::guarded;
use parquet::file::reader::{FileReader, SerializedFileReader};
use schema::Schema;
use std::collections::VecDeque;
use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The particles that are read in one go, unless a single event has more.
const BATCH: usize = 2048;

pub(super) struct ParquetFile {
    file: SerializedFileReader<File>,
    origin: Origin,
    context: Arc<Context>,
    schema: Schema,
    next_row_group: usize,
    /// By position, for the columns that are read, within the current row group.
    cursors: Vec<Option<Cursor>>,
    /// The values of the schema's index in the rows that the cursors hold.
    index: Vec<Cell>,
    /// One for each of the schema's possible dividers.
    dividers: Vec<Divider>,
    doubts: Doubts,
    labels: Labels,
    /// The event that the next row may continue, where a row is a particle.
    open_event: Option<Result<EventBuilder, Problem>>,
    progress: Progress,
}

/// Columns are read out of order, so bytes are counted in proportion to rows.
struct Progress {
    rows: u64,
    bytes_per_row: f64,
    bytes_read: Arc<AtomicU64>,
}

impl ParquetFile {
    pub(super) fn new(
        file: File,
        origin: Origin,
        context: Arc<Context>,
        bytes_read: Arc<AtomicU64>,
    ) -> Result<Self, Problem> {
        let bytes = file.metadata()?.len();
        let file = guarded(|| SerializedFileReader::new(file))?;
        let metadata = file.metadata().file_metadata();
        let schema = Schema::new(metadata, &context.options)?;
        let mut doubts = Doubts::default();
        schema.mapping.doubt(context.options.columns.as_ref(), false, &mut doubts);
        doubts.report(&context.log, |_| origin.clone());
        let bytes_per_row = bytes as f64 / metadata.num_rows().max(1) as f64;
        Ok(Self {
            file,
            origin,
            context,
            next_row_group: 0,
            cursors: Vec::new(),
            index: Vec::new(),
            dividers: schema.dividers.iter().map(|_| Divider::new()).collect(),
            schema,
            doubts: Doubts::default(),
            labels: Labels::default(),
            open_event: None,
            progress: Progress { rows: 0, bytes_per_row, bytes_read },
        })
    }

    /// Moves the cursors over at most `rows` rows, and returns how many. None are left at 0.
    fn read_rows(&mut self, rows: usize) -> Result<usize, Problem> {
        loop {
            let counts = self.cursors.iter_mut().flatten().map(|cursor| cursor.read(rows));
            let counts = counts.collect::<Result<Vec<_>, _>>()?;
            let count = counts.first().copied().unwrap_or(0);
            if counts.iter().any(|&other| other != count) {
                return Err(guard::damaged("its columns differ in length"));
            }
            if count > 0 || self.next_row_group == self.file.num_row_groups() {
                let Progress { rows, bytes_per_row, bytes_read } = &mut self.progress;
                let numbers = *rows..*rows + count as u64;
                self.index.clear();
                if let Some(index) = &self.schema.index {
                    self.index.extend(numbers.clone().map(|row| Cell::Integer(index.at(row))));
                }
                *rows = numbers.end;
                bytes_read.store((*rows as f64 * *bytes_per_row) as u64, Relaxed);
                return Ok(count);
            }
            let group = guarded(|| self.file.get_row_group(self.next_row_group))?;
            let open = |(position, &is_read): (usize, &bool)| {
                is_read
                    .then(|| Cursor::new(&*group, position, self.context.options.limits))
                    .transpose()
            };
            self.cursors =
                self.schema.is_read.iter().enumerate().map(open).collect::<Result<_, _>>()?;
            self.next_row_group += 1;
        }
    }

    /// The index comes after the stored columns.
    #[inline]
    fn cells(&self, position: usize) -> &[Cell] {
        self.cursors.get(position).and_then(Option::as_ref).map_or(&self.index, Cursor::cells)
    }

    fn label(&self, row: usize) -> Label {
        let columns = self.schema.mapping.columns.iter().filter(|it| it.quantity.is_label());
        Label::new(
            columns.map(|it| (it.quantity, self.cells(it.position).get(row).and_then(Cell::part))),
        )
    }

    fn start_event(&mut self, label: Label) -> Result<EventBuilder, Problem> {
        self.labels.start(label);
        let mapping = &self.schema.mapping;
        if let Some(event) =
            mapping.position(Quantity::Event).filter(|_| self.labels.has_large_number())
        {
            return Err(Problem::BadColumn {
                column: excerpt(mapping.titles[event].as_bytes()),
                found: "an integer of 2^63 or more".into(),
                expected: "a smaller event number",
            });
        }
        let mut builder = EventBuilder::new(&self.schema.further, self.context.options.limits);
        builder.event.number = self.labels.number();
        Ok(builder)
    }

    /// Adds the particle at `index` in the cursors.
    fn add(&self, builder: &mut EventBuilder, index: usize) -> Result<(), Problem> {
        let Schema { mapping, further, has_lists, .. } = &self.schema;
        let mut row = Row::default();
        for column in mapping.columns.iter().filter(|it| !(*has_lists && it.quantity.is_of_event()))
        {
            match self.cells(column.position).get(index) {
                Some(Cell::Text(_)) if !column.quantity.is_label() => {
                    row.unreadable = Some(column.position)
                }
                cell => row.set(column, cell.and_then(Cell::number)),
            }
        }
        if builder.add(&row, mapping)? {
            further.push(&mut builder.event, |position| {
                // A number beside the lists is that of each particle in them.
                let index = if *has_lists && !self.schema.is_list(position) { 0 } else { index };
                self.cells(position).get(index).map_or(Ok(f64::NAN), Cell::further)
            })?;
        }
        Ok(())
    }

    /// The event in the one row that the cursors hold.
    fn event_of_lists(&mut self) -> Result<Event, Problem> {
        let mut builder = self.start_event(self.label(0))?;
        let Schema { mapping, further, .. } = &self.schema;
        let of_particles = mapping.columns.iter().filter(|column| !column.quantity.is_of_event());
        let positions = of_particles.map(|column| column.position).chain(further.positions());
        let lists = positions.filter(|&position| self.schema.is_list(position));
        let mut lengths = lists.map(|position| self.cells(position).len());
        let length = lengths.next().unwrap_or(0);
        if let Some(other) = lengths.find(|&other| other != length) {
            return Err(Problem::UnequalLists(length, other));
        }
        (0..length).try_for_each(|index| self.add(&mut builder, index))?;
        let mut event = builder.finish(mapping, further, &mut self.doubts);
        if let Some(position) = mapping.position(Quantity::Weight) {
            let cells = self.cells(position);
            // A null in a list keeps its place, so that the weights after it keep theirs.
            let missing = self.schema.is_list(position).then_some(f64::NAN);
            event.weights = cells.iter().filter_map(|cell| cell.number().or(missing)).collect();
            if cells.iter().any(|cell| matches!(cell, Cell::Text(_))) {
                self.doubts.add(Doubt::UnreadableCell(mapping.mention(position)));
            }
        }
        Ok(event)
    }

    fn read_lists(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, Problem> {
        let mut size = 0;
        while size < BATCH {
            if self.read_rows(1)? == 0 {
                return Ok(false);
            }
            size += 1 + self.cursors.iter().flatten().map(|it| it.cells().len()).max().unwrap_or(0);
            events.push_back(RawEvent::ready(self.origin.clone(), self.event_of_lists()));
        }
        Ok(true)
    }

    fn read_particles(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, Problem> {
        let count = self.read_rows(BATCH)?;
        for index in 0..count {
            let label = self.label(index);
            if self.open_event.is_none() || !self.labels.continues(&label) {
                events.extend(self.close_event());
                self.open_event =
                    Some(self.start_event(label).and_then(|it| self.labels.check().map(|()| it)));
            }
            let mut event = self.open_event.take();
            if let Some(Ok(builder)) = &mut event
                && let Err(problem) = self.add(builder, index)
            {
                event = Some(Err(problem));
            }
            self.open_event = event;
        }
        self.watch_ignored_columns(count == 0);
        if count == 0 {
            events.extend(self.close_event());
        }
        Ok(count > 0)
    }

    /// Looks for another division into events than ours, in the rows that the cursors hold.
    fn watch_ignored_columns(&mut self, is_last: bool) {
        let mapping = &self.schema.mapping;
        let mut dividers = std::mem::take(&mut self.dividers);
        for (divider, &position) in dividers.iter_mut().zip(&self.schema.dividers) {
            for cell in self.cells(position) {
                match cell {
                    _ if !divider.is_open() => break,
                    Cell::Text(text) => divider.see_text(text),
                    _ => cell.number().into_iter().for_each(|number| divider.see_number(number)),
                }
            }
            self.doubts.extend(is_last.then(|| divider.doubt(mapping, position)).flatten());
        }
        self.dividers = dividers;
        self.doubts.extend(self.labels.take_dissent(mapping));
    }

    fn close_event(&mut self) -> Option<RawEvent> {
        let Schema { mapping, further, .. } = &self.schema;
        let event = self.open_event.take()?.map(|it| it.finish(mapping, further, &mut self.doubts));
        Some(RawEvent::ready(self.origin.clone(), event))
    }
}

impl Source for ParquetFile {
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError> {
        let more = if self.schema.has_lists {
            self.read_lists(events)
        } else {
            self.read_particles(events)
        };
        std::mem::take(&mut self.doubts).report(&self.context.log, |_| self.origin.clone());
        more.map_err(|problem| self.origin.error(problem))
    }
}
