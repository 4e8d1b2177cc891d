use std::fmt::Display;
use std::io;

/// Why the program stops early. Each kind has its exit status.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// The command line asks for something impossible.
    #[error("{0}")]
    Usage(String),
    /// The input is bad, or reading or writing failed.
    #[error("{0}")]
    Run(String),
    /// Whoever reads our output has seen enough, which is no error.
    #[error("the output was closed")]
    ClosedPipe,
}

impl Failure {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub(crate) fn run(message: impl Display) -> Self {
        Self::Run(message.to_string())
    }

    pub(crate) fn writing(name: &str, error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Run(format!("cannot write {name}: {error}")),
        }
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self {
            Self::Usage(_) => 2,
            Self::Run(_) => 1,
            Self::ClosedPipe => 0,
        }
    }
}

impl From<fastjet::io::ReadError> for Failure {
    fn from(error: fastjet::io::ReadError) -> Self {
        Self::run(error)
    }
}
