//! The Rust examples of the README and the guides. Building this crate is the test.

#![allow(dead_code, unused_variables, clippy::print_stdout, reason = "they are excerpts")]

include!(concat!(env!("OUT_DIR"), "/pages.rs"));
