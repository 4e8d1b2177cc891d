//! The helper for plugins, on a metric that a user might write.

use crate::algorithms::assert_same_history;
use crate::events::Shape;
use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_strategies::{Kt, Metric, cluster_by};
use std::f64::consts::TAU;

/// kt with R = 1. It refuses a brief that it did not make.
struct OwnKt;

const MARK: f64 = 7.0;

impl Metric<4> for OwnKt {
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; 4] {
        [pseudojet.rap(), pseudojet.phi(), pseudojet.pt2(), MARK]
    }

    fn distance(&self, a: [f64; 4], b: [f64; 4]) -> f64 {
        assert_eq!([a[3], b[3]], [MARK; 2]);
        let (dy, dphi) = (a[0] - b[0], (a[1] - b[1]).abs());
        let dphi = dphi.min(TAU - dphi);
        dphi * dphi + dy * dy
    }

    fn beam_distance(&self, _: [f64; 4]) -> f64 {
        1.0
    }

    fn weight(&self, [_, _, pt2, mark]: [f64; 4]) -> f64 {
        assert_eq!(mark, MARK);
        pt2
    }
}

#[test]
fn a_users_kt_is_the_native_one() {
    let kt = JetDefinition::new(Kt::new(1.0).unwrap());
    for count in (0..70).chain([127, 128, 129, 300]) {
        for shape in [Shape::Uniform, Shape::Clumpy] {
            let particles = shape.event(count, 1.0, count as u64);
            let own = kt.record(&particles, |recorder| cluster_by(&OwnKt, recorder)).unwrap();
            let native = kt.cluster(&particles).unwrap();
            assert_same_history(&own, &native, || format!("{count} particles, {shape:?}"));
        }
    }
}
