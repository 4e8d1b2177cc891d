//! One event's history, which Python's classic `ClusterSequence` inherits.

use super::structure::{Jets, Structure};
use super::{PyPseudoJet, Rule};
use crate::definition::Definition;
use crate::failure::{Failure, Result, warn};
use crate::queries::{Query, scale, unique_history_order};
use fastjet::{
    AreaDefinition, AreaSequence, AreaType, ClusterSequence, GhostRegion, Jet, JetHistory,
};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// An area definition that has been parsed.
#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Area(AreaDefinition);

#[pymethods]
impl Area {
    /// A `region` replaces the band of rapidity in the text.
    #[new]
    #[pyo3(signature = (text, region=None))]
    fn new(text: &str, region: Option<&Rule>) -> Result<Self> {
        let area = fastjet::parse_area(text)?;
        let Some((grid, region)) = area.ghost_grid().zip(region) else { return Ok(Self(area)) };
        let mut ghosts = grid.spec().clone();
        ghosts.region = GhostRegion::Selected(region.0.clone());
        Ok(Self(match area.area_type() {
            AreaType::ExplicitGhosts => AreaDefinition::explicit_ghosts(ghosts),
            AreaType::OneGhostPassive => AreaDefinition::one_ghost_passive(ghosts),
            AreaType::Passive => AreaDefinition::passive(ghosts),
            _ => AreaDefinition::active(ghosts),
        }?))
    }

    #[getter]
    fn description(&self) -> String {
        self.0.description()
    }

    /// The description of the ghosts, and the area of each.
    #[getter]
    fn ghosts(&self) -> (String, f64) {
        self.0.ghost_grid().map(|grid| (grid.description(), grid.ghost_area())).unwrap_or_default()
    }
}

#[pyclass(frozen, subclass, module = "fastjet_rs._native")]
pub(crate) struct History {
    clustered: JetHistory<'static>,
    /// What is attached to each particle.
    infos: Vec<Option<Py<PyAny>>>,
}

impl History {
    pub(super) fn sequence(&self) -> &ClusterSequence {
        &self.clustered
    }

    pub(super) fn areas(&self) -> Result<&AreaSequence> {
        self.clustered.areas().ok_or_else(|| Failure::new("areas need a ClusterSequenceArea"))
    }

    pub(super) fn wrap(this: &Bound<'_, Self>, jet: Jet<'_>) -> PyPseudoJet {
        let is_particle = jet.made_by().is_none();
        let info = this.get().infos.get(jet.index()).filter(|_| is_particle);
        PyPseudoJet {
            momentum: *jet,
            structure: Structure::Clustered(this.clone().unbind(), jet.index()),
            info: info.and_then(Option::as_ref).map(|info| info.clone_ref(this.py())),
        }
    }

    pub(super) fn wrap_all<'py>(this: &Bound<'py, Self>, jets: Vec<Jet<'_>>) -> Result<Jets<'py>> {
        Ok(PyTuple::new(this.py(), jets.into_iter().map(|jet| Self::wrap(this, jet)))?)
    }
}

#[pymethods]
impl History {
    #[new]
    #[pyo3(signature = (particles, definition, area=None))]
    fn new(
        particles: &Bound<'_, PyAny>,
        definition: &Definition,
        area: Option<&Area>,
    ) -> Result<Self> {
        let py = particles.py();
        let particles = super::structure::copies(particles)?.into_iter();
        let (momenta, infos): (Vec<_>, _) = particles.map(|it| (it.momentum, it.info)).unzip();
        let area = area.map(|area| &area.0);
        let clustered = py.detach(|| JetHistory::new(&definition.0, area, &momenta, 0, None))?;
        warn(py, clustered.warnings())?;
        Ok(Self { clustered, infos })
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
