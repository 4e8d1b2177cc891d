//! Groomers and taggers behind one interface, which users' own can join.

use crate::jet::result_is_jet;
use crate::{
    AnyJet, CompositeJet, Filter, JhTopTagger, MassDropTagger, Pruner, SoftDrop, ToolError,
};
use fastjet_areas::Subtractor;
use std::fmt;
use std::sync::Arc;

/// What a groomer or tagger does. Implement it, and [`Groomer::new`] makes yours one of them.
///
/// ```
/// use fastjet_core::PseudoJet;
/// use fastjet_tools::{AnyJet, CompositeJet, Groom, Groomed, Groomer, ToolError};
///
/// /// Keeps the constituents above 1 GeV.
/// #[derive(Debug)]
/// struct HardCore;
///
/// impl Groom for HardCore {
///     fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
///         let whole = CompositeJet::new(jet);
///         let hard = whole.constituents().iter().filter(|particle| particle.momentum.pt() > 1.0);
///         Ok(Groomed::new(hard.copied().collect(), Vec::new()))
///     }
/// }
///
/// let jet = [PseudoJet::new(0.5, 0.0, 0.0, 0.5), PseudoJet::new(90.0, 0.0, 0.0, 90.0)];
/// assert_eq!(Groomer::new(HardCore).apply(&jet, None)?.jet.constituent_indices(), [1]);
/// # Ok::<(), ToolError>(())
/// ```
pub trait Groom: fmt::Debug + Send + Sync {
    /// What is left of a jet.
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError>;

    /// The same without the background. By default, that is taken out of the result.
    fn groom_subtracted(
        &self,
        jet: AnyJet<'_>,
        subtractor: &Subtractor,
    ) -> Result<Groomed, ToolError> {
        let Groomed { jet, values } = self.groom(jet)?;
        Ok(Groomed { jet: jet.subtracted(subtractor)?, values })
    }

    /// The names of the numbers that it reports with each jet.
    fn value_names(&self) -> &'static [&'static str] {
        &[]
    }

    /// The columns of particle data that it [reads](AnyJet::column).
    fn columns(&self) -> &'static [&'static str] {
        &[]
    }

    /// Why its parameters, though valid, are probably a mistake.
    fn warning(&self) -> Option<String> {
        None
    }

    /// The groomer as `name,key=value,...`.
    fn spec(&self) -> String {
        format!("{self:?}")
    }
}

/// Any groomer or tagger, for programs that choose one at run time. It prints as
/// `name,key=value,...`.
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
    /// Any other, such as your own.
    Other(Arc<dyn Groom>),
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

impl Groomed {
    /// What is left of a jet, and a number for each of [`Groom::value_names`].
    pub fn new(jet: CompositeJet, values: Vec<f64>) -> Self {
        Self { jet, values }
    }

    /// What a tagger gives for a jet that it rejects.
    pub(crate) fn untagged(tagger: &impl Groom) -> Self {
        Self::new(CompositeJet::default(), vec![-1.0; tagger.value_names().len()])
    }
}

impl Groomer {
    /// Any implementation of [`Groom`].
    pub fn new(groomer: impl Groom + 'static) -> Self {
        Self::Other(Arc::new(groomer))
    }

    /// The groomer itself.
    pub fn tool(&self) -> &dyn Groom {
        match self {
            Self::SoftDrop(tool) => tool,
            Self::Filter(tool) => tool,
            Self::Pruner(tool) => tool,
            Self::MassDrop(tool) => tool,
            Self::JhTop(tool) => tool,
            Self::Other(tool) => &**tool,
        }
    }

    /// The names of the numbers that it reports with each jet.
    pub fn value_names(&self) -> &'static [&'static str] {
        self.tool().value_names()
    }

    /// Grooms a jet, and takes the background out of the result if there is a `subtractor`. Soft
    /// drop and filters then decide on subtracted subjets.
    pub fn apply<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Groomed, ToolError> {
        let groomed = match subtractor {
            Some(subtractor) => self.tool().groom_subtracted(jet.into(), subtractor)?,
            None => self.tool().groom(jet.into())?,
        };
        let (given, names) = (groomed.values.len(), self.value_names().len());
        if given != names && !groomed.jet.is_empty() {
            return Err(ToolError::WrongCount { tool: self.to_string(), given, names });
        }
        Ok(groomed)
    }
}

fastjet_core::from_text!(Groomer);

impl fmt::Display for Groomer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.tool().spec())
    }
}

/// The warning for a cut that is out of reach.
pub(crate) fn nothing_passes(key: &str, value: f64, largest: &str) -> String {
    format!("with {key} = {value} nothing can pass: it is a fraction, and must be below {largest}")
}
