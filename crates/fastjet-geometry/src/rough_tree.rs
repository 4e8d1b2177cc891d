//! A tournament that trades the last bits of its keys for speed.

/// A [`MinTree`](crate::MinTree) at a third of the cost, which cannot order nearly equal keys.
///
/// The slot takes the place of a key's last bits, so that a match is a single `min`. The caller
/// asks [`is_clear_of`](Self::is_clear_of) whether that could have mattered.
#[derive(Clone, Debug, Default)]
pub struct RoughTree {
    /// Node i is the winner of nodes 2i and 2i + 1. The slots are the second half.
    nodes: Vec<f64>,
}

const VACANT: f64 = f64::INFINITY;

/// Compiles to one instruction, unlike `f64::min`.
#[inline(always)]
fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The key is doubled, which keeps the entry for zero from being subnormal.
#[inline(always)]
fn entry(key: f64, slot: usize, leaves: usize) -> f64 {
    f64::from_bits((key.to_bits() + (1 << 52)) & !(leaves as u64 - 1) | slot as u64)
}

impl RoughTree {
    /// Starts afresh with one slot for each key. Keys must lie between 0 and half of `f64::MAX`.
    #[inline(never)]
    pub fn reset(&mut self, keys: impl ExactSizeIterator<Item = f64>) {
        // With a power of two every path is equally long, which the branch predictor learns.
        let leaves = keys.len().next_power_of_two();
        self.nodes.clear();
        self.nodes.resize(2 * leaves, VACANT);
        for (slot, (leaf, key)) in self.nodes[leaves..].iter_mut().zip(keys).enumerate() {
            *leaf = entry(key, slot, leaves);
        }
        let mut nodes = self.nodes.as_mut_slice();
        while nodes.len() > 2 {
            let (above, level) = nodes.split_at_mut(nodes.len() / 2);
            for (winner, &[left, right]) in
                above[level.len() / 2..].iter_mut().zip(level.as_chunks().0)
            {
                *winner = min(left, right);
            }
            nodes = above;
        }
    }

    #[inline(always)]
    fn leaves(&self) -> usize {
        self.nodes.len() / 2
    }

    /// The slot with the smallest key, or with one very near it. Some slot must be occupied.
    #[inline(always)]
    pub fn first(&self) -> usize {
        self.nodes[1].to_bits() as usize & (self.leaves() - 1)
    }

    /// Whether every key is certain to be larger than `key`.
    #[inline(always)]
    pub fn is_clear_of(&self, key: f64) -> bool {
        self.nodes[1] > entry(key, self.leaves() - 1, self.leaves())
    }

    /// Gives a key to a slot that is vacant or has a larger one.
    #[inline(always)]
    pub fn lower(&mut self, slot: usize, key: f64) {
        let (mut node, entry) = (self.leaves() + slot, entry(key, slot, self.leaves()));
        let nodes = self.nodes.as_mut_slice();
        while node > 1 {
            nodes[node] = min(entry, nodes[node]);
            node /= 2;
        }
        // A branch, so that the next step need not wait for a key that seldom wins.
        if entry < nodes[1] {
            nodes[1] = entry;
        }
    }

    /// Vacates some slots, and replays their matches side by side up to the root.
    #[inline(always)]
    pub fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        let mut paths = slots.map(|slot| (self.leaves() + slot, VACANT));
        let Some(last) = self.nodes.len().checked_sub(1) else { return };
        let nodes = &mut self.nodes[..=last];
        while paths[0].0 > 1 {
            // Masking changes no index, and is cheaper than a bounds check.
            for (node, winner) in &mut paths {
                *node &= last;
                nodes[*node] = *winner;
            }
            for (node, winner) in &mut paths {
                *winner = min(*winner, nodes[(*node ^ 1) & last]);
                *node /= 2;
            }
        }
        nodes[1] = paths[0].1;
    }
}
