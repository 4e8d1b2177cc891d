//! The search for all stable cones.
//!
//! The published search tries every set of particles that a circle can enclose. This one looks
//! where the axis can be instead, and finds the same cones. The surface is cut into square
//! [`chart`]s, and each is quartered again and again ([`subdivision`]). Most squares are soon
//! proved to hold no stable axis. In the rest, so few particles remain in doubt that all their
//! [`subsets`] can be tried. Where particles will not separate, [`rolling`] takes over.

mod chart;
mod cones;
mod cube_face;
mod cylinder_tile;
mod rolling;
mod subdivision;
mod subsets;

pub(super) use chart::{Chart, Projection};
pub(super) use cube_face::CubeFace;
pub(super) use cylinder_tile::CylinderTile;

use super::lists::keep_if;
use crate::ConeError;
use crate::room::Room;
use cones::Cones;
use fastjet_geometry::SimdLevel;
use subdivision::Subdivision;

/// The stable cones of a set of particles that shrinks from pass to pass.
pub(super) struct Search<P: Projection> {
    /// Each chart with its cones, which stay valid until it loses a particle.
    charts: Vec<(Chart<P>, Option<Cones>)>,
    is_ghost: Vec<bool>,
    is_removed: Vec<bool>,
    subdivision: Subdivision<P>,
}

impl<P: Projection> Search<P> {
    /// Ghosts are left out of the search, but belong to the cones that cover them.
    pub(super) fn new(charts: Vec<Chart<P>>, is_ghost: Vec<bool>, simd: SimdLevel) -> Self {
        Self {
            charts: charts.into_iter().map(|chart| (chart, None)).collect(),
            is_removed: vec![false; is_ghost.len()],
            is_ghost,
            subdivision: Subdivision::new(simd),
        }
    }

    /// The members of each stable cone, in lexicographic order.
    pub(super) fn stable_cones(&mut self, room: &mut Room) -> Result<Vec<&[u32]>, ConeError> {
        let mut all = Vec::new();
        for (chart, cones) in &mut self.charts {
            match cones {
                Some(cones) => room.take(cones.total_members())?,
                None => {
                    let axes = self.subdivision.stable_axes(chart, &self.is_ghost);
                    *cones = Some(Cones::around(axes, chart, room)?);
                }
            }
            all.extend(
                cones.iter().flat_map(Cones::iter).map(|members| (sort_key(members), members)),
            );
        }
        // An axis on the border of two squares is found in both.
        all.sort_unstable();
        all.dedup();
        Ok(all.into_iter().map(|(_, members)| members).collect())
    }

    pub(super) fn remove(&mut self, members: impl IntoIterator<Item = u32>) {
        members.into_iter().for_each(|member| self.is_removed[member as usize] = true);
        for (chart, cones) in &mut self.charts {
            let count = chart.sites.len();
            keep_if(&mut chart.sites, |site| !self.is_removed[site.member as usize]);
            cones.take_if(|_| chart.sites.len() < count);
        }
    }
}

/// The first two members as one number, which settles most comparisons without a loop.
fn sort_key(members: &[u32]) -> u64 {
    let member = |i: usize| members.get(i).map_or(0, |&member| u64::from(member));
    member(0) << 32 | member(1)
}
