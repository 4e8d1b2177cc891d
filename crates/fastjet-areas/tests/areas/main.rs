//! Areas and backgrounds, held to mathematics and to each other.

mod events;
mod replay;
