//! A place in the settings, so that every error names the key that it is about.

use crate::SettingsError;
use fastjet_core::Error;
use fastjet_registry::{Named, ParseError, Registry};
use std::cell::RefCell;
use std::fmt::Display;

pub(super) type Result<T> = std::result::Result<T, SettingsError>;

/// One table of the settings, while it is checked.
pub(super) struct Table<'a> {
    pub(super) path: Vec<String>,
    pub(super) registry: &'a Registry,
    pub(super) warnings: &'a RefCell<Vec<String>>,
}

impl Table<'_> {
    pub(super) fn inner(&self, key: &str) -> Self {
        Self { path: [&self.path[..], &[key.into()]].concat(), ..*self }
    }

    pub(super) fn warn(&self, warnings: impl IntoIterator<Item = String>) {
        self.warnings.borrow_mut().extend(warnings);
    }

    pub(super) fn error(&self, key: &str, cause: impl Display) -> SettingsError {
        SettingsError::new(self.inner(key).path, cause)
    }

    /// The same for one entry of a list.
    pub(super) fn entry_error(
        &self,
        key: &str,
        entry: usize,
        cause: impl Display,
    ) -> SettingsError {
        let mut error = self.error(key, cause);
        error.entry = Some(entry);
        error
    }

    pub(super) fn parse<T: Named>(&self, key: &str, text: &str) -> Result<T> {
        self.registry.parse(text).map_err(|error| self.error(key, with_advice(&error)))
    }

    pub(super) fn parse_optional<T: Named>(
        &self,
        key: &str,
        text: Option<&String>,
    ) -> Result<Option<T>> {
        text.map(|text| self.parse(key, text)).transpose()
    }

    pub(super) fn parse_all<T: Named>(&self, key: &str, texts: &[String]) -> Result<Vec<T>> {
        let parse = |(entry, text): (_, &String)| {
            self.registry.parse(text).map_err(|error| self.entry_error(key, entry, error))
        };
        texts.iter().enumerate().map(parse).collect()
    }

    pub(super) fn not_negative(
        &self,
        name: &'static str,
        value: Option<f64>,
    ) -> Result<Option<f64>> {
        match value {
            Some(value) if value < 0.0 || value.is_nan() => {
                Err(self.error(name, Error::InvalidParameter { name, value, allowed: "0 or more" }))
            }
            _ => Ok(value),
        }
    }

    /// A name that the output will have, and that can be part of a dotted path.
    pub(super) fn check_name(&self, name: &str) -> Result<()> {
        let is_plain = |letter: char| letter.is_alphanumeric() || "_-".contains(letter);
        if name.is_empty() || !name.chars().all(is_plain) {
            return Err(self.error(name, "a name must be made of letters, digits, '_' and '-'"));
        }
        Ok(())
    }
}

/// A bare number among the keys is most likely a second value, as in `R=0.2,0.4`.
fn with_advice(error: &ParseError) -> String {
    match error {
        ParseError::NotKeyValue { part } if part.parse::<f64>().is_ok() => format!(
            "{error}: a key takes one number, with a decimal point. For two radii, write two \
             collections in a file for --analysis, as in\n  \
             [jets.r02]\n  definition = \"antikt,R=0.2\"\n  [jets.r04]\n  definition = \"antikt,R=0.4\""
        ),
        _ => error.to_string(),
    }
}
