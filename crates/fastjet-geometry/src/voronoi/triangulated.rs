//! Cells from a Delaunay triangulation, which copes with any points.

use super::cell::{self, Side, cross, difference, dot};
use crate::Point;
use crate::triangulation::{Vertex, triangulate};
use spade::handles::DirectedEdgeHandle;
use spade::{Point2, Triangulation};

pub(super) fn areas(points: &[Point], radius: f64) -> Vec<Option<f64>> {
    let triangulation = triangulate(points, radius);
    let mut areas = vec![None; points.len()];
    let mut sides = Vec::new();
    for vertex in triangulation.vertices().filter(|vertex| !vertex.data().is_image) {
        sides.clear();
        sides.extend(vertex.out_edges().map(side_across));
        areas[vertex.data().point] = Some(cell::area(sides.iter().copied(), radius));
    }
    areas
}

fn side_across(edge: DirectedEdgeHandle<'_, Vertex, (), (), ()>) -> Side {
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
