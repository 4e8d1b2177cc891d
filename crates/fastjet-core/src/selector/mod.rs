//! Cuts on jets and ranges of the rapidity-azimuth cylinder, as one concept.

mod criterion;
mod kinematic;
mod local;
mod logic;

pub use criterion::Criterion;

use crate::PseudoJet;
use std::f64::consts::TAU;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

/// Why a [`Selector`] cannot do what was asked. Each variant holds the selector's description.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SelectorError {
    /// It was built from numbers that make no sense.
    #[error("the selector '{selector}' is invalid: it needs {needs}")]
    Invalid {
        /// The selector.
        selector: String,
        /// What its numbers must satisfy.
        needs: &'static str,
    },

    /// It is local, and has not been placed.
    #[error("the selector '{0}' is relative to a jet: give it a reference first")]
    NoReference(String),

    /// It was given a reference, but is not local.
    #[error("the selector '{0}' is fixed: it takes no reference")]
    NotLocal(String),

    /// It was asked about one jet, but compares jets with each other.
    #[error("the selector '{0}' compares jets with each other: it cannot judge one on its own")]
    NotJetByJet(String),

    /// It was asked for its area, but is unbounded or looks at more than position.
    #[error(
        "the selector '{0}' has no finite area: it must bound rapidity, and cut on position only"
    )]
    NoFiniteArea(String),
}

/// A rule that keeps some jets: a kinematic cut, a range, or a [`Criterion`] of your own.
///
/// Selectors combine with `&`, `|`, `!` and [`then`](Self::then). Building one never fails, so
/// that they combine freely; a bound that makes no sense is reported when the selector is used.
///
/// ```
/// use fastjet_core::{PseudoJet, Selector};
///
/// let jet = |pt, y| PseudoJet::from_pt_y_phi_m(pt, y, 0.0, 0.0);
/// let jets = [jet(90.0, 3.0), jet(50.0, 1.0), jet(30.0, 1.5), jet(10.0, 0.0)];
///
/// let central = Selector::pt(20.0..) & Selector::abs_rap(..=2.5);
/// assert_eq!(central.description(), "(pt >= 20 && |rap| <= 2.5)");
/// assert_eq!(central.select(jets)?, jets[1..3]);
/// assert_eq!(central.then(Selector::n_hardest(1)).select(jets)?, [jets[1]]);
///
/// let near_leading = Selector::circle(1.8).with_reference(&jets[0])?;
/// assert_eq!(near_leading.count(&jets)?, 2);
/// # Ok::<(), fastjet_core::SelectorError>(())
/// ```
#[derive(Clone)]
pub struct Selector(Arc<Shared<dyn Criterion>>);

struct Shared<C: ?Sized> {
    fault: Option<SelectorError>,
    area: OnceLock<f64>,
    criterion: C,
}

/// What a criterion that takes no reference is given as one.
const NO_REFERENCE: &PseudoJet = &PseudoJet::ZERO;

impl Selector {
    /// The selector that applies `criterion`.
    pub fn new(criterion: impl Criterion) -> Self {
        Self::with_fault(criterion, None)
    }

    fn with_fault(criterion: impl Criterion, fault: Option<SelectorError>) -> Self {
        Self(Arc::new(Shared { fault, area: OnceLock::new(), criterion }))
    }

    fn checked(criterion: impl Criterion, valid: bool, needs: &'static str) -> Self {
        let fault =
            (!valid).then(|| SelectorError::Invalid { selector: criterion.description(), needs });
        Self::with_fault(criterion, fault)
    }

    fn criterion(&self) -> &dyn Criterion {
        &self.0.criterion
    }

    /// The criterion, if it is valid and needs no reference.
    fn ready(&self) -> Result<&dyn Criterion, SelectorError> {
        match &self.0.fault {
            Some(fault) => Err(fault.clone()),
            None if self.takes_reference() => Err(SelectorError::NoReference(self.description())),
            None => Ok(self.criterion()),
        }
    }

    /// The rule in FastJet's words.
    pub fn description(&self) -> String {
        self.criterion().description()
    }

    /// Whether it is local: unusable until it is [placed](Self::with_reference).
    pub fn takes_reference(&self) -> bool {
        self.criterion().takes_reference()
    }

    /// Whether it can judge a jet without seeing the others.
    pub fn applies_jet_by_jet(&self) -> bool {
        self.criterion().applies_jet_by_jet()
    }

