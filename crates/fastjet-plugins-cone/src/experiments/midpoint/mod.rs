mod midpoints;

use super::shared::{
    Axis, ConeError, Memo, OpenDiscs, Overlap, Protojet, Queued, SpecText, SplitMergeRules, Sum,
    check, exact_key, getters, record, sorts, split_merge,
};
use crate::room::Room;
use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, Recorder, SixDigits};
use midpoints::Midpoints;
use rustc_hash::FxHashSet;

const MAX_PARTICLES: usize = 100_000;

/// CDF's MidPoint cone of Run II ([hep-ex/0005012]), and its search-cone form ([hep-ph/0111434]).
///
/// Cones are iterated from each seed particle and then from between nearby stable cones, and their
/// overlaps are split or merged. It is infrared unsafe: a soft particle can change the jets of
/// three hard ones, or of two with the search cone. A seed threshold makes it collinear unsafe too.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::CdfMidPoint;
///
/// // Neither is in the other's cone, but the cone between them holds both.
/// let pair = [0.0, 1.0].map(|y| PseudoJet::from_pt_y_phi_m(50.0, y, 0.0, 0.0));
/// let sequence = JetDefinition::new(CdfMidPoint::new(0.7, 0.5)?).cluster(&pair)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 1);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
///
/// [hep-ex/0005012]: https://arxiv.org/abs/hep-ex/0005012
/// [hep-ph/0111434]: https://arxiv.org/abs/hep-ph/0111434
#[doc(alias = "CDFMidPointPlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CdfMidPoint {
    radius: f64,
    overlap: f64,
    seed_threshold: f64,
    area_fraction: f64,
    max_pair_size: u32,
    max_iterations: u32,
    scale: MidPointScale,
}

/// The quantity by which [`CdfMidPoint`] orders protojets and measures their overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MidPointScale {
    /// The transverse momentum.
    #[default]
    Pt,
    /// The transverse energy.
    Et,
    /// The transverse mass.
    Mt,
    /// The scalar sum of the members' transverse momenta.
    PtTilde,
}

impl MidPointScale {
    /// Every scale.
    pub const ALL: &[Self] = &[Self::Pt, Self::Et, Self::Mt, Self::PtTilde];

    /// The scale's name in a definition given as text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Pt => "pt",
            Self::Et => "Et",
            Self::Mt => "mt",
            Self::PtTilde => "pttilde",
        }
    }

    fn of(self, sum: &Sum) -> f64 {
        match self {
            Self::Pt => sum.pt(),
            Self::Et => sum.et(),
            Self::Mt => sum.mt(),
            Self::PtTilde => sum.scalar_pt,
        }
    }
}

impl CdfMidPoint {
    /// Cones of this radius. Two merge if they share at least the fraction `overlap` of the softer.
    pub fn new(radius: f64, overlap: f64) -> Result<Self, Error> {
        Ok(Self {
            radius: check::radius(radius)?,
            overlap: check::overlap(overlap)?,
            seed_threshold: 1.0,
            area_fraction: 1.0,
            max_pair_size: 2,
            max_iterations: 100,
            scale: MidPointScale::Pt,
        })
    }

    /// Sets the pt that a particle must exceed to be a seed. The default is 1.
    pub fn with_seed_threshold(self, pt: f64) -> Result<Self, Error> {
        Ok(Self { seed_threshold: check::not_negative("seed", pt)?, ..self })
    }

    /// Iterates seeds with a search cone that has this fraction of the area. The default is 1.
    pub fn with_area_fraction(self, fraction: f64) -> Result<Self, Error> {
        Ok(Self { area_fraction: check::positive("area_fraction", fraction)?, ..self })
    }

    /// Sets how many stable cones a midpoint can lie between. The default is 2; 1 means no
    /// midpoints, and 0 no limit.
    #[must_use]
    pub fn with_max_pair_size(self, max_pair_size: u32) -> Self {
        Self { max_pair_size, ..self }
    }

    /// Sets how often a cone may move before it is taken as it is. The default is 100.
    pub fn with_max_iterations(self, count: u32) -> Result<Self, Error> {
        Ok(Self { max_iterations: check::iterations(count, 0, "from 0 to 100000")?, ..self })
    }

    /// Sets the scale of the split-merge step. The default is pt.
    #[must_use]
    pub fn with_scale(self, scale: MidPointScale) -> Self {
        Self { scale, ..self }
    }
}

getters!(CdfMidPoint {
    overlap: f64 = new,
    seed_threshold: f64 = with_seed_threshold,
    area_fraction: f64 = with_area_fraction,
    max_pair_size: u32 = with_max_pair_size,
    max_iterations: u32 = with_max_iterations,
    scale: MidPointScale = with_scale,
});

impl JetAlgorithm for CdfMidPoint {
    fn description(&self) -> String {
        format!(
            "CDF MidPoint{} jet algorithm, with seed_threshold = {}, cone_radius = {}, \
             cone_area_fraction = {}, max_pair_size = {}, max_iterations = {}, \
             overlap_threshold  = {}, split-merge uses {}{}",
            if self.area_fraction == 1.0 { "" } else { "+Searchcone" },
            SixDigits(self.seed_threshold),
            SixDigits(self.radius),
            SixDigits(self.area_fraction),
            self.max_pair_size,
            self.max_iterations,
            SixDigits(self.overlap),
            self.scale.name(),
            if self.scale == MidPointScale::PtTilde { " (scalar sum of pts)" } else { "" },
        )
    }

