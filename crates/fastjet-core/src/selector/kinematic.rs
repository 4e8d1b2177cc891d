//! The selectors that need no reference.

use super::criterion::UNBOUNDED;
use super::{Criterion, Selector};
use crate::{PseudoJet, SixDigits};
use std::f64::consts::TAU;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::{RangeBounds, RangeInclusive};

impl Selector {
    /// Keeps everything.
    #[doc(alias = "SelectorIdentity")]
    pub fn identity() -> Self {
        Self::new(Identity)
    }

    /// Keeps the jets whose four components are all zero.
    #[doc(alias = "SelectorIsZero")]
    pub fn is_zero() -> Self {
        Self::from_fn("zero", |jet| jet.four_mom() == [0.0; 4])
    }

    /// Keeps the `n` jets with the largest pt. Of equals, the earlier wins.
    #[doc(alias = "SelectorNHardest")]
    pub fn n_hardest(n: usize) -> Self {
        Self::new(Hardest(n))
    }

    /// Cuts on transverse momentum: `20.0..`, `..=100.0` or `20.0..=100.0`. FastJet's bounds are
    /// all inclusive, like these.
    #[doc(alias = "SelectorPtMin", alias = "SelectorPtMax", alias = "SelectorPtRange")]
    pub fn pt(range: impl RangeBounds<f64>) -> Self {
        Quantity::Pt.within(range)
    }

    /// Cuts on transverse energy.
    #[doc(alias = "SelectorEtMin", alias = "SelectorEtMax", alias = "SelectorEtRange")]
    pub fn et(range: impl RangeBounds<f64>) -> Self {
        Quantity::Et.within(range)
    }

    /// Cuts on energy.
    #[doc(alias = "SelectorEMin", alias = "SelectorEMax", alias = "SelectorERange")]
    pub fn e(range: impl RangeBounds<f64>) -> Self {
        Quantity::E.within(range)
    }

    /// Cuts on [mass](PseudoJet::m).
    #[doc(alias = "SelectorMassMin", alias = "SelectorMassMax", alias = "SelectorMassRange")]
    pub fn mass(range: impl RangeBounds<f64>) -> Self {
        Quantity::Mass.within(range)
    }

    /// Cuts on rapidity.
    #[doc(alias = "SelectorRapMin", alias = "SelectorRapMax", alias = "SelectorRapRange")]
    pub fn rap(range: impl RangeBounds<f64>) -> Self {
        Quantity::Rap.within(range)
    }

    /// Cuts on |y|.
    #[doc(alias = "SelectorAbsRapMax", alias = "SelectorAbsRapRange", alias = "RangeDefinition")]
    pub fn abs_rap(range: impl RangeBounds<f64>) -> Self {
        Quantity::AbsRap.within(range)
    }

    /// Cuts on pseudorapidity.
    #[doc(alias = "SelectorEtaMin", alias = "SelectorEtaMax", alias = "SelectorEtaRange")]
    pub fn eta(range: impl RangeBounds<f64>) -> Self {
        Quantity::Eta.within(range)
    }

    /// Cuts on |η|.
    #[doc(alias = "SelectorAbsEtaMax", alias = "SelectorAbsEtaRange")]
    pub fn abs_eta(range: impl RangeBounds<f64>) -> Self {
        Quantity::AbsEta.within(range)
    }

    /// Cuts on azimuth. The range may cross 0 or 2π, as `-0.5..=0.5` does.
    #[doc(alias = "SelectorPhiRange")]
    pub fn phi(range: RangeInclusive<f64>) -> Self {
        Patch { rap: None, phi: range }.into_selector()
    }

    /// A fixed rectangle in rapidity and azimuth.
    #[doc(alias = "SelectorRapPhiRange")]
    pub fn rap_phi(rap: RangeInclusive<f64>, phi: RangeInclusive<f64>) -> Self {
        Patch { rap: Some(Cut::new(Quantity::Rap, rap)), phi }.into_selector()
    }
}

struct Identity;

impl Criterion for Identity {
    fn description(&self) -> String {
        "Identity".into()
    }

    fn passes(&self, _: &PseudoJet, _: &PseudoJet) -> bool {
        true
    }

    fn is_geometric(&self) -> bool {
        true
    }
}

struct Hardest(usize);

impl Criterion for Hardest {
    fn description(&self) -> String {
        format!("{} hardest", self.0)
    }

    fn passes(&self, _: &PseudoJet, _: &PseudoJet) -> bool {
        self.0 > 0
    }

    fn reject(&self, jets: &[&PseudoJet], kept: &mut [bool], _: &PseudoJet) {
        let mut ranking: Vec<_> = (0..jets.len()).filter(|&jet| kept[jet]).collect();
        ranking.sort_by(|&a, &b| jets[b].pt2().total_cmp(&jets[a].pt2()));
        for &jet in ranking.iter().skip(self.0) {
            kept[jet] = false;
        }
    }

    fn applies_jet_by_jet(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Pt,
    Et,
    E,
    Mass,
    Rap,
    AbsRap,
    Eta,
    AbsEta,
}

impl Quantity {
    fn within(self, range: impl RangeBounds<f64>) -> Selector {
        let cut = Cut::new(self, range);
        Selector::checked(cut, cut.is_valid(), "bounds that are numbers, the lower first")
    }

