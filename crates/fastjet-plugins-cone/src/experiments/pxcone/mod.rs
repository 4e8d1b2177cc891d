mod search;
mod space;

use super::shared::{SpecText, check, getters, record};
use fastjet_core::{Error, ExclusiveJets, Geometry, JetAlgorithm, Recorder, SixDigits};
use search::Search;
use space::{Cylinder, Space, Sphere};

const MAX_PARTICLES: usize = 50_000;
const DEFAULT_ITERATIONS: u32 = 1000;

/// PxCone, by L. A. del Pozo and M. H. Seymour ([hep-ph/0609100]): a midpoint cone with split-drop.
///
/// A cone that shares too much with harder ones is dropped, and other shared particles go to the
/// nearest axis. It is infrared unsafe: a soft particle can change the jets of three hard ones, or
/// of two in the e⁺e⁻ mode.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::{PxCone, PxConeMode};
///
/// let particles = [PseudoJet::new(3.0, 0.0, 4.0, 5.0), PseudoJet::new(0.0, 0.0, 9.0, 9.0)];
/// let algorithm = PxCone::new(0.7)?.with_mode(PxConeMode::Ee);
/// let sequence = JetDefinition::new(algorithm).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0)[0].e(), 14.0);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
///
/// [hep-ph/0609100]: https://arxiv.org/abs/hep-ph/0609100
#[doc(alias = "PxConePlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PxCone {
    radius: f64,
    min_energy: f64,
    overlap: f64,
    e_scheme_jets: bool,
    mode: PxConeMode,
    max_iterations: u32,
}

/// The kind of collision that [`PxCone`] works on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PxConeMode {
    /// Cones in pseudorapidity and azimuth, whose energy is the scalar sum of pt. FastJet's mode 2.
    #[default]
    Pp,
    /// Cones in space, whose radius is their half-angle. FastJet's mode 1.
    Ee,
}

impl PxConeMode {
    /// Every mode.
    pub const ALL: &[Self] = &[Self::Pp, Self::Ee];

    /// The mode's name in a definition given as text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Pp => "pp",
            Self::Ee => "ee",
        }
    }
}

impl PxCone {
    /// Cones of this radius.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Ok(Self {
            radius: check::radius(radius)?,
            min_energy: 5.0,
            overlap: 0.5,
            e_scheme_jets: false,
            mode: PxConeMode::Pp,
            max_iterations: DEFAULT_ITERATIONS,
        })
    }

    /// Sets the energy that a cone, and then a jet, must reach. The default is 5.
    pub fn with_min_energy(self, energy: f64) -> Result<Self, Error> {
        Ok(Self { min_energy: check::positive("min_energy", energy)?, ..self })
    }

    /// Drops a cone that shares more than this fraction of its energy. The default is 0.5.
    pub fn with_overlap(self, fraction: f64) -> Result<Self, Error> {
        Ok(Self { overlap: check::overlap(fraction)?, ..self })
    }

    /// Sets whether the definition's recombiner gives the momenta of the jets. By default a pp jet
    /// of several particles is massless and lies on its axis, and an e⁺e⁻ jet is a plain sum.
    #[must_use]
    pub fn with_e_scheme_jets(self, e_scheme_jets: bool) -> Self {
        Self { e_scheme_jets, ..self }
    }

    /// Sets the kind of collision. The default is pp.
    #[must_use]
    pub fn with_mode(self, mode: PxConeMode) -> Self {
        Self { mode, ..self }
    }

    /// Sets how often a cone may be filled before the event is refused. The default is 1000.
    /// FastJet stops at 30, which loses many crowded events.
    pub fn with_max_iterations(self, count: u32) -> Result<Self, Error> {
        Ok(Self { max_iterations: check::iterations(count, 2, "from 2 to 100000")?, ..self })
    }

    fn cluster_in<const N: usize>(
        &self,
        space: &impl Space<N>,
        recorder: &mut Recorder<'_>,
    ) -> Result<(), Error> {
        let cones = self.surviving_cones(space)?;
        let jets = split(space, cones).into_iter().map(|jet| (space.cone(&jet).weight, jet));
        self.hardest_first(jets).rev().try_for_each(|jet| {
            record::chain(recorder, jet.iter().copied(), |member, _, _| {
                (!self.e_scheme_jets && jet.last() == Some(&member)).then(|| space.momentum(&jet))
            })
        })
    }

    /// The members of the stable cones that do not share too much with harder survivors.
    fn surviving_cones<const N: usize>(
        &self,
        space: &impl Space<N>,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let particles = space.particles();
        let mut search = Search::run(self, space)?;
        let mut is_taken = vec![false; particles.len()];
        let mut survivors = Vec::new();
        let stable = std::mem::take(&mut search.stable);
        for cone in self.hardest_first(stable.into_iter().map(|cone| (cone.weight, cone))) {
            let members = search.members(cone);
            let taken = members.iter().map(|&i| i as usize).filter(|&i| is_taken[i]);
            if taken.fold(0.0, |sum, i| sum + particles[i].weight) <= self.overlap * cone.weight {
                members.iter().for_each(|&i| is_taken[i as usize] = true);
                survivors.push(members.to_vec());
            }
        }
        Ok(survivors)
    }

    /// The items whose weight reaches the minimum energy, by falling weight.
    fn hardest_first<T, I: Iterator<Item = (f64, T)>>(
        &self,
        items: I,
    ) -> impl DoubleEndedIterator<Item = T> + use<T, I> {
        let mut items: Vec<_> = items.filter(|(weight, _)| *weight >= self.min_energy).collect();
        items.sort_by(|a, b| b.0.total_cmp(&a.0));
        items.into_iter().map(|(_, item)| item)
    }
}

