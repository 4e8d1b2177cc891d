//! Reading events.
//!
//! A file passes through [`decode`] and [`lines`], [`detect`] tells its format, and [`split`] cuts
//! it into [`RawEvent`]s. Parsing those is most of the work, and any thread can do it.

mod decode;
mod detect;
mod error;
mod fields;
mod hepmc;
mod lhe;
mod limits;
mod lines;
mod raw;
mod split;
mod table;

pub use error::{Origin, Problem, ReadError};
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
    next_index: u64,
    bytes_read: Arc<AtomicU64>,
}

/// An open file of some format.
trait Source: Send {
    /// Reads a little, and queues the events that this completes. Returns whether there is more.
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError>;
}

impl Reader {
    /// Opens a file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| Origin::of_file(&name).error(error))?;
        Self::new(&name, file, options)
    }

    /// Reads a stream, which messages will call `name`.
    pub fn new(
        name: &str,
        stream: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let file = Origin::of_file(name);
        let bytes_read = Arc::<AtomicU64>::default();
        let stream = Box::new(Counted { stream, count: bytes_read.clone() });
        let content = decode::decompress(stream).map_err(|error| file.error(error))?;
        let text = decode::text(content).map_err(|problem| file.error(problem))?;
        let mut buffer = lines::LineBuffer::new(text, options.limits);
        let framing = detect::framing(&mut buffer, &file)?;
        Ok(Self {
            source: Some(Box::new(split::Splitter::new(buffer, framing, options.limits, file))),
            ready: VecDeque::new(),
            failure: None,
            next_index: options.first_index,
            bytes_read,
        })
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
