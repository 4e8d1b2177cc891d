//! Doubts about how a file is read.
//!
//! The rule for every reader: what it passes over, if that could change the jets or their weights,
//! is either understood or named once in a [`Warning`].

use super::error::{Origin, excerpt};
use arrayvec::ArrayString;
use std::fmt;
use std::mem::discriminant;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A reason to doubt that a file is read as it was meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The first particles of a table without a header are physical only with the energy first.
    #[error(
        "the columns are read as px, py, pz, E, but look like E, px, py, pz: if so, use \
         --columns E,px,py,pz"
    )]
    EnergyFirst,

    /// Most of the first particles of a table without a header have E < |p|.
    #[error(
        "read as px, py, pz, E, most particles have E < |p|: if the columns are others, name them \
         with --columns"
    )]
    Spacelike,

    /// The first row is what pandas writes as the header of columns without names.
    #[error("the first row, 0, 1, 2, 3, is read as a particle: if it is a header, put names in it")]
    NumberedColumns,

    /// The columns give neither a mass nor an energy.
    #[error(
        "there is no column for the mass or the energy, so the particles are taken as massless"
    )]
    Massless,

    /// A line, a column or a value is passed over, and may matter.
    #[error(transparent)]
    Ignored(Ignored),
}

/// Something in a file that is passed over. It prints as a sentence that names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Ignored(Doubt);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Doubt {
    #[error(
        "all rows are read as one event, but {0} could divide them: if it does, name it, as in \
         --columns event=NAME, or --columns event,px,py,pz,E for every column in order"
    )]
    DividingColumn(Mention),

    #[error("{0} is ignored, though it divides the events differently: see --columns event=NAME")]
    RivalEventColumn(Mention),

    #[error("{0} changes within an event: if it tells events apart, use --columns run=NAME")]
    MixedSources(Mention),

    #[error("{0} is ignored, because another is named for the same quantity: see --columns")]
    TwinColumn(Mention),

    #[error("every row is clustered, though {0} tells them apart: it does not select particles")]
    StatusColumn(Mention),

    #[error("{0} is ignored where it differs between the rows of an event: it scales no momentum")]
    VaryingWeight(Mention),

    #[error("{0} is ignored where it does not hold a valid number")]
    UnreadableCell(Mention),

    #[error("an event number beyond 2^63 divides the events, but is not reported")]
    LargeEventNumber,

    #[error(
        "{0} has no unit and is taken in GeV, though the file mentions another: give each column \
         its own, as in px[MeV]"
    )]
    MissingUnit(Mention),

    #[error("{0} does not end an event: only a line #END or an event column does")]
    PossibleEventMark(Mention),

    #[error("the header comes again under the same event label, and is taken to start an event")]
    HeaderInEvent,

    #[error("{0} is skipped as a comment: if it is a particle, put its first cell in quotes")]
    CommentedRow(Mention),

    #[error("{0} is skipped, as are any others that the format has no place for")]
    SkippedLine(Mention),

    #[error("an event has particles, but none is in the final state (status 1), so it has no jets")]
    NoFinalState,

    #[error("particles of status {0}, which the format does not define, are left out")]
    UnknownStatus(i64),

    #[error("holes (particles of negative status) are left out, and not subtracted from the jets")]
    Holes,

    #[error("an event lacks its 'end' line, so its particles may not be the final state")]
    UnendedEvent,

    #[error("an event lacks {0}, which is given as NaN")]
    MissingWeight(Mention),

    #[error(
        "not all events have the same weights, so a position does not always mean the same one"
    )]
    ChangingWeights,

    #[error(
        "the names of the weights are ignored, because their number is not that of the weights"
    )]
    MiscountedWeightNames,

    #[error("--columns is ignored: it applies to tables and Parquet, not to {0}")]
    ColumnsUnused(&'static str),
}

impl From<Doubt> for Warning {
    fn from(doubt: Doubt) -> Self {
        Self::Ignored(Ignored(doubt))
    }
}

