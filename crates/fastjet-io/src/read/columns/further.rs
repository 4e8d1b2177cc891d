//! The columns that are read only on request, into [`Event::columns`].

use super::name::words;
use crate::Event;
use crate::read::error::{Problem, excerpt};
use std::collections::BTreeMap;

/// The position of each column, by the name that it was asked for under.
#[derive(Clone, Default)]
pub(in crate::read) struct Further(BTreeMap<String, usize>);

impl Further {
    /// `group` is the prefix of the particles' titles, which a name may leave out.
    pub(in crate::read) fn find(
        names: &[String],
        titles: &[impl AsRef<str>],
        group: &str,
    ) -> Result<Self, Problem> {
        let entry = |name: &String| Ok((name.clone(), Self::position(name, titles, group)?));
        names.iter().map(entry).collect::<Result<_, _>>().map(Self)
    }

    /// Finds a name as it is written, or else whatever its case, punctuation and unit.
    pub(super) fn position(
        name: &str,
        titles: &[impl AsRef<str>],
        group: &str,
    ) -> Result<usize, Problem> {
        let titles = || titles.iter().map(AsRef::as_ref);
        let loosely = |wanted: String| titles().position(|title| essence(title) == wanted);
        let with_prefix = loosely(essence(&format!("{group}{name}"))).filter(|_| !group.is_empty());
        let found = (with_prefix.or_else(|| titles().position(|title| title == name)))
            .or_else(|| loosely(essence(name)));
        found.ok_or_else(|| {
            let offer = match Vec::from_iter(titles()).join(", ") {
                list if list.is_empty() => "the columns have no names".into(),
                list => format!("the file has {}", excerpt(list.as_bytes())),
            };
            Problem::not_offered("column", name, offer)
        })
    }

    /// In the order of [`Event::columns`].
    pub(in crate::read) fn positions(&self) -> impl Iterator<Item = usize> {
        self.0.values().copied()
    }

    pub(in crate::read) fn reads(&self, position: usize) -> bool {
        self.positions().any(|own| own == position)
    }

    /// An event without particles, with all these columns.
    pub(in crate::read) fn new_event(&self) -> Event {
        let mut event = Event::default();
        event.columns.extend(self.0.keys().map(|name| (name.clone(), Vec::new())));
        event
    }

    /// Adds one particle's values. `value` gives the one at a position, or says what is there
    /// instead.
    #[inline]
    pub(in crate::read) fn push(
        &self,
        event: &mut Event,
        value: impl Fn(usize) -> Result<f64, String>,
    ) -> Result<(), Problem> {
        if self.0.is_empty() {
            return Ok(());
        }
        for ((name, &position), values) in self.0.iter().zip(event.columns.values_mut()) {
            values.push(value(position).map_err(|found| Problem::BadColumn {
                column: excerpt(name.as_bytes()),
                found,
                expected: "a number that float64 can hold",
            })?);
        }
        Ok(())
    }
}

fn essence(title: &str) -> String {
    words(&title.split(['[', '(']).next().unwrap_or(title).to_lowercase()).concat()
}

/// An integer as a value for [`Further::push`], unless that would round it.
pub(in crate::read) fn exactly(integer: i128) -> Result<f64, String> {
    let real = integer as f64;
    if real as i128 == integer { Ok(real) } else { Err(format!("the integer {integer}")) }
}