    fn name(self) -> &'static str {
        match self {
            Self::Pt => "pt",
            Self::Et => "Et",
            Self::E => "E",
            Self::Mass => "mass",
            Self::Rap => "rap",
            Self::AbsRap => "|rap|",
            Self::Eta => "eta",
            Self::AbsEta => "|eta|",
        }
    }

    /// The value that is compared: the square of those that are square roots, as in FastJet.
    fn of(self, jet: &PseudoJet) -> f64 {
        match self {
            Self::Pt => jet.pt2(),
            Self::Et => jet.et2(),
            Self::E => jet.e(),
            Self::Mass => jet.m2(),
            Self::Rap => jet.rap(),
            Self::AbsRap => jet.rap().abs(),
            Self::Eta => jet.eta(),
            Self::AbsEta => jet.eta().abs(),
        }
    }

    /// What that value is compared with.
    fn threshold(self, bound: f64) -> f64 {
        if matches!(self, Self::Pt | Self::Et | Self::Mass) { bound * bound.abs() } else { bound }
    }
}

#[derive(Clone, Copy)]
struct Cut {
    quantity: Quantity,
    min: Bound<f64>,
    max: Bound<f64>,
}

impl Cut {
    fn new(quantity: Quantity, range: impl RangeBounds<f64>) -> Self {
        Self { quantity, min: range.start_bound().cloned(), max: range.end_bound().cloned() }
    }

    fn limits(&self) -> (f64, f64) {
        let value_or = |bound, unbounded| match bound {
            Included(value) | Excluded(value) => value,
            Unbounded => unbounded,
        };
        (value_or(self.min, f64::NEG_INFINITY), value_or(self.max, f64::INFINITY))
    }

    fn is_valid(&self) -> bool {
        let (min, max) = self.limits();
        min <= max
    }
}

impl Criterion for Cut {
    fn description(&self) -> String {
        let (name, (min, max)) = (self.quantity.name(), self.limits());
        let (min, max) = (SixDigits(min), SixDigits(max));
        let or_equal = |bound| if matches!(bound, Excluded(_)) { "" } else { "=" };
        let (at_min, at_max) = (or_equal(self.min), or_equal(self.max));
        match (self.min, self.max) {
            (_, Unbounded) => format!("{name} >{at_min} {min}"),
            (Unbounded, _) => format!("{name} <{at_max} {max}"),
            _ => format!("{min} <{at_min} {name} <{at_max} {max}"),
        }
    }

    fn passes(&self, jet: &PseudoJet, _: &PseudoJet) -> bool {
        let threshold = |bound| self.quantity.threshold(bound);
        (self.min.map(threshold), self.max.map(threshold)).contains(&self.quantity.of(jet))
    }

    fn is_geometric(&self) -> bool {
        matches!(self.quantity, Quantity::Rap | Quantity::AbsRap | Quantity::Eta | Quantity::AbsEta)
    }

    fn rapidity_extent(&self, _: &PseudoJet) -> RangeInclusive<f64> {
        let (min, max) = self.limits();
        match self.quantity {
            Quantity::Rap => min..=max,
            Quantity::AbsRap => -max..=max,
            _ => UNBOUNDED,
        }
    }

    fn known_area(&self) -> Option<f64> {
        let (min, max) = self.limits();
        match self.quantity {
            Quantity::Rap => Some(TAU * (max - min)),
            Quantity::AbsRap => Some(2.0 * TAU * (max.max(0.0) - min.max(0.0))),
            _ => None,
        }
    }
}

/// An interval of azimuth, and perhaps one of rapidity.
struct Patch {
    rap: Option<Cut>,
    phi: RangeInclusive<f64>,
}

impl Patch {
    fn into_selector(self) -> Selector {
        let (min, max) = (*self.phi.start(), *self.phi.end());
        let valid = -TAU < min && min < max && max < 2.0 * TAU;
        let valid = valid && self.rap.is_none_or(|rap| rap.is_valid());
        Selector::checked(self, valid, "rising bounds, with phi between -2 pi and 4 pi")
    }

    fn phi_width(&self) -> f64 {
        self.phi.end() - self.phi.start()
    }
}

impl Criterion for Patch {
    fn description(&self) -> String {
        let (min, max) = (SixDigits(*self.phi.start()), SixDigits(*self.phi.end()));
        let phi = format!("{min} <= phi <= {max}");
        self.rap.map_or(phi.clone(), |rap| format!("({} && {phi})", rap.description()))
    }

    fn passes(&self, jet: &PseudoJet, reference: &PseudoJet) -> bool {
        (jet.phi() - self.phi.start()).rem_euclid(TAU) <= self.phi_width()
            && self.rap.is_none_or(|rap| rap.passes(jet, reference))
    }

    fn is_geometric(&self) -> bool {
        true
    }

    fn rapidity_extent(&self, reference: &PseudoJet) -> RangeInclusive<f64> {
        self.rap.map_or(UNBOUNDED, |rap| rap.rapidity_extent(reference))
    }

    fn known_area(&self) -> Option<f64> {
        let (min, max) = self.rap?.limits();
        Some((max - min) * self.phi_width().min(TAU))
    }
}
