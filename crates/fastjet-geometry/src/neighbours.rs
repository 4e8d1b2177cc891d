//! The questions about a fixed set of points that a [`DynamicSet`] answers.

use crate::{DelaunaySet, DynamicSet, GeometryError, Point, ShuffleSet};

/// The position of each point's nearest neighbour, if that is nearer than `reach`. Of equally near
/// ones it is the first.
///
/// # Errors
///
/// If a point is not on the cylinder, or `reach` is not from 0 to 1000.
pub fn nearest_neighbours(
    points: &[Point],
    reach: f64,
) -> Result<Vec<Option<usize>>, GeometryError> {
    let mut set = DelaunaySet::new(points, reach)?;
    Ok((0..points.len()).map(|id| set.search(id, 0.0, |_, _| {}).id).collect())
}

/// The positions of the two points that are closest together, if they are closer than `reach`. Of
/// equally close pairs it is the first.
///
/// # Errors
///
/// If a point is not on the cylinder, or `reach` is not from 0 to 1000.
pub fn closest_pair(points: &[Point], reach: f64) -> Result<Option<[usize; 2]>, GeometryError> {
    let mut set = ShuffleSet::new(points, reach)?;
    let bounds = Vec::from_iter((0..points.len()).map(|id| set.search(id, 0.0, |_, _| {})));
    let found = bounds.iter().filter(|bound| bound.id.is_some());
    let mut least2 = found.fold(reach * reach, |least2, found| found.distance2.min(least2));
    let mut closest = None;
    for (id, mut nearest) in bounds.into_iter().enumerate().rev() {
        // A search that gave only a bound goes on until it has passed the best pair.
        while nearest.id.is_none()
            && nearest.distance2 <= least2
            && nearest.distance2 < reach * reach
        {
            nearest = set.search(id, nearest.distance2, |_, _| {});
        }
        if let Some(other) = nearest.id.filter(|_| nearest.distance2 <= least2) {
            (least2, closest) = (nearest.distance2, Some([id, other]));
        }
    }
    Ok(closest)
}
