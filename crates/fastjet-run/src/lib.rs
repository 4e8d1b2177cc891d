//! The second stage of `fastjet-rs-run`, which `first_stage.c` loads into a program when that first
//! clusters. `docs/fastjet-rs-run.md` is the manual.
//!
//! A clustering arrives as a C++ `ClusterSequence` that holds its particles and no history yet.
//!
//! 1. `objects` reads it, if it has the layout that is known here.
//! 2. `request` decides whether it is a kind of clustering that can be taken.
//! 3. `plan` clusters, and works out every number again with FastJet's `arithmetic`.
//! 4. `ties` makes sure that no other history would have been as right.
//! 5. `objects` writes the plan into the sequence.
//!
//! Nothing is written before the last step, so every other one can hand the clustering back. Before
//! the first of all, `rehearsal` shows on events of its own that the result is FastJet's to the bit.

#![cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
#![allow(unsafe_code, reason = "it works on another language's objects")]

mod arithmetic;
mod coordinates;
mod float_mode;
mod library;
mod objects;
mod plan;
mod rehearsal;
mod request;
mod settings;
mod takeover;
mod tally;
mod ties;

use library::{Cluster, Library};
use objects::{Plain, ThreadSafe};
use std::ffi::c_void;
use std::io::{self, Write};

pub use settings::Settings;
pub use tally::Tally;

/// Writes a line to standard error, in one piece. Without that stream there is nobody to tell.
pub fn say(message: impl std::fmt::Display) {
    let _ = io::stderr().write_all(format!("fastjet-rs-run: {message}\n").as_bytes());
}

/// Looks at one copy of FastJet. `handle` is from `dlopen`, and `original` is its own function.
#[unsafe(no_mangle)]
unsafe extern "C" fn fastjet_rs_recognise(handle: *mut c_void, original: Cluster) -> Box<Library> {
    // SAFETY: the first stage passes a library that stays loaded, or null.
    Box::new(unsafe { Library::recognise(handle, original) })
}

/// Does what FastJet's function would do to `sequence`. FastJet's exceptions pass through.
#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn fastjet_rs_run(library: &Library, sequence: *mut c_void) {
    // SAFETY: the program has called that library's function on this sequence.
    unsafe {
        if library.is_thread_safe {
            takeover::run::<ThreadSafe>(library, sequence.cast());
        } else {
            takeover::run::<Plain>(library, sequence.cast());
        }
    }
}
