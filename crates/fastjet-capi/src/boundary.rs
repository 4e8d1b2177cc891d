//! Checks of the callers' arguments, and every access to their memory through a raw pointer.

use crate::failure::{Failure, Result};
use fastjet::PseudoJet;
use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

/// The argument `name`, which must not be null.
#[inline]
pub(crate) fn required<T>(name: &'static str, argument: Option<T>) -> Result<T> {
    argument.ok_or_else(|| Failure::Null(name).into())
}

/// Stores `value` in the output argument `name`.
#[inline]
pub(crate) fn give<T>(name: &'static str, output: Option<&mut MaybeUninit<T>>, value: T) -> Result {
    required(name, output)?.write(value);
    Ok(())
}

/// The argument `name` as a count.
#[inline]
pub(crate) fn not_negative(name: &'static str, value: i64) -> Result<usize> {
    value.try_into().map_err(|_| Failure::Negative { name, value }.into())
}

/// The position that the argument `name` gives among `count` things, numbered from `first`.
pub(crate) fn position(name: &'static str, value: i64, count: usize, first: i64) -> Result<usize> {
    let position = usize::try_from(value.saturating_sub(first)).ok().filter(|&found| found < count);
    position.ok_or_else(|| Failure::OutOfRange { name, value, count, first }.into())
}

/// The text of the argument `name`. Bytes that are not UTF-8 are replaced, for the parser to refuse.
///
/// # Safety
///
/// `text` is null, or a string that ends in a zero byte and stays unchanged for `'a`.
pub(crate) unsafe fn read_text<'a>(
    name: &'static str,
    text: *const c_char,
) -> Result<Cow<'a, str>> {
    required(name, (!text.is_null()).then_some(()))?;
    // SAFETY: it is not null, and the caller vouches for the rest.
    Ok(unsafe { CStr::from_ptr(text) }.to_string_lossy())
}

/// Replaces `particles` with those of the array `name`, which may be null if it is empty.
///
/// # Safety
///
/// `momenta` is null, or points to `4 * count` doubles.
#[inline]
pub(crate) unsafe fn read_particles(
    name: &'static str,
    momenta: *const f64,
    count: usize,
    particles: &mut Vec<PseudoJet>,
) -> Result {
    required(name, (!momenta.is_null() || count == 0).then_some(()))?;
    particles.clear();
    particles.try_reserve(count).map_err(Failure::Memory)?;
    particles.extend((0..count).map(|index| {
        // SAFETY: the index is within the array. Fortran's common blocks can misalign doubles.
        let [px, py, pz, e] = unsafe { momenta.cast::<[f64; 4]>().add(index).read_unaligned() };
        PseudoJet::new(px, py, pz, e)
    }));
    Ok(())
}

/// Places each particle at its rapidity and azimuth in `rap_phi`, if that is not null.
///
/// # Safety
///
/// `rap_phi` is null, or points to two doubles for each particle.
pub(crate) unsafe fn read_coordinates(rap_phi: *const f64, particles: &mut [PseudoJet]) {
    if rap_phi.is_null() {
        return;
    }
    for (index, particle) in particles.iter_mut().enumerate() {
        // SAFETY: the index is within the array.
        let [rap, phi] = unsafe { rap_phi.cast::<[f64; 2]>().add(index).read_unaligned() };
        *particle = placed(*particle, rap, phi);
    }
}

/// `momentum` at this rapidity and azimuth, or at its own unless both are finite.
pub(crate) fn placed(momentum: PseudoJet, rap: f64, phi: f64) -> PseudoJet {
    if rap.is_finite() && phi.is_finite() { momentum.placed_at(rap, phi) } else { momentum }
}

/// A copy of the array `name`, which may be null if it is empty.
///
/// # Safety
///
/// `numbers` is null, or points to `count` doubles.
pub(crate) unsafe fn read_numbers(
    name: &'static str,
    numbers: *const f64,
    count: usize,
) -> Result<Vec<f64>> {
    required(name, (!numbers.is_null() || count == 0).then_some(()))?;
    let mut copy = Vec::new();
    copy.try_reserve(count).map_err(Failure::Memory)?;
    // SAFETY: each index is within the array.
    copy.extend((0..count).map(|index| unsafe { numbers.add(index).read_unaligned() }));
    Ok(copy)
}

/// Stores `items` in the array `name`, which may be null if there are none.
///
/// # Safety
///
/// `array` is null, or has room for all the items.
#[inline]
pub(crate) unsafe fn write_array<T: Copy>(
    name: &'static str,
    array: *mut T,
    items: impl IntoIterator<Item = T>,
) -> Result {
    for (index, item) in items.into_iter().enumerate() {
        required(name, (!array.is_null()).then_some(()))?;
        // SAFETY: it is not null, and has room for this item.
        unsafe { array.add(index).write_unaligned(item) };
    }
    Ok(())
}

/// The three arguments through which a C caller receives a list.
pub(crate) struct List<'a, T> {
    array: *mut T,
    capacity: i64,
    count: Option<&'a mut MaybeUninit<i64>>,
}

impl<'a, T: Copy> List<'a, T> {
    /// # Safety
    ///
    /// `array` is null, or has room for `capacity` items throughout `'a`.
    pub(crate) unsafe fn new(
        array: *mut T,
        capacity: i64,
        count: Option<&'a mut MaybeUninit<i64>>,
    ) -> Self {
        Self { array, capacity, count }
    }

    /// Stores the number of `items`, and the items themselves unless only that was asked for.
    pub(crate) fn fill(
        self,
        name: &'static str,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result {
        let (capacity, count) = (not_negative("capacity", self.capacity)?, items.len());
        give("count", self.count, count as i64)?;
        if self.array.is_null() && capacity == 0 {
            Ok(())
        } else if count > capacity {
            Err(Failure::TooSmall { name, capacity, count }.into())
        } else {
            // SAFETY: `new` was promised room for `capacity` items, and no more are written.
            unsafe { write_array(name, self.array, items.take(capacity)) }
        }
    }
}
