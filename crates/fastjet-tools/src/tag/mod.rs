//! Tools that look for the decay of a heavy particle in a jet.

mod mass_drop;
mod top;

pub use mass_drop::{MassDropTag, MassDropTagger};
pub use top::{JhTopTagger, TopTag};
