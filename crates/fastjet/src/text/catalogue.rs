//! The algorithms that have a name. The parser and every listing read this one table.

use super::spec::{Entry, Key};
use crate::JetDefinition;
use std::fmt;

/// The keys that every algorithm takes.
pub(super) const SHARED_KEYS: &[Key] = &[Key::with_default("scheme", "E")];

/// Every algorithm that [`parse_definition`](crate::parse_definition) knows.
///
/// ```
/// let anti_kt = fastjet::algorithms().find(|algorithm| algorithm.name() == "antikt").unwrap();
/// assert_eq!(anti_kt.safety(), fastjet::Safety::Safe);
/// let keys: Vec<_> = anti_kt.keys().map(|key| (key.name(), key.default())).collect();
/// assert_eq!(keys, [("R", Some("0.4")), ("strategy", Some("Best")), ("scheme", Some("E"))]);
/// ```
pub fn algorithms() -> impl Iterator<Item = &'static AlgorithmInfo> + Clone {
    [
        super::native::ALGORITHMS,
        #[cfg(feature = "cones")]
        super::siscone::ALGORITHMS,
        #[cfg(feature = "cones")]
        super::cones::ALGORITHMS,
        #[cfg(feature = "ee")]
        super::ee::ALGORITHMS,
        #[cfg(feature = "cones")]
        super::composite::ALGORITHMS,
    ]
    .into_iter()
    .flatten()
}

/// One of the [`algorithms`]: what it is called, and what it takes.
#[derive(Debug)]
pub struct AlgorithmInfo {
    pub(super) entry: Entry<JetDefinition>,
    safety: Safety,
}

impl Entry<JetDefinition> {
    pub(super) const fn with_safety(self, safety: Safety) -> AlgorithmInfo {
        AlgorithmInfo { entry: self, safety }
    }
}

impl AlgorithmInfo {
    /// Its name in a definition's text, such as `ca`.
    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    /// Other names that the parser takes for it.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.entry.aliases
    }

    /// Its name in prose, such as `Cambridge/Aachen`.
    pub fn title(&self) -> &'static str {
        self.entry.title
    }

    /// Its own keys, and then those that every algorithm takes.
    pub fn keys(&self) -> impl Iterator<Item = KeyInfo> + Clone + use<> {
        self.entry.keys.iter().chain(SHARED_KEYS).copied().map(KeyInfo)
    }

    /// Its safety when the keys have their defaults.
    pub fn safety(&self) -> Safety {
        self.safety
    }
}

/// One of the [keys](AlgorithmInfo::keys) of an algorithm.
#[derive(Clone, Copy, Debug)]
pub struct KeyInfo(Key);

impl KeyInfo {
    /// Its name in a definition's text.
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// Its default as a user would write it, or `None` if it must be given.
    pub fn default(&self) -> Option<&'static str> {
        self.0.default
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
