//! A history, with or without areas, so that those who use one need not ask which.

use crate::{AreaDefinition, AreaError, AreaJet, AreaSequence, AreaWarning, Subtractor};
use fastjet_core::{ClusterSequence, Jet, JetDefinition, PseudoJet, Workspace};
use std::borrow::Cow;
use std::ops::Deref;

/// One event's clustering, with areas if they were asked for. It dereferences to its sequence,
/// which may lie in a workspace.
#[derive(Clone, Debug)]
pub struct JetHistory<'w>(Kind<'w>);

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each event")]
enum Kind<'w> {
    Plain(Cow<'w, ClusterSequence>),
    WithAreas(AreaSequence),
}

impl<'w> JetHistory<'w> {
    /// Clusters an event, in the memory of `workspace` if there is one. Ghosts depend on `event`,
    /// its number.
    pub fn new(
        definition: &JetDefinition,
        area: Option<&AreaDefinition>,
        particles: &[PseudoJet],
        event: u64,
        workspace: Option<&'w mut Workspace>,
    ) -> Result<Self, AreaError> {
        Ok(Self(match (area, workspace) {
            (Some(area), _) => Kind::WithAreas(area.cluster(definition, particles, event)?),
            (None, Some(memory)) => {
                Kind::Plain(Cow::Borrowed(definition.cluster_in(memory, particles)?))
            }
            (None, None) => Kind::Plain(Cow::Owned(definition.cluster(particles)?)),
        }))
    }

    /// The sequence with its areas, if it has any.
    pub fn areas(&self) -> Option<&AreaSequence> {
        if let Kind::WithAreas(areas) = &self.0 { Some(areas) } else { None }
    }

    /// Reasons to doubt the areas.
    pub fn warnings(&self) -> &[AreaWarning] {
        self.areas().map_or(&[], AreaSequence::warnings)
    }

    /// The inclusive jets that have a real particle, and pt ≥ `ptmin` after any subtraction.
    pub fn jets_above(
        &self,
        ptmin: f64,
        subtractor: Option<&Subtractor>,
    ) -> Result<Vec<MeasuredJet<'_>>, AreaError> {
        let (Some(areas), Some(subtractor)) = (self.areas(), subtractor) else {
            return self.measure(self.inclusive_jets(ptmin), subtractor);
        };
        let mut hopeful = Vec::new();
        for jet in areas.inclusive_jets(0.0) {
            hopeful.extend((!subtractor.leaves_less_than(ptmin, jet)?).then_some(*jet));
        }
        let mut jets = self.measure(hopeful, Some(subtractor))?;
        jets.retain(|jet| jet.momentum.pt2() >= ptmin * ptmin);
        Ok(jets)
    }

    /// Those of `jets` that have a real particle, with their areas and after any subtraction. They
    /// can be any of this history, such as its exclusive jets.
    pub fn measure<'a>(
        &'a self,
        jets: impl IntoIterator<Item = Jet<'a>>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Vec<MeasuredJet<'a>>, AreaError> {
        let jets = jets.into_iter();
        let mut measured = Vec::with_capacity(jets.size_hint().0);
        for jet in jets {
            let with_area = self.areas().map(|areas| areas.with_area(jet)).transpose()?;
            let momentum = match (with_area, subtractor) {
                (Some(jet), _) if jet.is_pure_ghost() => continue,
                (Some(jet), Some(subtractor)) => subtractor.subtract(jet)?,
                (None, Some(_)) => {
                    return Err(AreaError::MissingStep { step: "subtraction", needs: "an area" });
                }
                (_, None) => *jet,
            };
            measured.push(MeasuredJet { momentum, jet, with_area });
        }
        Ok(measured)
    }
}

impl Deref for JetHistory<'_> {
    type Target = ClusterSequence;

    fn deref(&self) -> &ClusterSequence {
        match &self.0 {
            Kind::Plain(sequence) => sequence,
            Kind::WithAreas(areas) => areas,
        }
    }
}

/// A jet of a [`JetHistory`]. It sorts and is selected by its `momentum`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MeasuredJet<'a> {
    /// Its momentum after any subtraction.
    pub momentum: PseudoJet,
    /// The jet as it was clustered.
    pub jet: Jet<'a>,
    /// The same with its area, if that was asked for.
    pub with_area: Option<AreaJet<'a>>,
}

impl MeasuredJet<'_> {
    /// The positions of its real particles in the input, ascending.
    pub fn constituent_indices(&self) -> Vec<usize> {
        self.jet.constituent_indices()
    }
}

impl AsRef<PseudoJet> for MeasuredJet<'_> {
    fn as_ref(&self) -> &PseudoJet {
        &self.momentum
    }
}
