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
}

/// The start of some input, made safe to show on a terminal.
pub(super) fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 80;
    let start = String::from_utf8_lossy(&text[..text.len().min(LONGEST)]).replace('\t', " ");
    let ellipsis = if text.len() > LONGEST { "..." } else { "" };
    start.replace(char::is_control, "\u{fffd}") + ellipsis
}
