//! The names of the substructure and pile-up tools.

mod event_observables;
mod ghosts;
mod groomers;
mod observables;
mod pileup;
mod subtraction;

pub use ghosts::GhostSource;
pub use groomers::parse_groomer;
pub use observables::parse_observable;
#[cfg(feature = "contrib")]
pub(crate) use observables::tau_axes;
pub use pileup::parse_pileup;

use crate::{Key, ParseError, Values};
use fastjet_core::JetDefinition;
use fastjet_strategies::{CambridgeAachen, Kt};
use fastjet_tools::Observable;

/// The radius that puts all constituents into one jet.
const WHOLE_JET: f64 = 1000.0;
/// The key that renames an observable.
const NAME: Key = Key::with_default("name", "auto");

/// A key that is a bound, and by default none.
const fn limit_key(name: &'static str) -> Key {
    Key::with_default(name, "none")
}

/// The value of such a key.
fn limit(values: &Values<'_>, key: &'static str) -> Result<f64, ParseError> {
    if values.is_default(key) { Ok(f64::INFINITY) } else { values.number(key) }
}

pub(crate) fn count(values: &Values<'_>, key: &'static str) -> Result<usize, ParseError> {
    values.parsed(key, "a whole number, not negative")
}

fn subjet_definition(values: &Values<'_>, radius: f64) -> Result<JetDefinition, ParseError> {
    let algorithms =
        [("kt", Kt::new(radius)?.into()), ("ca", CambridgeAachen::new(radius)?.into())];
    values.choice("algorithm", algorithms)
}

/// Gives an observable its text and its name. One that `keeps_name` loses it only to the key `name`.
fn named(
    observable: Observable,
    keeps_name: bool,
    values: &Values<'_>,
) -> Result<Observable, ParseError> {
    let is_renamed = !(keeps_name && values.is_default("name"));
    let named = if is_renamed { observable.with_name(column_name(values)?) } else { observable };
    Ok(named.with_spec(values.spec()))
}

/// What an observable is called in the output: its name followed by the keys that were given.
fn column_name(values: &Values<'_>) -> Result<String, ParseError> {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_.-".contains(letter);
    match values.given().find_map(|(key, value)| (key == "name").then_some(value)) {
        Some(name) if !name.is_empty() && name.chars().all(is_plain) => Ok(name.into()),
        Some(_) => Err(values.invalid("name", "made of letters, digits, '_', '.' and '-'")),
        None => Ok(values.given().fold(String::from(values.name), |name, (key, value)| {
            let gap = if value.starts_with(char::is_alphabetic) { "_" } else { "" };
            format!("{name}_{key}{gap}{value}")
        })),
    }
}
