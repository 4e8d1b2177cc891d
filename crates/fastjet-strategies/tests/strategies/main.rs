//! Every strategy and SIMD level, held to a direct model of the algorithms and to each other.

mod against_model;
mod algorithms;
mod events;
mod large_events;
mod model;
mod neighbours;
mod textbook;
