//! Noticing an event column under a name that we do not know.

use super::mapping::Mapping;
use crate::read::warning::Doubt;
use std::collections::HashSet;

/// A column that is not read, in a file that has nothing else to divide it into events.
pub(in crate::read) struct Divider {
    /// The value of each run of equal cells, or `None` once a cell is not a natural number.
    runs: Option<Vec<u64>>,
    rows: usize,
}

impl Divider {
    /// Only so many columns are watched.
    pub(in crate::read) const MOST: usize = 100;
    /// So many runs are evidence enough.
    const MOST_RUNS: usize = 10_000;
    /// With more rows, values that all differ are taken to count particles.
    const FEW_ROWS: usize = 3;

    pub(in crate::read) fn new() -> Self {
        Self { runs: Some(Vec::new()), rows: 0 }
    }

    /// Whether more rows could change the verdict.
    #[inline]
    pub(in crate::read) fn is_open(&self) -> bool {
        self.runs.as_ref().is_some_and(|runs| runs.len() < Self::MOST_RUNS)
    }

    /// Takes in a cell that is not empty.
    pub(in crate::read) fn see(&mut self, value: Option<f64>) {
        let natural = value.filter(|&value| value as u64 as f64 == value).map(|value| value as u64);
        self.rows += 1;
        match (&mut self.runs, natural) {
            (Some(runs), Some(value)) if runs.last() != Some(&value) => runs.push(value),
            (_, Some(_)) => {}
            (_, None) => self.runs = None,
        }
    }

    /// The doubt, if the column labels groups of rows, or counts within them.
    pub(in crate::read) fn doubt(&self, mapping: &Mapping, position: usize) -> Option<Doubt> {
        let runs @ &[first, _, ..] = self.runs.as_deref()? else { return None };
        let steps = || runs.iter().zip(&runs[1..]).map(|(&from, &to)| (to.checked_sub(from), to));
        let is_consecutive = steps().all(|(step, _)| step == Some(1));
        let title = mapping.titles.get(position).map(|title| title.to_lowercase());
        let is_label = match &title {
            // Without a header, further columns are mostly codes of the particles.
            None => is_consecutive && self.rows > runs.len(),
            Some(title) if self.rows > runs.len() || names_a_group(title) => {
                HashSet::<_>::from_iter(runs).len() == runs.len()
            }
            Some(title) => {
                let is_row_number = first == 0 && !title.ends_with("id");
                self.rows <= Self::FEW_ROWS && runs.is_sorted() && !is_row_number
            }
        };
        // A column of zeros and ones is no counter, unless it is pandas' index.
        let is_counter = first <= 1
            && !is_consecutive
            && steps().all(|(step, to)| step == Some(1) || to == first)
            && (runs.contains(&(first + 2)) || matches!(title.as_deref(), Some("" | "unnamed: 0")));
        (is_label || is_counter).then(|| Doubt::DividingColumn(mapping.mention(position)))
    }
}

fn names_a_group(title: &str) -> bool {
    ["jet", "event", "evt", "coll", "run"].iter().any(|group| title.contains(group))
}