    /// Whether it looks at position only.
    pub fn is_geometric(&self) -> bool {
        self.criterion().is_geometric()
    }

    /// Whether `jet` passes.
    pub fn passes(&self, jet: &PseudoJet) -> Result<bool, SelectorError> {
        let criterion = self.ready()?;
        if !criterion.applies_jet_by_jet() {
            return Err(SelectorError::NotJetByJet(self.description()));
        }
        Ok(criterion.passes(jet, NO_REFERENCE))
    }

    /// The jets that pass, in their order.
    pub fn select<T: AsRef<PseudoJet>>(
        &self,
        jets: impl IntoIterator<Item = T>,
    ) -> Result<Vec<T>, SelectorError> {
        Ok(self.sift(jets)?.0)
    }

    /// The jets that pass and those that fail, each in their order.
    pub fn sift<T: AsRef<PseudoJet>>(
        &self,
        jets: impl IntoIterator<Item = T>,
    ) -> Result<(Vec<T>, Vec<T>), SelectorError> {
        let jets = Vec::from_iter(jets);
        let mut kept = vec![true; jets.len()];
        self.ready()?.reject(&Vec::from_iter(jets.iter().map(T::as_ref)), &mut kept, NO_REFERENCE);
        let mut kept = kept.into_iter();
        Ok(jets.into_iter().partition(|_| kept.next() == Some(true)))
    }

    /// The number of jets that pass.
    pub fn count<T: AsRef<PseudoJet>>(&self, jets: &[T]) -> Result<usize, SelectorError> {
        Ok(self.select(jets)?.len())
    }

    /// The total momentum of the jets that pass.
    pub fn sum<T: AsRef<PseudoJet>>(&self, jets: &[T]) -> Result<PseudoJet, SelectorError> {
        Ok(self.select(jets)?.into_iter().sum())
    }

    /// The sum of the pt of the jets that pass.
    pub fn scalar_pt_sum<T: AsRef<PseudoJet>>(&self, jets: &[T]) -> Result<f64, SelectorError> {
        Ok(self.select(jets)?.into_iter().fold(0.0, |sum, jet| sum + jet.as_ref().pt()))
    }

    /// Rapidities outside which nothing passes. They may be infinite.
    pub fn rapidity_extent(&self) -> Result<RangeInclusive<f64>, SelectorError> {
        Ok(self.ready()?.rapidity_extent(NO_REFERENCE))
    }

    /// Whether it has an [`area`](Self::area): it is valid, placed, geometric and bounded.
    pub fn has_finite_area(&self) -> bool {
        let is_bounded = |y: RangeInclusive<f64>| (y.end() - y.start()).is_finite();
        self.is_geometric() && self.rapidity_extent().is_ok_and(is_bounded)
    }

    /// The area of the rapidity-azimuth cylinder that passes.
    ///
    /// It is exact for the simple shapes. For a combination it is counted, once, on a fixed
    /// lattice with a thousand points to the unit of area.
    pub fn area(&self) -> Result<f64, SelectorError> {
        let criterion = self.ready()?;
        if !self.has_finite_area() {
            return Err(SelectorError::NoFiniteArea(self.description()));
        }
        let area = || criterion.known_area().unwrap_or_else(|| counted_area(criterion));
        Ok(*self.0.area.get_or_init(area))
    }
}

/// Steps evenly in rapidity and by the golden angle in azimuth, which favours no direction.
fn counted_area(criterion: &dyn Criterion) -> f64 {
    const POINTS_PER_AREA: f64 = 1000.0;
    const GOLDEN_TURN: f64 = 0.618_033_988_749_894_9;
    let (min, max) = criterion.rapidity_extent(NO_REFERENCE).into_inner();
    let height = (max - min).max(0.0);
    let points = (TAU * height * POINTS_PER_AREA).clamp(1e4, 1e6).floor();
    let passes = |point: &u32| {
        let position = f64::from(*point) + 0.5;
        let (y, phi) = (min + height * position / points, TAU * (position * GOLDEN_TURN).fract());
        criterion.passes(&PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0), NO_REFERENCE)
    };
    TAU * height * (0..points as u32).filter(passes).count() as f64 / points
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.description())
    }
}

impl fmt::Debug for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Selector").field(&self.description()).finish()
    }
}
