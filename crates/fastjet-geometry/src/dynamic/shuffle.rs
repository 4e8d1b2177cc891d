//! Chan's closest pairs from shifted shuffle orders.

use super::chart::{Chart, GridPoint, tolerance};
use super::{DynamicSet, Nearest};
use crate::Point;
use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

/// How many points a search passes in each direction before it may settle for a bound.
const WINDOW: usize = 30;

type Order = BTreeMap<(GridPoint, usize), Point>;

/// A [`DynamicSet`] for finding the closest pair: three shuffle orders, shifted against each other.
///
/// Two points at a distance d share a quadtree cell of side at most 6d in one of the orders. For
/// the closest pair that cell holds only a few points, so they are near each other in that order
/// (T. M. Chan, "Closest-point problems simplified on the RAM", SODA 2002).
///
/// A search therefore looks only at a window of each order. Next to a denser region it gives a
/// bound instead of a neighbour. Once no pair is closer than that bound, the region has thinned
/// out, and a new search gets further.
#[derive(Debug)]
pub struct ShuffleSet {
    chart: Chart,
    reach2: f64,
    points: Vec<Point>,
    orders: [Order; 3],
}

impl DynamicSet for ShuffleSet {
    fn new(points: &[Point], reach2: f64) -> Self {
        let mut chart = Chart::new(reach2);
        let orders = std::array::from_fn(|shift| {
            let entries = points.iter().enumerate().flat_map(|(id, &point)| {
                chart.images(point).map(move |image| ((GridPoint::new(image, shift), id), point))
            });
            entries.collect()
        });
        Self { chart, reach2, points: points.to_vec(), orders }
    }

    fn insert(&mut self, point: Point) {
        let id = self.points.len();
        self.points.push(point);
        self.in_each_order(id, |order, place| {
            order.insert((place, id), point);
        });
    }

    fn remove(&mut self, id: usize) {
        self.in_each_order(id, |order, place| {
            order.remove(&(place, id));
        });
    }

    fn search(&mut self, id: usize, floor2: f64, mut seen: impl FnMut(usize, f64)) -> Nearest {
        let (point, mut nearest) = (self.points[id], Nearest::beyond(self.reach2));
        self.in_each_order(id, |order, place| {
            let before = &mut order.range(..(place, id)).rev();
            let after = &mut order.range((Excluded((place, id)), Unbounded));
            for side in [before as &mut dyn Iterator<Item = _>, after] {
                for (passed, (&(other_place, other), &other_point)) in side.enumerate() {
                    let horizon2 = horizon(place.common_cell(other_place)).powi(2);
                    if horizon2 > nearest.distance2 {
                        break;
                    }
                    if passed >= WINDOW && horizon2 > floor2 {
                        nearest = Nearest::beyond(horizon2);
                        break;
                    }
                    if other != id {
                        nearest.compare(point, other, other_point, &mut seen);
                    }
                }
            }
        });
        nearest
    }
}

impl ShuffleSet {
    fn in_each_order(&mut self, id: usize, mut act: impl FnMut(&mut Order, GridPoint)) {
        for image in self.chart.images(self.points[id]) {
            for (shift, order) in self.orders.iter_mut().enumerate() {
                act(order, GridPoint::new(image, shift));
            }
        }
    }
}

/// Any point nearer than this shares a cell smaller than `side` with ours, in one of the orders.
fn horizon(side: f64) -> f64 {
    (side / 6.0 - tolerance(side)).max(0.0)
}
