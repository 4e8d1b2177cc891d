//! What an `Analysis` and a `JetFinder` run.

mod columns;
mod input;
mod matching;
mod settings;

pub(crate) use input::Input;
pub(crate) use matching::match_jets;

use crate::failure::{Failure, Result, warn};
use crate::parallel::{Threads, in_batches};
use fastjet::analysis::Warning;
use fastjet::event::{Column, Event, EventRecord, Transposer};
use fastjet::{Registry, Workspace};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::collections::BTreeSet;
use std::path::PathBuf;

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Plan(pub(crate) fastjet::Plan);

#[pymethods]
impl Plan {
    #[new]
    fn new(settings: &Bound<'_, PyDict>) -> Result<Self> {
        settings::plan_of(settings).map(Self)
    }

    #[staticmethod]
    fn open(path: PathBuf) -> Result<Self> {
        // A missing file is the same exception as anywhere in Python.
        path.metadata().map_err(|error| {
            PyErr::from(std::io::Error::new(error.kind(), format!("{}: {error}", path.display())))
        })?;
        fastjet::Plan::open(path, &Registry::default()).map(Self).map_err(Failure::new)
    }

    /// From the flags of `fastjet cluster` that say what is done to each event.
    #[staticmethod]
    fn from_flags(arguments: Vec<String>) -> Result<Self> {
        settings::plan_of_flags(arguments).map(Self)
    }

    /// For each such flag: its spellings, the name of its value if it takes one, its help, and its
    /// heading.
    #[staticmethod]
    fn flags() -> Vec<settings::Flag> {
        settings::flags()
    }

    #[getter]
    fn settings<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        settings::as_dict(py, self.0.settings())
    }

    #[getter]
    fn toml(&self) -> String {
        self.0.settings().to_string()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().into()
    }

    #[getter]
    fn columns(&self) -> Vec<String> {
        self.0.columns()
    }

    #[getter]
    fn rho_columns(&self) -> Vec<&str> {
        self.0.rho_columns().collect()
    }

    #[getter]
    fn pileup_columns(&self) -> Vec<&str> {
        self.0.pileup_columns().collect()
    }

    #[getter]
    fn needs_kinds(&self) -> bool {
        self.0.needs_kinds()
    }

    #[getter]
    fn ghosts(&self) -> Vec<String> {
        self.0.ghosts()
    }

    #[getter]
    fn ghosts_in_files(&self) -> Vec<(&str, &str)> {
        self.0.ghosts_in_files().collect()
    }

    /// What [`run`](Self::run) gives for no events, which shows the names and types.
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        columns::to_python(py, self.transposed(&[]))
    }

    fn run<'py>(
        &self,
        py: Python<'py>,
        input: Input<'py>,
        threads: Threads,
    ) -> Result<Bound<'py, PyAny>> {
        let events = input.events()?;
        let groups = events.groups();
        let batches = in_batches(
            py,
            groups.len(),
            threads,
            |group,
             memory: &mut (Event, Workspace),
             batch: &mut (Vec<Column>, BTreeSet<Warning>)| {
                let (event, workspace) = memory;
                let mut records = Vec::with_capacity(groups[group].len());
                for position in groups[group].clone() {
                    let outcome = events
                        .load(position, event)
                        .and_then(|()| self.0.run(event, workspace).map_err(Failure::new));
                    let outcome = outcome.map_err(|failure| failure.in_event(event.index))?;
                    batch.1.extend(outcome.warnings);
                    records.push(outcome.record);
                }
                batch.0.push(self.transposed(&records));
                Ok(())
            },
        )?;

        let (parts, warnings): (Vec<_>, Vec<_>) = batches.into_iter().unzip();
        warn(py, BTreeSet::from_iter(warnings.into_iter().flatten()))?;
        let mut all = self.transposed(&[]);
        py.detach(|| parts.into_iter().flatten().for_each(|part| all.append(part)));
        Ok(columns::to_python(py, all)?)
    }
}

impl Plan {
    /// Python computes pt and the like from the components, when they are asked for.
    fn transposed(&self, records: &[EventRecord]) -> Column {
        Column::Record(Transposer { schema: self.0.schema(), with_derived: false }.fields(records))
    }
}
