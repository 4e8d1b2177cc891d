//! Nearest neighbours among points that come and go, in O(ln N) a change or a search.

mod chart;
mod delaunay;
mod shuffle;
#[cfg(test)]
mod tests;

pub use delaunay::DelaunaySet;
pub use shuffle::ShuffleSet;

use crate::{GeometryError, Point};

/// A changing set of points on the cylinder. Points are numbered in order of arrival.
///
/// Searches are exact: they judge by [`Point::distance2`], rounding included, and give a tie to
/// the lowest number. For that they look at every point of a pile that rounding could confuse, so
/// k points at one place cost O(k) a search.
///
/// ```
/// use fastjet_geometry::{DelaunaySet, DynamicSet, Point};
///
/// let points = [Point::new(0.0, 0.1), Point::new(0.0, 0.6), Point::new(0.0, 6.2)];
/// let mut set = DelaunaySet::new(&points, 1.0)?;
/// assert_eq!(set.search(0, 0.0, |_, _| {}).id, Some(2));
/// set.remove(2);
/// assert_eq!(set.search(0, 0.0, |_, _| {}).id, Some(1));
/// # Ok::<(), fastjet_geometry::GeometryError>(())
/// ```
pub trait DynamicSet: Sized {
    /// The set of these points, in which neighbours count if they are nearer than `reach`.
    ///
    /// # Errors
    ///
    /// If a point is not on the cylinder, or `reach` is not from 0 to 1000.
    fn new(points: &[Point], reach: f64) -> Result<Self, GeometryError>;

    /// Adds a point, which gets the next number.
    ///
    /// # Errors
    ///
    /// If the point is not on the cylinder.
    fn insert(&mut self, point: Point) -> Result<(), GeometryError>;

    /// Takes a point out, if it is in the set.
    fn remove(&mut self, id: usize);

    /// Looks for the nearest neighbour of a point, and tells `seen` the number and the squared
    /// distance of each point that it meets. A point that is not in the set has no neighbour.
    ///
    /// If it names no neighbour, it gives either the square of the reach or a bound above `floor2`.
    /// Start with 0, and pass each bound back to search further.
    fn search(&mut self, id: usize, floor2: f64, seen: impl FnMut(usize, f64)) -> Nearest;
}

/// What is known of a point's nearest neighbour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Nearest {
    /// No point has a smaller squared distance.
    pub distance2: f64,
    /// The point at that distance, if one was found.
    pub id: Option<usize>,
}

impl Nearest {
    /// No neighbour, and none nearer than this.
    pub const fn beyond(distance2: f64) -> Self {
        Self { distance2, id: None }
    }

    /// Lets `point`, whose number is `id`, compete to be the nearest to `centre`.
    fn compare(
        &mut self,
        centre: Point,
        id: usize,
        point: Point,
        seen: &mut impl FnMut(usize, f64),
    ) {
        let distance2 = centre.distance2(point);
        seen(id, distance2);
        if (distance2, Some(id)) < (self.distance2, self.id) {
            *self = Self { distance2, id: Some(id) };
        }
    }
}
