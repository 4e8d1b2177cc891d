//! The selectors that are relative to a reference jet.

use super::criterion::UNBOUNDED;
use super::{Criterion, Selector, SelectorError};
use crate::{PseudoJet, SixDigits};
use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

impl Selector {
    /// Keeps the jets with ΔR ≤ `radius` from the reference.
    #[doc(alias = "SelectorCircle", alias = "CircularRange")]
    pub fn circle(radius: f64) -> Self {
        Local::Circle { radius }.into_selector()
    }

    /// Keeps the jets with `inner` ≤ ΔR ≤ `outer` from the reference.
    #[doc(alias = "SelectorDoughnut")]
    pub fn doughnut(inner: f64, outer: f64) -> Self {
        Local::Doughnut { inner, outer }.into_selector()
    }

    /// Keeps the jets with |Δy| ≤ `half_height` from the reference.
    #[doc(alias = "SelectorStrip")]
    pub fn strip(half_height: f64) -> Self {
        Local::Strip { half_height }.into_selector()
    }

    /// Keeps the jets with |Δy| ≤ `half_height` and |Δφ| ≤ `half_width` from the reference.
    #[doc(alias = "SelectorRectangle")]
    pub fn rectangle(half_height: f64, half_width: f64) -> Self {
        Local::Rectangle { half_height, half_width }.into_selector()
    }

    /// Keeps the jets with at least this `fraction` of the reference's pt.
    #[doc(alias = "SelectorPtFractionMin")]
    pub fn pt_fraction_min(fraction: f64) -> Self {
        Local::PtFraction { fraction }.into_selector()
    }

    /// This local selector, placed on `reference`. The result is fixed, so it stays where it is
    /// when a combination that contains it is placed.
    #[doc(alias = "set_reference", alias = "set_position")]
    pub fn with_reference(&self, reference: &PseudoJet) -> Result<Self, SelectorError> {
        if !self.takes_reference() {
            return Err(SelectorError::NotLocal(self.description()));
        }
        // Scaling stores the coordinates, which spares computing them for every jet.
        let placed = Placed { local: self.clone(), reference: *reference * 1.0 };
        Ok(Self::with_fault(placed, self.0.fault.clone()))
    }
}

#[derive(Clone, Copy)]
enum Local {
    Circle { radius: f64 },
    Doughnut { inner: f64, outer: f64 },
    Strip { half_height: f64 },
    Rectangle { half_height: f64, half_width: f64 },
    PtFraction { fraction: f64 },
}

impl Local {
    fn into_selector(self) -> Selector {
        let valid = match self {
            Self::Circle { radius: size }
            | Self::Strip { half_height: size }
            | Self::PtFraction { fraction: size } => size >= 0.0,
            Self::Doughnut { inner, outer } => (0.0..=outer).contains(&inner),
            Self::Rectangle { half_height, half_width } => half_height >= 0.0 && half_width >= 0.0,
        };
        Selector::checked(self, valid, "sizes of at least 0, and no inner one above the outer")
    }
}

impl Criterion for Local {
    fn description(&self) -> String {
        let distance = |max| format!("distance from the centre <= {}", SixDigits(max));
        let within = |name, max| format!("|{name} - {name}_reference| <= {}", SixDigits(max));
        match *self {
            Self::Circle { radius } => distance(radius),
            Self::Doughnut { inner, outer } => {
                format!("{} <= {}", SixDigits(inner), distance(outer))
            }
            Self::Strip { half_height } => within("rap", half_height),
            Self::Rectangle { half_height, half_width } => {
                format!("{} && {}", within("rap", half_height), within("phi", half_width))
            }
            Self::PtFraction { fraction } => format!("pt >= {}* pt_ref", SixDigits(fraction)),
        }
    }

    fn passes(&self, jet: &PseudoJet, reference: &PseudoJet) -> bool {
        let delta_rap = || (jet.rap() - reference.rap()).abs();
        match *self {
            Self::Circle { radius } => jet.delta_r2(reference) <= radius * radius,
            Self::Doughnut { inner, outer } => {
                (inner * inner..=outer * outer).contains(&jet.delta_r2(reference))
            }
            Self::Strip { half_height } => delta_rap() <= half_height,
            Self::Rectangle { half_height, half_width } => {
                delta_rap() <= half_height && jet.delta_phi_to(reference).abs() <= half_width
            }
            Self::PtFraction { fraction } => jet.pt2() >= fraction * fraction * reference.pt2(),
        }
    }

    fn takes_reference(&self) -> bool {
        true
    }

    fn is_geometric(&self) -> bool {
        !matches!(self, Self::PtFraction { .. })
    }

    fn rapidity_extent(&self, reference: &PseudoJet) -> RangeInclusive<f64> {
        match *self {
            Self::Circle { radius: reach }
            | Self::Doughnut { outer: reach, .. }
            | Self::Strip { half_height: reach }
            | Self::Rectangle { half_height: reach, .. } => {
                reference.rap() - reach..=reference.rap() + reach
            }
            Self::PtFraction { .. } => UNBOUNDED,
        }
    }

    /// As in FastJet, a shape that wraps round the cylinder counts its overlap twice.
    fn known_area(&self) -> Option<f64> {
        match *self {
            Self::Circle { radius } => Some(PI * radius * radius),
            Self::Doughnut { inner, outer } => Some(PI * (outer * outer - inner * inner)),
            Self::Strip { half_height } => Some(2.0 * TAU * half_height),
            Self::Rectangle { half_height, half_width } => Some(4.0 * half_height * half_width),
            Self::PtFraction { .. } => None,
        }
    }
}

struct Placed {
    local: Selector,
    reference: PseudoJet,
}

impl Criterion for Placed {
    fn description(&self) -> String {
        self.local.description()
    }

    fn passes(&self, jet: &PseudoJet, _: &PseudoJet) -> bool {
        self.local.criterion().passes(jet, &self.reference)
    }

    fn reject(&self, jets: &[&PseudoJet], kept: &mut [bool], _: &PseudoJet) {
        self.local.criterion().reject(jets, kept, &self.reference);
    }

    fn applies_jet_by_jet(&self) -> bool {
        self.local.applies_jet_by_jet()
    }

    fn is_geometric(&self) -> bool {
        self.local.is_geometric()
    }

    fn rapidity_extent(&self, _: &PseudoJet) -> RangeInclusive<f64> {
        self.local.criterion().rapidity_extent(&self.reference)
    }

    fn known_area(&self) -> Option<f64> {
        self.local.criterion().known_area()
    }
}
