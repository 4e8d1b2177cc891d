//! A program may trap floating-point exceptions, or flush tiny numbers to zero. The engines compute
//! with infinities and NaNs on purpose, so they run in the default mode.

use std::ffi::c_int;
use std::ptr;

/// Room for a `fenv_t` of any architecture.
type Environment = [u64; 8];

#[link(name = "m")]
unsafe extern "C" {
    fn fegetenv(environment: *mut Environment) -> c_int;
    fn fesetenv(environment: *const Environment) -> c_int;
    safe fn fegetround() -> c_int;
}

const FE_DFL_ENV: *const Environment = ptr::without_provenance(usize::MAX);
const FE_TONEAREST: c_int = 0;

/// Holds the thread in the default mode. Dropping it restores the program's mode and flags.
pub(crate) struct DefaultFloatMode(Environment);

impl DefaultFloatMode {
    /// `None` if the program rounds in another direction, which changes FastJet's results.
    pub(crate) fn enter() -> Option<Self> {
        (fegetround() == FE_TONEAREST).then(|| {
            let mut saved = Environment::default();
            // SAFETY: there is room, and the default mode is the one that Rust assumes.
            unsafe {
                fegetenv(&mut saved);
                fesetenv(FE_DFL_ENV);
            }
            Self(saved)
        })
    }
}

impl Drop for DefaultFloatMode {
    fn drop(&mut self) {
        // SAFETY: it is what `fegetenv` gave.
        unsafe { fesetenv(&self.0) };
    }
}
