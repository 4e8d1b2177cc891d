//! The areas of Voronoi cells on the cylinder.

use crate::Point;
use spade::handles::{DirectedEdgeHandle, VertexHandle};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};
use std::f64::consts::{PI, TAU};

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

/// The area of each point's Voronoi cell within `radius` of the point, in O(N ln N).
///
/// Of points that coincide, the first has the whole cell and the others have `None`.
///
/// ```
/// use fastjet_geometry::{Point, voronoi_areas};
///
/// let alone = Point::new(0.0, 1.0);
/// assert_eq!(voronoi_areas(&[alone, alone], 1.0), [Some(std::f64::consts::PI), None]);
/// ```
pub fn voronoi_areas(points: &[Point], radius: f64) -> Vec<Option<f64>> {
    let triangulation = DelaunayTriangulation::<Site>::bulk_load(sites(points, radius))
        .expect("every coordinate was brought into spade's range");
    let mut areas = vec![None; points.len()];
    let mut sides = Vec::new();
    for vertex in triangulation.vertices() {
        if let Some(point) = vertex.data().point {
            areas[point as usize] = Some(cell_area(vertex, radius, &mut sides));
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
        if phi < 2.0 * radius {
            sites.push(site(y, phi + TAU, None));
        }
        if phi > TAU - 2.0 * radius {
            sites.push(site(y, phi - TAU, None));
        }
    }
    sites
}

/// One side of a cell: a stretch of the line midway to a neighbour.
struct Side {
    /// The distance of the line from the cell's point.
    distance: f64,
    /// Where the stretch starts and ends, measured from the nearest point of the line.
    start: f64,
    end: f64,
}

impl Side {
    fn across(edge: DirectedEdgeHandle<'_, Site, (), (), ()>) -> Self {
        let [from, to] = edge.positions();
        let along = difference(to, from);
        let distance = 0.5 * dot(along, along).sqrt();
        // The end is the centre of the circle through the edge and the opposite corner.
        let centre = |corner: Option<Point2<f64>>| {
            let Some(corner) = corner else { return f64::INFINITY };
            let (a, b) = (difference(from, corner), difference(to, corner));
            // The cross product of the two long sides of a sliver would cancel.
            let shorter = if dot(a, a) < dot(b, b) { a } else { b };
            distance * dot(a, b) / cross(along, shorter).abs()
        };
        let start = -centre(edge.rev().opposite_position());
        Self { distance, start, end: centre(edge.opposite_position()) }
    }

    fn is_inside(&self, radius: f64) -> bool {
        let furthest = self.start.abs().max(self.end.abs());
        self.distance * self.distance + furthest * furthest <= radius * radius
    }

    /// The area of the triangle that it spans with the cell's point.
    fn triangle(&self) -> f64 {
        0.5 * self.distance * (self.end - self.start)
    }

    /// The area of the disc that lies behind it, as seen from the cell's point.
    fn shadow(&self, radius: f64) -> f64 {
        let distance = self.distance;
        if distance >= radius {
            return 0.0;
        }
        let half_chord = (radius * radius - distance * distance).sqrt();
        let [start, end] = [self.start, self.end].map(|t| t.max(-half_chord).min(half_chord));
        let angle = libm::atan2(distance * (end - start), distance * distance + start * end);
        0.5 * radius * radius * angle - Self { distance, start, end }.triangle()
    }
}

/// A cell inside its disc is a fan of triangles. Any other, open ones included, is the disc less
/// the shadow of each side.
fn cell_area(vertex: VertexHandle<'_, Site>, radius: f64, sides: &mut Vec<Side>) -> f64 {
    sides.clear();
    sides.extend(vertex.out_edges().map(Side::across));
    let area = if !sides.is_empty() && sides.iter().all(|side| side.is_inside(radius)) {
        sides.iter().map(Side::triangle).sum()
    } else {
        PI * radius * radius - sides.iter().map(|side| side.shadow(radius)).sum::<f64>()
    };
    area.max(0.0)
}

fn difference(a: Point2<f64>, b: Point2<f64>) -> [f64; 2] {
    [a.x - b.x, a.y - b.y]
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
