//! Flavoured anti-kt.
//!
//! It is anti-kt, but the distance of a pair with opposite flavours is multiplied by a factor S that
//! vanishes when both are soft, so that they annihilate before a jet can take one of them. Softness
//! is measured against a scale K, which may change after any merge. S falls no faster than 1/K⁴, so
//! the steps that were planned under the old K still give lower bounds.

use super::measure::{LEAST_STRETCH, MARGIN, Measure, Site};
use super::sweep::{Costs, Sweep};
use super::{Content, Counting, Flavour, Flavoured, Method};
use crate::numbers::{TINY, positive};
use fastjet_core::{
    ClusterSequence, Error, Geometry, Jet, JetAlgorithm, JetDefinition, PseudoJet, Recorder,
};
use fastjet_strategies::AntiKt;
use fastjet_tools::ToolError;
use std::f64::consts::FRAC_PI_4;

/// A pseudojet whose pt is this near to K, in GeV, is taken to be the one that set it.
const SAME_PT: f64 = 1e-4;

/// How CMP's factor S depends on the angle.
///
/// Below, κ = (pt_i² + pt_j²)/2aK², M = Ω²/ΔR² for ω = 2, and g(x) = 1 − cos(πx/2) up to x = 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CmpCorrection {
    /// S = g(κ·√M).
    #[default]
    #[doc(alias = "SqrtCoshyCosPhiArgument_a2")]
    Argument,
    /// S = g(κ)·M.
    #[doc(alias = "OverAllCoshyCosPhi_a2")]
    Overall,
    /// S = g(κ), as first published, which is not infrared safe.
    #[doc(alias = "NoCorrection")]
    None,
}

/// The scale K against which CMP calls a pair soft.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CmpScale {
    /// The largest pt so far. As in fastjet-contrib, a jet that is finished still counts.
    #[default]
    #[doc(alias = "DynamicKtMax")]
    Dynamic,
    /// The pt of the hardest plain anti-kt jet.
    #[doc(alias = "FixedKtMax")]
    Fixed,
}

impl Flavoured {
    /// Flavoured anti-kt, whose jets differ a little from those of anti-kt. The authors suggest
    /// a = 0.1. Modulo 2 it is plain anti-kt, as in fastjet-contrib, and so not infrared safe.
    ///
    /// Czakon, Mitov and Poncelet, arXiv:2205.11879.
    #[doc(alias = "CMPPlugin")]
    pub fn cmp(
        radius: f64,
        a: f64,
        correction: CmpCorrection,
        scale: CmpScale,
    ) -> Result<Self, ToolError> {
        let measure = Measure::new(2.0, 2.0, Geometry::Cylinder)?;
        Self::new(
            AntiKt::new(radius)?.into(),
            Cmp { a: positive("a", a)?, correction, scale, measure },
        )
    }
}

#[derive(Clone, Copy, Debug)]
struct Cmp {
    a: f64,
    correction: CmpCorrection,
    scale: CmpScale,
    measure: Measure,
}

impl Method for Cmp {
    fn spec(&self, base: &JetDefinition) -> String {
        let Self { a, correction, scale, .. } = self;
        let choices = format!("correction={correction:?},ktmax={scale:?}").to_lowercase();
        format!("cmp,R={},a={a},{choices}", base.radius())
    }

    fn definition(&self, base: &JetDefinition, content: Content) -> JetDefinition {
        // An opposite pair needs both a quark and an antiquark of some kind.
        let counts =
            |kind: usize| content.flavours.iter().map(move |flavour| flavour.counts()[kind]);
        if (0..6)
            .any(|kind| counts(kind).any(i32::is_negative) && counts(kind).any(i32::is_positive))
        {
            CmpOfEvent { cmp: *self, anti_kt: base.clone(), content }.into()
        } else {
            base.clone()
        }
    }

    fn flavours(
        &self,
        _: &ClusterSequence,
        jets: &[Jet<'_>],
        content: &Content,
    ) -> Result<Vec<Option<Flavour>>, Error> {
        Ok(jets
            .iter()
            .map(|jet| Some(content.total(jet.constituents().map(|it| it.index()))))
            .collect())
    }

    fn warning(&self, counting: Counting) -> Option<String> {
        if counting.is_modulo_2 {
            return Some(
                "cmp with flavour=mod2 is plain anti-kt, whose flavour is not infrared safe".into(),
            );
        }
        (self.correction == CmpCorrection::None)
            .then(|| "cmp with correction=none is not infrared safe".into())
    }
}

/// The algorithm for particles with these flavours.
#[derive(Debug)]
struct CmpOfEvent {
    cmp: Cmp,
    anti_kt: JetDefinition,
    content: Content,
}

impl JetAlgorithm for CmpOfEvent {
    fn description(&self) -> String {
        self.cmp.spec(&self.anti_kt)
    }

