//! Finding a free place for the label of a jet.

/// A rectangle, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) centre: [f64; 2],
    pub(super) size: [f64; 2],
}

impl Area {
    /// The area that two rectangles share.
    fn overlap(&self, other: &Self) -> f64 {
        let along = |axis: usize| {
            let (own, others) = (self.size[axis], other.size[axis]);
            let distance = (self.centre[axis] - other.centre[axis]).abs();
            (own.midpoint(others) - distance).clamp(0.0, own.min(others))
        };
        along(0) * along(1)
    }

    /// The place for a label of `size` beside this rectangle, as far as can be inside `frame` and
    /// clear of `taken`. Above is best. There is none if each would cover one of the `cores`.
    pub(super) fn place_beside(
        &self,
        size: [f64; 2],
        frame: &Self,
        taken: &[Self],
        cores: &[Self],
    ) -> Option<Self> {
        let sides = [[0.0, -1.0], [0.0, 1.0], [1.0, 0.0], [-1.0, 0.0]];
        let corners = [[0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];
        let places = sides.into_iter().chain(corners).map(|direction| {
            let offset = |axis: usize| direction[axis] * self.size[axis].midpoint(size[axis]);
            Self { centre: [0, 1].map(|axis| self.centre[axis] + offset(axis)), size }
        });
        let cost = |place: &Self| {
            let outside = size[0] * size[1] - place.overlap(frame);
            (10.0 * outside + taken.iter().map(|other| place.overlap(other)).sum::<f64>()) as u64
        };
        // Less than a pixel is rounding, where a label touches its own jet's core.
        places.filter(|place| cores.iter().all(|core| place.overlap(core) < 1.0)).min_by_key(cost)
    }
}
