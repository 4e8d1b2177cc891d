//! Finds the cheapest step, for costs that depend on more than momenta.
//!
//! Each object has a key in a queue. The invariant is that no step costs less than the key of one of
//! its objects. A newcomer restores that by looking at all others, and a death cannot break it. So
//! an object whose partner has died looks again only when its key comes first. Objects are kept in
//! order of rapidity, and a look goes outwards only as far as a cheaper step can lie.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The costs of the steps of some numbered objects. None is negative, and NaN forbids a step.
pub(super) trait Costs {
    /// It must be finite.
    fn rapidity(&self, object: usize) -> f64;

    /// The cost of the step that an object can take by itself.
    fn alone(&self, object: usize) -> f64;

    /// The cost of a pair if it is below `limit`, and otherwise any number that is not.
    fn pair(&self, a: usize, b: usize, limit: f64) -> f64;

    /// The Δy² beyond which no partner that matters costs less than `limit`.
    fn reach2(&self, object: usize, limit: f64) -> f64;
}

/// The cheapest step that an object has seen.
#[derive(Clone, Copy, PartialEq)]
enum Plan {
    Gone,
    /// Its key is only a lower bound.
    Stale,
    Alone,
    With(usize),
}

/// The place in the ring that stands for both of its ends. Object i has the place i + 1.
const ENDS: usize = 0;

#[derive(Clone, Copy)]
struct Link {
    /// NaN at the ends, where that stops every walk.
    y: f64,
    /// The places below and above.
    beside: [usize; 2],
}

/// The bits of a key, which sort as the keys do, above its object. One number compares without a
/// branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(Reverse<u128>);

impl Entry {
    fn new(key: f64, object: usize) -> Self {
        Self(Reverse(u128::from(key.to_bits()) << 64 | object as u128))
    }

    fn key_and_object(self) -> (f64, usize) {
        (f64::from_bits((self.0.0 >> 64) as u64), self.0.0 as usize)
    }
}

pub(super) struct Sweep {
    /// The objects that are left, in order of rapidity.
    ring: Vec<Link>,
    /// A place next to the latest step, near which its result belongs.
    latest: usize,
    plans: Vec<Plan>,
    queue: BinaryHeap<Entry>,
}

impl Sweep {
    /// The sweep of the objects with the numbers below `count`.
    pub(super) fn new(costs: &impl Costs, count: usize) -> Self {
        let rapidities = [f64::NAN].into_iter().chain((0..count).map(|it| costs.rapidity(it)));
        let ring = Vec::from_iter(rapidities.map(|y| Link { y, beside: [ENDS; 2] }));
        let mut places = Vec::from_iter(1..=count);
        places.sort_unstable_by(|&a, &b| ring[a].y.total_cmp(&ring[b].y));
        let (plans, queue) = (vec![Plan::Stale; count], BinaryHeap::new());
        let mut sweep = Self { ring, latest: ENDS, plans, queue };
        places.into_iter().for_each(|place| sweep.link(place));
        sweep.queue = (0..count).map(|object| sweep.look(costs, object)).collect();
        sweep
    }

    /// Adds the object with the next number.
    pub(super) fn push(&mut self, costs: &impl Costs) {
        let object = self.plans.len();
        self.ring.push(Link { y: costs.rapidity(object), beside: [ENDS; 2] });
        self.link(object + 1);
        self.plans.push(Plan::Stale);
        let entry = self.look(costs, object);
        self.queue.push(entry);
    }

    /// Takes out the one or two objects of the cheapest step, and returns them with its cost.
    pub(super) fn pop(&mut self, costs: &impl Costs) -> Option<(usize, Option<usize>, f64)> {
        loop {
            let (key, object) = self.queue.pop()?.key_and_object();
            let partner = match self.plans[object] {
                Plan::Gone => continue,
                Plan::Alone => None,
                Plan::With(partner) if self.plans[partner] != Plan::Gone => Some(partner),
                Plan::With(_) | Plan::Stale => {
                    let entry = self.look(costs, object);
                    self.queue.push(entry);
                    continue;
                }
            };
            for gone in partner.into_iter().chain([object]) {
                let [below, above] = self.ring[gone + 1].beside;
                (self.ring[below].beside[1], self.ring[above].beside[0]) = (above, below);
                (self.plans[gone], self.latest) = (Plan::Gone, below);
            }
            return Some((object, partner, key));
        }
    }

    /// Takes note that costs between the `affected` objects have changed, but are still at least
    /// `factor` times what they were. That is at most 1.
    pub(super) fn loosen(&mut self, factor: f64, affected: impl Fn(usize) -> bool) {
        let mut entries = std::mem::take(&mut self.queue).into_vec();
        entries.retain(|entry| self.plans[entry.key_and_object().1] != Plan::Gone);
        for entry in &mut entries {
            let (key, object) = entry.key_and_object();
            if affected(object) {
                (*entry, self.plans[object]) = (Entry::new(key * factor, object), Plan::Stale);
            }
        }
        self.queue = entries.into();
    }

    /// The objects that are left.
    pub(super) fn objects(&self) -> impl Iterator<Item = usize> {
        let above = |&place: &usize| Some(self.ring[place].beside[1]);
        std::iter::successors(above(&ENDS), above).map_while(|place| place.checked_sub(1))
    }

    /// Puts a place into the ring, after a walk from the latest.
    fn link(&mut self, place: usize) {
        let (ring, mut below) = (&mut self.ring, self.latest);
        while ring[below].y > ring[place].y {
            below = ring[below].beside[0];
        }
        while ring[ring[below].beside[1]].y < ring[place].y {
            below = ring[below].beside[1];
        }
        let above = std::mem::replace(&mut ring[below].beside[1], place);
        (ring[place].beside, ring[above].beside[0], self.latest) = ([below, above], place, place);
    }

    /// Finds an object's cheapest step, and returns its entry for the queue.
    fn look(&mut self, costs: &impl Costs, object: usize) -> Entry {
        let Link { y, beside: mut fronts } = self.ring[object + 1];
        let (mut plan, mut least) = (Plan::Alone, costs.alone(object).min(f64::MAX));
        let reach2_of = |cost| costs.reach2(object, cost).min(f64::INFINITY);
        let (mut reach2, mut has_moved) = (reach2_of(least), true);
        // Going both ways in turn meets the nearest early, which shortens the reach.
        while std::mem::take(&mut has_moved) {
            for (way, front) in fronts.iter_mut().enumerate() {
                let Link { y: other_y, beside } = self.ring[*front];
                if (other_y - y) * (other_y - y) <= reach2 {
                    let cost = costs.pair(object, *front - 1, least);
                    if cost < least {
                        (plan, least, reach2) = (Plan::With(*front - 1), cost, reach2_of(cost));
                    }
                    (*front, has_moved) = (beside[way], true);
                }
            }
        }
        self.plans[object] = plan;
        Entry::new(least, object)
    }
}
