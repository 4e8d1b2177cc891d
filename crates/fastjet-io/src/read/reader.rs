use super::error::{Origin, Problem, ReadError};
use super::lines::LineBuffer;
use super::numpy::NumpyFile;
use super::options::ReadOptions;
use super::raw::{Context, RawEvent, Source};
use super::split::Splitter;
use super::warning::Warning;
use super::{decode, detect};
use crate::Event;
use std::collections::VecDeque;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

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
    context: Arc<Context>,
    /// A copy of the log, which can be lent out.
    warnings: Vec<Warning>,
    next_index: u64,
    bytes_read: Arc<AtomicU64>,
}

impl Reader {
    /// Opens a file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let origin = Origin::of_file(&path.display().to_string());
        let file = File::open(path).map_err(|error| origin.error(error))?;
        let is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let seekable = file.try_clone().ok().filter(|_| is_regular).map(|file| (path, file));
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
        seekable: Option<(&Path, File)>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let bytes_read = Arc::<AtomicU64>::default();
        let stream = Box::new(Counted { stream, count: bytes_read.clone() });
        let content = decode::decompress(stream).map_err(|error| origin.error(error))?;
        let (context, (path, seekable)) = (Context::new(options), seekable.unzip());
        let source: Box<dyn Source> = if content.is_parquet() {
            let seekable = seekable.filter(|_| !content.was_compressed);
            open_parquet(content.into_stream(), seekable, &origin, &context, &bytes_read)
                .map_err(|problem| origin.error(problem))?
        } else if content.is_numpy() {
            let file = NumpyFile::new(content.into_stream(), origin.clone(), context.clone());
            Box::new(file.map_err(|problem| origin.error(problem))?)
        } else {
            let text = decode::text(content).map_err(|problem| origin.error(problem))?;
            let mut buffer = LineBuffer::new(text, options.limits);
            let framing = detect::framing(&mut buffer, &origin, &context)?;
            Box::new(Splitter::new(buffer, framing, context.clone(), origin, path.map(Into::into)))
        };
        let mut warnings = Vec::new();
        context.log.update(&mut warnings);
        let (source, ready, next_index) = (Some(source), VecDeque::new(), options.first_index);
        Ok(Self { source, ready, failure: None, context, warnings, next_index, bytes_read })
    }

    /// Reasons to doubt that the file is read as it was meant, which its user should be shown.
    /// More can arise as it is read, so look at the end, or use [`on_warning`](Self::on_warning).
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Calls `listener` once for each warning: now for those so far, and later on the thread that
    /// finds one, which may be in [`RawEvent::parse`] after the reader is gone. It replaces any
    /// earlier listener, and must not itself parse this file's events.
    ///
    /// ```
    /// # use fastjet_io::{ReadOptions, Reader};
    /// let text = "1 0 0 1\n# event 2\n2 0 0 2\n";
    /// let mut reader = Reader::new("a.txt", text.as_bytes(), &ReadOptions::default())?;
    /// let (sender, messages) = std::sync::mpsc::channel();
    /// reader.on_warning(move |origin, warning| _ = sender.send(format!("{origin}: {warning}")));
    /// assert_eq!(reader.count(), 1);
    /// assert!(messages.recv()?.starts_with("a.txt, line 2, event 0: the comment '# event 2'"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_warning(&mut self, listener: impl FnMut(&Origin, Warning) + Send + 'static) {
        self.context.log.listen(Box::new(listener));
    }

    /// The next event, not yet parsed. An error concerns the file as a whole, and is its last item.
    pub fn next_raw(&mut self) -> Option<Result<RawEvent, ReadError>> {
        while let Some(source) = self.source.as_mut().filter(|_| self.ready.is_empty()) {
            let more = source.advance(&mut self.ready);
            if !matches!(more, Ok(true)) {
                (self.source, self.failure) = (None, more.err());
            }
            self.context.log.update(&mut self.warnings);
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

#[cfg(feature = "parquet")]
fn open_parquet(
    mut stream: decode::Stream,
    seekable: Option<File>,
    origin: &Origin,
    context: &Arc<Context>,
    bytes_read: &Arc<AtomicU64>,
) -> Result<Box<dyn Source>, Problem> {
    super::hepmc::refuse_truth(&context.options, "Parquet")?;
    let copy = || -> io::Result<File> {
        let mut copy = tempfile::tempfile()?;
        io::copy(&mut stream, &mut copy).map(|_| copy)
    };
    let file = seekable.map_or_else(copy, Ok)?;
    let (origin, context, bytes_read) = (origin.clone(), context.clone(), bytes_read.clone());
    Ok(Box::new(super::parquet::ParquetFile::new(file, origin, context, bytes_read)?))
}

#[cfg(not(feature = "parquet"))]
fn open_parquet(
    _: decode::Stream,
    _: Option<File>,
    _: &Origin,
    _: &Arc<Context>,
    _: &Arc<AtomicU64>,
) -> Result<Box<dyn Source>, Problem> {
    Err(Problem::Unsupported { kind: "a Parquet file", advice: "build with the feature parquet" })
}

impl Iterator for Reader {
    type Item = Result<Event, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let event = self.next_raw().map(|raw| raw.and_then(RawEvent::parse));
        self.context.log.update(&mut self.warnings);
        event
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
