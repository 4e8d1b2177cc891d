use crate::failure::{Failure, Result, catching_panics};
use fastjet::analysis::RunError;
use fastjet::{Error, ToolError};
use std::cell::RefCell;
use std::ffi::{CString, c_char};

/// `FJRS_OK`, or the kind of failure. Later versions may add kinds.
pub(crate) type Status = i32;

/// Success.
pub const FJRS_OK: Status = 0;
/// A null pointer, a negative count, or an index or a number that is out of range.
pub const FJRS_INVALID_ARGUMENT: Status = 1;
/// The text is no definition, or its parts do not fit together.
pub const FJRS_INVALID_DEFINITION: Status = 2;
/// A momentum is not finite, or far too large.
pub const FJRS_INVALID_MOMENTUM: Status = 3;
/// The array has too little room for the list.
pub const FJRS_TOO_SMALL: Status = 4;
/// There is no such result: areas that were not asked for, say, or exclusive jets of a cone.
pub const FJRS_UNAVAILABLE: Status = 5;
/// The event could not be clustered or measured for another reason, such as its size.
pub const FJRS_FAILED: Status = 6;
/// A bug in the library.
pub const FJRS_INTERNAL_ERROR: Status = 7;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Why this thread's latest failed call failed, or "" if none has. The library owns the text,
/// which lasts until this thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_last_error() -> *const c_char {
    LAST_ERROR.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The library's version, as "MAJOR.MINOR.PATCH".
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Runs the body of a C function, and keeps the message if it fails.
pub(super) fn status_of(body: impl FnOnce() -> Result) -> Status {
    let Err(failure) = catching_panics(body) else { return FJRS_OK };
    // A thread that is being torn down has nowhere to keep it.
    let _ = LAST_ERROR.try_with(|message| message.replace(c_string(&failure.to_string())));
    kind_of(&failure)
}

pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

fn kind_of(failure: &Failure) -> Status {
    match failure {
        Failure::Null(_)
        | Failure::Argument(_)
        | Failure::Run(RunError::BadValue(_))
        | Failure::Negative { .. }
        | Failure::OutOfRange { .. }
        | Failure::Clustering(Error::InvalidParameter { .. }) => FJRS_INVALID_ARGUMENT,
        Failure::Parse(_) | Failure::Settings(_) | Failure::RecombinerWithAreas => {
            FJRS_INVALID_DEFINITION
        }
        Failure::Clustering(Error::InvalidParticle { .. } | Error::InvalidMerge { .. })
        | Failure::Run(RunError::Tool(ToolError::Clustering(Error::InvalidParticle { .. }))) => {
            FJRS_INVALID_MOMENTUM
        }
        Failure::TooSmall { .. } => FJRS_TOO_SMALL,
        Failure::NoEvent
        | Failure::Run(RunError::Lacking(_))
        | Failure::NotMeasured(_)
        | Failure::NoPassiveVariant(_)
        | Failure::Clustering(Error::NoExclusiveJets { .. } | Error::TooFewParticles { .. }) => {
            FJRS_UNAVAILABLE
        }
        Failure::Memory(_) | Failure::Clustering(_) | Failure::Area(_) | Failure::Run(_) => {
            FJRS_FAILED
        }
        Failure::Panic(_) => FJRS_INTERNAL_ERROR,
    }
}
