//! The rapidities at which an event has particles.
//!
//! A median over a range that is mostly empty is 0, however busy the rest. So a range can follow
//! the particles, and one that does not is checked against them.

use crate::AreaWarning;
use fastjet_core::PseudoJet;
use fastjet_strategies::locate;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

/// A range follows the particles up to this |y|, where detectors end and the background falls off.
pub(super) const WIDEST: f64 = 5.0;

/// From the lowest rapidity of any particle to the highest, within [`WIDEST`]. It is all of that if
/// the particles span next to nothing.
pub(super) fn acceptance(particles: &[PseudoJet]) -> RangeInclusive<f64> {
    let rapidities = locate(particles).into_iter().map(|point| point.y);
    let off_axis = rapidities.filter(|y| y.abs() < PseudoJet::MAX_RAP);
    let (min, max) = off_axis.fold((WIDEST, -WIDEST), |(min, max), y| (y.min(min), y.max(max)));
    let (min, max) = (min.max(-WIDEST), max.min(WIDEST));
    if max - min > 0.01 { min..=max } else { -WIDEST..=WIDEST }
}

/// Warns if `range` has empty bands beside busy ones, which is the mark of a cut. A sparse event
/// has empty bands too, but its others are not filled all the way round.
pub(super) fn check_reach(
    range: RangeInclusive<f64>,
    particles: &[PseudoJet],
) -> Option<AreaWarning> {
    const BANDS: usize = 16;
    const SECTORS: u32 = u8::BITS;
    /// So many particles fill the bands of a busy event...
    const SAMPLE: usize = 1024;
    /// ...and fewer than this prove nothing.
    const FEWEST: usize = 50;

    let (min, max) = range.into_inner();
    if particles.len() < FEWEST || !(max - min).is_finite() {
        return None;
    }
    // The golden ratio picks a fair sample, in whichever order the particles come.
    let place = |draw: usize| (draw * 40503 % 65536 * particles.len()) >> 16;
    let sample = match particles.len() {
        ..=SAMPLE => locate(particles),
        _ => locate(&Vec::from_iter((0..SAMPLE).map(|draw| particles[place(draw)]))),
    };
    let mut bands = [0_u8; BANDS];
    for point in sample.iter().filter(|point| (min..max).contains(&point.y)) {
        let band = ((point.y - min) / (max - min) * BANDS as f64) as usize;
        let sector = (point.phi * (f64::from(SECTORS) / TAU)) as u32 % SECTORS;
        bands[band.min(BANDS - 1)] |= 1 << sector;
    }

    let filled = Vec::from_iter(bands.map(u8::count_ones).into_iter().filter(|&count| count > 1));
    let (empty, full) = (BANDS - filled.len(), filled.iter().filter(|&&n| n == SECTORS).count());
    // The cut may run through a band on either side.
    let is_dense = full > 0 && full + 2 >= filled.len();
    let is_busy = 4 * filled.iter().sum::<u32>() > 3 * SECTORS * filled.len() as u32;
    let is_cut = (is_dense && empty >= BANDS / 4) || (is_busy && empty > BANDS / 2);
    is_cut.then_some(AreaWarning::RangeBeyondParticles)
}
