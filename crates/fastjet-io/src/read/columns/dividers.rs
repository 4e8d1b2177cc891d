//! Noticing an event column under a name that we do not know.

use super::mapping::Mapping;
use crate::read::warning::Doubt;
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};

/// A column that is not read, in a file that has nothing else to divide it into events.
pub(in crate::read) struct Divider {
    /// The value of each run of equal cells, or its hash if it is text. `None` once a cell is some
    /// other number than a natural one.
    runs: Option<Vec<u64>>,
    rows: usize,
    has_text: bool,
    /// Whether some text has no digit, like most names of particles and unlike `evt_17`.
    has_word: bool,
}

impl Divider {
    /// Only so many columns are watched.
    pub(in crate::read) const MOST: usize = 100;
    /// So many runs are evidence enough.
    const MOST_RUNS: usize = 10_000;
    /// With more rows, values that all differ are taken to count particles.
    const FEW_ROWS: usize = 3;

    pub(in crate::read) fn new() -> Self {
        Self { runs: Some(Vec::new()), rows: 0, has_text: false, has_word: false }
    }

    /// Whether more rows could change the verdict.
    #[inline]
    pub(in crate::read) fn is_open(&self) -> bool {
        self.runs.as_ref().is_some_and(|runs| runs.len() < Self::MOST_RUNS)
    }

    pub(in crate::read) fn see_number(&mut self, value: f64) {
        self.see((value as u64 as f64 == value).then_some(value as u64));
    }

    pub(in crate::read) fn see_text(&mut self, text: &[u8]) {
        self.has_text = true;
        self.has_word |= !text.iter().any(u8::is_ascii_digit);
        let mut hasher = DefaultHasher::new();
        hasher.write(text);
        self.see(Some(hasher.finish()));
    }

    fn see(&mut self, value: Option<u64>) {
        self.rows += 1;
        match (&mut self.runs, value) {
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
        let are_distinct = || HashSet::<_>::from_iter(runs).len() == runs.len();
        let is_label = match &title {
            Some(title) if names_a_group(title) => are_distinct(),
            _ if self.has_text => !self.has_word && self.rows > runs.len() && are_distinct(),
            // Without a header, further columns are mostly codes of the particles.
            None => is_consecutive && self.rows > runs.len(),
            Some(_) if self.rows > runs.len() => are_distinct(),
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
    ["jet", "event", "evt", "coll", "run", "file", "sample"]
        .iter()
        .any(|group| title.contains(group))
}
