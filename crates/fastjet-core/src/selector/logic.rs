//! Combinations of selectors.

use super::{Criterion, Selector};
use crate::PseudoJet;
use std::ops::{BitAnd, BitOr, Not, RangeInclusive};

impl Selector {
    /// Applies `next` to what this selector keeps; FastJet writes it `next * self`.
    ///
    /// It differs from `&` only if `next` compares jets: `central.then(n_hardest(2))` keeps the two
    /// hardest central jets, and `central & n_hardest(2)` those of the two hardest that are central.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        Operator::After.join(next, self)
    }

    /// Which of the `candidates` it keeps.
    fn kept(&self, jets: &[&PseudoJet], candidates: &[bool], reference: &PseudoJet) -> Vec<bool> {
        let mut kept = candidates.to_vec();
        self.criterion().reject(jets, &mut kept, reference);
        kept
    }
}

/// Keeps what both keep. Each sees the whole list.
impl BitAnd for Selector {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Operator::And.join(self, other)
    }
}

/// Keeps what either keeps.
impl BitOr for Selector {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Operator::Or.join(self, other)
    }
}

/// Keeps what the selector rejects.
impl Not for Selector {
    type Output = Self;

    fn not(self) -> Self {
        let fault = self.0.fault.clone();
        Self::with_fault(Negation(self), fault)
    }
}

struct Negation(Selector);

impl Criterion for Negation {
    fn description(&self) -> String {
        format!("!({})", self.0)
    }

    fn passes(&self, jet: &PseudoJet, reference: &PseudoJet) -> bool {
        !self.0.criterion().passes(jet, reference)
    }

    fn reject(&self, jets: &[&PseudoJet], kept: &mut [bool], reference: &PseudoJet) {
        let by_inner = self.0.kept(jets, kept, reference);
        for (kept, by_inner) in kept.iter_mut().zip(by_inner) {
            *kept &= !by_inner;
        }
    }

    fn applies_jet_by_jet(&self) -> bool {
        self.0.applies_jet_by_jet()
    }

    fn takes_reference(&self) -> bool {
        self.0.takes_reference()
    }

    fn is_geometric(&self) -> bool {
        self.0.is_geometric()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    And,
    Or,
    /// The left operand sees only what the right one keeps.
    After,
}

impl Operator {
    fn join(self, left: Selector, right: Selector) -> Selector {
        let fault = left.0.fault.clone().or_else(|| right.0.fault.clone());
        Selector::with_fault(Combination { operator: self, left, right }, fault)
    }

    fn apply(self, left: bool, right: bool) -> bool {
        if self == Self::Or { left || right } else { left && right }
    }
}

struct Combination {
    operator: Operator,
    left: Selector,
    right: Selector,
}

impl Criterion for Combination {
    fn description(&self) -> String {
        let symbol = match self.operator {
            Operator::And => "&&",
            Operator::Or => "||",
            Operator::After => "*",
        };
        format!("({} {symbol} {})", self.left, self.right)
    }

    fn passes(&self, jet: &PseudoJet, reference: &PseudoJet) -> bool {
        let passes = |operand: &Selector| operand.criterion().passes(jet, reference);
        self.operator.apply(passes(&self.left), passes(&self.right))
    }

    fn reject(&self, jets: &[&PseudoJet], kept: &mut [bool], reference: &PseudoJet) {
        let by_right = self.right.kept(jets, kept, reference);
        if self.operator == Operator::After {
            kept.copy_from_slice(&by_right);
        }
        self.left.criterion().reject(jets, kept, reference);
        for (kept, by_right) in kept.iter_mut().zip(by_right) {
            *kept = self.operator.apply(*kept, by_right);
        }
    }

    fn applies_jet_by_jet(&self) -> bool {
        self.left.applies_jet_by_jet() && self.right.applies_jet_by_jet()
    }

    fn takes_reference(&self) -> bool {
        self.left.takes_reference() || self.right.takes_reference()
    }

    fn is_geometric(&self) -> bool {
        self.left.is_geometric() && self.right.is_geometric()
    }

    fn rapidity_extent(&self, reference: &PseudoJet) -> RangeInclusive<f64> {
        let [(left_min, left_max), (right_min, right_max)] = [&self.left, &self.right]
            .map(|operand| operand.criterion().rapidity_extent(reference).into_inner());
        match self.operator {
            Operator::Or => left_min.min(right_min)..=left_max.max(right_max),
            _ => left_min.max(right_min)..=left_max.min(right_max),
        }
    }
}
