/// Why a text is not a definition.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The name, or a value that is chosen from a list, is not known.
    #[error("unknown {what} '{given}': choose from {}", valid.join(", "))]
    UnknownName {
        /// What was being named.
        what: &'static str,
        /// The text given.
        given: String,
        /// The names that would do.
        valid: Vec<&'static str>,
    },

    /// A key does not belong to this name.
    #[error("{owner} has no '{key}': {}", match valid.as_slice() {
        [] => "it takes no keys".into(),
        keys => format!("its keys are {}", keys.join(", ")),
    })]
    UnknownKey {
        /// What the key was given to.
        owner: &'static str,
        /// The key given.
        key: String,
        /// The keys that it has.
        valid: Vec<&'static str>,
    },

    /// A part after the name is not `key=value`.
    #[error("'{part}' is not of the form key=value")]
    NotKeyValue {
        /// That part.
        part: String,
    },

    /// Square brackets do not pair up, or are nested too deeply.
    #[error(
        "the brackets in '{text}' must pair up, and be at most {} deep",
        crate::brackets::MAX_DEPTH
    )]
    Brackets {
        /// The text given.
        text: String,
    },

    /// A key is given more than once.
    #[error("{key} is given twice")]
    RepeatedKey {
        /// That key.
        key: &'static str,
    },

    /// A key that has no default is not given.
    #[error("{owner} needs a value for {key}")]
    MissingKey {
        /// What needs it.
        owner: &'static str,
        /// That key.
        key: &'static str,
    },

    /// A value is of the wrong kind.
    #[error("{key} = '{value}' is invalid: it must be {expected}")]
    InvalidValue {
        /// Its key.
        key: &'static str,
        /// The text given.
        value: String,
        /// The kind of value that would do.
        expected: &'static str,
    },

    /// A name cannot be added to a registry that has it.
    #[error("the name '{name}' is taken by another {what}")]
    NameTaken {
        /// What was being named.
        what: &'static str,
        /// That name.
        name: &'static str,
    },

    /// A value is out of range.
    #[error(transparent)]
    OutOfRange(#[from] fastjet_core::Error),

    /// The values do not make an area or an estimator.
    #[cfg(feature = "areas")]
    #[error(transparent)]
    Area(#[from] fastjet_areas::AreaError),

    /// The values do not make a tool.
    #[cfg(feature = "tools")]
    #[error(transparent)]
    Tool(#[from] fastjet_tools::ToolError),
}
