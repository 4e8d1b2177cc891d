//! Areas and backgrounds, held to mathematics and to each other. FastJet's stored answers are
//! replayed by the oracle's tests.

mod acceptance;
mod area_types;
mod background;
mod bad_input;
mod events;
mod ghosts;
mod pipeline;
mod replay;
