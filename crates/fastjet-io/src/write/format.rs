use std::path::Path;

/// A format in which jets can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table for people to read.
    Table,
    /// One JSON object a line, for each event.
    JsonLines,
    /// One row for each jet.
    Csv,
    /// One row for each event, with a list of jets. It needs the feature `parquet`.
    #[cfg(feature = "parquet")]
    Parquet,
    /// The rows of [`Csv`](Self::Csv), with tabs between the cells.
    Tsv,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Table,
        Self::JsonLines,
        Self::Csv,
        Self::Tsv,
        #[cfg(feature = "parquet")]
        Self::Parquet,
    ];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::JsonLines => "jsonl",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            #[cfg(feature = "parquet")]
            Self::Parquet => "parquet",
        }
    }

    /// The format that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        let name = match extension.as_str() {
            "json" | "ndjson" => "jsonl",
            "pq" | "parq" => "parquet",
            name => name,
        };
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }
}
