//! The particles that are clustered, and pile-up removal, which makes such from such.

use fastjet_areas::AreaWarning;
use fastjet_core::PseudoJet;
use fastjet_tools::{PileupRemover, ToolError};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Momenta with their data, and where each came from.
#[derive(Debug)]
pub(crate) struct Particles<'a> {
    pub(crate) momenta: Cow<'a, [PseudoJet]>,
    /// `None` while no particle has been left out.
    pub(super) origins: Option<Vec<Origin>>,
    /// A number for each of the momenta, in each column that the plan reads.
    pub(crate) data: BTreeMap<String, Vec<f64>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    /// The particle's place in the input.
    pub(crate) row: usize,
    /// What jets call it: its place among those that passed the cuts.
    pub(crate) position: usize,
}

impl<'a> Particles<'a> {
    /// Particles that have no data.
    pub(crate) fn bare(momenta: &'a [PseudoJet]) -> Self {
        Self { momenta: momenta.into(), origins: None, data: BTreeMap::new() }
    }

    pub(crate) fn origin(&self, index: usize) -> Origin {
        self.origins
            .as_ref()
            .map_or(Origin { row: index, position: index }, |origins| origins[index])
    }

    /// Turns indices into the momenta into the positions that jets report.
    pub(crate) fn to_positions(&self, indices: &mut [usize]) {
        if let Some(origins) = &self.origins {
            indices.iter_mut().for_each(|index| *index = origins[*index].position);
        }
    }

    pub(crate) fn is_zero_vector(&self, index: usize) -> bool {
        self.momenta[index].four_mom() == [0.0; 4]
    }

    /// What `remover` leaves of them.
    pub(crate) fn cleaned(
        &self,
        remover: &PileupRemover,
        warnings: &mut Vec<AreaWarning>,
    ) -> Result<Particles<'static>, ToolError> {
        let cleaned = remover.apply_with(&self.momenta, &self.data)?;
        warnings.extend(&cleaned.warnings);
        let indices = &cleaned.indices;
        let is_in_order = indices.is_sorted_by(|a, b| a < b)
            && indices.last().is_none_or(|&last| last < self.momenta.len());
        if !is_in_order || indices.len() != cleaned.particles.len() {
            return Err(ToolError::Other(
                "a pile-up remover must give each particle its position, in ascending order".into(),
            ));
        }
        let survivors = |column: &[f64]| indices.iter().map(|&index| column[index]).collect();
        Ok(Particles {
            origins: Some(indices.iter().map(|&index| self.origin(index)).collect()),
            data: self
                .data
                .iter()
                .map(|(name, column)| (name.clone(), survivors(column)))
                .collect(),
            momenta: cleaned.particles.into(),
        })
    }
}
