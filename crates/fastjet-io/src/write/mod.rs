//! Writing jets.

mod atomic;
mod csv;
mod json;
#[cfg(feature = "parquet")]
mod parquet;
mod record;
mod table;

pub use atomic::AtomicFile;

use fastjet_core::JetDefinition;
use fastjet_event::{EventRecord, JetRecord};
use std::io::{self, Write};
use std::path::Path;

/// A format in which jets can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table for people to read.
    Table,
    /// One JSON object a line, for each event.
    JsonLines,
    /// One row for each jet.
    Csv,
    /// One row for each event, with a list of jets. It needs the feature `parquet`.
    #[cfg(feature = "parquet")]
    Parquet,
    /// The rows of [`Csv`](Self::Csv), with tabs between the cells.
    Tsv,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Table,
        Self::JsonLines,
        Self::Csv,
        Self::Tsv,
        #[cfg(feature = "parquet")]
        Self::Parquet,
    ];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::JsonLines => "jsonl",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            #[cfg(feature = "parquet")]
            Self::Parquet => "parquet",
        }
    }

    /// The format that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        let name = match extension.as_str() {
            "json" | "ndjson" => "jsonl",
            "pq" | "parq" => "parquet",
            name => name,
        };
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }
}

/// What a file of jets holds, and in which format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The format.
    pub format: Format,
    /// The definition of the jets.
    pub definition: JetDefinition,
    /// The names of further numbers for each event, such as `rho`.
    pub event_columns: Vec<String>,
    /// The names of further numbers for each jet, such as `area`.
    pub jet_columns: Vec<String>,
    /// Other settings to record, as keys and values, where the format has a place for them.
    pub notes: Vec<(String, String)>,
}

impl Layout {
    /// A layout with no further columns.
    pub fn new(format: Format, definition: &JetDefinition) -> Self {
        let (event_columns, jet_columns, notes) = Default::default();
        Self { format, definition: definition.clone(), event_columns, jet_columns, notes }
    }

    /// Whether a column of this name is written already, in any format.
    pub fn has_column(&self, name: &str) -> bool {
        let fixed = ["event", "event_number", "weight", "weights", "jet", "jets", "constituents"];
        let mut added = self.event_columns.iter().chain(&self.jet_columns);
        fixed.contains(&name)
            || JetRecord::KINEMATICS.contains(&name)
            || added.any(|own| own == name)
    }

    /// Appends an event to `encoded`. This is most of the work of writing, and any thread can do it.
    pub fn encode(&self, event: EventRecord, encoded: &mut Encoded) {
        let text = &mut encoded.text;
        match self.format {
            Format::Table => table::event(text, self, &event).expect("a String takes any text"),
            Format::JsonLines => json::event(text, self, &event),
            Format::Csv => csv::event(text, self, &event, ','),
            Format::Tsv => csv::event(text, self, &event, '\t'),
            #[cfg(feature = "parquet")]
            Format::Parquet => encoded.records.push(event),
        }
        encoded.events += 1;
    }
}

/// Events that a [`Layout`] has made ready for a [`Writer`] with the same layout.
#[derive(Debug, Default)]
pub struct Encoded {
    text: String,
    #[cfg(feature = "parquet")]
    records: Vec<EventRecord>,
    events: u64,
}

/// Writes jets, event by event. The [crate's front page](crate) has an example.
///
/// The output is flushed whenever it is a valid file of whole events, and at no other time.
#[derive(Debug)]
pub struct Writer<W> {
    layout: Layout,
    output: W,
    #[cfg(feature = "parquet")]
    parquet: Option<parquet::Encoder>,
    /// The events that have been given to it, and how many of them are flushed.
    events: u64,
    flushed: u64,
}

impl<W: Write> Writer<W> {
    /// Writes the header.
    pub fn new(layout: Layout, output: W) -> io::Result<Self> {
        let text = match layout.format {
            Format::Table => table::header(&layout),
            Format::JsonLines => String::new(),
            Format::Csv => csv::header(&layout, ','),
            Format::Tsv => csv::header(&layout, '\t'),
            #[cfg(feature = "parquet")]
            Format::Parquet => String::new(),
        };
        let mut writer = Self {
            #[cfg(feature = "parquet")]
            parquet: (layout.format == Format::Parquet)
                .then(|| parquet::Encoder::new(&layout))
                .transpose()?,
            layout,
            output,
            events: 0,
            flushed: 0,
        };
        writer.write_encoded(Encoded { text, ..Encoded::default() })?;
        Ok(writer)
    }

    /// Writes one event.
    pub fn write(&mut self, event: EventRecord) -> io::Result<()> {
        let mut encoded = Encoded::default();
        self.layout.encode(event, &mut encoded);
        self.write_encoded(encoded)
    }

    /// Writes events that were [encoded](Layout::encode) elsewhere.
    pub fn write_encoded(&mut self, encoded: Encoded) -> io::Result<()> {
        self.events += encoded.events;
        #[cfg(feature = "parquet")]
        if let Some(encoder) = &mut self.parquet {
            encoded.records.iter().try_for_each(|event| encoder.add(&self.layout, event))?;
            // Bytes that are lost leave a hole, so the file must not be completed after that.
            let bytes = encoder.take_bytes();
            return self.output.write_all(&bytes).inspect_err(|_| self.parquet = None);
        }
        self.write_and_flush(encoded.text.as_bytes())
    }

    /// The number of events that can be read back from the output as it is now.
    pub fn events_written(&self) -> u64 {
        self.flushed
    }

    /// Completes the file. Nothing may be written after this.
    pub fn finish(&mut self) -> io::Result<()> {
        #[cfg(feature = "parquet")]
        if let Some(mut encoder) = self.parquet.take() {
            encoder.finish()?;
            self.write_and_flush(&encoder.take_bytes())?;
        }
        Ok(())
    }

    fn write_and_flush(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)?;
        self.output.flush()?;
        self.flushed = self.events;
        Ok(())
    }

    /// Gives the output back.
    pub fn into_inner(self) -> W {
        self.output
    }
}
