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

#[derive(Default)]
pub(super) struct Agenda {
    by_rapidity: Vec<(f64, usize)>,
    plans: Vec<Plan>,
    /// The bits of each key, which sort as the keys do, and its object.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Agenda {
    /// The agenda of the objects with the numbers below `count`.
    pub(super) fn new(costs: &impl Costs, count: usize) -> Self {
        let mut by_rapidity =
            Vec::from_iter((0..count).map(|object| (costs.rapidity(object), object)));
        by_rapidity.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut agenda = Self { by_rapidity, plans: vec![Plan::Stale; count], ..Self::default() };
        (0..count).for_each(|object| agenda.look(costs, object));
        agenda
    }

    /// Adds the object with the next number.
    pub(super) fn push(&mut self, costs: &impl Costs) {
        let object = self.plans.len();
        let y = costs.rapidity(object);
        self.by_rapidity.insert(self.first_place_at(y), (y, object));
        self.plans.push(Plan::Stale);
        self.look(costs, object);
    }

    /// Takes out the one or two objects of the cheapest step, and returns them with its cost.
    pub(super) fn pop(&mut self, costs: &impl Costs) -> Option<(usize, Option<usize>, f64)> {
        loop {
            let Reverse((key, object)) = self.queue.pop()?;
            let partner = match self.plans[object] {
                Plan::Gone => continue,
                Plan::Alone => None,
                Plan::With(partner) if self.plans[partner] != Plan::Gone => Some(partner),
                Plan::With(_) | Plan::Stale => {
                    self.look(costs, object);
                    continue;
                }
            };
            for gone in partner.into_iter().chain([object]) {
                self.by_rapidity.remove(self.place_of(costs, gone));
                self.plans[gone] = Plan::Gone;
            }
            return Some((object, partner, f64::from_bits(key)));
        }
    }

    /// Takes note that costs between the `affected` objects have changed, but are still at least
    /// `factor` times what they were. That is at most 1.
    pub(super) fn loosen(&mut self, factor: f64, affected: impl Fn(usize) -> bool) {
        let mut entries = std::mem::take(&mut self.queue).into_vec();
        entries.retain(|&Reverse((_, object))| self.plans[object] != Plan::Gone);
        for Reverse((key, object)) in
            entries.iter_mut().filter(|Reverse((_, object))| affected(*object))
        {
            (*key, self.plans[*object]) = ((f64::from_bits(*key) * factor).to_bits(), Plan::Stale);
        }
        self.queue = entries.into();
    }

    /// The objects that are left.
    pub(super) fn objects(&self) -> impl Iterator<Item = usize> {
        self.by_rapidity.iter().map(|&(_, object)| object)
    }

    fn first_place_at(&self, y: f64) -> usize {
        self.by_rapidity.partition_point(|&(other, _)| other < y)
    }

    fn place_of(&self, costs: &impl Costs, object: usize) -> usize {
        let first = self.first_place_at(costs.rapidity(object));
        first + self.by_rapidity[first..].iter().take_while(|&&(_, other)| other != object).count()
    }

    /// Finds an object's cheapest step, and queues it.
    fn look(&mut self, costs: &impl Costs, object: usize) {
        let (place, y) = (self.place_of(costs, object), costs.rapidity(object));
        let (mut plan, mut least) = (Plan::Alone, costs.alone(object).min(f64::MAX));
        let mut reach2 = costs.reach2(object, least);
        let mut try_partner = |&(other_y, other): &(f64, usize)| {
            if (other_y - y) * (other_y - y) > reach2 {
                return false;
            }
            let cost = costs.pair(object, other, least);
            if cost < least {
                (plan, least, reach2) = (Plan::With(other), cost, costs.reach2(object, cost));
            }
            true
        };
        self.by_rapidity[place + 1..].iter().all(&mut try_partner);
        self.by_rapidity[..place].iter().rev().all(&mut try_partner);
        self.plans[object] = plan;
        self.queue.push(Reverse((least.to_bits(), object)));
    }
}
