//! Which clusterings can be taken, going by their definition and their size.

use crate::arithmetic::{Geometry, Measure, Weight};
use crate::objects::{DefaultRecombiner, Flavour, JetDefinition, Sequence};
use crate::tally::Reason;
use std::f64::consts::PI;
use std::ffi::c_int;

/// With fewer particles, FastJet is as fast.
const FEWEST_PARTICLES: usize = 12;

// FastJet's `JetAlgorithm`.
pub(crate) const KT: c_int = 0;
const CAMBRIDGE: c_int = 1;
const ANTIKT: c_int = 2;
const GENKT: c_int = 3;
pub(crate) const EE_KT: c_int = 50;
const EE_GENKT: c_int = 53;
const PLUGIN: c_int = 99;

// Its `Strategy`. The tiled ones and `N2Plain` work out distances in the same way.
const LAZY_9: c_int = -7;
const LAZY_25: c_int = -6;
const MIN_HEAP_TILED: c_int = -4;
const TILED: c_int = -3;
pub(crate) const PLAIN: c_int = -1;
const BEST: c_int = 1;

// Its `RecombinationScheme`.
pub(crate) const E_SCHEME: c_int = 0;
const LAST_SCHEME: c_int = 8;

/// A clustering that can be taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub(crate) measure: Measure,
    /// The recombiner, unless it adds four-momenta.
    pub(crate) recombiner: Option<DefaultRecombiner>,
    /// What `strategy_used()` is to say.
    pub(crate) strategy: c_int,
}

impl Request {
    pub(crate) fn of<F: Flavour>(sequence: &Sequence<'_, F>) -> Result<Self, Reason> {
        let definition = &sequence.members().definition;
        let measure = measure_of(definition)?;
        let scheme = definition.default_recombiner.scheme;
        if !definition.own_recombiner.is_null() || !(E_SCHEME..=LAST_SCHEME).contains(&scheme) {
            return Err(Reason::Recombiner);
        } else if sequence.members().prints_steps != 0 {
            return Err(Reason::Unsupported);
        } else if sequence.jets().len() < FEWEST_PARTICLES {
            return Err(Reason::Small);
        }

        let strategy = match (measure.geometry, definition.strategy) {
            (Geometry::Sphere, BEST) => PLAIN,
            (Geometry::Cylinder, BEST) => sequence.best_strategy(),
            (_, named) => named,
        };
        let is_tiled = matches!(strategy, LAZY_9 | LAZY_25 | MIN_HEAP_TILED | TILED);
        if !(strategy == PLAIN || is_tiled && measure.geometry == Geometry::Cylinder) {
            return Err(Reason::Unsupported);
        }
        let recombiner = (scheme != E_SCHEME).then_some(definition.default_recombiner);
        if recombiner.is_some() && strategy == PLAIN {
            // It gives a recombiner the parents in another order than the tiled strategies and we do.
            return Err(if measure.geometry == Geometry::Sphere {
                Reason::Unsupported
            } else {
                Reason::Small
            });
        }
        Ok(Self { measure, recombiner, strategy })
    }
}

fn measure_of(definition: &JetDefinition) -> Result<Measure, Reason> {
    let &JetDefinition { algorithm, radius, extra_parameter: p, .. } = definition;
    let on_cylinder = |weight| Measure::new(Geometry::Cylinder, weight, radius, radius * radius);
    Ok(match algorithm {
        KT => on_cylinder(Weight::Scale),
        CAMBRIDGE => on_cylinder(Weight::One),
        ANTIKT => on_cylinder(Weight::Inverse),
        GENKT => on_cylinder(Weight::Power(p)),
        EE_KT if radius == 4.0 => Measure {
            normalisation: 1.0,
            ..Measure::new(Geometry::Sphere, Weight::Scale, 4.0, 16.0)
        },
        EE_GENKT => {
            let half = if radius > PI { 3.0 + radius.cos() } else { 1.0 - radius.cos() };
            Measure::new(Geometry::Sphere, Weight::Power(p), radius, 2.0 * half)
        }
        PLUGIN => return Err(Reason::Plugin),
        _ => return Err(Reason::Unsupported),
    })
}
