//! Programs that link the real FastJet, each run with and without `fastjet-rs-run`.

#![cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]

mod builds;
mod launcher;
mod results;
mod support;
