//! The protojets in order of scale, laid out for the search for overlaps.

use super::protojet::{Footprint, Protojet};
use super::scale::{NEAR_TIE, is_near_tie};
use fastjet_geometry::{Kernel, SimdLevel};
use fearless_simd::{Simd, prelude::*, u32x16};

/// The most protojets in a block: one for each bit of a mask.
const BLOCK: usize = u32::BITS as usize;

/// 0, 1, 2 and so on, for a binary search that reads several columns.
static POSITIONS: [usize; BLOCK] = {
    let (mut positions, mut i) = ([0; BLOCK], 0);
    while i < BLOCK {
        positions[i] = i;
        i += 1;
    }
    positions
};

/// A list of the numbers of protojets, by rising scale. It is cut into blocks, none of them empty,
/// so that an insertion shifts few entries even among the 10⁵ cones of an event with ghosts.
pub(super) struct Queue {
    #[allow(clippy::vec_box, reason = "a new block shifts only pointers")]
    blocks: Vec<Box<Block>>,
    simd: SimdLevel,
}

/// Entries in columns, which are blank beyond `len`.
#[derive(Default)]
struct Block {
    len: usize,
    numbers: Column<u32>,
    scales2: Column<f64>,
    footprints: [Column<u32>; 2],
}

/// Twice as long as a block, so that every shift is a copy of one fixed size, without a branch.
struct Column<T>([T; 2 * BLOCK]);

impl<T: Copy + Default> Default for Column<T> {
    fn default() -> Self {
        Self([T::default(); 2 * BLOCK])
    }
}

impl<T: Copy + Default> Column<T> {
    #[inline(always)]
    fn insert(&mut self, position: usize, value: T) {
        self.0.copy_within(position..position + BLOCK, position + 1);
        self.0[position] = value;
    }

    #[inline(always)]
    fn remove(&mut self, position: usize) {
        self.0.copy_within(position + 1..position + 1 + BLOCK, position);
    }

    fn take_upper_half(&mut self) -> Self {
        let mut upper = Self::default();
        upper.0[..BLOCK / 2].swap_with_slice(&mut self.0[BLOCK / 2..BLOCK]);
        upper
    }
}

impl Block {
    /// A bit for each entry that shares a band of both coordinates with `footprint`.
    #[inline(always)]
    fn meeting<S: Simd>(&self, simd: S, footprint: Footprint) -> u32 {
        let mut missed = 0;
        for (column, bands) in self.footprints.iter().zip(footprint.0) {
            for start in [0, 16] {
                let shared = u32x16::from_slice(simd, &column.0[start..start + 16]) & bands;
                missed |= shared.simd_eq(0).to_bitmask() << start;
            }
        }
        !missed as u32
    }

    fn take_upper_half(&mut self) -> Self {
        self.len = BLOCK / 2;
        Self {
            len: BLOCK / 2,
            numbers: self.numbers.take_upper_half(),
            scales2: self.scales2.take_upper_half(),
            footprints: self.footprints.each_mut().map(Column::take_upper_half),
        }
    }
}

impl Queue {
    pub(super) fn new(simd: SimdLevel) -> Self {
        Self { blocks: Vec::new(), simd }
    }

    pub(super) fn leading_scale2(&self) -> Option<f64> {
        self.blocks.last().map(|block| block.scales2.0[block.len - 1])
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let last = self.blocks.len().checked_sub(1)?;
        Some(self.remove(last, self.blocks[last].len - 1))
    }

    /// Takes out the foremost protojet that meets `footprint` and satisfies `accepts`.
    pub(super) fn take_first(
        &mut self,
        footprint: Footprint,
        accepts: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        self.simd.run(TakeFirst { queue: self, footprint, accepts })
    }

    /// Puts a protojet behind all that it is not ahead of. `wins_near_tie` decides where the
    /// scales cannot.
    pub(super) fn insert(
        &mut self,
        number: usize,
        &Protojet { scale2, footprint, .. }: &Protojet,
        wins_near_tie: impl Fn(usize) -> bool,
    ) {
        let is_behind = |block: &Block, i: usize| match is_near_tie(scale2, block.scales2.0[i]) {
            true => wins_near_tie(block.numbers.0[i] as usize),
            false => scale2 > block.scales2.0[i],
        };
        let (index, position) = match self.blocks.last() {
            None => {
                self.blocks.push(Box::default());
                (0, 0)
            }
            // The sorted cones and most leaders go straight to the front.
            Some(last) if scale2 * (1.0 - 2.0 * NEAR_TIE) > last.scales2.0[last.len - 1] => {
                (self.blocks.len() - 1, last.len)
            }
            Some(_) => {
                let index =
                    self.blocks.partition_point(|block| is_behind(block, 0)).saturating_sub(1);
                let block = &self.blocks[index];
                (index, POSITIONS[..block.len].partition_point(|&i| is_behind(block, i)))
            }
        };
        let block = &mut self.blocks[index];
        block.numbers.insert(position, number as u32);
        block.scales2.insert(position, scale2);
        block.footprints[0].insert(position, footprint.0[0]);
        block.footprints[1].insert(position, footprint.0[1]);
        block.len += 1;
        if block.len == BLOCK {
            let upper = Box::new(block.take_upper_half());
            self.blocks.insert(index + 1, upper);
        }
    }

    #[inline(always)]
    fn remove(&mut self, index: usize, position: usize) -> usize {
        let block = &mut self.blocks[index];
        let number = block.numbers.0[position];
        block.numbers.remove(position);
        block.scales2.remove(position);
        block.footprints[0].remove(position);
        block.footprints[1].remove(position);
        block.len -= 1;
        if block.len == 0 {
            self.blocks.remove(index);
        }
        number as usize
    }
}

struct TakeFirst<'a, F> {
    queue: &'a mut Queue,
    footprint: Footprint,
    accepts: F,
}

impl<F: FnMut(usize) -> bool> Kernel for TakeFirst<'_, F> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Option<usize> {
        for (index, block) in self.queue.blocks.iter().enumerate().rev() {
            let mut met = block.meeting(simd, self.footprint);
            while let Some(position) = met.checked_ilog2() {
                if (self.accepts)(block.numbers.0[position as usize] as usize) {
                    return Some(self.queue.remove(index, position as usize));
                }
                met ^= 1 << position;
            }
        }
        None
    }
}