impl Warning {
    /// Each column is named, but of lines and values only the first of each kind.
    fn repeats(&self, other: &Self) -> bool {
        use Doubt::{DividingColumn, TwinColumn, UnreadableCell};
        match (self, other) {
            (Self::Ignored(Ignored(one)), Self::Ignored(Ignored(other)))
                if !matches!(one, DividingColumn(_) | TwinColumn(_) | UnreadableCell(_)) =>
            {
                discriminant(one) == discriminant(other)
            }
            _ => self == other,
        }
    }
}

/// A part of a file, as a warning calls it. It is stored inline because warnings are `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mention(ArrayString<92>);

impl Mention {
    pub(super) fn new(text: &str) -> Self {
        let mut mention = ArrayString::new();
        _ = text.chars().try_for_each(|character| mention.try_push(character));
        Self(mention)
    }

    /// As in `the column 'id'`.
    pub(super) fn quoting(noun: &str, text: &[u8]) -> Self {
        const LONGEST: usize = 60;
        let (text, ellipsis) = (text.trim_ascii(), if text.len() > LONGEST { "..." } else { "" });
        Self::new(&format!("the {noun} '{}{ellipsis}'", excerpt(&text[..text.len().min(LONGEST)])))
    }
}

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A file with thousands of columns could otherwise have as many.
const MOST_WARNINGS: usize = 30;

fn is_news<T>(given: &[(T, Warning)], warning: &Warning) -> bool {
    given.len() < MOST_WARNINGS && !given.iter().any(|(_, other)| other.repeats(warning))
}

/// The warnings about one piece of text, each with its offset there.
#[derive(Default)]
pub(super) struct Doubts {
    found: Vec<(usize, Warning)>,
}

impl Doubts {
    /// For what is true of the text as a whole.
    pub(super) fn add(&mut self, warning: impl Into<Warning>) {
        self.add_at(0, warning);
    }

    pub(super) fn extend(&mut self, warnings: impl IntoIterator<Item: Into<Warning>>) {
        warnings.into_iter().for_each(|warning| self.add(warning));
    }

    /// Takes over `other`, which is about a text that stands for the line at `offset`.
    pub(super) fn absorb(&mut self, offset: usize, other: Self) {
        other.found.into_iter().for_each(|(_, warning)| self.add_at(offset, warning));
    }

    #[cold]
    pub(super) fn add_at(&mut self, offset: usize, warning: impl Into<Warning>) {
        let warning = warning.into();
        if is_news(&self.found, &warning) {
            self.found.push((offset, warning));
        }
    }

    /// `origin` turns an offset into a place in the file.
    pub(super) fn report(self, log: &Log, origin: impl Fn(usize) -> Origin) {
        for (offset, warning) in self.found {
            log.add(warning, || origin(offset));
        }
    }
}

type Listener = Box<dyn FnMut(&Origin, Warning) + Send>;

/// The warnings about one file, from every thread that works on it.
#[derive(Default)]
pub(super) struct Log(Mutex<Entries>);

#[derive(Default)]
struct Entries {
    given: Vec<(Origin, Warning)>,
    listener: Option<Listener>,
}

impl Log {
    pub(super) fn add(&self, warning: impl Into<Warning>, origin: impl FnOnce() -> Origin) {
        let (warning, mut entries) = (warning.into(), self.entries());
        if is_news(&entries.given, &warning) {
            let origin = origin();
            entries.listener.iter_mut().for_each(|listener| listener(&origin, warning));
            entries.given.push((origin, warning));
        }
    }

    pub(super) fn listen(&self, mut listener: Listener) {
        let mut entries = self.entries();
        entries.given.iter().for_each(|(origin, warning)| listener(origin, *warning));
        entries.listener = Some(listener);
    }

    /// Appends those that `copy` does not have yet.
    pub(super) fn update(&self, copy: &mut Vec<Warning>) {
        copy.extend(self.entries().given[copy.len()..].iter().map(|(_, warning)| warning));
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
