use super::constituent::Patch;
use super::{CleanedEvent, ConstituentSubtractor};
use crate::ToolError;
use crate::error::at_least_one;
use fastjet_areas::Background;
use fastjet_core::PseudoJet;

/// A ghost with no more pt than this, in GeV, is used up.
const USED_UP: f64 = 1e-10;
/// Ghosts with no more than this in all have nothing to share the remainder by.
const NOTHING: f64 = 1e-20;

/// Constituent subtraction in several passes. What the ghosts have left after one is shared out
/// among them again, so that a short reach does not leave background behind.
///
/// Berta, Masetti, Miller and Spousta, arXiv:1905.03470.
#[doc(alias = "IterativeConstituentSubtractor")]
#[derive(Clone, Debug, PartialEq)]
pub struct IterativeSubtractor {
    passes: Vec<ConstituentSubtractor>,
    removes_ghosts: bool,
}

impl IterativeSubtractor {
    /// Passes that are like `each`, but for their largest distance and their α.
    pub fn new(each: ConstituentSubtractor, passes: &[(f64, f64)]) -> Result<Self, ToolError> {
        at_least_one("the number of passes", passes.len())?;
        let pass = |&(max_distance, alpha)| each.with_max_distance(max_distance)?.with_alpha(alpha);
        Ok(Self {
            passes: passes.iter().map(pass).collect::<Result<_, _>>()?,
            removes_ghosts: true,
        })
    }

    /// Whether only the ghosts that were used up get a share for the next pass, as by default.
    #[must_use]
    pub fn with_ghost_removal(self, removes_ghosts: bool) -> Self {
        Self { removes_ghosts, ..self }
    }

    /// Corrects the particles of a whole event.
    pub fn subtract_event(
        &self,
        particles: &[PseudoJet],
        background: &Background,
    ) -> Result<CleanedEvent, ToolError> {
        self.subtract_chosen(particles, background, |_| true)
    }

    /// The same for [some of them](ConstituentSubtractor::subtract_chosen).
    pub fn subtract_chosen(
        &self,
        particles: &[PseudoJet],
        background: &Background,
        is_chosen: impl Fn(usize) -> bool,
    ) -> Result<CleanedEvent, ToolError> {
        let (last, earlier) = self.passes.split_last().expect("`new` wants a pass");
        last.correct(particles, background, is_chosen, |mut chosen, mut ghosts| {
            let mut particles = particles.to_vec();
            for pass in earlier {
                let before = ghosts.clone();
                let left = pass.subtract(&particles, &chosen, &mut ghosts)?;
                ghosts = self.shared_out(before, &ghosts);

                let mut survivors = left.iter().map(|&(index, _)| index).peekable();
                chosen.retain(|(index, _)| survivors.next_if_eq(index).is_some());
                left.iter().for_each(|&(index, momentum)| particles[index] = momentum);
            }
            last.subtract(&particles, &chosen, &mut ghosts)
        })
    }

    /// The ghosts of the next pass. They carry all that is left, in their old proportions.
    fn shared_out(&self, before: Vec<Patch>, after: &[Patch]) -> Vec<Patch> {
        let stays = |(_, after): &(Patch, &Patch)| !self.removes_ghosts || after.pt <= USED_UP;
        let mut ghosts =
            Vec::from_iter(before.into_iter().zip(after).filter(stays).map(|(ghost, _)| ghost));
        let factor = |amount: fn(&Patch) -> f64| {
            let [left, total] =
                [after, &ghosts].map(|ghosts| ghosts.iter().map(amount).sum::<f64>());
            if total > NOTHING { left / total } else { 0.0 }
        };
        let (of_pt, of_excess) = (factor(|ghost| ghost.pt), factor(|ghost| ghost.excess));
        for ghost in &mut ghosts {
            (ghost.pt, ghost.excess) = (ghost.pt * of_pt, ghost.excess * of_excess);
        }
        ghosts
    }
}
