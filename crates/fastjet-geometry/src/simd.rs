//! The choice of vector instructions, at run time.

use fearless_simd::{Fallback, Level, Simd};
use std::sync::LazyLock;

/// A set of vector instructions. Results are the same, bit for bit, at every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SimdLevel {
    /// Portable code, for any processor.
    Scalar,
    /// 128-bit vectors on 64-bit Arm.
    Neon,
    /// 256-bit vectors on x86.
    Avx2,
    /// 512-bit vectors on x86, from Ice Lake and Zen 4 on.
    Avx512,
}

/// `FASTJET_SIMD` names no level.
#[derive(Clone, Debug, thiserror::Error)]
#[error("FASTJET_SIMD={0} is invalid: it must be scalar, avx2, avx512 or neon")]
pub struct InvalidSimdCap(String);

/// Work that is written once and compiled for each [`SimdLevel`].
pub trait Kernel {
    /// What the work gives.
    type Output;

    /// Does the work. This and every vector function that it calls must be `#[inline(always)]`:
    /// only inlined code is compiled with the level's instructions.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

impl SimdLevel {
    /// Every level, from the narrowest to the widest.
    pub const ALL: &[Self] = &[Self::Scalar, Self::Neon, Self::Avx2, Self::Avx512];

    /// The level's name in `FASTJET_SIMD`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    /// The widest level that this processor has and the variable `FASTJET_SIMD` allows. The
    /// variable is read once.
    #[inline]
    pub fn current() -> Result<Self, InvalidSimdCap> {
        static CURRENT: LazyLock<Result<SimdLevel, InvalidSimdCap>> = LazyLock::new(|| {
            let cap = std::env::var_os("FASTJET_SIMD").unwrap_or_default();
            SimdLevel::from_cap(cap.to_string_lossy().trim()).map(SimdLevel::or_narrower)
        });
        CURRENT.clone()
    }

    fn from_cap(cap: &str) -> Result<Self, InvalidSimdCap> {
        let is_named = |level: &&Self| cap.is_empty() || level.name().eq_ignore_ascii_case(cap);
        Self::ALL.iter().rfind(is_named).copied().ok_or_else(|| InvalidSimdCap(cap.into()))
    }

    /// This level if the processor has it, and otherwise the next narrower one that it has.
    pub fn or_narrower(self) -> Self {
        let fits = |level: &&Self| **level <= self && level.is_available();
        Self::ALL.iter().rfind(fits).copied().unwrap_or(Self::Scalar)
    }

    /// Whether this processor has the level.
    pub fn is_available(self) -> bool {
        match self {
            Self::Scalar => true,
            #[cfg(target_arch = "aarch64")]
            Self::Neon => detected().as_neon().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => detected().as_avx2().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => detected().as_avx512().is_some(),
            _ => false,
        }
    }

    /// Runs `kernel` with the widest instructions that the processor has, up to this level.
    #[doc(hidden)]
    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[cfg(target_arch = "x86_64")]
        {
            let detected = detected();
            if let Some(simd) = detected.as_avx512().filter(|_| self >= Self::Avx512) {
                return run_with(simd, kernel);
            }
            if let Some(simd) = detected.as_avx2().filter(|_| self >= Self::Avx2) {
                return run_with(simd, kernel);
            }
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(simd) = detected().as_neon().filter(|_| self >= Self::Neon) {
            return run_with(simd, kernel);
        }
        run_with(Fallback::new(), kernel)
    }
}

/// What the processor has. Asking anew would show in the time of a very small event.
#[inline]
fn detected() -> Level {
    static DETECTED: LazyLock<Level> = LazyLock::new(Level::new);
    *DETECTED
}

/// Runs an `#[inline(always)]` closure as a function of its own that keeps the instructions of
/// `simd`. A hot loop gets better registers there than in the midst of a long kernel.
#[inline(never)]
pub fn out_of_line<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
}

#[inline(always)]
fn run_with<S: Simd, K: Kernel>(simd: S, kernel: K) -> K::Output {
    out_of_line(
        simd,
        #[inline(always)]
        || kernel.run(simd),
    )
}

#[cfg(test)]
mod tests {
    use super::SimdLevel;

    #[test]
    fn the_cap_is_a_name_in_any_case_or_nothing() {
        assert_eq!(SimdLevel::from_cap("AVX2").unwrap(), SimdLevel::Avx2);
        assert_eq!(SimdLevel::from_cap("").unwrap(), SimdLevel::Avx512);
        let error = SimdLevel::from_cap("sse").unwrap_err().to_string();
        assert!(error.starts_with("FASTJET_SIMD=sse is invalid"));
    }
}
