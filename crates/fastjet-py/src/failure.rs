//! The library's errors as Python exceptions.

use fastjet::io::{ColumnsError, Problem, ReadError};
use fastjet::{AreaError, ParseError, SelectorError, ToolError};
use pyo3::prelude::*;
use std::fmt::Display;
use std::io;

pyo3::import_exception!(fastjet_rs._errors, FastJetError);

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// What went wrong, in a form that any thread can make.
#[derive(Debug)]
pub(crate) enum Failure {
    Invalid(String),
    Python(PyErr),
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Invalid(message.to_string())
    }

    pub(crate) fn in_event(self, event: u64) -> Self {
        self.within(format!("event {event}"))
    }

    pub(crate) fn within(self, place: String) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(format!("{place}: {message}")),
            other => other,
        }
    }
}

macro_rules! keep_message {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::new(error)
            }
        }
    )*};
}

keep_message!(fastjet::Error, ColumnsError, AreaError, ParseError, SelectorError, ToolError);

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error.problem() {
            Problem::Io(cause) => {
                Self::Python(io::Error::new(cause.kind(), error.to_string()).into())
            }
            _ => Self::new(error),
        }
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Invalid(message) => FastJetError::new_err(message),
            Failure::Python(error) => error,
        }
    }
}

/// Issues each as a `UserWarning`, unless Python is collecting them.
pub(crate) fn warn(py: Python<'_>, warnings: impl IntoIterator<Item: Display>) -> PyResult<()> {
    warnings.into_iter().try_for_each(|warning| {
        py.import("fastjet_rs._errors")?.call_method1("warn", (warning.to_string(),)).map(drop)
    })
}
