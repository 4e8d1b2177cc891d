//! Nearest neighbours from a dynamic Delaunay triangulation.

use super::chart::{Chart, FAR, GridPoint, tolerance};
use super::{DynamicSet, Nearest};
use crate::error::{check_points, check_reach};
use crate::{GeometryError, Point};
use spade::handles::{FixedVertexHandle, VertexHandle};
use spade::{DelaunayTriangulation, HasPosition, Point2, PositionInTriangulation, Triangulation};

/// A [`DynamicSet`] in which a search is always complete, and meets every point whose nearest
/// neighbour is the one searched for.
///
/// Nearest neighbours are joined in the Delaunay triangulation. Where rounding makes another point
/// the nearest, the search still finds it, since the vertices within any disc are connected.
///
/// Removing a vertex with d edges takes O(d²), which matters for a hub that keeps moving inside a
/// ring of points. After such a removal the next arrivals are kept out of the triangulation and
/// compared with every point, until that has cost about as much as the removal did.
#[derive(Debug)]
pub struct DelaunaySet {
    chart: Chart,
    reach2: f64,
    points: Vec<Point>,
    triangulation: DelaunayTriangulation<Vertex>,
    /// The vertices of each point's first and second image.
    vertices: Vec<[Option<FixedVertexHandle>; 2]>,
    /// For each image, a vertex near the latest change: the next point tends to arrive there.
    hints: [FixedVertexHandle; 2],
    /// The points that are kept out of the triangulation.
    outsiders: Vec<usize>,
    /// How many comparisons may still be spent on outsiders.
    credit: usize,
    /// The working memory of a search: empty and all false between searches.
    queue: Vec<FixedVertexHandle>,
    is_queued: Vec<bool>,
}

#[derive(Debug)]
struct Vertex {
    position: Point2<f64>,
    /// The points that have an image here, and which image it is.
    members: Vec<(usize, usize)>,
}

impl Vertex {
    fn at(position: [f64; 2]) -> Self {
        Self { position: position.into(), members: Vec::new() }
    }
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

/// A vertex with more edges than this is a hub.
const HUB_DEGREE: usize = 50;

const ON_THE_CHART: &str = "the chart lies within the range of coordinates that spade accepts";

impl DynamicSet for DelaunaySet {
    fn new(points: &[Point], reach: f64) -> Result<Self, GeometryError> {
        check_points(points, 0)?;
        check_reach(reach)?;
        // Inside this frame points are never all on one line, which spade handles in O(N) a step.
        let mut triangulation = DelaunayTriangulation::new();
        let frame = [[-8.0, -8.0], [8.0, -8.0], [0.0, 8.0]].map(|corner| {
            triangulation.insert(Vertex::at(corner.map(|x| x * FAR))).expect(ON_THE_CHART)
        });
        let mut set = Self {
            chart: Chart::new(reach),
            reach2: reach * reach,
            points: points.to_vec(),
            triangulation,
            vertices: vec![[None; 2]; points.len()],
            hints: [frame[0]; 2],
            outsiders: Vec::new(),
            credit: 0,
            queue: Vec::new(),
            is_queued: Vec::new(),
        };

        let mut images = Vec::new();
        for (id, &point) in points.iter().enumerate() {
            images.extend(set.chart.images(point).enumerate().map(|(image, at)| (id, image, at)));
        }
        // In this order each is close to the one before, and so is quickly located.
        images.sort_by_cached_key(|&(_, _, position)| GridPoint::new(position, 0));
        for (id, image, position) in images {
            set.add_image(id, image, position);
        }
        Ok(set)
    }

    fn insert(&mut self, point: Point) -> Result<(), GeometryError> {
        let id = self.points.len();
        check_points(&[point], id)?;
        self.points.push(point);
        self.vertices.push([None; 2]);
        if self.credit >= self.triangulation.num_vertices() {
            self.credit -= self.triangulation.num_vertices();
            self.outsiders.push(id);
            return Ok(());
        }
        for (image, position) in self.chart.images(point).enumerate() {
            self.add_image(id, image, position);
        }
        Ok(())
    }

    fn remove(&mut self, id: usize) {
        self.outsiders.retain(|&outsider| outsider != id);
        for image in 0..2 {
            if let Some(vertex) = self.vertices.get_mut(id).and_then(|images| images[image].take())
            {
                self.remove_image(id, image, vertex);
            }
        }
    }

