//! Events from Pythia 8: visible final-state particles, the same for the same seed.

use crate::shapes::Shape;
use anyhow::{Context, Result, ensure};
use fastjet::{PseudoJet, sorted_by_pt};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::hash_map::{Entry, HashMap};
use std::f64::consts::TAU;
use std::fmt;
use std::fs::{self, File};
use std::io::BufRead;
use std::ops::RangeInclusive;
use xtask::{Venv, cached, fingerprint, run};

pub(crate) const PYTHIA: &str = "pythia8mc==8.317.2";
/// The seeds that Pythia takes as they are.
pub(crate) const SEEDS: RangeInclusive<u32> = 1..=900_000_000;
const GENERATOR: &str = include_str!("../generate_events.py");
/// Pile-up is drawn from this many collisions, none twice in one event.
const MINIMUM_BIAS_POOL: usize = 3000;

/// px, py, pz and E of each particle.
pub(crate) type Event = Vec<[f64; 4]>;

#[inline]
pub(crate) fn particles_of(event: &Event) -> Vec<PseudoJet> {
    event.iter().map(|&[px, py, pz, e]| PseudoJet::new(px, py, pz, e)).collect()
}

/// A kind of event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum EventSet {
    /// Z to quarks at 91.188 GeV: about 44 particles.
    Ee,
    /// QCD at 13.6 TeV with a hard scale above 100 GeV: about 530 particles.
    Pp,
    /// `Pp` with pt > 1 GeV and |η| < 2.5: about 73 particles.
    PpHard,
    /// Top pairs that decay to quarks, with a hard scale above 400 GeV and the cuts of `PpHard`.
    BoostedTop,
    /// `Pp` and this many inelastic collisions, with |η| < 5: about 150 particles for each.
    Pileup(usize),
    /// The hardest this many particles of `Pp`, with as much pile-up as it takes to have them.
    Sized(usize),
    Shaped(Shape),
}

impl fmt::Display for EventSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ee => f.pad("ee"),
            Self::Pp => f.pad("pp"),
            Self::PpHard => f.pad("pp-hard"),
            Self::BoostedTop => f.pad("boosted-top"),
            Self::Pileup(collisions) => f.pad(&format!("pileup{collisions}")),
            Self::Sized(count) => f.pad(&format!("N={count}")),
            Self::Shaped(shape) => f.pad(&format!("{shape:?}").to_lowercase()),
        }
    }
}

/// Pythia's settings for one kind of collision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Process {
    name: &'static str,
    settings: &'static [&'static str],
}

const Z_TO_QUARKS: Process = Process {
    name: "z",
    settings: &[
        "Beams:idA = 11",
        "Beams:idB = -11",
        "Beams:eCM = 91.188",
        "PDF:lepton = off",
        "WeakSingleBoson:ffbar2gmZ = on",
        "23:onMode = off",
        "23:onIfAny = 1 2 3 4 5",
    ],
};
const HARD_QCD: Process = Process {
    name: "hard-qcd",
    settings: &["Beams:eCM = 13600", "HardQCD:all = on", "PhaseSpace:pTHatMin = 100"],
};
const TOP_PAIRS: Process = Process {
    name: "top-pairs",
    settings: &[
        "Beams:eCM = 13600",
        "Top:gg2ttbar = on",
        "Top:qqbar2ttbar = on",
        "PhaseSpace:pTHatMin = 400",
        "24:onMode = off",
        "24:onIfAny = 1 2 3 4 5",
    ],
};
const MINIMUM_BIAS: Process =
    Process { name: "minimum-bias", settings: &["Beams:eCM = 13600", "SoftQCD:inelastic = on"] };

/// The events of one seed. Pythia runs only for the processes that are needed and not cached.
pub(crate) struct EventSource {
    seed: u32,
    size: usize,
    pools: HashMap<Process, Vec<Event>>,
}

impl EventSource {
    /// Enough for any case of `verify` or `bench`.
    pub(crate) const FULL_SIZE: usize = 1200;

    /// A source of `size` different events of each set.
    pub(crate) fn new(seed: u32, size: usize) -> Result<Self> {
        ensure!(SEEDS.contains(&seed), "the seed must lie in {SEEDS:?}");
        Ok(Self { seed, size, pools: HashMap::new() })
    }

    /// At most `count` different events from number `first` on, which wraps round.
    pub(crate) fn take(&mut self, set: EventSet, first: usize, count: usize) -> Result<Vec<Event>> {
        let size = self.size;
        (first..first + count.min(size)).map(|number| self.event(set, number % size)).collect()
    }

