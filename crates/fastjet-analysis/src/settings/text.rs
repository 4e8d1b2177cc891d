//! Settings as TOML.

use super::Settings;
use crate::SettingsError;
use serde::{Deserialize, Deserializer};
use serde_path_to_error::Segment;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::str::FromStr;
use toml::de::{DeTable, DeValue};

/// No settings are this long, but a file of events that is named by mistake may be.
const MOST_BYTES: u64 = 1 << 20;

impl FromStr for Settings {
    type Err = SettingsError;

    fn from_str(text: &str) -> Result<Self, SettingsError> {
        let failed = |path, error: &toml::de::Error| {
            let line = error.span().map(|span| line_at(text, span.start));
            SettingsError::new(path, in_plain_words(error.message())).on_line(line)
        };
        let document =
            toml::Deserializer::parse(text).map_err(|error| failed(Vec::new(), &error))?;
        serde_path_to_error::deserialize(document).map_err(|error| {
            let keys = error.path().iter().filter_map(|segment| match segment {
                Segment::Map { key } => Some(key.clone()),
                _ => None,
            });
            failed(keys.collect(), error.inner())
        })
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&toml::to_string(self).map_err(|_| fmt::Error)?)
    }
}

/// The text of a file of settings.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(io::Error::other("a file of settings can have at most 1 MiB"));
    }
    String::from_utf8(bytes)
        .map_err(|_| io::Error::other("settings must be TOML text, saved as UTF-8"))
}

/// Serde speaks of Rust's types.
fn in_plain_words(message: &str) -> String {
    let words = [
        ("unknown field", "unknown key"),
        ("expected f64", "expected a number"),
        ("expected usize", "expected a whole number, 0 or more"),
        ("expected a boolean", "expected true or false"),
        ("expected a string", "expected text in quotes"),
        ("expected a map", "expected a table"),
    ];
    words
        .into_iter()
        .fold(message.trim_end().into(), |text: String, (old, new)| text.replace(old, new))
}

/// The line of the key at `path`, or else of the last table on the way to it. In a list, it is
/// that of the `entry`.
pub(crate) fn line_of(text: &str, path: &[String], entry: Option<usize>) -> Option<usize> {
    let document = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let (mut value, mut start) = (&document, None);
    for key in path {
        let Some(inner) = value.get(key.as_str()) else { break };
        (value, start) = (inner.get_ref(), Some(inner.span().start));
    }
    let of_entry = entry.and_then(|entry| value.get(entry)).map(|entry| entry.span().start);
    of_entry.or(start).map(|start| line_at(text, start))
}

fn line_at(text: &str, position: usize) -> usize {
    1 + text.bytes().take(position).filter(|&byte| byte == b'\n').count()
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(super) fn one_or_many<'de, D: Deserializer<'de>>(value: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected text in quotes, or a list of such")]
    enum Texts {
        One(String),
        Many(Vec<String>),
    }

    Ok(match Texts::deserialize(value)? {
        Texts::One(text) => vec![text],
        Texts::Many(texts) => texts,
    })
}
