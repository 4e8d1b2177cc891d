//! The grammar `NAME[,key=value]...`, read against a table of names and their keys.

use super::{ParseError, brackets};
use std::str::FromStr;

/// One name of a table, and how to build the thing that it names.
#[derive(Debug)]
pub(crate) struct Entry<T> {
    pub(crate) name: &'static str,
    /// What else it is called. Letter case, hyphens, underscores and slashes never matter.
    pub(crate) aliases: &'static [&'static str],
    /// What messages call it.
    pub(crate) title: &'static str,
    pub(crate) keys: &'static [Key],
    pub(crate) build: fn(&Values<'_>) -> Result<T, ParseError>,
}

/// A key, and its default as a user would write it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key {
    pub(crate) name: &'static str,
    pub(crate) default: Option<&'static str>,
}

impl Key {
    pub(crate) const fn new(name: &'static str) -> Self {
        Self { name, default: None }
    }

    pub(crate) const fn with_default(name: &'static str, default: &'static str) -> Self {
        Self { name, default: Some(default) }
    }
}

/// Builds what `text` names. Its values are returned too, for the `shared_keys` of all entries.
pub(crate) fn parse<'t, T: 'static>(
    text: &'t str,
    what: &'static str,
    table: impl Iterator<Item = &'static Entry<T>> + Clone,
    shared_keys: &[Key],
) -> Result<(T, Values<'t>), ParseError> {
    let parts = brackets::split_after(text, ',')?;
    let mut parts = parts.into_iter().map(|part| part.trim_end_matches(',').trim());
    let name = parts.next().unwrap_or_default();
    let is_named = |entry: &&Entry<T>| {
        same_word(entry.name, name) || entry.aliases.iter().any(|alias| same_word(alias, name))
    };
    let entry = table.clone().find(is_named).ok_or_else(|| ParseError::UnknownName {
        what,
        given: name.into(),
        valid: table.map(|entry| entry.name).collect(),
    })?;

    let keys = entry.keys.iter().chain(shared_keys);
    let keys = keys.map(|&key| (key, None)).collect();
    let mut values = Values { name: entry.name, owner: entry.title, keys };
    for part in parts.filter(|part| !part.is_empty()) {
        values.assign(part)?;
    }
    Ok(((entry.build)(&values)?, values))
}

fn same_word(a: &str, b: &str) -> bool {
    let letters = |word: &str| word.replace(['-', '_', '/'], "").to_lowercase();
    letters(a) == letters(b)
}

/// The keys of one entry, with the values that the text gave them.
pub(crate) struct Values<'t> {
    /// The name of the entry.
    #[allow(dead_code, reason = "only optional features ask for it")]
    pub(crate) name: &'static str,
    owner: &'static str,
    keys: Vec<(Key, Option<&'t str>)>,
}

impl<'t> Values<'t> {
    fn assign(&mut self, part: &'t str) -> Result<(), ParseError> {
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
    pub(crate) fn optional(&self, key: &str) -> Option<&'t str> {
        let (key, given) = self.keys.iter().find(|(known, _)| known.name == key)?;
        given.or(key.default)
    }

    /// Whether a key is left at a default that is no value, but words such as `none`.
    #[allow(dead_code, reason = "only optional features have such keys")]
    pub(crate) fn is_default(&self, key: &str) -> bool {
        let mut keys = self.keys.iter().filter(|(known, _)| known.name == key);
        keys.all(|&(key, given)| given.is_none() || given == key.default)
    }

    /// The keys that the text names, with their values.
    #[allow(dead_code, reason = "only optional features ask for them")]
    pub(crate) fn given(&self) -> impl Iterator<Item = (&'static str, &'t str)> {
        self.keys.iter().filter_map(|&(key, given)| Some((key.name, given?)))
    }

    pub(crate) fn text(&self, key: &'static str) -> Result<&'t str, ParseError> {
        self.optional(key).ok_or(ParseError::MissingKey { owner: self.owner, key })
    }

    /// The value as a `T`, which is `expected` in words.
    pub(crate) fn parsed<T: FromStr>(
        &self,
        key: &'static str,
        expected: &'static str,
    ) -> Result<T, ParseError> {
        let value = self.text(key)?;
        value.parse().map_err(|_| ParseError::InvalidValue { key, value: value.into(), expected })
    }

    pub(crate) fn number(&self, key: &'static str) -> Result<f64, ParseError> {
        self.parsed(key, "a number")
    }

    /// The value of a key that is on or off.
    #[allow(dead_code, reason = "only optional features have such keys")]
    pub(crate) fn flag(&self, key: &'static str) -> Result<bool, ParseError> {
        let words = ["0", "1", "false", "true", "no", "yes", "off", "on"];
        self.choice(key, words.into_iter().zip([false, true].into_iter().cycle()))
    }

    /// The option that the value names.
    pub(crate) fn choice<T>(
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
}
