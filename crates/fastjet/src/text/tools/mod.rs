//! The names of the substructure and pile-up tools.

mod groomers;
mod observables;
mod pileup;

pub use groomers::parse_groomer;
pub use observables::parse_observable;
pub use pileup::parse_pileup;

use super::ParseError;
use super::spec::{Entry, Key, Values};

/// An entry whose messages call it by its name.
const fn entry<T>(
    name: &'static str,
    aliases: &'static [&'static str],
    keys: &'static [Key],
    build: fn(&Values<'_>) -> Result<T, ParseError>,
) -> Entry<T> {
    Entry { name, aliases, title: name, keys, build }
}

/// A key that is a bound, and by default none.
const fn limit_key(name: &'static str) -> Key {
    Key::with_default(name, "none")
}

/// The value of such a key.
fn limit(values: &Values<'_>, key: &'static str) -> Result<f64, ParseError> {
    if values.is_default(key) { Ok(f64::INFINITY) } else { values.number(key) }
}

fn count(values: &Values<'_>, key: &'static str) -> Result<usize, ParseError> {
    values.parsed(key, "a whole number, not negative")
}
