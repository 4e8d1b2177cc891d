//! Observables that count, weigh or pair a jet's constituents.

use crate::columns::point_of;
use crate::error::not_negative;
use crate::jet::{Ghosts, ratio};
use crate::{AnyJet, Observable, ToolError};
use fastjet_core::Error;

/// More constituents than this would give a jet a list of over 70 MB.
const MOST_PAIRED: usize = 3000;

impl Observable {
    /// The number of constituents.
    pub fn multiplicity() -> Self {
        Self::new("multiplicity", |jet| Ok(jet.particles()?.len() as f64))
    }

    /// The jet charge Σ q·pt^κ over the jet's pt^κ, from the [column](AnyJet::column) `charge`. It
    /// is 0 for a jet without pt.
    ///
    /// Krohn, Schwartz, Lin and Waalewijn, Phys. Rev. Lett. 110 (2013) 212001.
    pub fn charge(kappa: f64) -> Result<Self, ToolError> {
        not_negative("kappa", kappa)?;
        let charge = move |jet: AnyJet<'_>| {
            let (particles, charges) = (jet.particles()?, jet.column("charge")?);
            let weights = particles.iter().map(|particle| libm::pow(particle.pt(), kappa));
            let sum = weights.zip(charges).fold(0.0, |sum, (weight, charge)| sum + weight * charge);
            let charge = ratio(sum, libm::pow(jet.momentum().pt(), kappa));
            ToolError::unless_finite("the charge", charge)
        };
        Ok(Self::new("charge", charge).with_column("charge"))
    }

    /// What the energy-energy correlator is a histogram of: for each pair of constituents with pt,
    /// once, their `delta_r` and the `weight` pt₁·pt₂ over the jet's pt².
    ///
    /// Komiske, Moult, Thaler and Zhu, Phys. Rev. Lett. 130 (2023) 051901.
    pub fn eec() -> Self {
        Self::list("eec", &["delta_r", "weight"], pairs)
    }
}

fn pairs(jet: AnyJet<'_>) -> Result<Vec<[f64; 2]>, ToolError> {
    let particles = jet.members(Ghosts::Drop, |particle| particle.pt2() > 0.0)?.particles;
    let (count, pt) = (particles.len(), jet.momentum().pt());
    if count > MOST_PAIRED {
        let algorithm = "the list of pairs";
        return Err(Error::TooManyParticles { count, limit: MOST_PAIRED, algorithm }.into());
    }
    let shares = Vec::from_iter(particles.iter().map(|p| (point_of(p), ratio(p.pt(), pt))));
    let mut pairs = Vec::with_capacity(count * count / 2);
    for (own, &(point, share)) in shares.iter().enumerate() {
        for &(other, other_share) in &shares[..own] {
            let weight = ToolError::unless_finite("a pair's weight", share * other_share)?;
            pairs.push([point.distance2(other).sqrt(), weight]);
        }
    }
    Ok(pairs)
}
