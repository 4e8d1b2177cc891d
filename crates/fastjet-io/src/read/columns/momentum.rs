//! The names and conversions of the readers, for columns that are already in memory.

use super::further::Further;
use super::mapping::{Column, Columns, Mapping};
use super::name::{Name, Quantity};
use super::rows;
use crate::read::error::{ColumnsError, Problem};
use fastjet_core::PseudoJet;

/// The columns that give a momentum, found by their names as in a table.
///
/// ```
/// let titles = ["charge", "mass", "phi", "eta", "pt [MeV]"].map(String::from);
/// let columns = fastjet_io::MomentumColumns::find(&titles, None)?;
/// assert_eq!(Vec::from_iter(columns.positions()), [4, 3, 2, 1]);
/// assert_eq!(columns.momentum([3000.0, 0.0, 0.0, 4.0])?.four_mom(), [3.0, 0.0, 0.0, 5.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MomentumColumns {
    set: &'static [Quantity],
    /// In the order of `set`.
    columns: Vec<Column>,
    mapping: Mapping,
}

impl MomentumColumns {
    /// Finds them among `titles`, or takes the `chosen` ones.
    pub fn find(titles: &[String], chosen: Option<&Columns>) -> Result<Self, ColumnsError> {
        let mapping = Mapping::of_titles(titles, chosen, |_, _| true)?;
        let mut columns: Vec<_> = mapping.kinematic_columns().copied().collect();
        if columns.iter().any(|column| column.position >= titles.len()) {
            return Err(ColumnsError::Incomplete);
        }
        let set = mapping.momentum;
        columns.sort_by_key(|column| set.iter().position(|&quantity| quantity == column.quantity));
        Ok(Self { set, columns, mapping })
    }

    /// Their positions among the titles. There are four, or three for massless particles.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = usize> {
        self.columns.iter().map(|column| column.position)
    }

    /// The position of the same particles' `pdg_id`, `charge` or `status`, or of the `event` or
    /// its `weight`.
    #[doc(hidden)]
    pub fn position_of(&self, quantity: &str) -> Option<usize> {
        self.mapping.position(Name::parse(quantity)?.quantity)
    }

    /// The position of one of the [further columns](crate::ReadOptions::particle_columns).
    #[doc(hidden)]
    pub fn further(&self, name: &str) -> Result<usize, Problem> {
        Further::position(name, &self.mapping.titles, &self.mapping.group())
    }

    /// The momentum in GeV, from values in the order of the [`positions`](Self::positions). Of
    /// massless particles the fourth is ignored. A negative pt is an error.
    #[inline]
    pub fn momentum(&self, mut values: [f64; 4]) -> Result<PseudoJet, Problem> {
        for (slot, value) in values.iter_mut().enumerate() {
            *value =
                self.columns.get(slot).map_or(0.0, |column| *value * column.unit.unwrap_or(1.0));
        }
        rows::momentum(self.set, values)
    }
}
