//! The search for the slot with the smallest value.

use fearless_simd::prelude::*;

/// A slot, with its distance or the cost of its step.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) slot: usize,
    pub(super) value: f64,
}

impl Choice {
    /// The one with the smaller value, or else with the lower slot.
    ///
    /// That is mostly `self`. A branch lets the processor go on with it while `other` is still being
    /// worked out, where a selection would wait.
    #[inline(always)]
    pub(super) fn or(self, other: Self) -> Self {
        if other.value <= self.value && (other.value < self.value || other.slot < self.slot) {
            seldom();
            return other;
        }
        self
    }
}

/// Keeps a branch from being compiled to a selection.
#[cold]
#[inline(always)]
fn seldom() {}

/// A slot as vectors hold and compare it: 2⁵² plus the slot, which takes no conversion.
#[inline(always)]
pub(super) fn number(slot: usize) -> f64 {
    f64::from_bits(((1u64 << 52) as f64).to_bits() | slot as u64)
}

/// The slot that a [`number`] stands for.
#[inline(always)]
pub(super) fn slot_of(number: f64) -> usize {
    number.to_bits() as u32 as usize
}

/// The smallest value so far in each lane, and the first slot that had it.
pub(super) struct Minimum<S: Simd> {
    value: S::f64s,
    slot: S::f64s,
}

impl<S: Simd> Minimum<S> {
    /// Slot 0 wins unless another has a value below infinity.
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self { value: S::f64s::splat(simd, f64::INFINITY), slot: S::f64s::splat(simd, number(0)) }
    }

    /// NaN never wins.
    #[inline(always)]
    pub(super) fn consider(&mut self, value: S::f64s, slot: S::f64s) {
        self.slot = value.simd_lt(self.value).select(slot, self.slot);
        self.value = self.value.min_precise(value);
    }

    #[inline(always)]
    pub(super) fn of_lane(&self, lane: usize) -> Choice {
        Choice { slot: slot_of(self.slot[lane]), value: self.value[lane] }
    }

    /// The lowest slot with the smallest value.
    #[inline(always)]
    pub(super) fn of_all(self, simd: S) -> Choice {
        let least = self.value.reduce_min();
        let slots = self.value.simd_gt(least).select(S::f64s::splat(simd, f64::MAX), self.slot);
        // The sum turns −0 into 0: which of the two is less depends on the processor.
        Choice { slot: slot_of(slots.reduce_min()), value: least + 0.0 }
    }
}
