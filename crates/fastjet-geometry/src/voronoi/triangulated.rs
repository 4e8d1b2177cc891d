//! Cells from spade's Delaunay triangulation, whose exact predicates cope with any points.

use super::cell::{self, Side, cross, difference, dot};
use super::images;
use crate::Point;
use spade::handles::DirectedEdgeHandle;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// Spade's exact predicates need coordinates below about 3e60.
const MAX_COORDINATE: f64 = 1e50;

/// A point of the unrolled cylinder, or its image one turn away.
struct Site {
    position: Point2<f64>,
    /// The index of the point, or `None` for an image.
    point: Option<u32>,
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

pub(super) fn areas(points: &[Point], radius: f64) -> Vec<Option<f64>> {
    let triangulation = DelaunayTriangulation::<Site>::bulk_load(sites(points, radius))
        .expect("every coordinate was brought into spade's range");
    let mut areas = vec![None; points.len()];
    let mut sides = Vec::new();
    for vertex in triangulation.vertices() {
        if let Some(point) = vertex.data().point {
            sides.clear();
            sides.extend(vertex.out_edges().map(side_across));
            areas[point as usize] = Some(cell::area(&sides, radius));
        }
    }
    areas
}

/// The distinct points, and the images that lie within two radii of one: no others cut its disc.
fn sites(points: &[Point], radius: f64) -> Vec<Site> {
    let site = |y, phi, point| {
        // Adding zero makes −0 and +0 one place.
        let representable = |x: f64| x.abs().min(MAX_COORDINATE).copysign(x) + 0.0;
        let position = spade::mitigate_underflow(Point2::new(representable(y), representable(phi)));
        Site { position, point }
    };
    let mut sites: Vec<_> = points
        .iter()
        .zip(0..)
        .map(|(point, index)| site(point.y, point.phi, Some(index)))
        .collect();
    sites.sort_unstable_by_key(|s| (s.position.x.to_bits(), s.position.y.to_bits(), s.point));
    sites.dedup_by_key(|site| site.position);

    for index in 0..sites.len() {
        let Point2 { x: y, y: phi } = sites[index].position;
        sites.extend(images(phi, radius).map(|phi| site(y, phi, None)));
    }
    sites
}

fn side_across(edge: DirectedEdgeHandle<'_, Site, (), (), ()>) -> Side {
    let [from, to] = edge.positions().map(<[f64; 2]>::from);
    let along = difference(to, from);
    let distance = 0.5 * dot(along, along).sqrt();
    // The end is the centre of the circle through the edge and the opposite corner.
    let centre = |corner: Option<Point2<f64>>| {
        let Some(corner) = corner.map(<[f64; 2]>::from) else { return f64::INFINITY };
        let (a, b) = (difference(from, corner), difference(to, corner));
        // The cross product of the two long sides of a sliver would cancel.
        let shorter = if dot(a, a) < dot(b, b) { a } else { b };
        distance * dot(a, b) / cross(along, shorter).abs()
    };
    let start = -centre(edge.rev().opposite_position());
    Side { distance, start, end: centre(edge.opposite_position()) }
}
