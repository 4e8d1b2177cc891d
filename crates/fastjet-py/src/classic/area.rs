//! Area definitions, and the areas of jets.

use super::Rule;
use crate::failure::Result;
use fastjet::{AreaDefinition, AreaJet, AreaType, GhostRegion, PseudoJet};
use pyo3::prelude::*;

/// An area definition that has been parsed.
#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Area(pub(super) AreaDefinition);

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

    /// The description of the ghosts, the area of each, and the rows and columns of their grid.
    #[getter]
    fn ghosts(&self) -> (String, f64, (usize, usize)) {
        let grid = self.0.ghost_grid();
        grid.map(|grid| (grid.description(), grid.ghost_area(), grid.shape())).unwrap_or_default()
    }
}

/// What a `PseudoJet` tells of its area.
#[derive(Clone, Copy)]
pub(super) struct JetArea {
    pub(super) scalar: f64,
    pub(super) error: f64,
    pub(super) vector: PseudoJet,
    pub(super) is_pure_ghost: bool,
}

impl From<AreaJet<'_>> for JetArea {
    fn from(jet: AreaJet<'_>) -> Self {
        let (scalar, error, vector) = (jet.area(), jet.area_error(), jet.area_4vector());
        Self { scalar, error, vector, is_pure_ghost: jet.is_pure_ghost() }
    }
}

impl JetArea {
    pub(super) const NONE: Self =
        Self { scalar: 0.0, error: 0.0, vector: PseudoJet::ZERO, is_pure_ghost: true };

    /// That of several jets together, unless there are none.
    pub(super) fn total(areas: impl IntoIterator<Item = Self>) -> Option<Self> {
        areas.into_iter().reduce(|a, b| Self {
            scalar: a.scalar + b.scalar,
            error: a.error + b.error,
            vector: a.vector + b.vector,
            is_pure_ghost: a.is_pure_ghost && b.is_pure_ghost,
        })
    }
}
