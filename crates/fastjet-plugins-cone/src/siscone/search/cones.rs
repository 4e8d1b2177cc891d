//! The members of the cones of one chart.

use super::chart::{Chart, Projection};
use crate::ConeError;
use crate::room::Room;

/// Lists of members, end to end: most are too short to be worth an allocation each.
pub(super) struct Cones {
    members: Vec<u32>,
    /// Where each list starts, and where the last ends.
    bounds: Vec<usize>,
}

impl Cones {
    /// The cone around each axis.
    pub(super) fn around<P: Projection>(
        axes: &[P::Point],
        chart: &Chart<P>,
        room: &mut Room,
    ) -> Result<Self, ConeError> {
        let mut members = Vec::with_capacity(4 * chart.sites.len());
        let mut bounds = Vec::with_capacity(axes.len() + 1);
        bounds.push(0);
        for &axis in axes {
            let (start, mut end) = (members.len(), members.len());
            members.resize(start + chart.sites.len(), 0);
            for site in &chart.sites {
                members[end] = site.member;
                end += usize::from(chart.projection.covers(axis, site.point));
            }
            members.truncate(end);
            room.take(end - start)?;
            bounds.push(end);
        }
        Ok(Self { members, bounds })
    }

    pub(super) fn total_members(&self) -> usize {
        self.members.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.bounds.windows(2).map(|bounds| &self.members[bounds[0]..bounds[1]])
    }
}
