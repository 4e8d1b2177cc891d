use crate::{Event, Particle};
use fastjet_core::PseudoJet;

/// Which of an event's particles to cluster. The default keeps them all.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// # use fastjet_event::{Event, Particle, Selection};
/// let momentum = PseudoJet::new(1.0, 0.0, 0.0, 1.0);
/// let mut event = Event::default();
/// event.particles = [12, 22, 211].map(|id| Particle::new(momentum, Some(id))).into();
///
/// let mut selection = Selection::default();
/// selection.visible = true;
/// assert_eq!(selection.apply(&event)?.len(), 2);
/// # Ok::<(), fastjet_event::UnknownCharge>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Leave out the particles that are known to be neutrinos.
    pub visible: bool,
    /// Leave out neutral particles.
    pub charged: bool,
    /// The smallest pt to keep.
    pub ptmin: Option<f64>,
    /// The largest |rapidity| to keep.
    pub rapmax: Option<f64>,
    /// The largest |pseudorapidity| to keep.
    pub etamax: Option<f64>,
}

/// Charged particles were asked for, from a file that does not say which they are.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("charged particles cannot be selected: the input has no column for charge or pdg_id")]
#[non_exhaustive]
pub struct UnknownCharge;

impl Selection {
    /// The momenta of the selected particles, in order. The user index of each is its position in
    /// [`Event::particles`].
    pub fn apply(&self, event: &Event) -> Result<Vec<PseudoJet>, UnknownCharge> {
        let mut selected = Vec::with_capacity(event.particles.len());
        for (position, particle) in (0..).zip(&event.particles) {
            if self.keeps(particle)? {
                selected.push(particle.momentum.with_user_index(position));
            }
        }
        Ok(selected)
    }

    #[doc(hidden)]
    pub fn keeps(&self, particle: &Particle) -> Result<bool, UnknownCharge> {
        let momentum = &particle.momentum;
        if particle.is_gap() || self.charged && !particle.is_charged().ok_or(UnknownCharge)? {
            return Ok(false);
        }
        Ok(!(self.visible && particle.is_neutrino())
            && self.ptmin.is_none_or(|ptmin| momentum.pt2() >= ptmin * ptmin)
            && self.rapmax.is_none_or(|rapmax| momentum.rap().abs() <= rapmax)
            && self.etamax.is_none_or(|etamax| momentum.eta().abs() <= etamax))
    }
}
