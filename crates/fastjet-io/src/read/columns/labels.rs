//! Telling events apart by their columns for the run, the luminosity block and the event.

use super::mapping::Mapping;
use super::name::Quantity;
use crate::read::error::{Problem, excerpt};
use crate::read::warning::Doubt;
use std::collections::HashSet;
use std::fmt;
use std::hash::BuildHasher;

/// What one of those columns says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::read) enum Part {
    Number(i64),
    Text(Box<[u8]>),
}

impl Part {
    pub(in crate::read) fn of_real(value: f64) -> Option<Self> {
        let whole = value as i64;
        let text = || Self::Text(value.to_string().as_bytes().into());
        // pandas has NaN for an empty cell.
        (!value.is_nan()).then(|| if whole as f64 == value { Self::Number(whole) } else { text() })
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => excerpt(text).fmt(f),
        }
    }
}

/// What they say together. An empty cell repeats the one above it.
#[derive(Default)]
pub(in crate::read) struct Label {
    /// The run, the luminosity block and the event.
    identity: [Option<Part>; 3],
    rival: Option<Part>,
    source: Option<Part>,
}

impl Label {
    pub(in crate::read) fn new(parts: impl Iterator<Item = (Quantity, Option<Part>)>) -> Self {
        let mut label = Self::default();
        for (quantity, part) in parts {
            match quantity {
                Quantity::RivalEvent => label.rival = part,
                Quantity::Source => label.source = part,
                _ => label.identity[quantity as usize - Quantity::Run as usize] = part,
            }
        }
        label
    }

    fn event(&self) -> Option<&Part> {
        self.identity[2].as_ref()
    }
}

/// Follows the labels, to see where an event ends and whether its rows are together.
#[derive(Default)]
pub(in crate::read) struct Labels {
    current: Label,
    /// Hashes of the first labels only, so that memory is bounded. A table that is sorted by
    /// something else repeats one of them.
    seen: HashSet<u64>,
    is_repeat: bool,
    /// Whether the rival event column has changed where the label has not, or the reverse.
    has_dissent: bool,
    /// Whether the source has changed within an event.
    has_mixed_sources: bool,
}

impl Labels {
    const REMEMBERED: usize = 10_000;

    /// Starts an event.
    pub(in crate::read) fn start(&mut self, mut label: Label) {
        let is_another = label.event() != self.current.event();
        self.has_dissent |=
            is_another && label.rival.is_some() && label.rival == self.current.rival;
        for (part, above) in label.identity.iter_mut().zip(&mut self.current.identity).take(2) {
            *part = part.take().or(above.take());
        }
        let hash = label.event().map(|_| self.seen.hasher().hash_one(&label.identity));
        self.is_repeat = hash.is_some_and(|hash| self.seen.contains(&hash));
        if self.seen.len() < Self::REMEMBERED {
            self.seen.extend(hash);
        }
        self.current = label;
    }

    /// Whether a row belongs to the current event.
    pub(in crate::read) fn continues(&mut self, label: &Label) -> bool {
        let repeats =
            |(part, above): (&Option<Part>, &Option<Part>)| part.is_none() || part == above;
        let continues = label.identity.iter().zip(&self.current.identity).all(repeats);
        self.has_dissent |= continues && !repeats((&label.rival, &self.current.rival));
        self.has_mixed_sources |= continues && !repeats((&label.source, &self.current.source));
        continues
    }

    /// The number of the current event.
    pub(in crate::read) fn number(&self) -> Option<i64> {
        if let Some(&Part::Number(number)) = self.current.event() { Some(number) } else { None }
    }

    /// Whether that number is too large to be given.
    pub(in crate::read) fn has_large_number(&self) -> bool {
        matches!(self.current.event(), Some(Part::Text(text)) if text.iter().all(u8::is_ascii_digit))
    }

    /// The doubt, if another column has disagreed with the labels since this was last asked.
    pub(in crate::read) fn take_dissent(&mut self, mapping: &Mapping) -> Option<Doubt> {
        let mention = |quantity| Some(mapping.mention(mapping.position(quantity)?));
        if std::mem::take(&mut self.has_dissent) {
            return mention(Quantity::RivalEvent).map(Doubt::RivalEventColumn);
        }
        std::mem::take(&mut self.has_mixed_sources).then_some(())?;
        mention(Quantity::Source).map(Doubt::MixedSources)
    }

    /// Whether the current event is the only one since the labels last started again.
    pub(in crate::read) fn is_first(&self) -> bool {
        self.seen.len() <= 1
    }

    /// Lets the labels start again, as they do where two files were joined.
    pub(in crate::read) fn forget(&mut self) {
        self.seen.clear();
    }

    /// Refuses the current event if it has had rows before.
    pub(in crate::read) fn check(&self) -> Result<(), Problem> {
        if !self.is_repeat {
            return Ok(());
        }
        let parts = self.current.identity.iter().flatten().map(Part::to_string);
        Err(Problem::ScatteredEvent { label: Vec::from_iter(parts).join(":") })
    }
}
