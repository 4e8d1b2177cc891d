//! The names of what `fastjet-contrib` has.

mod algorithms;
mod flavour;
mod tools;

pub(crate) use algorithms::ALGORITHMS;
pub(crate) use flavour::FLAVOURED;
pub(crate) use tools::{EVENT_OBSERVABLES, GROOMERS, OBSERVABLES};

use crate::Key;

const R: Key = Key::with_default("R", "0.4");
