//! The protojets in order of scale, laid out for the search for overlaps.

use super::protojet::{Footprint, Protojet};
use super::scale::is_near_tie;

/// The most protojets in a block: one for each bit of a mask.
const BLOCK: usize = u32::BITS as usize;

/// A list by rising scale. It is cut into blocks, none of them empty, so that an insertion shifts
/// few entries even among the 10⁵ cones of an event with ghosts.
#[derive(Default)]
pub(super) struct Queue {
    #[allow(clippy::vec_box, reason = "a new block shifts only pointers")]
    blocks: Vec<Box<Block>>,
}

#[derive(Default)]
struct Block {
    entries: Vec<Entry>,
    /// In step with the entries, and blank beyond them.
    footprints: [Footprint; BLOCK],
}

/// The scale is repeated here, where a search need not follow a pointer to it.
struct Entry {
    scale2: f64,
    protojet: Box<Protojet>,
}

impl Block {
    /// A bit for each entry that meets `footprint`. The loop compiles to vector instructions.
    fn meeting(&self, footprint: Footprint) -> u32 {
        let bit = |(i, other): (usize, &Footprint)| u32::from(other.meets(footprint)) << i;
        self.footprints.iter().enumerate().map(bit).fold(0, |all, bit| all | bit)
    }

    fn take_upper_half(&mut self) -> Self {
        let mut upper = Self { entries: Vec::with_capacity(BLOCK), ..Self::default() };
        upper.entries.extend(self.entries.drain(BLOCK / 2..));
        upper.footprints[..BLOCK / 2].swap_with_slice(&mut self.footprints[BLOCK / 2..]);
        upper
    }
}

impl Queue {
    pub(super) fn leader(&self) -> Option<&Protojet> {
        Some(&self.blocks.last()?.entries.last()?.protojet)
    }

    pub(super) fn pop(&mut self) -> Option<Box<Protojet>> {
        let last = self.blocks.len().checked_sub(1)?;
        Some(self.remove(last, self.blocks[last].entries.len() - 1))
    }

    /// Takes out the foremost protojet that meets `footprint` and satisfies `accepts`.
    pub(super) fn take_first(
        &mut self,
        footprint: Footprint,
        accepts: impl Fn(&Protojet) -> bool,
    ) -> Option<Box<Protojet>> {
        for (number, block) in self.blocks.iter().enumerate().rev() {
            let mut met = block.meeting(footprint);
            while let Some(position) = met.checked_ilog2() {
                if accepts(&block.entries[position as usize].protojet) {
                    return Some(self.remove(number, position as usize));
                }
                met ^= 1 << position;
            }
        }
        None
    }

    /// Puts a protojet behind all that it is not ahead of. `wins_near_tie` decides where the
    /// scales cannot.
    pub(super) fn insert(
        &mut self,
        protojet: Box<Protojet>,
        wins_near_tie: impl Fn(&Protojet, &Protojet) -> bool,
    ) {
        let scale2 = protojet.scale2;
        let is_behind = |other: &Entry| match is_near_tie(scale2, other.scale2) {
            true => wins_near_tie(&protojet, &other.protojet),
            false => scale2 > other.scale2,
        };
        let number = self.blocks.partition_point(|block| is_behind(&block.entries[0]));
        let number = number.saturating_sub(1);
        if self.blocks.is_empty() {
            self.blocks.push(Box::default());
        }
        let block = &mut self.blocks[number];
        let position = block.entries.partition_point(is_behind);
        block.footprints.copy_within(position..block.entries.len(), position + 1);
        block.footprints[position] = protojet.footprint;
        block.entries.insert(position, Entry { scale2, protojet });
        if block.entries.len() == BLOCK {
            let upper = Box::new(block.take_upper_half());
            self.blocks.insert(number + 1, upper);
        }
    }

    fn remove(&mut self, number: usize, position: usize) -> Box<Protojet> {
        let block = &mut self.blocks[number];
        // No block stays full, so a blank moves into the last place.
        block.footprints.copy_within(position + 1..=block.entries.len(), position);
        let entry = block.entries.remove(position);
        if block.entries.is_empty() {
            self.blocks.remove(number);
        }
        entry.protojet
    }
}