    fn search(&mut self, id: usize, _floor2: f64, mut seen: impl FnMut(usize, f64)) -> Nearest {
        let mut nearest = Nearest::beyond(self.reach2);
        let is_placed = self.vertices.get(id).is_some_and(|images| images[0].is_some());
        if !is_placed && !self.outsiders.contains(&id) {
            return nearest;
        }
        let mut compare = |other: usize| {
            nearest.compare(self.points[id], other, self.points[other], &mut seen);
        };
        self.outsiders.iter().copied().filter(|&other| other != id).for_each(&mut compare);
        if !is_placed {
            for vertex in self.triangulation.vertices() {
                vertex.data().members.iter().for_each(|&(other, _)| compare(other));
            }
        }
        for start in self.vertices[id].into_iter().flatten() {
            self.flood(id, start, &mut nearest, &mut seen);
        }
        nearest
    }
}

impl DelaunaySet {
    fn add_image(&mut self, id: usize, image: usize, position: [f64; 2]) {
        let hint = self.hints[image];
        // Inserting at an occupied position would replace the vertex, members and all.
        let vertex = match self.triangulation.locate_with_hint(position.into(), hint) {
            PositionInTriangulation::OnVertex(vertex) => vertex,
            _ => {
                self.triangulation.insert_with_hint(Vertex::at(position), hint).expect(ON_THE_CHART)
            }
        };
        self.triangulation.vertex_data_mut(vertex).members.push((id, image));
        self.vertices[id][image] = Some(vertex);
        self.hints[image] = vertex;
    }

    fn remove_image(&mut self, id: usize, image: usize, vertex: FixedVertexHandle) {
        let members = &mut self.triangulation.vertex_data_mut(vertex).members;
        members.retain(|&(member, _)| member != id);
        if !members.is_empty() {
            self.hints[image] = vertex;
            return;
        }
        let edges = || self.triangulation.vertex(vertex).out_edges();
        let degree = edges().count();
        self.credit += if degree > HUB_DEGREE { degree * degree } else { 0 };
        let shortest = edges().min_by_key(|edge| edge.length_2().to_bits());
        let neighbour = shortest.expect("the frame surrounds every point").to().fix();
        self.hints = self.hints.map(|hint| if hint == vertex { neighbour } else { hint });
        self.hints[image] = neighbour;

        // Spade moves its last vertex into the gap.
        self.triangulation.remove(vertex);
        let last = self.triangulation.num_vertices();
        self.hints = self.hints.map(|hint| if hint.index() == last { vertex } else { hint });
        if let Some(moved) = self.triangulation.get_vertex(vertex) {
            for &(member, image) in &moved.data().members {
                self.vertices[member][image] = Some(vertex);
            }
        }
    }

    /// Meets the vertices in the disc around `start` that reaches to the nearest point so far, and
    /// those that are joined to them.
    fn flood(
        &mut self,
        id: usize,
        start: FixedVertexHandle,
        nearest: &mut Nearest,
        seen: &mut impl FnMut(usize, f64),
    ) {
        // A point that has ours as its nearest is joined to it, unless a rival at the same distance
        // but for rounding is in the way. By Pythagoras that rival is within this radius of ours.
        let reach = self.reach2.sqrt();
        let rival_radius = 2.0 * (tolerance(reach) * (reach + tolerance(reach))).sqrt();
        let centre = self.triangulation.vertex(start).position();

        let Self { triangulation, points, queue, is_queued, .. } = self;
        is_queued.resize(triangulation.num_vertices(), false);
        let mut meet =
            |vertex: VertexHandle<'_, Vertex>, queue: &mut Vec<_>, nearest: &mut Nearest| {
                if std::mem::replace(&mut is_queued[vertex.index()], true) {
                    return;
                }
                queue.push(vertex.fix());
                for &(other, _) in vertex.data().members.iter().filter(|&&(other, _)| other != id) {
                    nearest.compare(points[id], other, points[other], seen);
                }
            };

        meet(triangulation.vertex(start), queue, nearest);
        let mut next = 0;
        while let Some(vertex) = queue.get(next).map(|&vertex| triangulation.vertex(vertex)) {
            next += 1;
            let distance = nearest.distance2.sqrt();
            let radius = rival_radius.max(distance + tolerance(distance));
            if vertex.position().distance_2(centre) <= radius * radius {
                vertex.out_edges().for_each(|edge| meet(edge.to(), queue, nearest));
            }
        }
        queue.drain(..).for_each(|vertex| is_queued[vertex.index()] = false);
    }
}
