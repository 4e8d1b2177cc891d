//! Tools that take soft radiation out of a jet.

mod filter;
mod prune;
mod soft_drop;
mod symmetry;

pub use filter::{Filter, Filtered};
pub use prune::{Pruned, Pruner};
pub use soft_drop::{SoftDrop, SoftDropped, Splitting};
pub use symmetry::{RecursionChoice, SymmetryMeasure};

use crate::jet::result_is_jet;
use crate::{AnyJet, CompositeJet, JhTopTagger, MassDropTagger, ToolError};
use fastjet_areas::Subtractor;

/// Any groomer or tagger, for programs that choose one at run time.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// # use fastjet_tools::{Groomer, SoftDrop};
/// let groomer = Groomer::SoftDrop(SoftDrop::new(0.0, 0.1)?);
/// let jet = [PseudoJet::new(90.0, 0.0, 0.0, 90.0), PseudoJet::new(24.0, 18.0, 0.0, 30.0)];
/// let groomed = groomer.apply(&jet, None)?;
/// assert_eq!((groomer.value_names()[0], groomed.values[0]), ("zg", 0.25));
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Groomer {
    /// Soft drop or the modified mass-drop tagger. Its values are `zg`, `rg` and `mu`.
    SoftDrop(SoftDrop),
    /// Filtering or trimming.
    Filter(Filter),
    /// Pruning.
    Pruner(Pruner),
    /// The mass-drop tagger. Its values are `mu` and `y`.
    MassDrop(MassDropTagger),
    /// The Johns Hopkins top tagger. Its values are `w_mass` and `cos_theta_w`.
    JhTop(JhTopTagger),
}

/// What a [`Groomer`] made of a jet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Groomed {
    /// What is left, which is empty if the jet was groomed away or not tagged.
    pub jet: CompositeJet,
    /// A number for each of [`Groomer::value_names`]. All are −1 if no splitting was found.
    pub values: Vec<f64>,
}

result_is_jet!(Groomed);

impl Groomer {
    /// The names of the numbers that it reports with each jet.
    pub fn value_names(&self) -> &'static [&'static str] {
        match self {
            Self::SoftDrop(_) => &["zg", "rg", "mu"],
            Self::Filter(_) | Self::Pruner(_) => &[],
            Self::MassDrop(_) => &["mu", "y"],
            Self::JhTop(_) => &["w_mass", "cos_theta_w"],
        }
    }

    /// Grooms a jet, and takes the background out of the result if there is a `subtractor`. Soft
    /// drop and filters then decide on subtracted subjets.
    pub fn apply<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Groomed, ToolError> {
        let jet = jet.into();
        let found = match self {
            Self::SoftDrop(soft_drop) => {
                let groomed = soft_drop.groom(jet, subtractor)?;
                let values = vec![groomed.zg(), groomed.rg(), groomed.mu()];
                return Ok(Groomed { jet: groomed.jet, values });
            }
            Self::Filter(filter) => {
                return Ok(Groomed { jet: filter.groom(jet, subtractor)?.jet, values: Vec::new() });
            }
            Self::Pruner(pruner) => Some((pruner.apply(jet)?.jet, Vec::new())),
            Self::MassDrop(tagger) => tagger.apply(jet)?.map(|tag| (tag.jet, vec![tag.mu, tag.y])),
            Self::JhTop(tagger) => {
                tagger.apply(jet)?.map(|tag| (tag.jet, vec![tag.w.m(), tag.cos_theta_w]))
            }
        };
        let nothing = || (CompositeJet::default(), vec![-1.0; self.value_names().len()]);
        let (jet, values) = found.unwrap_or_else(nothing);
        let jet = if let Some(subtractor) = subtractor { jet.subtracted(subtractor)? } else { jet };
        Ok(Groomed { jet, values })
    }
}
