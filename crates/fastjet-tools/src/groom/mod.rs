//! Tools that take soft radiation out of a jet.

mod filter;
mod groomer;
mod prune;
mod soft_drop;
mod symmetry;

pub use filter::{Filter, Filtered};
pub use groomer::{Groom, Groomed, Groomer};
pub use prune::{Pruned, Pruner};
pub use soft_drop::{SoftDrop, SoftDropped, Splitting};
pub use symmetry::{RecursionChoice, SymmetryMeasure};

pub(crate) use groomer::nothing_passes;
