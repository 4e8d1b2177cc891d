use crate::Point;
use std::f64::consts::TAU;

/// Input that no search can take.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GeometryError {
    /// The point with this number is not on the cylinder.
    #[error("point {0} is invalid: |y| must be at most 1e150, and phi between 0 and 2 pi")]
    InvalidPoint(usize),
    /// A reach or a radius is out of range.
    #[error("the distance {0} is invalid: it must be from 0 to 1000")]
    InvalidDistance(f64),
}

/// Checks points whose numbers count from `first`.
pub(crate) fn check_points(points: &[Point], first: usize) -> Result<(), GeometryError> {
    let is_valid =
        |point: &Point| point.y.abs() <= Point::MAX_Y && (0.0..=TAU).contains(&point.phi);
    let invalid = points.iter().position(|point| !is_valid(point));
    invalid.map_or(Ok(()), |place| Err(GeometryError::InvalidPoint(first + place)))
}

pub(crate) fn check_reach(reach: f64) -> Result<(), GeometryError> {
    if (0.0..=1000.0).contains(&reach) {
        Ok(())
    } else {
        Err(GeometryError::InvalidDistance(reach))
    }
}
