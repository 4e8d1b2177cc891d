//! spade's Delaunay triangulation of the unrolled cylinder. Its exact predicates take any points.

use crate::error::check_points;
use crate::{GeometryError, Point};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};
use std::f64::consts::TAU;

/// Spade's exact predicates need coordinates below about 3e60.
const MAX_COORDINATE: f64 = 1e50;

/// A point of the unrolled cylinder, or its image one turn away.
pub(crate) struct Vertex {
    position: Point2<f64>,
    pub(crate) point: usize,
    pub(crate) is_image: bool,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

/// The pairs of points whose Voronoi cells adjoin, by their positions and in rising order.
///
/// Of points that coincide, only the first has a cell. Where four cells meet in a corner, one of
/// the two diagonals is given.
///
/// ```
/// use fastjet_geometry::{Point, delaunay_edges};
///
/// let ring = [0.0, 1.5, 3.0, 4.5].map(|phi| Point::new(0.0, phi));
/// assert_eq!(delaunay_edges(&ring)?, [[0, 1], [0, 3], [1, 2], [2, 3]]);
/// # Ok::<(), fastjet_geometry::GeometryError>(())
/// ```
///
/// # Errors
///
/// If a point is not on the cylinder.
pub fn delaunay_edges(points: &[Point]) -> Result<Vec<[usize; 2]>, GeometryError> {
    check_points(points, 0)?;
    // A cell stays within half a turn of its point, so one image on each side is enough.
    let triangulation = triangulate(points, TAU);
    let originals = triangulation.vertices().filter(|vertex| !vertex.data().is_image);
    let ends = originals.flat_map(|vertex| vertex.out_edges()).map(|edge| edge.vertices());
    let pairs = ends.map(|ends| ends.map(|end| end.data().point));
    let mut edges =
        Vec::from_iter(pairs.filter(|[a, b]| a != b).map(|[a, b]| [a.min(b), a.max(b)]));
    edges.sort_unstable();
    edges.dedup();
    Ok(edges)
}

/// The triangulation of the distinct points, and of the [`images`] that matter within `radius`.
pub(crate) fn triangulate(points: &[Point], radius: f64) -> DelaunayTriangulation<Vertex> {
    let vertex = |y, phi, point, is_image| {
        // Adding zero makes −0 and +0 one place.
        let representable = |x: f64| x.abs().min(MAX_COORDINATE).copysign(x) + 0.0;
        let position = spade::mitigate_underflow(Point2::new(representable(y), representable(phi)));
        Vertex { position, point, is_image }
    };
    let originals = points.iter().enumerate();
    let mut vertices = Vec::from_iter(originals.map(|(index, p)| vertex(p.y, p.phi, index, false)));
    vertices.sort_unstable_by_key(|v| (v.position.x.to_bits(), v.position.y.to_bits(), v.point));
    vertices.dedup_by_key(|vertex| vertex.position);

    for index in 0..vertices.len() {
        let Vertex { position: Point2 { x: y, y: phi }, point, .. } = vertices[index];
        vertices.extend(images(phi, radius).map(|phi| vertex(y, phi, point, true)));
    }
    DelaunayTriangulation::bulk_load(vertices).expect("every coordinate is in spade's range")
}

/// The azimuths, one turn away, at which a point can cut a disc of this radius about another.
pub(crate) fn images(phi: f64, radius: f64) -> impl Iterator<Item = f64> {
    let above = (phi < 2.0 * radius).then_some(phi + TAU);
    above.into_iter().chain((phi > TAU - 2.0 * radius).then_some(phi - TAU))
}
