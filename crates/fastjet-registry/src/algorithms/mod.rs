//! The names of the jet algorithms.

#[cfg(feature = "cones")]
mod composite;
#[cfg(feature = "cones")]
mod cones;
#[cfg(feature = "ee")]
mod ee;
mod native;
#[cfg(feature = "cones")]
mod siscone;

use crate::registry::{BUILT_IN, Kind, serve_from_str};
use crate::{Entry, Key, ParseError, Safety, Values};
use fastjet_core::{JetDefinition, Scheme};
use std::sync::LazyLock;

/// Reads a definition from `NAME[,key=value]...`, in any letter case. [`algorithms`] lists the
/// names and keys.
///
/// Printing a definition gives text that parses back to it. A definition within a definition goes
/// in square brackets: `nested,stages=[ca,R=0.2][antikt,R=1]`.
///
/// ```
/// let definition = fastjet_registry::parse_definition("Anti-kt, R=1.0, scheme=WTA_pt")?;
/// assert_eq!(definition.to_string(), "antikt,R=1,scheme=WTA_pt");
/// # Ok::<(), fastjet_registry::ParseError>(())
/// ```
pub fn parse_definition(text: &str) -> Result<JetDefinition, ParseError> {
    BUILT_IN.parse(text)
}

serve_from_str!(JetDefinition);

impl Kind for JetDefinition {
    const WHAT: &'static str = "algorithm";
    const SHARED_KEYS: &'static [Key] = &[Key::with_default("scheme", "E")];

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        let families = [
            native::ALGORITHMS,
            #[cfg(feature = "cones")]
            siscone::ALGORITHMS,
            #[cfg(feature = "cones")]
            cones::ALGORITHMS,
            #[cfg(feature = "ee")]
            ee::ALGORITHMS,
            #[cfg(feature = "cones")]
            composite::ALGORITHMS,
            #[cfg(feature = "contrib")]
            crate::contrib::ALGORITHMS,
            #[cfg(feature = "contrib")]
            crate::contrib::FLAVOURED,
        ];
        families.into_iter().flatten().map(|entry| entry.titled())
    }

    fn finish(self, values: &Values<'_>) -> Result<Self, ParseError> {
        // An algorithm that brings a recombiner of its own keeps it, unless a scheme is asked for.
        if values.given().all(|(key, _)| key != "scheme") {
            return Ok(self);
        }
        let schemes = Scheme::ALL.iter().map(|&scheme| (scheme.name(), scheme));
        Ok(self.with_recombiner(values.choice("scheme", schemes)?))
    }
}

/// Every algorithm that [`parse_definition`] knows.
///
/// ```
/// let anti_kt = fastjet_registry::algorithms().find(|it| it.name() == "antikt").unwrap();
/// assert_eq!(anti_kt.safety(), fastjet_registry::Safety::Safe);
/// let keys: Vec<_> = anti_kt.keys().map(|key| (key.name(), key.default())).collect();
/// assert_eq!(keys, [("R", Some("0.4")), ("strategy", Some("Best")), ("scheme", Some("E"))]);
/// ```
pub fn algorithms() -> impl Iterator<Item = &'static AlgorithmInfo> + Clone {
    static ALL: LazyLock<Vec<AlgorithmInfo>> =
        LazyLock::new(|| BUILT_IN.entries().map(AlgorithmInfo).collect());
    ALL.iter()
}

/// One of the [`algorithms`]: what it is called, and what it takes.
#[derive(Debug)]
pub struct AlgorithmInfo(Entry<JetDefinition>);

/// One of the [keys](AlgorithmInfo::keys) of an algorithm.
pub type KeyInfo = Key;

impl AlgorithmInfo {
    /// Its name in a definition's text, such as `ca`.
    pub fn name(&self) -> &'static str {
        self.0.name()
    }

    /// Other names that the parser takes for it.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.0.aliases()
    }

    /// Its name in prose, such as `Cambridge/Aachen`.
    pub fn title(&self) -> &'static str {
        self.0.summary()
    }

    /// Its own keys, and then those that every algorithm takes.
    pub fn keys(&self) -> impl Iterator<Item = KeyInfo> + Clone + use<> {
        self.0.keys()
    }

    /// Its safety when the keys have their defaults.
    pub fn safety(&self) -> Safety {
        self.0.safety().unwrap_or(Safety::Unsafe)
    }
}
