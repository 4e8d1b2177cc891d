use fastjet_areas::{AreaError, AreaWarning};
use fastjet_event::UnknownCharge;
use fastjet_tools::ToolError;
use std::fmt;
use std::path::{Path, PathBuf};

/// A setting that is unknown, out of range, or at odds with another. It prints with its file, its
/// line and its key, as far as it has them.
#[derive(Clone, Debug, thiserror::Error)]
pub struct SettingsError {
    file: Option<PathBuf>,
    line: Option<usize>,
    path: Vec<String>,
    /// The position in a list.
    pub(crate) entry: Option<usize>,
    cause: String,
}

impl SettingsError {
    pub(crate) fn new(path: Vec<String>, cause: impl fmt::Display) -> Self {
        Self { file: None, line: None, path, entry: None, cause: cause.to_string() }
    }

    pub(crate) fn on_line(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    pub(crate) fn in_file(self, file: &Path) -> Self {
        Self { file: Some(file.into()), ..self }
    }

    /// The keys that lead to the setting, such as `jets`, `large` and `ptmin`.
    pub fn path(&self) -> &[String] {
        &self.path
    }

    /// Its line, counted from 1, if the settings were text.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong with it, and what is allowed.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = [
            self.file.as_ref().map(|file| file.display().to_string()),
            self.line.map(|line| format!("line {line}")),
            (!self.path.is_empty()).then(|| self.path.join(".")),
        ];
        let place = Vec::from_iter(place.into_iter().flatten()).join(", ");
        write!(f, "{place}{}{}", if place.is_empty() { "" } else { ": " }, self.cause)
    }
}

/// Why some steps do not fit together.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AnalysisError {
    /// The areas, the background or the cut do not suit the definition or each other.
    #[error(transparent)]
    Steps(#[from] AreaError),

    /// Jets are groomed, and their ghosts are hidden.
    #[error(
        "a groomed jet has an area only if that is 'explicit', which is the active area with its \
         ghosts kept, or 'voronoi'"
    )]
    GroomedArea,

    /// Two values of a jet have the same name.
    #[error("two columns are called '{0}': give the observable another name=")]
    RepeatedColumn(String),
}

/// Why a [`Plan`](crate::Plan) has no record for an event.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The input lacks something that the settings ask for, so other events will fail too.
    #[error("{0}")]
    Lacking(String),

    /// This event has a value that cannot be used.
    #[error("{0}")]
    BadValue(String),

    /// Clustering or a tool refused this event.
    #[error(transparent)]
    Tool(#[from] ToolError),
}

impl From<UnknownCharge> for RunError {
    fn from(error: UnknownCharge) -> Self {
        Self::Lacking(error.to_string())
    }
}

/// A reason to doubt what was made of an event. Its text is the same for every event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Warning {
    /// Areas or a background may be off.
    Area(AreaWarning),
    /// Neutrinos are to be left out, and some particles are of unknown kind.
    UnknownKinds,
    /// A reported jet has a zero vector among its particles.
    ZeroVectors,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Area(warning) => warning.fmt(f),
            Self::UnknownKinds => {
                f.write_str("--visible has no effect on particles without a pdg_id")
            }
            Self::ZeroVectors => f.write_str(
                "some jets are zero vectors, or have such among their particles, as from padding. \
                 FastJet gives the same. To leave them out, give particles a small ptmin, as in \
                 --particle-ptmin 1e-9",
            ),
        }
    }
}