    fn event(&mut self, set: EventSet, number: usize) -> Result<Event> {
        let process = match set {
            EventSet::Ee => Z_TO_QUARKS,
            EventSet::BoostedTop => TOP_PAIRS,
            _ => HARD_QCD,
        };
        let mut event = self.pool(process, self.size)?[number].clone();
        let stream = u64::from(self.seed) << 32 | number as u64;
        let mut random = Xoshiro256PlusPlus::seed_from_u64(stream);
        match set {
            EventSet::Ee | EventSet::Pp => {}
            EventSet::PpHard | EventSet::BoostedTop => {
                keep(&mut event, |p| p.pt() > 1.0 && p.eta().abs() < 2.5)
            }
            EventSet::Pileup(collisions) => {
                ensure!(collisions <= MINIMUM_BIAS_POOL, "{set} needs a larger pool");
                let mut unused = Vec::from_iter(self.pool(MINIMUM_BIAS, MINIMUM_BIAS_POOL)?);
                for _ in 0..collisions {
                    event.extend(unused.swap_remove(random.random_range(0..unused.len())));
                }
                keep(&mut event, |p| p.eta().abs() < 5.0);
            }
            EventSet::Sized(count) => {
                let pool = self.pool(MINIMUM_BIAS, MINIMUM_BIAS_POOL)?;
                while event.len() < count {
                    // A collision can come twice, so each is turned and boosted a little.
                    let (turn, boost) =
                        (random.random_range(0.0..TAU), random.random_range(-0.1..0.1));
                    let collision = particles_of(&pool[random.random_range(0..pool.len())]);
                    event.extend(collision.iter().filter(|p| p.eta().abs() < 5.0).map(|p| {
                        PseudoJet::from_pt_y_phi_m(p.pt(), p.rap() + boost, p.phi() + turn, p.m())
                            .four_mom()
                    }));
                }
                let least = sorted_by_pt(particles_of(&event))[count - 1].pt2();
                keep(&mut event, |p| p.pt2() >= least);
            }
            EventSet::Shaped(shape) => event = shape.event(&mut random),
        }
        Ok(event)
    }

    fn pool(&mut self, process: Process, count: usize) -> Result<&[Event]> {
        Ok(match self.pools.entry(process) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(generate(process, self.seed, count)?),
        })
    }
}

fn keep(event: &mut Event, passes: impl Fn(PseudoJet) -> bool) {
    event.retain(|&[px, py, pz, e]| passes(PseudoJet::new(px, py, pz, e)));
}

fn generate(process: Process, seed: u32, count: usize) -> Result<Vec<Event>> {
    let recipe = fingerprint((PYTHIA, GENERATOR, process.settings));
    let path = cached(&format!("events/{}-{seed}-{count}-{recipe}", process.name), |path| {
        let mut python = Venv::with(&[PYTHIA])?.command("python");
        python.args(["-c", GENERATOR, &seed.to_string(), &count.to_string()]);
        run(python.args(process.settings).stdout(File::create(path)?))
    })?;
    decode(&fs::read(&path)?[..]).with_context(|| path.display().to_string())
}

/// Events as text: px py pz E on each line, and `#END` after each event.
pub(crate) fn to_text(events: &[Event]) -> String {
    let line = |[px, py, pz, e]: &[f64; 4]| format!("{px} {py} {pz} {e}\n");
    events.iter().flat_map(|event| event.iter().map(line).chain(["#END\n".into()])).collect()
}

/// Events in the binary format of `generate_events.py`.
pub(crate) fn encode(events: &[Event]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for event in events {
        bytes.extend((event.len() as u64).to_le_bytes());
        bytes.extend(event.as_flattened().iter().flat_map(|number| number.to_le_bytes()));
    }
    bytes
}

/// It holds no copy of the bytes, which would count as a job's memory.
pub(crate) fn decode(mut input: impl BufRead) -> Result<Vec<Event>> {
    let mut events = Vec::new();
    while !input.fill_buf()?.is_empty() {
        let mut word = || {
            let mut bytes = [0; 8];
            input.read_exact(&mut bytes).map(|()| bytes).context("an event is cut short")
        };
        let mut event = vec![[0.0; 4]; usize::try_from(u64::from_le_bytes(word()?))?];
        for number in event.as_flattened_mut() {
            *number = f64::from_le_bytes(word()?);
        }
        events.push(event);
    }
    Ok(events)
}
