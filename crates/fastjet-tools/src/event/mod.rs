//! Numbers that describe a whole event.

mod tensor;
mod thrust;
mod vector;

use crate::jet::Shared;
use crate::{AnyJet, Observable, ToolError};
use fastjet_core::{ClusterSequence, JetDefinition};
use fastjet_strategies::{EeKt, Kt};
use std::fmt;
use std::sync::Arc;
use thrust::Thrust;
use vector::Vector;

/// An [`Observable`] of whole events: it is given all particles, as if they were one jet.
#[derive(Clone, Debug)]
pub struct EventObservable(pub Observable);

/// How an event's momentum is spread over directions, in the frame in which it is given. Each is 0
/// for an event without momentum.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let event = [PseudoJet::new(3.0, 0.0, 0.0, 3.0), PseudoJet::new(0.0, 4.0, 0.0, 4.0)];
/// assert_eq!(fastjet_tools::EventShape::Thrust.value(&event)?, 5.0 / 7.0);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EventShape {
    /// The largest Σ |p·n| / Σ |p| for any axis n. It is the true maximum, not a local one.
    ///
    /// Farhi, Phys. Rev. Lett. 39 (1977) 1587.
    Thrust,
    /// The same among the axes at right angles to the thrust axis.
    ThrustMajor,
    /// The same for the axis at right angles to both.
    ThrustMinor,
    /// 3/2 of the sum of the two smaller eigenvalues of Σ pᵢpⱼ / Σ |p|².
    Sphericity,
    /// 3(λ₁λ₂ + λ₂λ₃ + λ₃λ₁), for the eigenvalues of Σ (pᵢpⱼ/|p|) / Σ |p|.
    CParameter,
}

impl EventShape {
    /// Its value for the particles of an event, or of a jet.
    pub fn value<'a>(self, particles: impl Into<AnyJet<'a>>) -> Result<f64, ToolError> {
        let event = particles.into();
        let momenta = || event.particles().map(|particles| Vector::momenta(&particles));
        let thrust = || event.shared((), || momenta().map(Thrust::of));
        Ok(match self {
            Self::Thrust => thrust()?.value(),
            Self::ThrustMajor => thrust()?.major_and_minor().0,
            Self::ThrustMinor => thrust()?.major_and_minor().1,
            Self::Sphericity => tensor::sphericity(&momenta()?),
            Self::CParameter => tensor::c_parameter(&momenta()?),
        })
    }
}

impl From<EventShape> for EventObservable {
    fn from(shape: EventShape) -> Self {
        let name = match shape {
            EventShape::Thrust => "thrust",
            EventShape::ThrustMajor => "thrust_major",
            EventShape::ThrustMinor => "thrust_minor",
            EventShape::Sphericity => "sphericity",
            EventShape::CParameter => "c_parameter",
        };
        Self(Observable::new(name, move |event| shape.value(event)))
    }
}

impl EventObservable {
    /// Durham's y for the step from `njets` + 1 jets to `njets`, or 0 if there is no such step.
    pub fn durham_scale(njets: usize) -> Self {
        let definition = JetDefinition::new(EeKt::new());
        Self(Observable::new(format!("y{njets}{}", njets.saturating_add(1)), move |event| {
            let y = history(event, &definition)?.0.exclusive_ymerge(njets)?;
            ToolError::unless_finite("the Durham distance", y)
        }))
    }

    /// √d in GeV for the same step of the kt algorithm, which may be one to the beam.
    pub fn kt_scale(radius: f64, njets: usize) -> Result<Self, ToolError> {
        let definition = JetDefinition::new(Kt::new(radius)?);
        Ok(Self(Observable::new(format!("d{njets}{}", njets.saturating_add(1)), move |event| {
            Ok(history(event, &definition)?.0.exclusive_dmerge(njets)?.sqrt())
        })))
    }
}

/// One clustering gives all of an algorithm's scales.
struct History(ClusterSequence);

impl Shared for History {
    /// The definition as text.
    type Key = String;
}

fn history(event: AnyJet<'_>, definition: &JetDefinition) -> Result<Arc<History>, ToolError> {
    event.shared(definition.to_string(), || Ok(History(definition.cluster(&event.particles()?)?)))
}

fastjet_core::from_text!(EventObservable);

impl fmt::Display for EventObservable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
