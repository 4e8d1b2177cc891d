//! The C interface. Its doc comments become `include/fastjet_rs.h`, whose preamble (in
//! `cbindgen.toml`) is the contract that the unsafe functions rely on.

// The header has this order, which the blank lines keep from rustfmt.
mod status;

mod definition;
mod recombiner;
mod sequence;
mod stepwise;

mod jets;

mod areas;
mod history;
mod siscone;

mod analysis;
