//! Definitions as text: `NAME[,key=value]...`.

#[cfg(feature = "areas")]
mod areas;
mod brackets;
#[cfg(feature = "cones")]
mod composite;
#[cfg(feature = "ee")]
mod ee;
mod error;
mod native;
#[cfg(feature = "cones")]
mod siscone;
mod spec;

#[cfg(feature = "areas")]
pub use areas::{parse_area, parse_rho};
pub use error::ParseError;

use crate::{JetDefinition, Scheme};
use spec::{Entry, Key};

/// The key that every algorithm takes.
const SCHEME: Key = Key::with_default("scheme", "E");

/// Every algorithm that has a name.
fn algorithms() -> impl Iterator<Item = &'static Entry<JetDefinition>> + Clone {
    [
        native::ALGORITHMS,
        #[cfg(feature = "cones")]
        siscone::ALGORITHMS,
        #[cfg(feature = "ee")]
        ee::ALGORITHMS,
        #[cfg(feature = "cones")]
        composite::ALGORITHMS,
    ]
    .into_iter()
    .flatten()
}

/// Reads a definition from `NAME[,key=value]...`, in any letter case.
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
    let (definition, values) = spec::parse(text, "algorithm", algorithms(), &[SCHEME])?;
    let schemes = Scheme::ALL.iter().map(|&scheme| (scheme.name(), scheme));
    Ok(definition.with_recombiner(values.choice("scheme", schemes)?))
}
