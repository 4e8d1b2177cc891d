use super::{Partition, check_count, record, tau_of};
use crate::numbers::{positive, power, unit};
use fastjet_core::{
    ClusterSequence, Error, ExclusiveJets, JetAlgorithm, JetDefinition, PseudoJet, Recombiner,
    Recorder,
};
use fastjet_strategies::GenKt;
use fastjet_tools::{Annotate, ToolError};

/// The change in τ below which the axes are at rest, in GeV, and the most rounds that this may take.
/// Results depend on them, so they are those of fastjet-contrib.
const ACCURACY: f64 = 1e-4;
const MOST_ROUNDS: usize = 1000;

/// At most N jets, which are cones when they are apart and share out their particles when they
/// overlap. The history's extras are its [`EventTau`](crate::EventTau).
///
/// A particle's squared distance from the axis n is D = 2(E − n·p)/(n_T·pt), which is about ΔR². It
/// adds pt·(D/R²)^(β/2) to τ for the nearest axis, or pt if none is within R. The axes start as
/// exclusive generalised-kt jets, and move to the nearest minimum of τ.
///
/// Stewart, Tackmann, Thaler, Vermilion and Wilkason, arXiv:1508.01516.
///
/// ```
/// # use fastjet_core::{JetDefinition, PseudoJet};
/// let massless = |pt, y| PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.0);
/// let particles = [massless(100.0, 0.0), massless(80.0, 0.3), massless(5.0, 2.0)];
/// let sequence = JetDefinition::new(fastjet_contrib::XCone::new(2, 0.4, 2.0)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(50.0).len(), 2);
/// assert!((sequence.extras::<fastjet_contrib::EventTau>().unwrap().0 - 5.0).abs() < 1e-9);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "XConePlugin")]
#[derive(Clone, Debug)]
pub struct XCone {
    n: usize,
    beta: f64,
    is_refined: bool,
    seeds: JetDefinition,
}

/// The direction of an axis. One that has lost all its particles has none, for good.
type Axis = Option<[f64; 3]>;

/// What the particles make of some axes.
struct Assignment {
    owners: Vec<Option<usize>>,
    tau: f64,
    /// Where they pull each axis.
    next_axes: Vec<Axis>,
}

impl XCone {
    /// The algorithm for `n` jets. With β = 2 an axis lies along its jet, and with 1 along its core.
    pub fn new(n: usize, radius: f64, beta: f64) -> Result<Self, Error> {
        let seeds = JetDefinition::new(GenKt::new(radius, 1.0 / positive("beta", beta)?)?);
        let bias = if beta > 1.0 { 1.0 / (beta - 1.0) } else { f64::from(i32::MAX) };
        let seeds = seeds.with_recombiner(BiasedMean(bias));
        Ok(Self { n: check_count(n)?, beta, is_refined: true, seeds })
    }

    /// Whether the axes move to the minimum, as by default, or stay where they start.
    #[doc(alias = "PseudoXConePlugin")]
    #[must_use]
    pub fn with_one_pass(self, is_refined: bool) -> Self {
        Self { is_refined, ..self }
    }

    fn partition(&self, particles: &[PseudoJet]) -> Result<Partition, Error> {
        let seeds = self.seeds.cluster(particles)?;
        let seeds = seeds.exclusive_jets(self.n)?.into_iter();
        let seeds = Vec::from_iter(seeds.map(|seed| unit([seed.px(), seed.py(), seed.pz()])));
        let pts = Vec::from_iter(particles.iter().map(PseudoJet::pt));

        let mut best = self.assign(particles, &pts, &seeds);
        let (mut axes, mut tau) = (best.next_axes.clone(), best.tau);
        for _ in 0..if self.is_refined { MOST_ROUNDS } else { 0 } {
            let next = self.assign(particles, &pts, &axes);
            let is_moving = (next.tau - tau).abs() >= ACCURACY;
            (axes, tau) = (next.next_axes.clone(), next.tau);
            if next.tau < best.tau {
                best = next;
            }
            if !is_moving {
                break;
            }
        }

        let mut jets = vec![Vec::new(); self.n];
        for (index, owner) in best.owners.into_iter().enumerate() {
            owner.into_iter().for_each(|owner| jets[owner].push(index));
        }
        Ok(Partition { jets, tau: best.tau })
    }

