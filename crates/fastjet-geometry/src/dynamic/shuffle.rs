//! Chan's closest pairs from shifted shuffle orders.

use super::chart::{Chart, GridPoint, tolerance};
use super::{DynamicSet, Nearest};
use crate::error::{check_points, check_reach};
use crate::{GeometryError, Point};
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
    /// `None` for those that have been removed.
    points: Vec<Option<Point>>,
    orders: [Order; 3],
}

impl DynamicSet for ShuffleSet {
    fn new(points: &[Point], reach: f64) -> Result<Self, GeometryError> {
        check_points(points, 0)?;
        check_reach(reach)?;
        let mut chart = Chart::new(reach);
        let orders = std::array::from_fn(|shift| {
            let entries = points.iter().enumerate().flat_map(|(id, &point)| {
                chart.images(point).map(move |image| ((GridPoint::new(image, shift), id), point))
            });
            entries.collect()
        });
        let points = points.iter().copied().map(Some).collect();
        Ok(Self { chart, reach2: reach * reach, points, orders })
    }

    fn insert(&mut self, point: Point) -> Result<(), GeometryError> {
        let id = self.points.len();
        check_points(&[point], id)?;
        self.points.push(Some(point));
        self.in_each_order(point, |order, place| {
            order.insert((place, id), point);
        });
        Ok(())
    }

    fn remove(&mut self, id: usize) {
        let Some(point) = self.points.get_mut(id).and_then(Option::take) else { return };
        self.in_each_order(point, |order, place| {
            order.remove(&(place, id));
        });
    }

    fn search(&mut self, id: usize, floor2: f64, mut seen: impl FnMut(usize, f64)) -> Nearest {
        let mut nearest = Nearest::beyond(self.reach2);
        let Some(&Some(point)) = self.points.get(id) else { return nearest };
        self.in_each_order(point, |order, place| {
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
    fn in_each_order(&mut self, point: Point, mut act: impl FnMut(&mut Order, GridPoint)) {
        for image in self.chart.images(point) {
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