    fn spec(&self) -> String {
        SpecText::new("midpoint", self.radius)
            .key("overlap", self.overlap)
            .option("seed", self.seed_threshold, 1.0)
            .option("area_fraction", self.area_fraction, 1.0)
            .option("max_pair_size", self.max_pair_size, 2)
            .option("max_iterations", self.max_iterations, 100)
            .option("scale", self.scale.name(), "pt")
            .finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        check::event_size(recorder.particles(), MAX_PARTICLES, "CDF MidPoint")?;
        let particles: Vec<_> = recorder.particles().iter().map(Sum::of_one).collect();
        let mut search = Search::new(self, &particles);
        search.try_seeds()?;
        search.try_midpoints()?;

        let Search { discs, protojets, .. } = search;
        let by_scale =
            |protojets| sorts::falling(protojets, |p: &Protojet<_>| self.scale.of(&p.totals));
        let mut rules =
            Rules { settings: self, particles: &particles, positions: &discs.positions };
        let jets = by_scale(split_merge(&mut rules, by_scale(protojets), &discs.finder));
        jets.iter().try_for_each(|jet| record::recombined(recorder, jet.members.iter().copied()))
    }
}

/// The search for the protojets of one event.
struct Search<'a> {
    settings: &'a CdfMidPoint,
    particles: &'a [Sum],
    discs: OpenDiscs,
    /// The total and the direction of each cone that is not empty, by axis and radius.
    cones: Memo<3, Option<(Sum, Axis)>>,
    momenta_found: FxHashSet<[u64; 4]>,
    protojets: Vec<Protojet<Sum>>,
    room: Room,
}

impl<'a> Search<'a> {
    fn new(settings: &'a CdfMidPoint, particles: &'a [Sum]) -> Self {
        Self {
            settings,
            particles,
            discs: OpenDiscs::new(particles.iter().map(Sum::rap_phi).collect()),
            cones: Memo::new(particles.len()),
            momenta_found: FxHashSet::default(),
            protojets: Vec::new(),
            room: Room::new("CDF MidPoint", size_of::<u32>()),
        }
    }

    fn try_seeds(&mut self) -> Result<(), ConeError> {
        let search_radius = self.settings.radius * self.settings.area_fraction.sqrt();
        for (index, particle) in self.particles.iter().enumerate() {
            if particle.scalar_pt > self.settings.seed_threshold {
                self.iterate(self.discs.positions[index], search_radius)?;
            }
        }
        Ok(())
    }

    fn try_midpoints(&mut self) -> Result<(), ConeError> {
        let CdfMidPoint { radius, max_pair_size, .. } = *self.settings;
        let cones = self.protojets.iter().map(|protojet| protojet.totals).collect();
        let mut midpoints = Midpoints::new(cones, 2.0 * radius, max_pair_size);
        // Without a limit on the size of a set, their number is exponential.
        if midpoints.are_more_than(check::MAX_MIDPOINTS) {
            return Err(check::too_many_midpoints("CDF MidPoint"));
        }
        let mut outcome = Ok(());
        midpoints.for_each(|sum| {
            if outcome.is_ok() {
                outcome = self.iterate(sum.rap_phi(), radius);
            }
        });
        outcome
    }

    fn iterate(&mut self, mut axis: Axis, search_radius: f64) -> Result<(), ConeError> {
        for _ in 0..self.settings.max_iterations {
            let Some((_, direction)) = self.cone(axis, search_radius) else { return Ok(()) };
            if direction == axis {
                break;
            }
            axis = direction;
        }
        // The protojet has the full radius, and need not be stable.
        let radius = self.settings.radius;
        if let Some((totals, _)) = self.cone(axis, radius)
            && self.momenta_found.insert(exact_key(totals.momentum))
        {
            let members = self.room.store(self.discs.members(axis, radius))?;
            self.protojets.push(Protojet { members, totals });
        }
        Ok(())
    }

    fn cone(&mut self, axis: Axis, radius: f64) -> Option<(Sum, Axis)> {
        self.cones.get_or([axis.u, axis.phi, radius], || {
            let members = self.discs.members(axis, radius);
            let sum = Sum::of(members, self.particles);
            (!members.is_empty()).then(|| (sum, sum.rap_phi()))
        })
    }
}

struct Rules<'a> {
    settings: &'a CdfMidPoint,
    particles: &'a [Sum],
    positions: &'a [Axis],
}

impl SplitMergeRules for Rules<'_> {
    type Totals = Sum;
    type Key = f64;

    fn key(&mut self, totals: &Sum) -> f64 {
        self.settings.scale.of(totals)
    }

    fn before(a: &f64, b: &f64) -> bool {
        a > b
    }

    fn sort(queue: &mut [Queued<f64>]) {
        sorts::unstable_falling(queue, |entry| entry.key);
    }

    fn resolve(&self, hard: &mut Protojet<Sum>, soft: &mut Protojet<Sum>, overlap: &mut Overlap) {
        let CdfMidPoint { scale, overlap: threshold, .. } = *self.settings;
        let shared = Sum::of(overlap.shared(), self.particles);
        if scale.of(&shared) >= threshold * scale.of(&soft.totals) {
            overlap.remove_from(&mut soft.members);
            soft.members.iter().for_each(|&i| hard.totals += self.particles[i as usize]);
            hard.members.append(&mut soft.members);
        } else {
            let (hard_axis, soft_axis) = (hard.totals.rap_phi(), soft.totals.rap_phi());
            let lost = overlap.split(&mut hard.members, &mut soft.members, |i| {
                self.positions[i].distance(hard_axis) < self.positions[i].distance(soft_axis)
            });
            hard.totals.subtract(lost[0], self.particles);
            soft.totals.subtract(lost[1], self.particles);
        }
    }
}
