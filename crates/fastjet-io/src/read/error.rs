use std::fmt;
use std::io;
use std::sync::Arc;

/// Where in the input something is. It prints as `events.hepmc, line 12, event 3`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The name of the file.
    pub file: Arc<str>,
    /// The line, counted from 1, after decompression.
    pub line: Option<u64>,
    /// The [index](crate::Event::index) of the event.
    pub event: Option<u64>,
}

impl Origin {
    pub(super) fn of_file(name: &str) -> Self {
        Self { file: name.into(), line: None, event: None }
    }

    pub(super) fn at_line(&self, line: u64) -> Self {
        Self { line: Some(line), ..self.clone() }
    }

    pub(super) fn error(&self, problem: impl Into<Problem>) -> ReadError {
        ReadError { origin: self.clone(), problem: Box::new(problem.into()) }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        if let Some(event) = self.event {
            write!(f, ", event {event}")?;
        }
        Ok(())
    }
}

/// Input that cannot be read: where, and why.
#[derive(Debug, thiserror::Error)]
#[error("{origin}: {problem}")]
pub struct ReadError {
    origin: Origin,
    problem: Box<Problem>,
}

impl ReadError {
    /// Where it is.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// What is wrong with it.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }
}

/// What is wrong with some input.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// Reading or decompressing failed.
    #[error(transparent)]
    Io(#[from] io::Error),

    /// The file is of a kind that cannot be read.
    #[error("this is {kind}: {advice}")]
    Unsupported {
        /// What it is.
        kind: &'static str,
        /// What to do about it.
        advice: &'static str,
    },

    /// The input is beyond one of the [`Limits`](crate::Limits).
    #[error("the limit of {limit} {what} is exceeded")]
    LimitExceeded {
        /// What is limited.
        what: &'static str,
        /// The largest number accepted.
        limit: usize,
    },

    /// A field, or a whole line, is not what the format has in its place.
    #[error("expected {expected}, found '{found}'")]
    Unexpected {
        /// What belongs there.
        expected: &'static str,
        /// The start of the text that is there.
        found: String,
    },

    /// A field is missing or empty.
    #[error("{field} is missing")]
    MissingField {
        /// What belongs there.
        field: &'static str,
    },

    /// An event does not have what it announces.
    #[error("the event has {found} of its {announced} {what}: it is truncated or damaged")]
    WrongCount {
        /// What was counted.
        what: &'static str,
        /// The number that the event announces.
        announced: u64,
        /// The number that it has.
        found: u64,
    },

    /// The input ends too early.
    #[error("{missing} is missing: the file is truncated")]
    Truncated {
        /// What should still have come.
        missing: &'static str,
    },

    /// The names of the columns do not say where the momenta are.
    #[error("cannot read particles from the columns '{found}': {cause}; name them with --columns")]
    Columns {
        /// The start of the names that are there.
        found: String,
        /// What is wrong with them.
        cause: ColumnsError,
    },

    /// The file does not have something that the [options](crate::ReadOptions) ask for.
    #[error("there is no {what} '{name}': {offer}")]
    NotOffered {
        /// What kind of thing was asked for.
        what: &'static str,
        /// Its name.
        name: String,
        /// What there is instead.
        offer: String,
    },

    /// A column holds something that cannot be used.
    #[error("the column '{column}' holds {found}, where {expected} belongs")]
    BadColumn {
        /// Its name.
        column: String,
        /// The value or type that it has.
        found: String,
        /// What it should have.
        expected: &'static str,
    },

    /// A Les Houches file says that its events are in another file, which is not read.
    #[error("the events are in '{name}', which cannot be read: {cause}")]
    EventFile {
        /// That file.
        name: String,
        /// Why not.
        cause: String,
    },

    /// A row of a table does not match the header, so its columns may be shifted.
    #[error(
        "the row has {row} cells, but the header has {header}: mend it, or name the columns with \
         --columns"
    )]
    RowLength {
        /// The cells in the header.
        header: usize,
        /// The cells in the row.
        row: usize,
    },

    /// Every comma in the numbers of a table has three digits after it.
    #[error("the comma in '{found}' could mark decimals or thousands: use decimal points")]
    AmbiguousComma {
        /// The first such number.
        found: String,
    },

    /// An event comes back after the rows of another.
    #[error("the rows labelled {label} are not together: sort the table by its event column")]
    ScatteredEvent {
        /// What the event column says.
        label: String,
    },

    /// Two lists in a row of a Parquet file have these lengths.
    #[error("one column has {0} particles, and another has {1}")]
    UnequalLists(usize, usize),

    /// A Parquet file cannot be decoded.
    #[error("the Parquet file is truncated or damaged: {cause}")]
    DamagedParquet {
        /// What the decoder says.
        cause: String,
    },

    /// A momentum is not finite, or too large.
    #[error(transparent)]
    InvalidParticle(fastjet_core::Error),
}

impl Problem {
    pub(super) fn unexpected(expected: &'static str, found: &[u8]) -> Self {
        match found.trim_ascii() {
            [] => Self::MissingField { field: expected },
            found => Self::Unexpected { expected, found: excerpt(found) },
        }
    }

    pub(super) fn not_offered(what: &'static str, name: &str, offer: impl Into<String>) -> Self {
        Self::NotOffered { what, name: excerpt(name.as_bytes()), offer: offer.into() }
    }

    pub(super) fn check_count(what: &'static str, announced: u64, found: u64) -> Result<(), Self> {
        if announced == found { Ok(()) } else { Err(Self::WrongCount { what, announced, found }) }
    }
}

/// A problem, and where in some text it is.
pub(super) type Refusal = (usize, Problem);

/// Why some columns do not describe particles.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ColumnsError {
    /// A name in [`Columns`](crate::Columns) is not that of a quantity.
    #[error(
        "unknown quantity '{0}': the names are px, py, pz, E, pt, eta, y, phi, mass, event, run, \
         lumi, weight, pdg_id, charge, and _ for a column to ignore"
    )]
    UnknownQuantity(String),

    /// The file lacks a column that [`Columns`](crate::Columns) names.
    #[error("there is no column '{0}'")]
    NoSuchColumn(String),

    /// The columns are not enough for a momentum.
    #[error("a momentum needs px, py, pz and E, or pt, eta or y, phi and mass")]
    Incomplete,

    /// Two columns could hold the same quantity.
    #[error("columns {0} and {1} are named for the same quantity")]
    Duplicate(usize, usize),

    /// There is more than one collection of particles.
    #[error("both '{0}' and '{1}' have momenta")]
    SeveralCollections(String, String),
}

/// The start of some input, made safe to show on a terminal.
pub(super) fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 80;
    let start = String::from_utf8_lossy(&text[..text.len().min(LONGEST)]).replace('\t', " ");
    let ellipsis = if text.len() > LONGEST { "..." } else { "" };
    start.replace(char::is_control, "\u{fffd}") + ellipsis
}
