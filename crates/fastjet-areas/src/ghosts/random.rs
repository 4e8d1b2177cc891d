use fastjet_core::{Error, check_parameter};
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// Where the scatter of the ghosts comes from. Either way it depends on the event's number alone,
/// not on the thread or on what was clustered before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GhostRandom {
    /// Xoshiro256++, keyed by this seed and the event number. The default, with seed 0.
    Xoshiro(u64),
    /// FastJet's generator: event n gets the ghosts of the n-th area clustering of a program
    /// whose generator starts in this state.
    FastJet(FastJetRandom),
}

impl GhostRandom {
    /// The ghosts of a fresh FastJet program.
    pub const FASTJET: Self = Self::FastJet(FastJetRandom::START);

    /// The numbers of one event, where each takes `draws_per_event`.
    pub(crate) fn stream(self, event: u64, draws_per_event: u64) -> Stream {
        match self {
            Self::Xoshiro(seed) => {
                let key = SplitMix64::seed_from_u64(seed).next_u64() ^ event;
                Stream::Xoshiro(Xoshiro256PlusPlus::seed_from_u64(key))
            }
            Self::FastJet(start) => {
                Stream::FastJet(start.after(u128::from(event) * u128::from(draws_per_event)))
            }
        }
    }
}

impl Default for GhostRandom {
    fn default() -> Self {
        Self::Xoshiro(0)
    }
}

/// A state of FastJet's generator, which is that of L'Ecuyer, Comm. ACM 31 (1988) 742.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FastJetRandom([u32; 2]);

const MULTIPLIERS: [u64; 2] = [40014, 40692];
const MODULI: [u64; 2] = [2_147_483_563, 2_147_483_399];

impl FastJetRandom {
    /// The state in which a FastJet program starts.
    pub const START: Self = Self([12345, 67890]);

    /// The state that FastJet's `set_random_status` sets for these two numbers.
    pub fn new(state: [u32; 2]) -> Result<Self, Error> {
        let allowed = ["from 1 to 2147483562", "from 1 to 2147483398"];
        for (half, seed) in state.into_iter().enumerate() {
            let valid = (1..MODULI[half]).contains(&seed.into());
            check_parameter("seed", seed.into(), valid, allowed[half])?;
        }
        Ok(Self(state))
    }

    /// The two numbers of FastJet's `get_random_status`.
    pub fn state(self) -> [u32; 2] {
        self.0
    }

    /// Jumps ahead in O(ln draws): each half is multiplied by a power of its multiplier.
    pub(crate) fn after(self, draws: u128) -> Self {
        Self([0, 1].map(|half| {
            let (mut state, mut factor, mut draws) =
                (u64::from(self.0[half]), MULTIPLIERS[half], draws);
            while draws > 0 {
                if draws % 2 == 1 {
                    state = state * factor % MODULI[half];
                }
                (factor, draws) = (factor * factor % MODULI[half], draws / 2);
            }
            state as u32
        }))
    }

    #[inline]
    fn uniform(&mut self) -> f64 {
        self.0 =
            [0, 1].map(|half| (u64::from(self.0[half]) * MULTIPLIERS[half] % MODULI[half]) as u32);
        let difference = i64::from(self.0[0]) - i64::from(self.0[1]);
        let wrapped = if difference < 1 { difference + MODULI[0] as i64 - 1 } else { difference };
        wrapped as f64 * (1.0 / f64::from(i32::MAX))
    }
}

/// One event's random numbers.
pub(crate) enum Stream {
    Xoshiro(Xoshiro256PlusPlus),
    FastJet(FastJetRandom),
}

/// A generator of numbers that are uniform in [−½, ½).
pub(crate) trait Offsets {
    fn offset(&mut self) -> f64;
}

impl Offsets for Xoshiro256PlusPlus {
    #[inline]
    fn offset(&mut self) -> f64 {
        const STEP: f64 = 1.0 / (1u64 << 53) as f64;
        (self.next_u64() >> 11) as f64 * STEP - 0.5
    }
}

impl Offsets for FastJetRandom {
    #[inline]
    fn offset(&mut self) -> f64 {
        self.uniform() - 0.5
    }
}

#[cfg(test)]
mod tests {
    use super::FastJetRandom;

    #[test]
    fn a_jump_lands_where_single_draws_do() {
        let mut random = FastJetRandom::START;
        for draws in 0..1000 {
            assert_eq!(FastJetRandom::START.after(draws), random);
            random.uniform();
        }
    }
}
