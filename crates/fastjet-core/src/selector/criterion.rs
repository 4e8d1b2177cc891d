use super::Selector;
use crate::PseudoJet;
use std::ops::RangeInclusive;

pub(super) const UNBOUNDED: RangeInclusive<f64> = f64::NEG_INFINITY..=f64::INFINITY;

/// The rule inside a [`Selector`]. Implement it for a range of your own; for a plain cut,
/// [`Selector::from_fn`] is shorter.
///
/// `reference` is the jet that a local selector was placed on. It means nothing unless
/// [`takes_reference`](Self::takes_reference) is true.
///
/// ```
/// use fastjet_core::{Criterion, PseudoJet, Selector};
/// use std::ops::RangeInclusive;
///
/// /// A square on its corner, around the reference.
/// struct Diamond;
///
/// impl Criterion for Diamond {
///     fn description(&self) -> String {
///         "|Δy| + |Δφ| <= 1".into()
///     }
///
///     fn passes(&self, jet: &PseudoJet, reference: &PseudoJet) -> bool {
///         (jet.rap() - reference.rap()).abs() + jet.delta_phi_to(reference).abs() <= 1.0
///     }
///
///     fn takes_reference(&self) -> bool {
///         true
///     }
///
///     fn is_geometric(&self) -> bool {
///         true
///     }
///
///     fn rapidity_extent(&self, reference: &PseudoJet) -> RangeInclusive<f64> {
///         reference.rap() - 1.0..=reference.rap() + 1.0
///     }
/// }
///
/// let range = Selector::new(Diamond).with_reference(&PseudoJet::new(1.0, 0.0, 0.0, 1.0))?;
/// assert!((range.area()? - 2.0).abs() < 0.01);
/// # Ok::<(), fastjet_core::SelectorError>(())
/// ```
pub trait Criterion: Send + Sync + 'static {
    /// The rule in words.
    fn description(&self) -> String;

    /// Whether `jet` passes, were it the only one.
    fn passes(&self, jet: &PseudoJet, reference: &PseudoJet) -> bool;

    /// Among the jets that are still `kept`, clears the flag of each that fails. Only a rule that
    /// compares jets with each other needs its own.
    fn reject(&self, jets: &[&PseudoJet], kept: &mut [bool], reference: &PseudoJet) {
        for (jet, kept) in jets.iter().zip(kept) {
            *kept = *kept && self.passes(jet, reference);
        }
    }

    /// False for a rule that compares jets with each other.
    fn applies_jet_by_jet(&self) -> bool {
        true
    }

    /// Whether the rule is relative to a reference jet.
    fn takes_reference(&self) -> bool {
        false
    }

    /// Whether the rule looks at position only.
    fn is_geometric(&self) -> bool {
        false
    }

    /// Rapidities outside which nothing passes.
    fn rapidity_extent(&self, _reference: &PseudoJet) -> RangeInclusive<f64> {
        UNBOUNDED
    }

    /// The area that passes, if there is a formula for it.
    fn known_area(&self) -> Option<f64> {
        None
    }
}

struct Function<F> {
    description: String,
    passes: F,
}

impl<F: Fn(&PseudoJet) -> bool + Send + Sync + 'static> Criterion for Function<F> {
    fn description(&self) -> String {
        self.description.clone()
    }

    fn passes(&self, jet: &PseudoJet, _: &PseudoJet) -> bool {
        (self.passes)(jet)
    }
}

impl Selector {
    /// Keeps the jets for which `passes` is true.
    ///
    /// ```
    /// let tagged = fastjet_core::Selector::from_fn("tagged", |jet| jet.user_index() == 5);
    /// assert_eq!((!tagged).description(), "!(tagged)");
    /// ```
    pub fn from_fn(
        description: impl Into<String>,
        passes: impl Fn(&PseudoJet) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(Function { description: description.into(), passes })
    }
}