    fn assign(&self, particles: &[PseudoJet], pts: &[f64], axes: &[Axis]) -> Assignment {
        let light_like = |(number, axis): (usize, &Axis)| {
            let light = axis.map(|[x, y, z]| PseudoJet::new(x, y, z, 1.0))?;
            Some((number, light, 2.0 / light.pt()))
        };
        let live = Vec::from_iter(axes.iter().enumerate().filter_map(light_like));
        let (mut tau, mut pulls, radius2) =
            (0.0, vec![[0.0; 3]; axes.len()], self.radius().powi(2));
        let owner = |(particle, &pt): (&PseudoJet, &f64)| {
            // This compares D·pt, which spares a division for each axis.
            let (mut nearest, mut least) = (None, radius2 * pt);
            for (number, light, scale) in &live {
                let distance = light.dot(particle) * scale;
                if distance < least {
                    (nearest, least) = (Some((*number, light)), distance);
                }
            }
            let Some((number, light)) = nearest.filter(|_| pt > 0.0) else {
                tau += pt;
                return None;
            };
            // Rounding decides whether a massless particle that is alone on an axis has any pull,
            // and so whether the axis is lost. The order of these operations matters.
            let lag = light.dot(particle);
            let distance = (2.0 * lag / (light.pt() * pt)).max(0.0);
            let cost = pt * power(distance / radius2, 0.5 * self.beta);
            let weight = cost / (lag + ACCURACY);
            pulls[number] = [0, 1, 2].map(|i| pulls[number][i] + weight * particle[i]);
            tau += cost;
            Some(number)
        };
        let owners = particles.iter().zip(pts).map(owner).collect();
        Assignment { owners, tau, next_axes: pulls.into_iter().map(unit).collect() }
    }
}

impl JetAlgorithm for XCone {
    fn description(&self) -> String {
        let axes = if self.is_refined { "" } else { ", about the seeds" };
        format!(
            "XCone algorithm with N = {}, R = {} and beta = {}{axes}",
            self.n,
            self.radius(),
            self.beta
        )
    }

    fn spec(&self) -> String {
        let Self { n, beta, is_refined, .. } = *self;
        format!("xcone,N={n},R={},beta={beta},onepass={}", self.radius(), u8::from(is_refined))
    }

    fn radius(&self) -> f64 {
        self.seeds.radius()
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        record(recorder, self.n, |event| self.partition(event.particles()))
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }
}

impl Annotate for XCone {
    fn value_names(&self) -> &'static [&'static str] {
        &["tau"]
    }

    fn values(&self, history: &ClusterSequence) -> Result<Vec<f64>, ToolError> {
        tau_of(history, self)
    }
}

/// Adds pt, and averages y and φ by pt to this power, which puts a pair's axis at its minimum of τ.
#[derive(Debug)]
struct BiasedMean(f64);

impl Recombiner for BiasedMean {
    fn description(&self) -> String {
        format!("recombination by pt to the power {}", self.0)
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let (harder, softer) = if a.pt2() < b.pt2() { (b, a) } else { (a, b) };
        let (pt, other_pt) = (harder.pt(), softer.pt());
        let ratio = power(other_pt / pt, self.0);
        let (share, y, phi) = (ratio / (1.0 + ratio), harder.rap(), harder.phi());
        let (y, phi) = (y + share * (softer.rap() - y), phi + share * harder.delta_phi_to(softer));
        // Along the beam there is no direction to average.
        Some(PseudoJet::from_pt_y_phi_m(pt + other_pt, y, phi, 0.0))
            .filter(PseudoJet::is_valid)
            .unwrap_or_default()
    }
}