/// Leaves each particle only in the nearest of its cones, or the first of several as near.
fn split<const N: usize>(space: &impl Space<N>, mut cones: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    let mut nearest: Vec<Option<(usize, f64)>> = vec![None; space.particles().len()];
    for (cone, members) in cones.iter().enumerate() {
        let distance_to = space.distance_from(members);
        for member in members.iter().map(|&i| i as usize) {
            let distance = distance_to(member);
            if nearest[member].is_none_or(|(_, least)| distance < least) {
                nearest[member] = Some((cone, distance));
            }
        }
    }
    for (cone, members) in cones.iter_mut().enumerate() {
        members.retain(|&i| nearest[i as usize].is_some_and(|(owner, _)| owner == cone));
    }
    cones
}

getters!(PxCone {
    min_energy: f64 = with_min_energy,
    overlap: f64 = with_overlap,
    e_scheme_jets: bool = with_e_scheme_jets,
    mode: PxConeMode = with_mode,
    max_iterations: u32 = with_max_iterations,
});

impl JetAlgorithm for PxCone {
    fn description(&self) -> String {
        format!(
            "PxCone jet algorithm with cone_radius = {}, min_jet_energy = {}, \
             overlap_threshold  = {}, E_scheme_jets  = {}, mode (1=e+e-, 2=hh) = {} \
             (NB: non-standard version of PxCone, containing small bug fixes by Gavin Salam)",
            SixDigits(self.radius),
            SixDigits(self.min_energy),
            SixDigits(self.overlap),
            u8::from(self.e_scheme_jets),
            if self.mode == PxConeMode::Ee { 1 } else { 2 },
        )
    }

    fn spec(&self) -> String {
        SpecText::new("pxcone", self.radius)
            .option("min_energy", self.min_energy, 5.0)
            .option("overlap", self.overlap, 0.5)
            .option("e_scheme", u8::from(self.e_scheme_jets), 0)
            .option("mode", self.mode.name(), "pp")
            .option("max_iterations", self.max_iterations, DEFAULT_ITERATIONS)
            .finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn geometry(&self) -> Geometry {
        match self.mode {
            PxConeMode::Pp => Geometry::Cylinder,
            PxConeMode::Ee => Geometry::Sphere,
        }
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        check::event_size(recorder.particles(), MAX_PARTICLES, "PxCone")?;
        match self.mode {
            PxConeMode::Pp => self.cluster_in(&Cylinder::new(recorder.particles()), recorder),
            PxConeMode::Ee => self.cluster_in(&Sphere::new(recorder.particles())?, recorder),
        }
    }
}
