//! Parquet files, with a row for each event and lists of particles, or a row for each particle.

mod cursor;
mod guard;

use super::columns::{Column, EventBuilder, Label, Labels, Mapping, Quantity, Row};
use super::error::excerpt;
use super::raw::Content;
use super::{ColumnsError, Limits, Origin, Problem, RawEvent, ReadError, ReadOptions, Source};
use crate::Event;
use cursor::{Cell, Cursor};
use guard::guarded;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::schema::types::ColumnDescriptor;
use std::collections::VecDeque;
use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The particles that are read in one go, unless a single event has more.
const BATCH: usize = 2048;

pub(super) struct ParquetFile {
    file: SerializedFileReader<File>,
    origin: Origin,
    limits: Limits,
    mapping: Mapping,
    has_lists: bool,
    next_row_group: usize,
    /// One for each column of the mapping, within the current row group.
    cursors: Vec<Cursor>,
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
        options: &ReadOptions,
        bytes_read: Arc<AtomicU64>,
    ) -> Result<Self, Problem> {
        let bytes = file.metadata()?.len();
        let file = guarded(|| SerializedFileReader::new(file))?;
        let metadata = file.metadata().file_metadata();
        let (mapping, has_lists) = mapping(metadata.schema_descr().columns(), options)?;
        let bytes_per_row = bytes as f64 / metadata.num_rows().max(1) as f64;
        Ok(Self {
            file,
            origin,
            limits: options.limits,
            mapping,
            has_lists,
            next_row_group: 0,
            cursors: Vec::new(),
            labels: Labels::default(),
            open_event: None,
            progress: Progress { rows: 0, bytes_per_row, bytes_read },
        })
    }

    pub(super) fn is_massless(&self) -> bool {
        self.mapping.is_massless()
    }

    /// Moves the cursors over at most `rows` rows, and returns how many. None are left at 0.
    fn read_rows(&mut self, rows: usize) -> Result<usize, Problem> {
        loop {
            let counts = self.cursors.iter_mut().map(|cursor| cursor.read(rows));
            let counts = counts.collect::<Result<Vec<_>, _>>()?;
            let count = counts.first().copied().unwrap_or(0);
            if counts.iter().any(|&other| other != count) {
                return Err(guard::damaged("its columns differ in length"));
            }
            if count > 0 || self.next_row_group == self.file.num_row_groups() {
                let Progress { rows, bytes_per_row, bytes_read } = &mut self.progress;
                *rows += count as u64;
                bytes_read.store((*rows as f64 * *bytes_per_row) as u64, Relaxed);
                return Ok(count);
            }
            let group = guarded(|| self.file.get_row_group(self.next_row_group))?;
            let open = |column: &Column| Cursor::new(&*group, column.position, self.limits);
            self.cursors = self.mapping.columns.iter().map(open).collect::<Result<_, _>>()?;
            self.next_row_group += 1;
        }
    }

    fn columns(&self) -> impl Iterator<Item = (&Column, &[Cell])> {
        self.mapping.columns.iter().zip(self.cursors.iter().map(Cursor::cells))
    }

    fn cells(&self, quantity: Quantity) -> &[Cell] {
        self.columns().find(|(column, _)| column.quantity == quantity).map_or(&[], |found| found.1)
    }

    fn label(&self, index: usize) -> Option<Label> {
        self.cells(Quantity::Event).get(index)?.label()
    }

    fn row(&self, index: usize) -> Row {
        let mut row = Row::default();
        for (column, cells) in self.columns() {
            row.set(column, cells.get(index).and_then(Cell::number));
        }
        row
    }

    /// The event in the one row that the cursors hold.
    fn event_of_lists(&self) -> Result<Event, Problem> {
        let of_particles = self.columns().filter(|(column, _)| !column.quantity.is_of_event());
        let lengths: Vec<_> = of_particles.map(|(_, cells)| cells.len()).collect();
        if let Some(&other) = lengths.iter().find(|&&other| other != lengths[0]) {
            return Err(Problem::UnequalLists(lengths[0], other));
        }
        let mut builder = EventBuilder::new(self.limits);
        (0..lengths[0]).try_for_each(|index| builder.add(&self.row(index), &self.mapping))?;
        let number = self.label(0).and_then(|label| label.number());
        let weights = self.cells(Quantity::Weight).iter().filter_map(Cell::number).collect();
        let mut event = builder.event;
        (event.number, event.weights) = (number, weights);
        Ok(event)
    }

    fn read_lists(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, Problem> {
        let mut size = 0;
        while size < BATCH {
            if self.read_rows(1)? == 0 {
                return Ok(false);
            }
            size += 1 + self.columns().map(|(_, cells)| cells.len()).max().unwrap_or(0);
            events.push_back(self.raw(self.event_of_lists()));
        }
        Ok(true)
    }

    fn read_particles(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, Problem> {
        let count = self.read_rows(BATCH)?;
        for index in 0..count {
            let label = self.label(index);
            if self.open_event.is_none() || !self.labels.continues(&label) {
                events.extend(self.close_event());
                let mut builder = EventBuilder::new(self.limits);
                builder.event.number = label.as_ref().and_then(Label::number);
                self.labels.start(label);
                self.open_event = Some(self.labels.check().map(|()| builder));
            }
            let row = self.row(index);
            if let Some(Ok(builder)) = &mut self.open_event
                && let Err(problem) = builder.add(&row, &self.mapping)
            {
                self.open_event = Some(Err(problem));
            }
        }
        if count == 0 {
            events.extend(self.close_event());
        }
        Ok(count > 0)
    }

    fn close_event(&mut self) -> Option<RawEvent> {
        let event = self.open_event.take()?;
        Some(self.raw(event.map(|builder| builder.event)))
    }

    fn raw(&self, event: Result<Event, Problem>) -> RawEvent {
        RawEvent::new(self.origin.clone(), Content::Ready(event))
    }
}

impl Source for ParquetFile {
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError> {
        let more =
            if self.has_lists { self.read_lists(events) } else { self.read_particles(events) };
        more.map_err(|problem| self.origin.error(problem))
    }
}

/// The columns to read, and whether those of the particles are lists. Lists come first: beside
/// them, a plain `pt` is that of a jet or of the event.
fn mapping(
    leaves: &[Arc<ColumnDescriptor>],
    options: &ReadOptions,
) -> Result<(Mapping, bool), Problem> {
    let titles: Vec<_> = leaves.iter().map(|leaf| title(leaf)).collect();
    let refuse = |cause| Problem::Columns { found: excerpt(titles.join(", ").as_bytes()), cause };
    let at_depth = |depth| {
        Mapping::of_titles(&titles, options.columns.as_ref(), |position, quantity| {
            let is_weights = titles[position].to_ascii_lowercase().ends_with("weights");
            let is_single = quantity.is_of_event() && !is_weights;
            leaves[position].max_rep_level() == if is_single { 0 } else { depth }
        })
    };
    let mapping = match at_depth(1) {
        Err(ColumnsError::Incomplete) => at_depth(0),
        found => found,
    };
    let mapping = mapping.map_err(refuse)?;

    let mut depths = Vec::new();
    for &Column { position, quantity, .. } in &mapping.columns {
        let missing = || refuse(ColumnsError::NoSuchColumn((position + 1).to_string()));
        let depth = leaves.get(position).ok_or_else(missing)?.max_rep_level();
        depths.push((depth, quantity.is_of_event()));
    }
    let deepest = depths.iter().filter(|(_, of_event)| !of_event).map(|&(depth, _)| depth).max();
    let fits = |&(depth, of_event): &(i16, bool)| Some(depth) == deepest || of_event && depth == 0;
    if deepest > Some(1) || !depths.iter().all(fits) {
        return Err(Problem::Unsupported {
            kind: "a choice of columns that are nested in different ways",
            advice: "the particles' columns must all be numbers, or all be lists of numbers",
        });
    }
    Ok((mapping, deepest == Some(1)))
}

/// The path of a column as its user knows it, without the levels that make up a list.
fn title(leaf: &ColumnDescriptor) -> String {
    let is_named =
        |part: &&str| !matches!(*part, "" | "list" | "element" | "item" | "array" | "bag");
    Vec::from_iter(leaf.path().parts().iter().map(String::as_str).filter(is_named)).join(".")
}
