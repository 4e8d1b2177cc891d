//! The library's file readers, giving flat columns.

use crate::arrays::{Particles, Rows, Table};
use crate::failure::{Failure, Result, warn};
use crate::parallel::{Threads, in_batches};
use fastjet::io::{self, Event, Origin, Particle, RawEvent, ReadOptions, Selection};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

/// So much of a file is held as text at once. Ctrl-C is noticed between such portions.
const PORTION_BYTES: usize = 16 << 20;
const PORTION_EVENTS: usize = 1 << 16;
/// A particle has this without its being a column.
const CHARGE: &str = "charge";

#[pyclass(module = "fastjet_rs._native")]
pub(crate) struct Reader {
    // The lock is never contended. A class must be `Sync`, and a stream is not.
    file: Mutex<io::Reader>,
    wanted: Wanted,
    /// Those not yet issued. They arise on any thread.
    warnings: Arc<Mutex<Vec<String>>>,
    /// What ended the last call, to be raised once the events before it have been handed over.
    failure: Option<Failure>,
}

/// What to give of each event.
struct Wanted {
    selection: Selection,
    columns: Vec<String>,
    ghosts: Vec<String>,
}

/// Some consecutive events, up to the first bad one.
#[derive(Default)]
struct Parsed {
    /// For each particle a momentum and, as its index, the PDG code. For each event, as its one
    /// "jet", the weights.
    rows: Rows,
    numbers: Vec<Option<i64>>,
    weight_names: Arc<[String]>,
    /// In the order of [`Wanted`], once there is an event.
    columns: Vec<Vec<f64>>,
    ghosts: Vec<Rows>,
    failure: Option<Failure>,
}

/// The same for Python, as the dict `_Events`.
#[derive(IntoPyObject)]
struct Events<'py> {
    table: Table,
    numbers: Bound<'py, PyArray1<i64>>,
    has_number: Bound<'py, PyArray1<bool>>,
    weight_names: Vec<String>,
    columns: BTreeMap<String, Bound<'py, PyArray1<f64>>>,
    ghosts: BTreeMap<String, Table>,
}

#[pymethods]
impl Reader {
    #[new]
    #[pyo3(signature = (
        path, columns, visible, charged, first_event, particle_columns=None, ghosts=None, undecayed=None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are the options of `read`")]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        columns: Option<&str>,
        visible: bool,
        charged: bool,
        first_event: u64,
        particle_columns: Option<Vec<String>>,
        ghosts: Option<Vec<String>>,
        undecayed: Option<Vec<String>>,
    ) -> Result<Self> {
        let mut wanted = Wanted {
            selection: selection(visible, charged),
            columns: particle_columns.unwrap_or_default(),
            ghosts: ghosts.unwrap_or_default(),
        };
        wanted.columns.retain(|name| !["px", "py", "pz", "E", "pdg_id"].contains(&&**name));
        let mut options = ReadOptions::default();
        options.columns = columns.map(str::parse).transpose()?;
        options.particle_columns =
            wanted.columns.iter().filter(|&it| it != CHARGE).cloned().collect();
        (options.ghosts, options.undecayed) =
            (wanted.ghosts.clone(), undecayed.unwrap_or_default());
        options.first_index = first_event;

        let mut file = py.detach(|| io::Reader::open(&path, &options))?;
        let warnings = Arc::<Mutex<Vec<String>>>::default();
        let pending = warnings.clone();
        file.on_warning(move |origin, warning| {
            pending
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(format!("{origin}: {warning}"));
        });
        let reader = Self { file: file.into(), wanted, warnings, failure: None };
        reader.issue_warnings(py)?;
        Ok(reader)
    }

    /// Passes over up to `count` events without parsing them, and returns how many there were.
    fn skip(&mut self, py: Python<'_>, count: usize) -> Result<usize> {
        let mut skipped = 0;
        while let length @ 1.. = self.portion(py, count - skipped)?.len() {
            skipped += length;
        }
        self.issue_warnings(py)?;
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
        let (mut batches, mut done) = (Vec::new(), 0);
        loop {
            let portion = self.portion(py, count - done)?;
            if portion.is_empty() {
                break;
            }
            for mut parsed in self.parse(py, portion, threads)? {
                done += parsed.numbers.len();
                let failure = parsed.failure.take();
                batches.push(parsed);
                if failure.is_some() {
                    self.failure = failure;
                    break;
                }
            }
        }
        self.issue_warnings(py)?;
        if let Some(failure) = self.failure.take_if(|_| done == 0) {
            return Err(failure);
        }
        Ok(Events::new(py, batches, &self.wanted))
    }

    /// Up to `count` events, but no more than one portion, on this thread. They end before a bad
    /// event, whose fault is returned with them; the next call goes on after it.
    fn read_piece<'py>(
        &mut self,
        py: Python<'py>,
        count: usize,
    ) -> Result<(Events<'py>, Option<String>)> {
        let Self { file, wanted, .. } = self;
        let file = file.get_mut().map_err(Failure::new)?;
        let (mut parsed, mut bytes) = (Parsed::default(), 0);
        let fault = py.detach(|| -> Result<_> {
            while parsed.numbers.len() < count.min(PORTION_EVENTS) && bytes < PORTION_BYTES {
                let Some(raw) = file.next_raw().transpose()? else { break };
                bytes += raw.size();
                let origin = raw.origin().clone();
                match raw.parse() {
                    Ok(event) => parsed.add_parsed(event, &origin, wanted)?,
                    Err(fault) => return Ok(Some(fault.to_string())),
                }
            }
            Ok(None)
        })?;
        self.issue_warnings(py)?;
        Ok((Events::new(py, vec![parsed], &self.wanted), fault))
    }
}