    fn radius(&self) -> f64 {
        self.anti_kt.radius()
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let (particles, is_dynamic) = (recorder.particles(), self.cmp.scale == CmpScale::Dynamic);
        let scale = if is_dynamic {
            largest(particles.iter().map(PseudoJet::pt))
        } else {
            largest(self.anti_kt.cluster(particles)?.inclusive_jets(0.0).iter().map(|jet| jet.pt()))
        };
        let mut event =
            Distances { cmp: self.cmp, radius2: self.radius().powi(2), scale, objects: Vec::new() };
        for (index, particle) in particles.iter().enumerate() {
            event.add(particle, self.content.of(index));
        }

        let mut sweep = Sweep::new(&event, particles.len());
        while let Some((first, second, cost)) = sweep.pop(&event) {
            let Some(second) = second else {
                recorder.merge_with_beam(first, cost)?;
                continue;
            };
            let merged = recorder.merge(first, second, cost)?;
            let [a, b] = [first, second].map(|parent| event.objects[parent]);
            event.add(
                &recorder.pseudojets()[merged],
                self.content.counting.sum(a.flavour, b.flavour),
            );

            let (old, pt_of) = (event.scale, |object: usize| event.objects[object].site.hardness);
            let had_set_it =
                [first, second].iter().any(|&parent| (pt_of(parent) - old).abs() < SAME_PT);
            if is_dynamic && (pt_of(merged) > old || had_set_it) {
                let others =
                    if pt_of(merged) > old { 0.0 } else { largest(sweep.objects().map(pt_of)) };
                event.scale = others.max(pt_of(merged));
                let factor = (old / event.scale).min(1.0).powi(4) * MARGIN;
                sweep.loosen(factor, |object| event.objects[object].is_flavoured);
            }
            sweep.push(&event);
        }
        Ok(())
    }
}

fn largest(pts: impl Iterator<Item = f64>) -> f64 {
    pts.fold(0.0, f64::max)
}

struct Distances {
    cmp: Cmp,
    radius2: f64,
    /// K.
    scale: f64,
    objects: Vec<Object>,
}

#[derive(Clone, Copy)]
struct Object {
    site: Site,
    /// 1/(R²·pt²).
    weight: f64,
    flavour: Flavour,
    is_flavoured: bool,
}

impl Distances {
    fn add(&mut self, momentum: &PseudoJet, flavour: Flavour) {
        let (site, weight) =
            (self.cmp.measure.site(momentum), 1.0 / (self.radius2 * momentum.pt2()));
        self.objects.push(Object { site, weight, flavour, is_flavoured: flavour.is_flavoured() });
    }

    /// The distance of an opposite pair, given roughly what anti-kt's would be.
    fn of_opposites(&self, a: &Object, b: &Object, plain: f64, limit: f64) -> f64 {
        let pt2 = a.site.hardness.powi(2) + b.site.hardness.powi(2);
        let kappa = pt2 / (2.0 * self.cmp.a * self.scale * self.scale);
        // g(x) is at least x², up to 1.
        if plain * LEAST_STRETCH * (kappa * kappa).min(1.0) >= limit {
            return f64::INFINITY;
        }
        let separation @ (dy, dphi) = a.site.separation(&b.site);
        let flat = dy * dy + dphi * dphi;
        let stretch = if flat <= TINY { 1.0 } else { self.cmp.measure.angle2(separation) / flat };
        let g = |x: f64| if x < 1.0 { 2.0 * libm::sin(FRAC_PI_4 * x).powi(2) } else { 1.0 };
        let damping = match self.cmp.correction {
            CmpCorrection::Argument => g(kappa * stretch.sqrt()),
            CmpCorrection::Overall => g(kappa) * stretch,
            CmpCorrection::None => g(kappa),
        };
        // Such a pair loses a tie with any other step.
        (damping * flat * a.weight.min(b.weight)).next_up()
    }
}

impl Costs for Distances {
    fn rapidity(&self, object: usize) -> f64 {
        self.objects[object].site.y
    }

    fn alone(&self, object: usize) -> f64 {
        self.objects[object].weight * self.radius2
    }

    #[inline(always)]
    fn pair(&self, a: usize, b: usize, limit: f64) -> f64 {
        let (a, b) = (&self.objects[a], &self.objects[b]);
        let (dy2, dphi2) = a.site.rough_separation2(&b.site);
        let weight = if a.weight < b.weight { a.weight } else { b.weight };
        let plain = weight * (dy2 + dphi2);
        if a.is_flavoured && a.flavour.is_opposite_of(b.flavour) {
            self.of_opposites(a, b, plain, limit)
        } else if dy2 + dphi2 < self.radius2 && plain * MARGIN < limit {
            let (dy, dphi) = a.site.separation(&b.site);
            weight * (dy * dy + dphi * dphi)
        } else {
            f64::INFINITY
        }
    }

    /// Only an opposite pair can merge from beyond R.
    fn reach2(&self, object: usize, _: f64) -> f64 {
        if self.objects[object].is_flavoured { f64::INFINITY } else { self.radius2 }
    }
}
