//! Reading events.
//!
//! A file passes through [`decode`] and [`lines`], [`detect`] tells its format, and [`split`] cuts
//! it into [`RawEvent`]s. Parsing those is most of the work, and any thread can do it.

mod columns;
mod decode;
mod detect;
mod error;
mod fields;
mod hepmc;
mod lhe;
mod limits;
mod lines;
#[cfg(feature = "parquet")]
mod parquet;
mod raw;
mod split;
mod table;

pub use columns::{Columns, ColumnsError, MomentumColumns};
pub use error::{Origin, Problem, ReadError, Warning};
pub use limits::Limits;
pub use raw::RawEvent;

use crate::Event;
use std::collections::VecDeque;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How to read a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The columns of a table or a Parquet file, where its own names will not do.
    pub columns: Option<Columns>,
    /// The sizes beyond which input is refused.
    pub limits: Limits,
    /// The [index](Event::index) of the first event, for a file that continues another.
    pub first_index: u64,
}

/// The events of one file, in order. Its memory does not grow with the length of the file.
///
/// As an iterator it goes on after a bad event, and ends after an error in the file as a whole.
///
/// ```
/// # use fastjet_io::{ReadOptions, Reader};
/// let text = "1 0 0 1\n#END\n1 0 zero 1\n#END\n#END\n";
/// let events: Vec<_> = Reader::new("a.txt", text.as_bytes(), &ReadOptions::default())?.collect();
/// assert_eq!(events.len(), 3);
/// assert_eq!(
///     events[1].as_ref().unwrap_err().to_string(),
///     "a.txt, line 3, event 1: expected a number for pz, found 'zero'"
/// );
/// # Ok::<(), fastjet_io::ReadError>(())
/// ```
pub struct Reader {
    /// `None` once the file has ended.
    source: Option<Box<dyn Source>>,
    ready: VecDeque<RawEvent>,
    /// What ended the file, to be reported after the events that are ready.
    failure: Option<ReadError>,
    warning: Option<Warning>,
    next_index: u64,
    bytes_read: Arc<AtomicU64>,
}

/// An open file of some format.
trait Source: Send {
    /// Reads a little, and queues the events that this completes. Returns whether there is more.
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError>;
}

/// A source, and any doubt about how it is read.
type Opened = (Box<dyn Source>, Option<Warning>);

impl Reader {
    /// Opens a file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let origin = Origin::of_file(&path.as_ref().display().to_string());
        let file = File::open(path).map_err(|error| origin.error(error))?;
        let is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let seekable = file.try_clone().ok().filter(|_| is_regular);
        Self::start(origin, Box::new(file), seekable, options)
    }

    /// Reads a stream, which messages will call `name`. Parquet is read from its end, so it is
    /// first copied to a temporary file.
    pub fn new(
        name: &str,
        stream: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        Self::start(Origin::of_file(name), Box::new(stream), None, options)
    }

    fn start(
        origin: Origin,
        stream: decode::Stream,
        seekable: Option<File>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let bytes_read = Arc::<AtomicU64>::default();
        let stream = Box::new(Counted { stream, count: bytes_read.clone() });
        let content = decode::decompress(stream).map_err(|error| origin.error(error))?;
        let (source, warning) = if content.is_parquet() {
            let seekable = seekable.filter(|_| !content.was_compressed);
            let opened =
                open_parquet(content.into_stream(), seekable, &origin, options, &bytes_read);
            opened.map_err(|problem| origin.error(problem))?
        } else {
            open_text(content, origin, options)?
        };
        let (ready, next_index) = (VecDeque::new(), options.first_index);
        Ok(Self { source: Some(source), ready, failure: None, warning, next_index, bytes_read })
    }

    /// Reasons to doubt that the file is read as it was meant, which its user should be shown.
    pub fn warnings(&self) -> &[Warning] {
        self.warning.as_slice()
    }

    /// The next event, not yet parsed. An error concerns the file as a whole, and is its last item.
    pub fn next_raw(&mut self) -> Option<Result<RawEvent, ReadError>> {
        while let Some(source) = self.source.as_mut().filter(|_| self.ready.is_empty()) {
            let more = source.advance(&mut self.ready);
            if !matches!(more, Ok(true)) {
                (self.source, self.failure) = (None, more.err());
            }
        }
        let Some(mut event) = self.ready.pop_front() else { return self.failure.take().map(Err) };
        event.origin.event = Some(self.next_index);
        self.next_index += 1;
        Some(Ok(event))
    }

    /// Whether the next event is at hand, so that asking for it will not wait for input.
    pub fn is_ready(&self) -> bool {
        !self.ready.is_empty()
    }

    /// The [index](Event::index) that the next event will have.
    pub fn next_index(&self) -> u64 {
        self.next_index
    }

    /// How far reading has come, in bytes of the file as it is stored.
    pub fn bytes_read(&self) -> u64 {
        self.bytes_read.load(Relaxed)
    }
}

fn open_text(
    content: decode::Peeked,
    origin: Origin,
    options: &ReadOptions,
) -> Result<Opened, ReadError> {
    let text = decode::text(content).map_err(|problem| origin.error(problem))?;
    let mut buffer = lines::LineBuffer::new(text, options.limits);
    let (framing, warning) = detect::framing(&mut buffer, &origin, options)?;
    Ok((Box::new(split::Splitter::new(buffer, framing, options.limits, origin)), warning))
}

#[cfg(feature = "parquet")]
fn open_parquet(
    mut stream: decode::Stream,
    seekable: Option<File>,
    origin: &Origin,
    options: &ReadOptions,
    bytes_read: &Arc<AtomicU64>,
) -> Result<Opened, Problem> {
    let copy = || -> io::Result<File> {
        let mut copy = tempfile::tempfile()?;
        io::copy(&mut stream, &mut copy).map(|_| copy)
    };
    let file = seekable.map_or_else(copy, Ok)?;
    let file = parquet::ParquetFile::new(file, origin.clone(), options, bytes_read.clone())?;
    let warning = (file.is_massless() && options.columns.is_none()).then_some(Warning::Massless);
    Ok((Box::new(file), warning))
}

#[cfg(not(feature = "parquet"))]
fn open_parquet(
    _: decode::Stream,
    _: Option<File>,
    _: &Origin,
    _: &ReadOptions,
    _: &Arc<AtomicU64>,
) -> Result<Opened, Problem> {
    Err(Problem::Unsupported { kind: "a Parquet file", advice: "build with the feature parquet" })
}

impl Iterator for Reader {
    type Item = Result<Event, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_raw()?.and_then(RawEvent::parse))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("next_index", &self.next_index).finish_non_exhaustive()
    }
}

struct Counted<R> {
    stream: R,
    count: Arc<AtomicU64>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.read(buffer).inspect(|&length| _ = self.count.fetch_add(length as u64, Relaxed))
    }
}
