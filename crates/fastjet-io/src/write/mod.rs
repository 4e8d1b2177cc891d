//! Writing jets.

mod atomic;
mod csv;
mod format;
mod json;
mod layout;
#[cfg(feature = "parquet")]
mod parquet;
mod table;

pub use atomic::AtomicFile;
pub use format::Format;
pub use layout::Layout;

use fastjet_event::{EventRecord, Schema};
use std::io::{self, Write};

/// Turns the records of an analysis into a format.
#[derive(Clone, Debug)]
pub struct Encoder {
    format: Format,
    schema: Schema,
}

impl Encoder {
    /// The encoder for records that hold what `schema` names.
    pub fn new(format: Format, schema: Schema) -> Self {
        Self { format, schema }
    }

    /// Appends an event to `encoded`. This is most of the work of writing, and any thread can do it.
    pub fn encode(&self, event: EventRecord, encoded: &mut Encoded) {
        let text = &mut encoded.text;
        match self.format {
            Format::Table => {
                table::event(text, &self.schema, &event).expect("a String takes any text")
            }
            Format::JsonLines => json::event(text, &self.schema, &event),
            Format::Csv => csv::event(text, &self.schema, &event, ','),
            Format::Tsv => csv::event(text, &self.schema, &event, '\t'),
            #[cfg(feature = "parquet")]
            Format::Parquet => encoded.records.push(event),
        }
        encoded.events += 1;
    }
}

/// Events that an [`Encoder`] has made ready for a [`Writer`] with the same encoder.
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
    encoder: Encoder,
    output: W,
    #[cfg(feature = "parquet")]
    parquet: Option<parquet::ParquetEncoder>,
    /// The events that have been given to it, and how many of them are flushed.
    events: u64,
    flushed: u64,
}

impl<W: Write> Writer<W> {
    /// Writes the header.
    pub fn new(layout: Layout, output: W) -> io::Result<Self> {
        Self::with_encoder(layout.into_encoder(), output)
    }

    /// The same for the records of any analysis.
    pub fn with_encoder(encoder: Encoder, output: W) -> io::Result<Self> {
        let text = match encoder.format {
            Format::Table => table::header(&encoder.schema),
            Format::JsonLines => String::new(),
            Format::Csv => csv::header(&encoder.schema, ','),
            Format::Tsv => csv::header(&encoder.schema, '\t'),
            #[cfg(feature = "parquet")]
            Format::Parquet => String::new(),
        };
        let mut writer = Self {
            #[cfg(feature = "parquet")]
            parquet: (encoder.format == Format::Parquet)
                .then(|| parquet::ParquetEncoder::new(&encoder.schema))
                .transpose()?,
            encoder,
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
        self.encoder.encode(event, &mut encoded);
        self.write_encoded(encoded)
    }

    /// Writes events that were [encoded](Encoder::encode) elsewhere.
    pub fn write_encoded(&mut self, encoded: Encoded) -> io::Result<()> {
        self.events += encoded.events;
        #[cfg(feature = "parquet")]
        if let Some(parquet) = &mut self.parquet {
            encoded
                .records
                .into_iter()
                .try_for_each(|event| parquet.add(&self.encoder.schema, event))?;
            // Bytes that are lost leave a hole, so the file must not be completed after that.
            let bytes = parquet.take_bytes();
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
        if let Some(mut parquet) = self.parquet.take() {
            parquet.finish(&self.encoder.schema)?;
            self.write_and_flush(&parquet.take_bytes())?;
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
