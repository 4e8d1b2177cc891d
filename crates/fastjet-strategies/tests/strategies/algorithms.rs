//! The algorithms under test, and every way of running each.

use fastjet_core::{ClusterSequence, JetAlgorithm, JetDefinition, PseudoJet, Workspace};
use fastjet_strategies::{AntiKt, CambridgeAachen, EeGenKt, EeKt, GenKt, Kt, SimdLevel, Strategy};
use std::sync::Arc;

/// An algorithm with its R and p.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Algorithm {
    Kt(f64),
    CambridgeAachen(f64),
    AntiKt(f64),
    GenKt(f64, f64),
    EeKt,
    EeGenKt(f64, f64),
}

impl Algorithm {
    pub(crate) fn classic(radius: f64) -> [Self; 3] {
        [Self::Kt(radius), Self::CambridgeAachen(radius), Self::AntiKt(radius)]
    }

    /// All six, with `p` for the generalised ones.
    pub(crate) fn all(radius: f64, p: f64) -> impl Iterator<Item = Self> {
        let others = [Self::GenKt(radius, p), Self::EeKt, Self::EeGenKt(radius, p)];
        Self::classic(radius).into_iter().chain(others)
    }

    pub(crate) fn power(self) -> f64 {
        match self {
            Self::Kt(_) | Self::EeKt => 1.0,
            Self::CambridgeAachen(_) => 0.0,
            Self::AntiKt(_) => -1.0,
            Self::GenKt(_, p) | Self::EeGenKt(_, p) => p,
        }
    }

    pub(crate) fn is_ee(self) -> bool {
        matches!(self, Self::EeKt | Self::EeGenKt(..))
    }

    /// The definition that a user gets by default.
    pub(crate) fn definition(self) -> JetDefinition {
        let algorithm = self.run_by(Strategy::Best, SimdLevel::Avx512);
        JetDefinition::new(EeKt::new()).with_algorithm(algorithm)
    }

    pub(crate) fn run_by(self, strategy: Strategy, level: SimdLevel) -> Arc<dyn JetAlgorithm> {
        macro_rules! configured {
            ($algorithm:expr) => {
                Arc::new($algorithm.unwrap().with_strategy(strategy).unwrap().with_simd_cap(level))
            };
        }
        match self {
            Self::Kt(radius) => configured!(Kt::new(radius)),
            Self::CambridgeAachen(radius) => configured!(CambridgeAachen::new(radius)),
            Self::AntiKt(radius) => configured!(AntiKt::new(radius)),
            Self::GenKt(radius, p) => configured!(GenKt::new(radius, p)),
            Self::EeKt => Arc::new(EeKt::new().with_simd_cap(level)),
            Self::EeGenKt(radius, p) => {
                Arc::new(EeGenKt::new(radius, p).unwrap().with_simd_cap(level))
            }
        }
    }

    /// Every strategy that applies, at every level of this processor that it can make use of.
    pub(crate) fn methods(self) -> impl Iterator<Item = (Strategy, SimdLevel)> {
        let applies = move |&(strategy, level): &(Strategy, SimdLevel)| match strategy {
            Strategy::Best => true,
            _ if self.is_ee() => false,
            Strategy::NlnN => level == SimdLevel::Scalar,
            Strategy::NlnNCam => level == SimdLevel::Scalar && self.power() == 0.0,
            _ => true,
        };
        let levels = SimdLevel::ALL.iter().copied().filter(|level| level.is_available());
        levels.flat_map(|level| Strategy::ALL.iter().map(move |&s| (s, level))).filter(applies)
    }

    /// Asserts that every method gives `expected`, which also names the recombiner.
    pub(crate) fn assert_always_gives(
        self,
        expected: &ClusterSequence,
        particles: &[PseudoJet],
        workspace: &mut Workspace,
        event_name: &str,
    ) {
        for (strategy, level) in self.methods() {
            let definition = expected.definition().with_algorithm(self.run_by(strategy, level));
            let case = || format!("{definition} at {level:?} on {event_name}");
            match definition.cluster_in(workspace, particles) {
                Ok(actual) => assert_same_history(actual, expected, case),
                Err(error) => panic!("{}: {error}", case()),
            }
        }
    }
}

/// Asserts the same steps, distances and momenta, bit for bit.
pub(crate) fn assert_same_history(
    actual: &ClusterSequence,
    expected: &ClusterSequence,
    case: impl Fn() -> String,
) {
    for (number, (a, b)) in actual.steps().iter().zip(expected.steps()).enumerate() {
        let is_same = a == b && a.distance().to_bits() == b.distance().to_bits();
        assert!(is_same, "{}: step {number} is {a:?}, not {b:?}", case());
    }
    assert_eq!(actual.steps().len(), expected.steps().len(), "{}", case());
    let bits = |p: &PseudoJet| p.four_mom().map(f64::to_bits);
    let momenta = actual.pseudojets().iter().map(bits);
    assert!(momenta.eq(expected.pseudojets().iter().map(bits)), "{}: momenta differ", case());
}
