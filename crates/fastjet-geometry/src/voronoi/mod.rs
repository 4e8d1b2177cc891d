//! The areas of Voronoi cells on the cylinder.

mod buckets;
mod cell;
mod triangulated;
mod wrapped;

use crate::error::{check_points, check_reach};
use crate::{GeometryError, Point, SimdLevel};

/// The area of each point's Voronoi cell within `radius` of the point.
///
/// Of points that coincide, the first has the whole cell and the others have `None`.
///
/// ```
/// use fastjet_geometry::{Point, voronoi_areas};
///
/// let alone = Point::new(0.0, 1.0);
/// assert_eq!(voronoi_areas(&[alone, alone], 1.0)?, [Some(std::f64::consts::PI), None]);
/// # Ok::<(), fastjet_geometry::GeometryError>(())
/// ```
///
/// # Errors
///
/// If a point is not on the cylinder, or `radius` is not from 0 to 1000.
pub fn voronoi_areas(points: &[Point], radius: f64) -> Result<Vec<Option<f64>>, GeometryError> {
    check_points(points, 0)?;
    check_reach(radius)?;
    let level = SimdLevel::current().unwrap_or(SimdLevel::Scalar);
    let wrapped = level.run(wrapped::Areas { points, radius });
    Ok(wrapped.unwrap_or_else(|| triangulated::areas(points, radius)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;
    use std::f64::consts::TAU;

    #[test]
    fn wrapping_gives_the_triangulated_areas_and_the_same_bits_at_every_level() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for (count, radius) in [(1, 0.4), (2, 1.5), (40, 0.01), (500, 1.5), (3000, 0.4)] {
            // A third are in a narrow jet on the seam, and a few far along the axis.
            let point = |index| {
                let [y, phi] = [(); 2].map(|()| random.random_range(-0.5..0.5_f64));
                match index % 30 {
                    0..10 => Point::new(0.3 * y, (0.3 * phi).rem_euclid(TAU)),
                    10 => Point::new(1e5 * y, phi + 0.5),
                    _ => Point::new(10.0 * y, TAU * (phi + 0.5)),
                }
            };
            let points = &Vec::from_iter((0..count).map(point));
            let wrap = |level: &SimdLevel| level.run(wrapped::Areas { points, radius }).unwrap();
            let found = wrap(&SimdLevel::Scalar);
            assert!(SimdLevel::ALL.iter().all(|level| wrap(level) == found));
            for (found, expected) in found.iter().zip(triangulated::areas(points, radius)) {
                assert!((found.unwrap() - expected.unwrap()).abs() < 1e-11);
            }
        }
    }
}
