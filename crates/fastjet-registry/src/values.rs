//! The `key=value` parts of a text.

use crate::{Key, ParseError, Registry, brackets};
use fastjet_core::JetDefinition;
use std::str::FromStr;

pub(crate) fn same_word(a: &str, b: &str) -> bool {
    let letters = |word: &str| word.replace(['-', '_', '/'], "").to_lowercase();
    letters(a) == letters(b)
}

/// The keys of one [`Entry`](crate::Entry), with the values that a text gave them.
#[derive(Debug)]
pub struct Values<'t> {
    registry: &'t Registry,
    /// The name of the entry.
    #[allow(dead_code, reason = "only optional features ask for it")]
    pub(crate) name: &'static str,
    owner: &'static str,
    keys: Vec<(Key, Option<&'t str>)>,
}

impl<'t> Values<'t> {
    pub(crate) fn new(
        registry: &'t Registry,
        name: &'static str,
        owner: &'static str,
        keys: impl Iterator<Item = Key>,
    ) -> Self {
        Self { registry, name, owner, keys: keys.map(|key| (key, None)).collect() }
    }

    pub(crate) fn assign(&mut self, part: &'t str) -> Result<(), ParseError> {
        let (name, value) =
            part.split_once('=').ok_or_else(|| ParseError::NotKeyValue { part: part.into() })?;
        let name = name.trim();
        let Some((key, given)) = self.keys.iter_mut().find(|(key, _)| same_word(key.name, name))
        else {
            let valid = self.keys.iter().map(|(key, _)| key.name).collect();
            return Err(ParseError::UnknownKey { owner: self.owner, key: name.into(), valid });
        };
        match given.replace(value.trim()) {
            Some(_) => Err(ParseError::RepeatedKey { key: key.name }),
            None => Ok(()),
        }
    }

    /// The value of a key as it was written, or its default, if there is either.
    pub fn optional(&self, key: &str) -> Option<&'t str> {
        let (key, given) = self.keys.iter().find(|(known, _)| known.name == key)?;
        given.or(key.default)
    }

    /// Whether a key is left at a default that is no value, but words such as `none`.
    pub fn is_default(&self, key: &str) -> bool {
        let mut keys = self.keys.iter().filter(|(known, _)| known.name == key);
        keys.all(|&(key, given)| given.is_none() || given == key.default)
    }

    /// The keys that the text names, with their values.
    pub(crate) fn given(&self) -> impl Iterator<Item = (&'static str, &'t str)> {
        self.keys.iter().filter_map(|&(key, given)| Some((key.name, given?)))
    }

    /// The text in its standard spelling.
    #[cfg(feature = "tools")]
    pub(crate) fn spec(&self) -> String {
        self.given().fold(self.name.into(), |text, (key, value)| format!("{text},{key}={value}"))
    }

    /// The value of a key that must have one.
    pub fn text(&self, key: &'static str) -> Result<&'t str, ParseError> {
        self.optional(key).ok_or(ParseError::MissingKey { owner: self.owner, key })
    }

    /// The value as a `T`, which is `expected` in words.
    pub fn parsed<T: FromStr>(
        &self,
        key: &'static str,
        expected: &'static str,
    ) -> Result<T, ParseError> {
        self.text(key)?.parse().map_err(|_| self.invalid(key, expected))
    }

    /// The value as a number.
    pub fn number(&self, key: &'static str) -> Result<f64, ParseError> {
        self.parsed(key, "a number")
    }

    /// The value of a key that is on or off.
    pub fn flag(&self, key: &'static str) -> Result<bool, ParseError> {
        let words = ["0", "1", "false", "true", "no", "yes", "off", "on"];
        self.choice(key, words.into_iter().zip([false, true].into_iter().cycle()))
    }

    /// The option that the value names.
    pub fn choice<T>(
        &self,
        key: &'static str,
        options: impl IntoIterator<Item = (&'static str, T)>,
    ) -> Result<T, ParseError> {
        let given = self.text(key)?;
        let mut valid = Vec::new();
        for (name, option) in options {
            if same_word(name, given) {
                return Ok(option);
            }
            valid.push(name);
        }
        Err(ParseError::UnknownName { what: key, given: given.into(), valid })
    }

    /// The definitions that the value lists, each in square brackets.
    pub fn definitions(&self, key: &'static str) -> Result<Vec<JetDefinition>, ParseError> {
        let malformed = || self.invalid(key, "in square brackets, as in [kt,R=0.4]");
        let groups = brackets::split_after(self.text(key)?, ']')?;
        let groups = groups.into_iter().map(str::trim).filter(|group| !group.is_empty());
        let contents = groups.map(|group| group.strip_prefix('[')?.strip_suffix(']'));
        contents.map(|text| self.registry.parse(text.ok_or_else(malformed)?)).collect()
    }

    /// The error for a value that is not what is `expected`.
    pub fn invalid(&self, key: &'static str, expected: &'static str) -> ParseError {
        let value = self.optional(key).unwrap_or_default().into();
        ParseError::InvalidValue { key, value, expected }
    }
}
