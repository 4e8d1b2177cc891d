use fastjet::analysis::{RunError, SettingsError};
use fastjet::{AreaError, ParseError};
use std::any::Any;
use std::collections::TryReserveError;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) type Result<T = ()> = std::result::Result<T, Box<Failure>>;

/// Why a call failed. It travels in a box, so that success returns in registers.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0} is a null pointer")]
    Null(&'static str),

    #[error("{name} = {value} is invalid: it must be 0 or more")]
    Negative { name: &'static str, value: i64 },

    #[error("{name} = {value} is out of range: there are {count}, numbered from {first}")]
    OutOfRange { name: &'static str, value: i64, count: usize, first: i64 },

    #[error("{name} has room for {capacity} items, but there are {count}")]
    TooSmall { name: &'static str, capacity: usize, count: usize },

    #[error("the event does not fit in memory: {0}")]
    Memory(TryReserveError),

    #[error("no event has been clustered")]
    NoEvent,

    #[error("the event was clustered without {0}")]
    NotMeasured(&'static str),

    #[error("a recombiner or a history of your own cannot be combined with an area or rho")]
    RecombinerWithAreas,

    #[error("{0} has no variant for passive ghosts")]
    NoPassiveVariant(String),

    #[error(transparent)]
    Parse(ParseError),

    #[error(transparent)]
    Clustering(fastjet::Error),

    #[error(transparent)]
    Area(AreaError),

    #[error("{0}")]
    Argument(String),

    #[error(transparent)]
    Settings(SettingsError),

    #[error(transparent)]
    Run(RunError),

    #[error("internal error, please report it: {0}")]
    Panic(String),
}

impl From<ParseError> for Box<Failure> {
    fn from(error: ParseError) -> Self {
        Failure::Parse(error).into()
    }
}

impl From<fastjet::Error> for Box<Failure> {
    fn from(error: fastjet::Error) -> Self {
        Failure::Clustering(error).into()
    }
}

impl From<AreaError> for Box<Failure> {
    fn from(error: AreaError) -> Self {
        match error {
            AreaError::Clustering(error) => error.into(),
            error => Failure::Area(error).into(),
        }
    }
}

/// Runs `call`, and turns a panic into a failure: it must not unwind into another language.
#[inline]
pub(crate) fn catching_panics<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    // An event counts as clustered only once that has succeeded, so none is seen half done.
    catch_unwind(AssertUnwindSafe(call))
        .unwrap_or_else(|payload| Err(Failure::Panic(message_of(&*payload).into()).into()))
}

fn message_of(payload: &(dyn Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic without a message")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_failure_with_its_message() {
        let message = |call: fn() -> Result| catching_panics(call).unwrap_err().to_string();
        assert!(message(|| panic!("fixed text")).ends_with("fixed text"));
        assert!(message(|| panic!("slot {}", std::hint::black_box(7))).ends_with("slot 7"));
    }
}
