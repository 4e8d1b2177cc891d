//! Finds the particles of a cone, in order, without visiting the rest of the event.

use super::Axis;
use std::f64::consts::{PI, TAU};

/// The number of bands along the beam, and also of sectors around it.
const BANDS: usize = 64;

/// The bands cover this much either side of 0. The outermost two take all that lies beyond.
const HALF_LENGTH: f64 = 8.0;

/// Covers the rounding of any algorithm's own distance, single precision included.
const MARGIN: f64 = 1e-5;

/// The particles of an event as bit sets, by band and by sector.
///
/// Row k of a table is the set of particles in the bands before k. So the particles in a box come
/// from four rows, 64 at a time, and already in the order in which a cone has to sum them.
pub(crate) struct ConeFinder {
    before_band: Vec<u64>,
    before_sector: Vec<u64>,
    remaining: Vec<u64>,
    cells: Vec<[u8; 2]>,
    members: Vec<u32>,
}

impl ConeFinder {
    /// Numbers the particles in the order given. Azimuths may lie a few turns either side of 0.
    pub(crate) fn new(positions: impl Iterator<Item = Axis>) -> Self {
        let cells: Vec<_> =
            positions.map(|at| [band(at.u) as u8, (sector(at.phi) % BANDS) as u8]).collect();
        let words = cells.len().div_ceil(64);
        let [before_band, before_sector] = [0, 1].map(|coordinate| {
            let mut table = vec![0; (BANDS + 1) * words];
            for (particle, cell) in cells.iter().enumerate() {
                let row = usize::from(cell[coordinate]) + 1;
                table[row * words + particle / 64] |= 1 << (particle % 64);
            }
            for word in words..table.len() {
                table[word] |= table[word - words];
            }
            table
        });
        let remaining = before_band[BANDS * words..].to_vec();
        Self { before_band, before_sector, remaining, members: vec![0; cells.len()], cells }
    }

    pub(crate) fn n_particles(&self) -> usize {
        self.cells.len()
    }

    /// The particles that are `inside`, in order. None of them may be beyond `reach` of `centre`.
    #[inline]
    pub(crate) fn cone(
        &mut self,
        centre: Axis,
        reach: f64,
        inside: impl Fn(usize) -> bool,
    ) -> &[u32] {
        let mut members = std::mem::take(&mut self.members);
        let mut count = 0;
        for (word, bits) in self.box_around(centre, reach).enumerate() {
            for particle in particles_in(word, bits) {
                // Writing first and counting after avoids a branch that cannot be predicted.
                members[count] = particle as u32;
                count += usize::from(inside(particle));
            }
        }
        self.members = members;
        &self.members[..count]
    }

    /// The first member of the same [`cone`](Self::cone).
    #[inline]
    pub(crate) fn first_in_cone(
        &self,
        centre: Axis,
        reach: f64,
        inside: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut words = self.box_around(centre, reach).enumerate();
        words.find_map(|(word, bits)| particles_in(word, bits).find(|&particle| inside(particle)))
    }

    /// Leaves a particle out of all later cones.
    pub(crate) fn remove(&mut self, particle: usize) {
        self.remaining[particle / 64] &= !(1 << (particle % 64));
    }

    pub(crate) fn is_remaining(&self, particle: usize) -> bool {
        self.remaining[particle / 64] >> (particle % 64) & 1 == 1
    }

    pub(crate) fn footprint(&self, members: &[u32]) -> Footprint {
        let mut footprint = Footprint { bands: 0, sectors: 0 };
        for &member in members {
            let [band, sector] = self.cells[member as usize];
            footprint.bands |= 1 << band;
            footprint.sectors |= 1 << sector;
        }
        footprint
    }

    /// The bit set of the remaining particles in the cells that the square around `centre` touches.
    #[inline]
    fn box_around(&self, centre: Axis, reach: f64) -> impl Iterator<Item = u64> {
        let reach = reach + MARGIN * (1.0 + reach);
        let (low, high) = (band(centre.u - reach), band(centre.u + reach) + 1);
        let (start, end) = if reach < PI - TAU / BANDS as f64 {
            (sector(centre.phi - reach) % BANDS, (sector(centre.phi + reach) + 1) % BANDS)
        } else {
            (0, 0)
        };
        // A range of sectors that crosses the seam is the complement of one that does not.
        let complement = if end <= start { u64::MAX } else { 0 };

        let words = self.remaining.len();
        let [low, high] = [low, high].map(|row| &self.before_band[row * words..][..words]);
        let [start, end] = [start, end].map(|row| &self.before_sector[row * words..][..words]);
        (0..words)
            .map(move |i| (low[i] ^ high[i]) & (start[i] ^ end[i] ^ complement) & self.remaining[i])
    }
}

#[inline]
fn band(u: f64) -> usize {
    (((u + HALF_LENGTH) * (BANDS as f64 / (2.0 * HALF_LENGTH))) as u32 as usize).min(BANDS - 1)
}

/// The sector, counted from several turns below 0 so that the cast rounds down.
#[inline]
fn sector(phi: f64) -> usize {
    usize::from((phi * (BANDS as f64 / TAU) + (8 * BANDS) as f64) as u16)
}

#[inline]
fn particles_in(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| 64 * word + bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// The bands and sectors in which a set of particles has members.
#[derive(Clone, Copy)]
pub(crate) struct Footprint {
    bands: u64,
    sectors: u64,
}

impl Footprint {
    /// Sets whose footprints do not meet share no particle.
    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        (self.bands & other.bands != 0) & (self.sectors & other.sectors != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn position() -> impl Strategy<Value = Axis> {
        let anywhere = (-12.0..12.0, 0.0..TAU);
        let on_cell_edges = (-40..40, 0..=64)
            .prop_map(|(u, phi)| (f64::from(u) / 4.0, f64::from(phi) * TAU / 64.0));
        prop_oneof![anywhere, on_cell_edges].prop_map(|(u, phi)| Axis { u, phi })
    }

    proptest! {
        #[test]
        fn finds_what_a_scan_of_the_whole_event_finds(
            positions in prop::collection::vec(position(), 0..300),
            centre in position(),
            radius in prop_oneof![0.0..1.0, 2.9..3.3, 0.0..20.0, Just(0.25), Just(TAU / 8.0)],
        ) {
            let inside = |i: usize| positions[i].distance2(centre) <= radius * radius;
            let mut finder = ConeFinder::new(positions.iter().copied());
            (0..positions.len()).step_by(5).for_each(|i| finder.remove(i));
            let expected: Vec<_> =
                (0..positions.len() as u32).filter(|&i| i % 5 != 0 && inside(i as usize)).collect();

            prop_assert_eq!(finder.cone(centre, radius, inside), &expected);
            let first = finder.first_in_cone(centre, radius, inside);
            prop_assert_eq!(first, expected.first().map(|&i| i as usize));
        }
    }
}
