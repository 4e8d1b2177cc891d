use crate::experiments::shared::{OpenDiscs, Sum};
use std::ops::ControlFlow;

/// The sets of two or more stable cones that are all near one another.
///
/// The "midpoint" of a set is the direction of its summed momentum, so it lies nearer the harder.
pub(super) struct Midpoints {
    cones: Vec<Sum>,
    discs: OpenDiscs,
    reach: f64,
    max_size: u32,
}

impl Midpoints {
    /// The sets of up to `max_size` cones, or of any size if that is 0.
    pub(super) fn new(cones: Vec<Sum>, reach: f64, max_size: u32) -> Self {
        let discs = OpenDiscs::new(cones.iter().map(Sum::rap_phi).collect());
        Self { cones, discs, reach, max_size: if max_size == 0 { u32::MAX } else { max_size } }
    }

    pub(super) fn are_more_than(&mut self, limit: usize) -> bool {
        let mut count = 0;
        let mut counting = |_| {
            count += 1;
            if count > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        self.visit(&mut counting).is_break()
    }

    /// Hands over the sum of each set, in lexicographic order.
    pub(super) fn for_each(&mut self, mut action: impl FnMut(Sum)) {
        let _ = self.visit(&mut |sum| {
            action(sum);
            ControlFlow::Continue(())
        });
    }

    fn visit(&mut self, action: &mut impl FnMut(Sum) -> ControlFlow<()>) -> ControlFlow<()> {
        if self.max_size == 1 {
            return ControlFlow::Continue(());
        }
        let mut partners = Vec::new();
        for first in 0..self.cones.len() {
            let near = self.discs.members(self.discs.positions[first], self.reach);
            partners.clear();
            partners.extend(near.iter().map(|&cone| cone as usize).filter(|&cone| cone > first));
            self.extend(self.cones[first], 1, &partners, action)?;
        }
        ControlFlow::Continue(())
    }

    /// Visits the sets that begin with `size` cones, which add up to `sum` and are near `partners`.
    fn extend(
        &self,
        sum: Sum,
        size: u32,
        partners: &[usize],
        action: &mut impl FnMut(Sum) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // So large a set has too many subsets to visit, and going on could overflow the stack.
        if size > u64::BITS {
            return ControlFlow::Break(());
        }
        let axes = &self.discs.positions;
        for (place, &next) in partners.iter().enumerate() {
            let mut sum = sum;
            sum += self.cones[next];
            action(sum)?;
            if size + 1 < self.max_size {
                let is_near = |&other: &usize| axes[other].distance(axes[next]) < self.reach;
                let rest: Vec<_> = partners[place + 1..].iter().copied().filter(is_near).collect();
                self.extend(sum, size + 1, &rest, action)?;
            }
        }
        ControlFlow::Continue(())
    }
}