impl<'py> Events<'py> {
    fn new(py: Python<'py>, mut batches: Vec<Parsed>, wanted: &Wanted) -> Self {
        batches.retain(|batch| !batch.numbers.is_empty());
        let columns = wanted.columns.iter().enumerate().map(|(at, name)| {
            let values = batches.iter().flat_map(|batch| &batch.columns[at]);
            (name.clone(), PyArray1::from_iter(py, values.copied()))
        });
        let columns = columns.collect();
        let ghosts = wanted.ghosts.iter().enumerate().map(|(at, name)| {
            let rows = batches.iter_mut().map(|batch| std::mem::take(&mut batch.ghosts[at]));
            (name.clone(), Table::new(py, rows.collect()))
        });
        let ghosts = ghosts.collect();
        let numbers = || batches.iter().flat_map(|batch| &batch.numbers);
        Self {
            numbers: PyArray1::from_iter(py, numbers().map(|number| number.unwrap_or(0))),
            has_number: PyArray1::from_iter(py, numbers().map(Option::is_some)),
            weight_names: batches.first().map_or(Vec::new(), |first| first.weight_names.to_vec()),
            table: Table::new(py, batches.into_iter().map(|batch| batch.rows).collect()),
            columns,
            ghosts,
        }
    }
}

impl Reader {
    fn issue_warnings(&self, py: Python<'_>) -> PyResult<()> {
        let mut pending = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        let warnings = std::mem::take(&mut *pending);
        drop(pending);
        warn(py, warnings)
    }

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
                parsed.failure = parsed.add(event, &self.wanted).err();
            }
            Ok(())
        })
    }
}

impl Parsed {
    fn add(&mut self, raw: RawEvent, wanted: &Wanted) -> Result<()> {
        let origin = raw.origin().clone();
        self.add_parsed(raw.parse()?, &origin, wanted)
    }

    fn add_parsed(&mut self, event: Event, origin: &Origin, wanted: &Wanted) -> Result<()> {
        let selected = wanted.selection.apply(&event);
        let selected = selected.map_err(|error| Failure::new(format!("{origin}: {error}")))?;
        if self.numbers.is_empty() {
            self.weight_names = event.weight_names;
            self.columns.resize_with(wanted.columns.len(), Vec::new);
            self.ghosts.resize_with(wanted.ghosts.len(), Rows::default);
        }
        let kept = || selected.iter().map(|particle| particle.user_index() as usize);
        self.rows.indices.extend(kept().map(|at| event.particles[at].pdg_id.unwrap_or(0)));
        for (name, values) in wanted.columns.iter().zip(&mut self.columns) {
            match event.columns.get(name) {
                Some(column) => values.extend(kept().map(|at| column[at])),
                None => values.extend(kept().map(|at| charge(&event.particles[at]))),
            }
        }
        for (name, rows) in wanted.ghosts.iter().zip(&mut self.ghosts) {
            rows.add_event(event.ghosts.get(name).into_iter().flatten());
        }
        self.rows.add_event(selected);
        self.rows.per_jet.push(event.weights.len());
        self.rows.values.extend(event.weights);
        self.numbers.push(event.number);
        Ok(())
    }
}

fn selection(visible: bool, charged: bool) -> Selection {
    let mut selection = Selection::default();
    (selection.visible, selection.charged) = (visible, charged);
    selection
}

fn charge(particle: &Particle) -> f64 {
    particle.charge().unwrap_or(f64::NAN)
}

/// The selected particles of events that another library has read. The index of each is its
/// position in its event, and its value is its charge. A code of 0 or a charge of NaN is unknown.
#[pyfunction]
pub(crate) fn select(
    py: Python<'_>,
    particles: Particles<'_>,
    codes: PyReadonlyArray1<'_, i32>,
    charges: PyReadonlyArray1<'_, f64>,
    visible: bool,
    charged: bool,
) -> Result<Table> {
    let (events, selection) = (particles.events()?, selection(visible, charged));
    let mut kinds = codes.as_array().into_iter().zip(charges.as_array());
    let (mut rows, mut momenta, mut event) = (Rows::default(), Vec::new(), Event::default());
    for (position, &number) in events.numbers.iter().enumerate() {
        events.load(position, &mut momenta).map_err(|failure| failure.in_event(number))?;
        event.particles.clear();
        event.particles.extend(momenta.iter().zip(&mut kinds).map(
            |(&momentum, (&code, &charge))| {
                Particle::new(momentum, (code != 0).then_some(code)).with_charge(charge)
            },
        ));
        let selected = selection.apply(&event).map_err(Failure::new)?;
        let kept = selected.iter().map(|particle| particle.user_index());
        rows.indices.extend(kept.clone().map(|at| at as i32));
        rows.values.extend(kept.map(|at| charge(&event.particles[at as usize])));
        rows.add_event(selected);
    }
    Ok(Table::new(py, vec![rows]))
}
