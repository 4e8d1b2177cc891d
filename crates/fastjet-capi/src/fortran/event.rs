//! One event as FastJet's wrapper sees it: a history, and its jets from the hardest down.

use super::order::SortedJets;
use crate::boundary::{not_negative, position};
use crate::failure::{Failure, Result};
use fastjet::{
    AntiKt, AreaDefinition, AreaMeasure, AreaSequence, AreaWarning, Background, CambridgeAachen,
    ClusterSequence, EeGenKt, Error, FastJetRandom, GenKt, GhostRandom, GhostSpec, Jet,
    JetDefinition, Kt, PseudoJet, Selector, SisCone, Step, Workspace, check_parameter,
};
use std::ops::RangeInclusive;

/// An algorithm with its radius and its second parameter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Algorithm {
    PpGenKt(f64, f64),
    EeGenKt(f64, f64),
    SisCone(f64, f64),
}

impl Algorithm {
    #[cold]
    fn definition(self) -> Result<JetDefinition> {
        Ok(match self {
            Self::PpGenKt(radius, 1.0) => Kt::new(radius)?.into(),
            Self::PpGenKt(radius, 0.0) => CambridgeAachen::new(radius)?.into(),
            Self::PpGenKt(radius, -1.0) => AntiKt::new(radius)?.into(),
            Self::PpGenKt(radius, p) => GenKt::new(radius, p)?.into(),
            Self::EeGenKt(radius, p) => EeGenKt::new(radius, p)?.into(),
            Self::SisCone(radius, overlap) => SisCone::new(radius, overlap)?.into(),
        })
    }

    /// What jets are sorted by.
    #[inline]
    fn hardness(self, jet: &PseudoJet) -> f64 {
        if matches!(self, Self::EeGenKt(..)) { jet.e() } else { jet.pt2() }
    }
}

/// The ghosts of an active area.
pub(super) struct Ghosts {
    max_rap: f64,
    repeat: usize,
    area: f64,
}

impl Ghosts {
    /// As in FastJet's wrapper, a range or a repeat count of 0 means no areas.
    pub(super) fn new(max_rap: f64, repeat: i32, area: f64) -> Result<Option<Self>> {
        check_parameter("ghost_maxrap", max_rap, max_rap >= 0.0, "0 or more")?;
        let repeat = not_negative("nrepeat", repeat.into())?;
        Ok((max_rap > 0.0 && repeat > 0).then_some(Self { max_rap, repeat, area }))
    }
}

/// The definitions of the latest calls, since programs take turns with a few radii.
#[derive(Default)]
struct Definitions(Vec<(Algorithm, JetDefinition)>);

impl Definitions {
    const LIMIT: usize = 16;

    #[inline]
    fn get(&mut self, algorithm: Algorithm) -> Result<&JetDefinition> {
        let known = self.0.iter().position(|(known, _)| *known == algorithm);
        if known.is_none() {
            self.0.truncate(Self::LIMIT - 1);
            self.0.insert(0, (algorithm, algorithm.definition()?));
        }
        Ok(&self.0[known.unwrap_or(0)].1)
    }
}

/// It reuses all its memory, so that a call without areas allocates nothing.
#[derive(Default)]
pub(super) struct Event {
    definitions: Definitions,
    workspace: Workspace,
    /// If there are areas, this has the history and the workspace does not.
    areas: Option<Box<AreaSequence>>,
    jets: SortedJets,
}

impl Event {
    #[inline]
    pub(super) fn cluster(&mut self, algorithm: Algorithm, particles: &[PseudoJet]) -> Result {
        self.areas = None;
        let history =
            self.definitions.get(algorithm)?.cluster_in(&mut self.workspace, particles)?;
        self.jets.sort(history, |jet| algorithm.hardness(jet));
        Ok(())
    }

    /// Draws the ghosts from `random`, which moves on as FastJet's generator does.
    pub(super) fn cluster_with_areas(
        &mut self,
        algorithm: Algorithm,
        Ghosts { max_rap, repeat, area }: Ghosts,
        particles: &[PseudoJet],
        random: &mut FastJetRandom,
    ) -> Result<Vec<AreaWarning>> {
        let ghosts = GhostSpec::up_to(max_rap).with_repeat(repeat).with_ghost_area(area);
        let area = AreaDefinition::active(ghosts.with_random(GhostRandom::FastJet(*random)))?;
        let areas = area.cluster(self.definitions.get(algorithm)?, particles, 0)?;
        *random = areas.random_state().unwrap_or(*random);
        self.jets.sort(&areas, |jet| algorithm.hardness(jet));
        Ok(self.areas.insert(areas.into()).warnings().to_vec())
    }

    #[inline]
    fn history(&self) -> Result<&ClusterSequence> {
        let with_areas = self.areas.as_deref().map(|areas| &**areas);
        with_areas.or(self.workspace.sequence()).ok_or_else(|| Failure::NoEvent.into())
    }

    #[inline]
    pub(super) fn momenta(&self) -> Result<impl ExactSizeIterator<Item = [f64; 4]>> {
        let pseudojets = self.history()?.pseudojets();
        Ok(self.jets.indices().map(|index| pseudojets[index].four_mom()))
    }

    /// The jet with this number, from 1.
    pub(super) fn jet(&self, number: i32) -> Result<Jet<'_>> {
        let history = self.history()?;
        let rank = position("ijet", number.into(), self.jets.indices().len(), 1)?;
        Ok(history.jet(self.jets.index(rank)).expect("the jets are those of this history"))
    }

    /// As in FastJet's wrapper, it is 0 if the event has no areas.
    pub(super) fn area(&self, number: i32) -> Result<f64> {
        let jet = self.jet(number)?;
        self.areas.as_ref().map_or(Ok(0.0), |areas| Ok(areas.with_area(jet)?.area()))
    }

    /// The step from `njets` + 1 to `njets` pseudojets. FastJet's wrapper answers for SISCone too.
    pub(super) fn step_to(&self, njets: usize) -> Result<Option<&Step>> {
        let history = self.history()?;
        let Some(step) = history.particles().len().checked_sub(njets + 1) else { return Ok(None) };
        let never_taken = || Error::NoExclusiveJets { algorithm: history.definition().to_string() };
        Ok(Some(history.steps().get(step).ok_or_else(never_taken)?))
    }

    pub(super) fn background(
        &self,
        rap: RangeInclusive<f64>,
        phi: RangeInclusive<f64>,
    ) -> Result<Background> {
        self.history()?;
        let areas = self.areas.as_ref().ok_or(Failure::NotMeasured("areas, which rho needs"))?;
        check_parameter("rapmax", *rap.end(), !rap.is_empty(), "at least rapmin")?;
        check_parameter("phimax", *phi.end(), !phi.is_empty(), "at least phimin")?;
        Ok(areas.median_rho(&Selector::rap_phi(rap, phi), AreaMeasure::Scalar)?)
    }
}
