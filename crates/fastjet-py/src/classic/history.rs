//! One event's history, which Python's classic `ClusterSequence` inherits.

use super::area::JetArea;
use super::callback::{PythonRecombiner, prepare, raise_any_exception};
use super::structure::{Jets, Structure, copies};
use super::{Area, PyPseudoJet, Rule};
use crate::definition::Definition;
use crate::failure::{Failure, Result, warn};
use crate::queries::{Query, scale, unique_history_order};
use fastjet::{AreaSequence, AreaType, ClusterSequence, Jet, JetHistory, PseudoJet};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTraverseError, PyVisit};

#[pyclass(frozen, subclass, module = "fastjet_rs._native")]
pub(crate) struct History {
    clustered: JetHistory<'static>,
    /// What is attached to each particle.
    infos: Vec<Option<Py<PyAny>>>,
    pub(super) recombiner: Option<PythonRecombiner>,
    /// The areas that the particles have brought from an earlier clustering.
    inherited_areas: Option<Vec<JetArea>>,
}

impl History {
    pub(super) fn sequence(&self) -> &ClusterSequence {
        &self.clustered
    }

    pub(super) fn areas(&self) -> Result<&AreaSequence> {
        self.clustered.areas().ok_or_else(|| Failure::new("areas need a ClusterSequenceArea"))
    }

    pub(super) fn area_of(&self, jet: Jet<'_>) -> Result<JetArea> {
        let inherited = self.inherited_areas.as_ref().and_then(|areas| {
            JetArea::total(jet.constituents().map(|particle| areas[particle.index()]))
        });
        inherited.map_or_else(|| Ok(self.areas()?.with_area(jet)?.into()), Ok)
    }

    /// Whether a jet's area is the sum of its constituents'. With hidden ghosts it is not.
    pub(super) fn has_additive_areas(&self) -> bool {
        let kind = self.clustered.areas().map(|areas| areas.area_definition().area_type());
        self.inherited_areas.is_some()
            || matches!(kind, Some(AreaType::ExplicitGhosts | AreaType::Voronoi))
    }

    /// A momentum that this history's recombiner has made, as Python is to see it.
    pub(super) fn labelled(&self, py: Python<'_>, momentum: PseudoJet) -> PyPseudoJet {
        self.recombiner.as_ref().map_or_else(|| momentum.into(), |own| own.leave(py, momentum))
    }

    pub(super) fn wrap(this: &Bound<'_, Self>, jet: Jet<'_>) -> PyPseudoJet {
        let (py, history) = (this.py(), this.get());
        let mut wrapped = history.labelled(py, *jet);
        wrapped.structure = Structure::Clustered(this.clone().unbind(), jet.index());
        if let Some(Some(info)) = history.infos.get(jet.index()) {
            wrapped.info = Some(info.clone_ref(py));
        }
        wrapped
    }

    pub(super) fn wrap_all<'py>(this: &Bound<'py, Self>, jets: Vec<Jet<'_>>) -> Result<Jets<'py>> {
        Ok(PyTuple::new(this.py(), jets.into_iter().map(|jet| Self::wrap(this, jet)))?)
    }
}

/// A step's pseudojets, the one that it made, its distance, and the largest so far.
type Step = (usize, Option<usize>, Option<usize>, f64, f64);

#[pymethods]
impl History {
    #[new]
    #[pyo3(signature = (particles, definition, recombiner=None, area=None, inherits_areas=false))]
    fn new(
        particles: &Bound<'_, PyAny>,
        definition: &Definition,
        recombiner: Option<Py<PyAny>>,
        area: Option<&Area>,
        inherits_areas: bool,
    ) -> Result<Self> {
        let (py, particles) = (particles.py(), copies(particles)?);
        let recombiner = recombiner.map(PythonRecombiner::new);
        let (momenta, definition) = prepare(py, &particles, &definition.0, recombiner.as_ref());
        let area = area.map(|area| &area.0);
        let clustered = py.detach(|| JetHistory::new(&definition, area, &momenta, 0, None));
        raise_any_exception(recombiner.as_ref())?;
        let clustered = clustered?;
        warn(py, clustered.warnings())?;

        let areas = || particles.iter().map(PyPseudoJet::additive_area).collect();
        let inherited_areas = inherits_areas.then(areas).flatten();
        let infos = particles.into_iter().map(|particle| particle.info);
        // A recombiner keeps them itself, because it may have replaced them.
        let infos = if recombiner.is_some() { Vec::new() } else { infos.collect() };
        Ok(Self { clustered, infos, recombiner, inherited_areas })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.infos.iter().try_for_each(|info| visit.call(info))?;
        self.recombiner.iter().try_for_each(|recombiner| recombiner.traverse(&visit))
    }

    fn _jets<'py>(this: &Bound<'py, Self>, query: Query) -> Result<Jets<'py>> {
        Self::wrap_all(this, query.jets(this.get().sequence())?)
    }

    fn _number(&self, query: Query) -> Result<f64> {
        query.number(self.sequence())
    }

    fn _scale(&self, jet: &PyPseudoJet) -> Result<f64> {
        scale(self.sequence().definition(), &jet.momentum)
    }

    fn _steps(&self) -> Vec<Step> {
        let steps = self.sequence().steps().iter();
        steps
            .map(|it| (it.first(), it.second(), it.merged(), it.distance(), it.max_distance()))
            .collect()
    }

    fn _history_order(&self) -> Vec<usize> {
        unique_history_order(self.sequence())
    }

    /// The state in which the event leaves FastJet's generator, if it drew from it.
    fn _random_state(&self) -> Result<Option<(u32, u32)>> {
        Ok(self.areas()?.random_state().map(|random| random.state().into()))
    }

    /// The empty area in `range`, and the number of empty jets.
    fn _empty_space(&self, range: &Rule) -> Result<(f64, f64)> {
        let areas = self.areas()?;
        Ok((areas.empty_area(&range.0)?, areas.n_empty_jets(&range.0)?))
    }
}
