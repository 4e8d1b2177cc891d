//! The library's file readers, giving flat columns.

use crate::arrays::{Rows, Table};
use crate::failure::{Failure, Result, warn};
use crate::parallel::{Threads, in_batches};
use fastjet::io::{self, Event, Origin, RawEvent, ReadOptions, Selection};
use numpy::PyArray1;
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Mutex;

/// So much of a file is held as text at once. Ctrl-C is noticed between such portions.
const PORTION_BYTES: usize = 16 << 20;
const PORTION_EVENTS: usize = 1 << 16;

#[pyclass(module = "fastjet_rs._native")]
pub(crate) struct Reader {
    // The lock is never contended. A class must be `Sync`, and a stream is not.
    file: Mutex<io::Reader>,
    selection: Selection,
    /// What ended the last call, to be raised once the events before it have been handed over.
    failure: Option<Failure>,
}

/// Some consecutive events, up to the first bad one.
#[derive(Default)]
struct Parsed {
    /// For each particle a momentum and, as its index, the PDG code. For each event, as its one
    /// "jet", the weights.
    rows: Rows,
    numbers: Vec<Option<i64>>,
    failure: Option<Failure>,
}

/// The rows of [`Parsed`], the number that the file gives each event, and whether it gives one.
type Events<'py> = (Table, Bound<'py, PyArray1<i64>>, Bound<'py, PyArray1<bool>>);

#[pymethods]
impl Reader {
    #[new]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        columns: Option<&str>,
        visible: bool,
        charged: bool,
        first_event: u64,
    ) -> Result<Self> {
        let (mut options, mut selection) = (ReadOptions::default(), Selection::default());
        options.columns = columns.map(str::parse).transpose()?;
        options.first_index = first_event;
        (selection.visible, selection.charged) = (visible, charged);
        let file = py.detach(|| io::Reader::open(&path, &options))?;
        warn(py, file.warnings().iter().map(|warning| format!("{}: {warning}", path.display())))?;
        Ok(Self { file: file.into(), selection, failure: None })
    }

    /// Passes over up to `count` events without parsing them, and returns how many there were.
    fn skip(&mut self, py: Python<'_>, count: usize) -> Result<usize> {
        let mut skipped = 0;
        while let length @ 1.. = self.portion(py, count - skipped)?.len() {
            skipped += length;
        }
        self.failure.take().map_or(Ok(skipped), Err)
    }

    /// The next `count` events. There are fewer at the end of the file, and before a bad event,
    /// which the next call then raises.
    fn read<'py>(
        &mut self,
        py: Python<'py>,
        count: usize,
        threads: Threads,
    ) -> Result<Events<'py>> {
        let (mut batches, mut numbers) = (Vec::new(), Vec::new());
        loop {
            let portion = self.portion(py, count - numbers.len())?;
            if portion.is_empty() {
                break;
            }
            for parsed in self.parse(py, portion, threads)? {
                batches.push(parsed.rows);
                numbers.extend(parsed.numbers);
                if parsed.failure.is_some() {
                    self.failure = parsed.failure;
                    break;
                }
            }
        }
        if let Some(failure) = self.failure.take_if(|_| numbers.is_empty()) {
            return Err(failure);
        }
        Ok(events(py, batches, &numbers))
    }

    /// Up to `count` events, but no more than one portion, on this thread. They end before a bad
    /// event, whose fault is returned with them; the next call goes on after it.
    fn read_piece<'py>(
        &mut self,
        py: Python<'py>,
        count: usize,
    ) -> Result<(Events<'py>, Option<String>)> {
        let Self { file, selection, .. } = self;
        let file = file.get_mut().map_err(Failure::new)?;
        let (mut parsed, mut bytes) = (Parsed::default(), 0);
        let fault = py.detach(|| -> Result<_> {
            while parsed.numbers.len() < count.min(PORTION_EVENTS) && bytes < PORTION_BYTES {
                let Some(raw) = file.next_raw().transpose()? else { break };
                bytes += raw.size();
                let origin = raw.origin().clone();
                match raw.parse() {
                    Ok(event) => parsed.add_parsed(event, &origin, selection)?,
                    Err(fault) => return Ok(Some(fault.to_string())),
                }
            }
            Ok(None)
        })?;
        Ok((events(py, vec![parsed.rows], &parsed.numbers), fault))
    }
}

fn events<'py>(py: Python<'py>, batches: Vec<Rows>, numbers: &[Option<i64>]) -> Events<'py> {
    (
        Table::new(py, batches),
        PyArray1::from_iter(py, numbers.iter().map(|number| number.unwrap_or(0))),
        PyArray1::from_iter(py, numbers.iter().map(Option::is_some)),
    )
}

impl Reader {
    /// It is empty at the end of the file, and after a failure.
    fn portion(&mut self, py: Python<'_>, most: usize) -> Result<Vec<RawEvent>> {
        py.check_signals()?;
        let Self { file, failure, .. } = self;
        let file = file.get_mut().map_err(Failure::new)?;
        Ok(py.detach(|| {
            let (mut events, mut bytes) = (Vec::new(), 0);
            while events.len() < most.min(PORTION_EVENTS)
                && bytes < PORTION_BYTES
                && failure.is_none()
            {
                match file.next_raw() {
                    Some(Ok(event)) => {
                        bytes += event.size();
                        events.push(event);
                    }
                    Some(Err(error)) => *failure = Some(error.into()),
                    None => break,
                }
            }
            events
        }))
    }

    fn parse(&self, py: Python<'_>, raw: Vec<RawEvent>, threads: Threads) -> Result<Vec<Parsed>> {
        let raw: Vec<_> = raw.into_iter().map(|event| Mutex::new(Some(event))).collect();
        in_batches(py, raw.len(), threads, |index, (), parsed: &mut Parsed| {
            let event = raw[index].lock().map_err(Failure::new)?.take();
            if let Some(event) = event.filter(|_| parsed.failure.is_none()) {
                parsed.failure = parsed.add(event, &self.selection).err();
            }
            Ok(())
        })
    }
}

impl Parsed {
    fn add(&mut self, raw: RawEvent, selection: &Selection) -> Result<()> {
        let origin = raw.origin().clone();
        self.add_parsed(raw.parse()?, &origin, selection)
    }

    fn add_parsed(&mut self, event: Event, origin: &Origin, selection: &Selection) -> Result<()> {
        let selected = selection.apply(&event);
        let selected = selected.map_err(|error| Failure::new(format!("{origin}: {error}")))?;
        let codes = selected.iter().map(|kept| event.particles[kept.user_index() as usize].pdg_id);
        self.rows.indices.extend(codes.map(|code| code.unwrap_or(0)));
        self.rows.add_event(selected);
        self.rows.per_jet.push(event.weights.len());
        self.rows.values.extend(event.weights);
        self.numbers.push(event.number);
        Ok(())
    }
}
