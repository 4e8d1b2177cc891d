//! Results as flat columns, from which Python builds nested arrays without a loop.

use fastjet::PseudoJet;
use numpy::{Element, PyArray1};
use pyo3::prelude::*;

/// The results of some consecutive events. Each question fills the columns that it needs.
#[derive(Default)]
pub(crate) struct Rows {
    /// The length of each event's list.
    pub(crate) per_event: Vec<usize>,
    /// The length of each list within those.
    pub(crate) per_jet: Vec<usize>,
    pub(crate) momenta: Vec<[f64; 4]>,
    pub(crate) indices: Vec<i32>,
    pub(crate) values: Vec<f64>,
}

impl Rows {
    /// Returns how many it added.
    pub(crate) fn add_momenta(&mut self, jets: impl IntoIterator<Item: AsRef<PseudoJet>>) -> usize {
        let start = self.momenta.len();
        self.momenta.extend(jets.into_iter().map(|jet| jet.as_ref().four_mom()));
        self.momenta.len() - start
    }

    pub(crate) fn add_event(&mut self, jets: impl IntoIterator<Item: AsRef<PseudoJet>>) {
        let count = self.add_momenta(jets);
        self.per_event.push(count);
    }

    /// Adds one jet's list of positions, and sorts it.
    pub(crate) fn add_constituents(&mut self, positions: impl Iterator<Item = i64>) {
        let start = self.indices.len();
        self.indices.extend(positions.map(|position| position as i32));
        self.indices[start..].sort_unstable();
        self.per_jet.push(self.indices.len() - start);
    }
}

/// The [`Rows`] of all events, with offsets in place of lengths.
#[pyclass(frozen, get_all, module = "fastjet_rs._native")]
pub(crate) struct Table {
    event_offsets: Py<PyArray1<i64>>,
    jet_offsets: Py<PyArray1<i64>>,
    px: Py<PyArray1<f64>>,
    py: Py<PyArray1<f64>>,
    pz: Py<PyArray1<f64>>,
    e: Py<PyArray1<f64>>,
    indices: Py<PyArray1<i32>>,
    values: Py<PyArray1<f64>>,
}

impl Table {
    pub(crate) fn new(python: Python<'_>, batches: Vec<Rows>) -> Self {
        let [px, py, pz, e] =
            [0, 1, 2, 3].map(|k| join(python, &batches, |rows| &rows.momenta, |p| p[k]));
        Self {
            event_offsets: offsets(python, batches.iter().flat_map(|rows| &rows.per_event)),
            jet_offsets: offsets(python, batches.iter().flat_map(|rows| &rows.per_jet)),
            px,
            py,
            pz,
            e,
            indices: join(python, &batches, |rows| &rows.indices, |&index| index),
            values: join(python, &batches, |rows| &rows.values, |&value| value),
        }
    }
}

fn join<T, U: Element>(
    py: Python<'_>,
    batches: &[Rows],
    column: impl Fn(&Rows) -> &Vec<T> + Sync,
    value: impl Fn(&T) -> U + Sync,
) -> Py<PyArray1<U>> {
    let joined = py.detach(|| {
        let mut joined = Vec::with_capacity(batches.iter().map(|rows| column(rows).len()).sum());
        batches.iter().for_each(|rows| joined.extend(column(rows).iter().map(&value)));
        joined
    });
    PyArray1::from_vec(py, joined).unbind()
}

pub(crate) fn offsets<'a>(
    py: Python<'_>,
    lengths: impl Iterator<Item = &'a usize>,
) -> Py<PyArray1<i64>> {
    let ends = lengths.scan(0, |end, &length| {
        *end += length as i64;
        Some(*end)
    });
    PyArray1::from_iter(py, std::iter::once(0).chain(ends)).unbind()
}
