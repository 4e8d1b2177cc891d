//! `libfastjet_rs`: a C interface, and the routines of FastJet's Fortran wrapper.
//!
//! `docs/c-cpp-fortran.md` is the manual. Handles and single values cross the boundary as optional
//! references, which need no `unsafe`; arrays and strings go through `boundary`.

#![allow(unsafe_code, reason = "exporting a symbol is unsafe, and callers pass raw pointers")]

mod boundary;
#[allow(unreachable_pub, reason = "cbindgen takes only what is `pub`")]
mod c;
mod failure;
/// cbindgen:ignore
mod fortran;
