//! Python code that the library calls: recombiners and the shape of the background.
//!
//! The library's traits cannot fail. So the first exception is set aside, the work goes on with
//! harmless values, and whoever started it raises the exception afterwards.

use super::PyPseudoJet;
use fastjet::{JetDefinition, PseudoJet, Recombiner, Rescaling};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An object of the user's, and the first exception that it has raised.
#[derive(Debug)]
pub(super) struct Callback {
    object: Py<PyAny>,
    exception: Mutex<Option<PyErr>>,
}

impl Callback {
    pub(super) fn new(object: Py<PyAny>) -> Arc<Self> {
        Arc::new(Self { object, exception: Mutex::default() })
    }

    /// `None` once a call has failed.
    fn call<T>(&self, call: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> Option<T> {
        if lock(&self.exception).is_some() {
            return None;
        }
        let result = Python::attach(|py| call(self.object.bind(py)));
        result.map_err(|exception| *lock(&self.exception) = Some(exception)).ok()
    }

    pub(super) fn raise_any_exception(&self) -> PyResult<()> {
        lock(&self.exception).take().map_or(Ok(()), Err)
    }

    pub(super) fn rescaling(self: Arc<Self>) -> Rescaling {
        Rescaling::new(move |&jet| {
            self.call(|shape| shape.call1((PyPseudoJet::from(jet),))?.extract()).unwrap_or(1.0)
        })
    }
}

/// What a momentum has in Python besides its components.
#[derive(Debug)]
struct Label {
    user_index: i64,
    info: Option<Py<PyAny>>,
}

/// A recombiner written in Python, for one event.
///
/// It may read and set a jet's user index and attached object, but the library carries only an
/// index. So within the library that index points into `labels`.
#[derive(Clone, Debug)]
pub(super) struct PythonRecombiner {
    pub(super) callback: Arc<Callback>,
    labels: Arc<Mutex<Vec<Label>>>,
}

impl PythonRecombiner {
    pub(super) fn new(object: Py<PyAny>) -> Self {
        Self { callback: Callback::new(object), labels: Arc::default() }
    }

    pub(super) fn used_by(&self, definition: &JetDefinition) -> JetDefinition {
        definition.clone().with_recombiner(self.clone())
    }

    /// The jet as the library is to see it.
    pub(super) fn enter(&self, py: Python<'_>, jet: &PyPseudoJet) -> PseudoJet {
        let info = jet.info.as_ref().map(|info| info.clone_ref(py));
        let mut labels = lock(&self.labels);
        labels.push(Label { user_index: jet.momentum.user_index(), info });
        jet.momentum.with_user_index(labels.len() as i64 - 1)
    }

    /// The reverse. Ghosts have no label.
    pub(super) fn leave(&self, py: Python<'_>, momentum: PseudoJet) -> PyPseudoJet {
        let labels = lock(&self.labels);
        let label = usize::try_from(momentum.user_index()).ok().and_then(|at| labels.get(at));
        let Some(Label { user_index, info }) = label else { return momentum.into() };
        let info = info.as_ref().map(|info| info.clone_ref(py));
        PyPseudoJet { info, ..momentum.with_user_index(*user_index).into() }
    }

    pub(super) fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.callback.object)?;
        lock(&self.labels).iter().try_for_each(|label| visit.call(&label.info))
    }
}

impl Recombiner for PythonRecombiner {
    fn description(&self) -> String {
        self.callback.call(|it| it.call_method0("description")?.extract()).unwrap_or_default()
    }

    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        let prepared = self.callback.call(|recombiner| {
            let py = recombiner.py();
            let particle = Bound::new(py, self.leave(py, particle))?;
            recombiner.call_method1("preprocess", (&particle,))?;
            Ok(self.enter(py, &*particle.try_borrow()?))
        });
        prepared.unwrap_or(particle)
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let merged = self.callback.call(|recombiner| {
            let py = recombiner.py();
            let merged = Bound::new(py, PyPseudoJet::default())?;
            recombiner
                .call_method1("recombine", (self.leave(py, *a), self.leave(py, *b), &merged))?;
            Ok(self.enter(py, &*merged.try_borrow()?))
        });
        merged.unwrap_or_else(|| *a + *b)
    }
}

/// The particles and the definition as the library is to see them.
pub(super) fn prepare(
    py: Python<'_>,
    particles: &[PyPseudoJet],
    definition: &JetDefinition,
    recombiner: Option<&PythonRecombiner>,
) -> (Vec<PseudoJet>, JetDefinition) {
    let momentum = |it: &PyPseudoJet| recombiner.map_or(it.momentum, |own| own.enter(py, it));
    let definition = recombiner.map_or_else(|| definition.clone(), |own| own.used_by(definition));
    (particles.iter().map(momentum).collect(), definition)
}

pub(super) fn raise_any_exception(recombiner: Option<&PythonRecombiner>) -> PyResult<()> {
    recombiner.map_or(Ok(()), |own| own.callback.raise_any_exception())
}
