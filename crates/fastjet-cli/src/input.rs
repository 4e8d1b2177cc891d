//! The flags that say which events to read, and the stream of those events.

use crate::report;
use fastjet::Plan;
use fastjet::io::{Columns, RawEvent, ReadError, ReadOptions, Reader};
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// A batch is large enough to hide the cost of handing it to a thread, and small enough that a
/// short file still gives work to all of them.
const BATCH_BYTES: usize = 64 << 10;
const BATCH_EVENTS: usize = 64;
const STANDARD_INPUT: &str = "standard input";

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Input")]
pub(crate) struct Files {
    /// Files of events, plain or compressed; standard input if there is none, or for '-'
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,

    /// The columns of a table or Parquet file: in order, as event,_,E,px,py,pz with _ to ignore
    /// one, or by name, as pt=fPt,eta=fEta,phi=fPhi,mass=fM [default: by the header, or px,py,pz,E]
    #[arg(long, value_name = "LIST")]
    columns: Option<Columns>,

    /// Cluster these in place of all that they decay to, from a HepMC file
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = ["b-hadrons", "c-hadrons", "taus"])]
    undecayed: Vec<String>,
}

impl Files {
    pub(crate) fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// The bytes in all files, unless one is a stream.
    pub(crate) fn size(&self) -> Option<u64> {
        let size = |path: &PathBuf| Some(path.metadata().ok().filter(|file| file.is_file())?.len());
        self.paths.iter().map(size).sum::<Option<u64>>().filter(|_| !self.paths.is_empty())
    }

    /// The events of all files, without the first `skip` and beyond `max_events` more, with all
    /// that `plan` needs of them.
    pub(crate) fn events(self, plan: &Plan, skip: u64, max_events: Option<u64>) -> Events {
        let paths = if self.paths.is_empty() { vec!["-".into()] } else { self.paths };
        let mut options = ReadOptions::default();
        options.columns = self.columns;
        (options.particle_columns, options.ghosts) = (plan.columns(), plan.ghosts());
        options.undecayed = self.undecayed;
        Events {
            paths: paths.into_iter(),
            options,
            has_started: false,
            reader: None,
            bytes_before: 0,
            to_skip: skip,
            remaining: max_events.unwrap_or(u64::MAX),
        }
    }
}

/// The events of several files, not yet parsed. An error is the last item.
pub(crate) struct Events {
    paths: std::vec::IntoIter<PathBuf>,
    options: ReadOptions,
    has_started: bool,
    reader: Option<Reader>,
    /// The size of the files that are finished.
    bytes_before: u64,
    to_skip: u64,
    remaining: u64,
}

/// Consecutive events, for one thread to work on.
pub(crate) struct Batch {
    pub(crate) events: Vec<RawEvent>,
    /// How far reading had come after them.
    pub(crate) bytes_read: u64,
    /// The bytes that they hold.
    pub(crate) size: usize,
}

impl Events {
    /// A batch never waits for more input once it has an event, so jets follow a slow pipe closely.
    pub(crate) fn batches(mut self) -> impl Iterator<Item = Result<Batch, ReadError>> {
        std::iter::from_fn(move || self.next().map(|first| Ok(self.batch_from(first?))))
    }

    fn batch_from(&mut self, first: RawEvent) -> Batch {
        let mut bytes = first.size();
        let mut events = vec![first];
        while bytes < BATCH_BYTES
            && events.len() < BATCH_EVENTS
            && self.reader.as_ref().is_some_and(Reader::is_ready)
            && let Some(Ok(event)) = self.next()
        {
            bytes += event.size();
            events.push(event);
        }
        let bytes_read = self.bytes_before + self.reader.as_ref().map_or(0, Reader::bytes_read);
        Batch { events, bytes_read, size: bytes }
    }

    fn read(&mut self) -> Result<Option<RawEvent>, ReadError> {
        if !std::mem::replace(&mut self.has_started, true) {
            self.paths
                .as_slice()
                .iter()
                .try_for_each(|path| check_readable(path, &self.options))?;
        }
        loop {
            if let Some(reader) = &mut self.reader {
                if let Some(event) = reader.next_raw() {
                    return event.map(Some);
                }
                self.bytes_before += reader.bytes_read();
                self.options.first_index = reader.next_index();
                self.reader = None;
            }
            let Some(path) = self.paths.next() else { return Ok(None) };
            self.reader = Some(open(&path, &self.options)?);
        }
    }
}

impl Iterator for Events {
    type Item = Result<RawEvent, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.remaining > 0 {
            match self.read().transpose()? {
                Ok(_) if self.to_skip > 0 => self.to_skip -= 1,
                item => {
                    self.remaining = if item.is_ok() { self.remaining - 1 } else { 0 };
                    return Some(item);
                }
            }
        }
        None
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Fails for a file that cannot be opened, so that a long run does not end on a typing error. A
/// pipe is left alone: opening it would wait for its writer, and closing it would stop that.
fn check_readable(path: &Path, options: &ReadOptions) -> Result<(), ReadError> {
    let is_readable = path.metadata().is_ok_and(|file| match file.is_file() {
        true => File::open(path).is_ok(),
        false => !file.is_dir(),
    });
    if is_readable || is_standard_input(path) {
        Ok(())
    } else {
        Reader::open(path, options).map(drop)
    }
}

fn open(path: &Path, options: &ReadOptions) -> Result<Reader, ReadError> {
    let mut reader = if is_standard_input(path) {
        if io::stdin().is_terminal() {
            report::note("reading particles from the terminal, as px py pz E; Ctrl-D ends");
        }
        Reader::new(STANDARD_INPUT, io::stdin(), options)?
    } else {
        Reader::open(path, options)?
    };
    reader.on_warning(|origin, warning| report::warning(format!("{origin}: {warning}")));
    Ok(reader)
}
