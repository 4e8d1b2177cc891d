use super::run1_cones::{Particle, Search};
use super::{Position, add};
use crate::experiments::shared::{Axis, SpecText, check, getters, record};
use fastjet_core::{
    Error, ExclusiveJets, JetAlgorithm, PseudoJet, Recorder, SixDigits, check_parameter,
};
use libm::{atan2, log};

const MAX_PARTICLES: usize = 100_000;

/// D0's cone of Run I (FERMILAB-PUB-97-242-E), as FastJet runs it.
///
/// **That is far from the published algorithm.** The event is folded onto η ≥ 0, so particles at
/// η and −η join one jet and backward jets come out forward. Jets are never split. Use it only to
/// reproduce results that were made with FastJet.
///
/// It is infrared unsafe: a soft particle can change the jets of two hard ones. It is collinear
/// unsafe too, because it ignores particles below 0.5 GeV. The recombiner plays no part.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::D0RunICone;
///
/// let particles = [2.0, -2.0].map(|eta| PseudoJet::from_pt_eta_phi_m(50.0, eta, 1.0, 0.0));
/// let sequence = JetDefinition::new(D0RunICone::new(0.7, 8.0)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 1);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "D0RunIConePlugin", alias = "D0RunIpre96ConePlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct D0RunICone {
    radius: f64,
    min_et: f64,
    overlap: f64,
    pre96: bool,
}

impl D0RunICone {
    /// Cones of this radius, which must reach `min_et`. D0 used 8 GeV.
    pub fn new(radius: f64, min_et: f64) -> Result<Self, Error> {
        let (radius, min_et) = (check::radius(radius)?, check::positive("min_et", min_et)?);
        Ok(Self { radius, min_et, overlap: 0.5, pre96: false })
    }

    /// The form used before 1996. Its jets have the same constituents, but point along their summed
    /// momentum instead of their Et-weighted mean.
    pub fn pre96(radius: f64, min_et: f64) -> Result<Self, Error> {
        Ok(Self { pre96: true, ..Self::new(radius, min_et)? })
    }

    /// Sets FastJet's "split fraction", 0.5 by default. It is really a squared distance: a cone
    /// that overlaps a jet is discarded if it is this near, and otherwise absorbed.
    #[doc(alias = "split_fraction")]
    pub fn with_overlap(self, distance2: f64) -> Result<Self, Error> {
        Ok(Self { overlap: check_parameter("overlap", distance2, true, "finite")?, ..self })
    }

    fn record(&self, recorder: &mut Recorder<'_>, members: &[&Particle]) -> Result<(), Error> {
        let Some((first, rest)) = members.split_first() else { return Ok(()) };
        let mut jet = Growth::new(first);
        let mut momenta = rest.iter().map(|particle| {
            jet.add(particle);
            if self.pre96 { jet.along_sum() } else { jet.along_mean() }
        });
        record::chain(recorder, members.iter().map(|member| member.index), |_, _, _| momenta.next())
    }
}

getters!(D0RunICone { min_et: f64 = new, overlap: f64 = with_overlap });

impl JetAlgorithm for D0RunICone {
    fn description(&self) -> String {
        let [radius, min_et, split] = [self.radius, self.min_et, self.overlap].map(SixDigits);
        format!(
            "D0 Run I {}cone jet algorithm, with cone_radius = {radius}, min_jet_Et = {min_et}, \
             split_fraction = {split}",
            if self.pre96 { "(pre 96) " } else { "" },
        )
    }

    fn spec(&self) -> String {
        SpecText::new(if self.pre96 { "d0run1pre96" } else { "d0run1" }, self.radius)
            .key("min_et", self.min_et)
            .option("overlap", self.overlap, 0.5)
            .finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        check::event_size(recorder.particles(), MAX_PARTICLES, "the D0 Run I cone")?;
        let input = (0..).zip(recorder.particles());
        let particles: Vec<_> = input.filter_map(|(i, one)| Particle::new(i, one)).collect();
        let mut search = Search::new(self.radius as f32, self.min_et as f32, &particles);
        let mut jets = Jets::new(&particles);
        for seed in &particles {
            if let Some(cone) = search.settle(seed) {
                jets.offer(cone, self.overlap as f32);
            }
        }
        jets.members.iter().rev().try_for_each(|members| self.record(recorder, members))
    }
}

