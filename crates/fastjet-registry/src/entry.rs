//! One name in the registry.

use crate::{ParseError, Values};
use std::fmt;

/// A name, its keys, and how to build the `T` that it stands for.
///
/// The [crate's front page](crate) has an example.
#[derive(Debug)]
pub struct Entry<T> {
    pub(crate) name: &'static str,
    aliases: &'static [&'static str],
    /// What messages call it.
    pub(crate) title: &'static str,
    summary: &'static str,
    safety: Option<Safety>,
    pub(crate) keys: &'static [Key],
    pub(crate) build: fn(&Values<'_>) -> Result<T, ParseError>,
}

impl<T> Entry<T> {
    /// The entry that listings describe by `summary`, which is a few words.
    pub const fn new(
        name: &'static str,
        summary: &'static str,
        keys: &'static [Key],
        build: fn(&Values<'_>) -> Result<T, ParseError>,
    ) -> Self {
        Self { name, aliases: &[], title: name, summary, safety: None, keys, build }
    }

    /// The same with further names. Letter case, hyphens, underscores and slashes never matter.
    #[must_use]
    pub const fn with_aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    /// The same, which listings show as safe or unsafe.
    #[must_use]
    pub const fn with_safety(self, safety: Safety) -> Self {
        Self { safety: Some(safety), ..self }
    }

    /// The same, which messages call by its summary.
    pub(crate) const fn titled(self) -> Self {
        Self { title: self.summary, ..self }
    }

    /// Its name in text, such as `ca`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Other names that the parser takes for it.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.aliases
    }

    /// What it is, such as `Cambridge/Aachen`.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its safety when the keys have their defaults, if that is stated.
    pub fn safety(&self) -> Option<Safety> {
        self.safety
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> + use<T> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}

// Derived ones would ask the same of `T`.
impl<T> Copy for Entry<T> {}

impl<T> Clone for Entry<T> {
    fn clone(&self) -> Self {
        *self
    }
}

/// A key of an [`Entry`].
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub(crate) name: &'static str,
    pub(crate) default: Option<&'static str>,
}

impl Key {
    /// A key without a default.
    pub const fn new(name: &'static str) -> Self {
        Self { name, default: None }
    }

    /// A key with a default, as a user would write it.
    pub const fn with_default(name: &'static str, default: &'static str) -> Self {
        Self { name, default: Some(default) }
    }

    /// Its name in text.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its default as a user would write it, if it has one.
    pub fn default(&self) -> Option<&'static str> {
        self.default
    }
}

/// Whether hard jets survive a soft emission (infrared safety) and the splitting of a particle
/// into parallel ones (collinear safety). Perturbative QCD can predict only those that do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Safety {
    /// They survive both.
    Safe,
    /// A soft particle can change them.
    InfraredUnsafe,
    /// A collinear split can change them.
    CollinearUnsafe,
    /// Either can change them.
    Unsafe,
    /// They are as safe as the definitions that the algorithm is given.
    Inherited,
}

impl fmt::Display for Safety {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Safe => "infrared and collinear safe",
            Self::InfraredUnsafe => "infrared unsafe",
            Self::CollinearUnsafe => "collinear unsafe",
            Self::Unsafe => "infrared and collinear unsafe",
            Self::Inherited => "as safe as its definitions",
        })
    }
}
