//! Flavour dressing.
//!
//! The jets are fixed, and start without flavour. The particles are clustered once more: each
//! cluster merges with another, hands its flavour to the jet that owns it, or is lost to the beam.
//! Clusters of different owners merge only to annihilate, so an owner that starts with no flavoured
//! particle never gets one, and its particles can be left out.

use super::measure::{MARGIN, Measure, Site};
use super::sweep::{Costs, Sweep};
use super::{Content, Counting, Flavour, Flavoured, Method, check_cylinder};
use crate::numbers::not_negative;
use fastjet_core::{ClusterSequence, Error, Geometry, Jet, JetDefinition, PseudoJet};
use fastjet_tools::ToolError;

impl Flavoured {
    /// Flavour dressing, which labels the inclusive jets of `base` with pt ≥ `ptcut` without
    /// changing them. The authors suggest α = 1 and ω = 2.
    ///
    /// Gauld, Huss and Stagnitto, arXiv:2208.11138.
    #[doc(alias = "run_GHS")]
    pub fn ghs(base: JetDefinition, ptcut: f64, alpha: f64, omega: f64) -> Result<Self, ToolError> {
        check_cylinder("ghs", &base)?;
        let measure = Measure::new(alpha, omega, Geometry::Cylinder)?;
        Self::new(base, Ghs { ptcut: not_negative("ptcut", ptcut)?, measure })
    }
}

#[derive(Debug)]
struct Ghs {
    ptcut: f64,
    measure: Measure,
}

impl Method for Ghs {
    fn spec(&self, base: &JetDefinition) -> String {
        let Self { ptcut, measure: Measure { alpha, omega, .. } } = self;
        format!("ghs,algorithm={base},ptcut={ptcut},alpha={alpha},omega={omega}")
    }

    fn flavours(
        &self,
        history: &ClusterSequence,
        jets: &[Jet<'_>],
        content: &Content,
    ) -> Result<Vec<Option<Flavour>>, Error> {
        let hard = history.inclusive_jets(self.ptcut);
        let mut by_index = vec![None; history.pseudojets().len()];
        for (jet, flavour) in
            hard.iter().zip(Dressing::new(self.measure, history, &hard, content).run())
        {
            by_index[jet.index()] = Some(flavour);
        }
        Ok(jets.iter().map(|jet| by_index[jet.index()]).collect())
    }

    fn labels_exclusive_jets(&self) -> bool {
        false
    }
}

struct Dressing {
    measure: Measure,
    counting: Counting,
    jets: Vec<Site>,
    clusters: Vec<Cluster>,
    /// No cluster that is left is softer.
    softest: Site,
}

struct Cluster {
    momentum: PseudoJet,
    site: Site,
    flavour: Flavour,
    is_flavoured: bool,
    /// The number of its jet. The next after the last stands for the beam.
    owner: usize,
    /// Its distance from that owner.
    exit: f64,
}

impl Dressing {
    fn new(
        measure: Measure,
        history: &ClusterSequence,
        jets: &[Jet<'_>],
        content: &Content,
    ) -> Self {
        let mut owners = vec![jets.len(); history.particles().len()];
        for (owner, jet) in jets.iter().enumerate() {
            jet.constituents().for_each(|particle| owners[particle.index()] = owner);
        }
        let mut has_flavour = vec![false; jets.len() + 1];
        for (flavour, &owner) in content.flavours.iter().zip(&owners) {
            has_flavour[owner] |= flavour.is_flavoured();
        }

        let (counting, softest) = (content.counting, measure.of_hardness(f64::INFINITY));
        let jets = jets.iter().map(|jet| measure.site(jet)).collect();
        let mut dressing = Self { measure, counting, jets, clusters: Vec::new(), softest };
        for ((&momentum, &flavour), owner) in
            history.particles().iter().zip(&content.flavours).zip(owners)
        {
            if has_flavour[owner] {
                dressing.add(momentum, flavour, owner);
            }
        }
        dressing
    }

    fn add(&mut self, momentum: PseudoJet, flavour: Flavour, owner: usize) {
        let site = self.measure.site(&momentum);
        let exit = match self.jets.get(owner) {
            Some(jet) => self.measure.distance(&site, jet, f64::INFINITY),
            None => self.beam_distance(&site),
        };
        if site.hardness < self.softest.hardness {
            self.softest = site;
        }
        self.clusters.push(Cluster {
            momentum,
            site,
            flavour,
            is_flavoured: flavour.is_flavoured(),
            owner,
            exit,
        });
    }

    /// The softest go first, so looking again now and then shortens every later search.
    fn find_softest(&mut self, left: impl Iterator<Item = usize>) {
        let least = left.map(|it| self.clusters[it].site.hardness).fold(f64::INFINITY, f64::min);
        self.softest = self.measure.of_hardness(least);
    }

    /// Each beam is as hard as the jets on its side of the cluster, and the tails of the others.
    fn beam_distance(&self, site: &Site) -> f64 {
        let (mut forward, mut backward) = (0.0, 0.0);
        for jet in &self.jets {
            let tail = jet.hardness * libm::exp(-(jet.y - site.y).abs());
            forward += if jet.y > site.y { jet.hardness } else { tail };
            backward += if jet.y > site.y { tail } else { jet.hardness };
        }
        site.scale(&self.measure.of_hardness(f64::min(forward, backward)))
    }

    /// The flavour of each jet.
    fn run(mut self) -> Vec<Flavour> {
        let (mut flavours, beam) = (vec![Flavour::default(); self.jets.len()], self.jets.len());
        let mut sweep = Sweep::new(&self, self.clusters.len());
        let interval = self.clusters.len() / 32 + 1;
        let mut flavoured = self.clusters.iter().filter(|cluster| cluster.is_flavoured).count();
        while flavoured > 0
            && let Some((first, second, _)) = sweep.pop(&self)
        {
            let a = &self.clusters[first];
            if let Some(b) = second.map(|second| &self.clusters[second]) {
                flavoured -= if a.is_flavoured && b.is_flavoured { 2 } else { 0 };
                let owner = if a.owner == b.owner { a.owner } else { beam };
                self.add(a.momentum + b.momentum, self.counting.sum(a.flavour, b.flavour), owner);
                if self.clusters.len().is_multiple_of(interval) {
                    self.find_softest(sweep.objects().chain([self.clusters.len() - 1]));
                }
                sweep.push(&self);
            } else {
                flavoured -= usize::from(a.is_flavoured);
                if let Some(flavour) = flavours.get_mut(a.owner) {
                    *flavour = self.counting.sum(*flavour, a.flavour);
                }
            }
        }
        flavours
    }
}

impl Costs for Dressing {
    fn rapidity(&self, object: usize) -> f64 {
        self.clusters[object].site.y
    }

    fn alone(&self, object: usize) -> f64 {
        self.clusters[object].exit
    }

    #[inline(always)]
    fn pair(&self, a: usize, b: usize, limit: f64) -> f64 {
        let (a, b) = (&self.clusters[a], &self.clusters[b]);
        let may_merge = if a.is_flavoured && b.is_flavoured {
            !self.counting.sum(a.flavour, b.flavour).is_flavoured()
        } else {
            a.owner == b.owner
        };
        if may_merge { self.measure.distance(&a.site, &b.site, limit) } else { f64::NAN }
    }

    fn reach2(&self, object: usize, limit: f64) -> f64 {
        limit / (MARGIN * self.clusters[object].site.scale(&self.softest))
    }
}