/// The jets so far. They only ever grow.
struct Jets<'a> {
    particles: &'a [Particle],
    owners: Vec<Option<usize>>,
    members: Vec<Vec<&'a Particle>>,
}

impl<'a> Jets<'a> {
    fn new(particles: &'a [Particle]) -> Self {
        Self { particles, owners: vec![None; particles.len()], members: Vec::new() }
    }

    /// Makes a cone a new jet, or adds its free members to the jet that it overlaps most.
    fn offer(&mut self, cone: &[u32], min_distance2: f32) {
        if cone.iter().all(|&i| self.owners[i as usize].is_some()) {
            return;
        }
        let jet = self.most_shared(cone).unwrap_or(self.members.len());
        if let Some(members) = self.members.get(jet) {
            let of_cone = direction(cone.iter().map(|&i| &self.particles[i as usize]));
            if direction(members.iter().copied()).distance2(of_cone) <= min_distance2 {
                return;
            }
        } else {
            self.members.push(Vec::new());
        }
        for member in cone.iter().map(|&i| i as usize) {
            if self.owners[member].is_none() {
                self.owners[member] = Some(jet);
                self.members[jet].push(&self.particles[member]);
            }
        }
    }

    /// The jet that has the most Et in this cone. On a tie it is the one met first.
    fn most_shared(&self, cone: &[u32]) -> Option<usize> {
        let mut shares: Vec<(usize, f32)> = Vec::new();
        for member in cone.iter().map(|&i| i as usize) {
            let Some(owner) = self.owners[member] else { continue };
            let et = self.particles[member].single_et();
            match shares.iter_mut().find(|(jet, _)| *jet == owner) {
                Some((_, share)) => *share += et,
                None => shares.push((owner, et)),
            }
        }
        shares.into_iter().min_by(|a, b| b.1.total_cmp(&a.1)).map(|(jet, _)| jet)
    }
}

/// The direction of a sum. Its azimuth is mirrored, which changes only the rounding of distances.
fn direction<'a>(members: impl Iterator<Item = &'a Particle>) -> Position {
    let sum = members.map(|member| member.vector.map(|x| x as f32)).fold([0.0; 3], add);
    let [x, y, z] = sum.map(f64::from);
    let p = (x * x + y * y + z * z).sqrt();
    Position { u: (0.5 * log((p + z) / (p - z))) as f32, phi: atan2(x, y) as f32 }
}

/// The totals from which the momentum of a growing jet comes.
struct Growth {
    et: f64,
    mean: Axis,
    sum: [f64; 3],
}

impl Growth {
    fn new(first: &Particle) -> Self {
        Self { et: first.et, mean: Axis { u: first.eta, phi: first.phi }, sum: first.vector }
    }

    fn add(&mut self, particle: &Particle) {
        self.et += particle.et;
        self.sum = std::array::from_fn(|i| self.sum[i] + particle.vector[i]);
        let weight = particle.et / self.et;
        let gap = self.mean.delta_phi(Axis { u: particle.eta, phi: particle.phi });
        self.mean.u += weight * (particle.eta - self.mean.u);
        // Across φ = ±π this sign is wrong, and pushes the jet away from the seam.
        self.mean.phi += weight * if particle.phi < self.mean.phi { -gap } else { gap };
    }

    fn along_mean(&self) -> PseudoJet {
        record::massless(self.et, self.mean.u, self.mean.phi)
    }

    fn along_sum(&self) -> PseudoJet {
        let [x, y, z] = self.sum;
        let theta = atan2((x * x + y * y).sqrt(), z);
        record::massless(self.et, -log(libm::tan(0.5 * theta)), atan2(y, x))
    }
}
