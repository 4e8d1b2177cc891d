use super::{limit, limit_key};
use crate::registry::Kind;
use crate::{Entry, Key, ParseError, Values};

/// Where the objects that jets can catch come from, and which of them count.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GhostSource {
    /// What a reader calls them, unless only the caller can give them.
    pub in_file: Option<&'static str>,
    /// The smallest pt that counts.
    pub ptmin: Option<f64>,
    /// The largest |rapidity|.
    pub rapmax: Option<f64>,
    /// The largest |pseudorapidity|.
    pub etamax: Option<f64>,
}

impl Kind for GhostSource {
    const WHAT: &'static str = "kind of ghost";
    const SHARED_KEYS: &'static [Key] =
        &[limit_key("ptmin"), limit_key("rapmax"), limit_key("etamax")];

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        SOURCES.iter().copied()
    }
}

const SOURCES: &[Entry<GhostSource>] = &[
    Entry::new("b-hadrons", "weakly decaying b hadrons, from HepMC", &[], in_file),
    Entry::new("c-hadrons", "weakly decaying c hadrons, from HepMC", &[], in_file),
    Entry::new("taus", "tau leptons, from HepMC", &[], in_file),
    Entry::new("given", "whatever the caller gives under this name", &[], given),
];

fn in_file(values: &Values<'_>) -> Result<GhostSource, ParseError> {
    Ok(GhostSource { in_file: Some(values.name), ..given(values)? })
}

fn given(values: &Values<'_>) -> Result<GhostSource, ParseError> {
    let cut = |key| match limit(values, key)? {
        _ if values.is_default(key) => Ok(None),
        value if value >= 0.0 => Ok(Some(value)),
        _ => Err(values.invalid(key, "0 or more")),
    };
    Ok(GhostSource {
        in_file: None,
        ptmin: cut("ptmin")?,
        rapmax: cut("rapmax")?,
        etamax: cut("etamax")?,
    })
}
