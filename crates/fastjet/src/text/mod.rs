//! Definitions as text: `NAME[,key=value]...`.

#[cfg(feature = "areas")]
mod areas;
mod brackets;
mod catalogue;
#[cfg(feature = "cones")]
mod composite;
#[cfg(feature = "cones")]
mod cones;
#[cfg(feature = "ee")]
mod ee;
mod error;
mod native;
#[cfg(feature = "cones")]
mod siscone;
mod spec;
#[cfg(feature = "tools")]
mod tools;

#[cfg(feature = "areas")]
pub use areas::{parse_area, parse_rho};
pub use catalogue::{AlgorithmInfo, KeyInfo, Safety, algorithms};
pub use error::ParseError;
#[cfg(feature = "tools")]
pub use tools::{parse_groomer, parse_observable, parse_pileup};

use crate::{JetDefinition, Scheme};
use catalogue::SHARED_KEYS;

/// Reads a definition from `NAME[,key=value]...`, in any letter case. [`algorithms`] lists the
/// names and keys.
///
/// Printing a definition gives text that parses back to it. A definition within a definition goes
/// in square brackets: `nested,stages=[ca,R=0.2][antikt,R=1]`.
///
/// ```
/// let definition = fastjet::parse_definition("Anti-kt, R=1.0, scheme=WTA_pt")?;
/// assert_eq!(definition.to_string(), "antikt,R=1,scheme=WTA_pt");
/// # Ok::<(), fastjet::ParseError>(())
/// ```
pub fn parse_definition(text: &str) -> Result<JetDefinition, ParseError> {
    let table = algorithms().map(|algorithm| &algorithm.entry);
    let (definition, values) = spec::parse(text, "algorithm", table, SHARED_KEYS)?;
    let schemes = Scheme::ALL.iter().map(|&scheme| (scheme.name(), scheme));
    Ok(definition.with_recombiner(values.choice("scheme", schemes)?))
}
