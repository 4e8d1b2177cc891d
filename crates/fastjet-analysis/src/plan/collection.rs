//! One kind of jet, checked and ready to run.

use crate::stages::{Acceptance, Found, JetCut, Particles, Report};
use fastjet_areas::{AreaPipeline, AreaWarning, Background, JetHistory, RhoDefinition, Subtractor};
use fastjet_core::{JetDefinition, PseudoJet, Workspace};
use fastjet_event::JetRecord;
use fastjet_registry::GhostSource;
use fastjet_tools::{CompositeJet, PileupRemover, ToolError};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub(crate) struct Collection {
    pub(crate) pileup: Option<PileupRemover>,
    /// `None` for jets that exist already.
    pub(crate) finder: Option<Finder>,
    pub(crate) acceptance: Acceptance,
    pub(crate) ghosts: Vec<(String, GhostSource)>,
    pub(crate) report: Report,
    pub(crate) shares: Shares,
}

/// How particles become jets.
#[derive(Clone, Debug)]
pub(crate) struct Finder {
    pub(crate) definition: JetDefinition,
    pub(crate) pipeline: AreaPipeline,
    pub(crate) rho: Option<RhoDefinition>,
    pub(crate) cut: JetCut,
}

/// For each piece of work, the earlier collection that has done it already, if one has.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shares {
    pub(crate) particles: Option<usize>,
    pub(crate) history: Option<usize>,
    pub(crate) background: Option<usize>,
}

/// What all collections start from in one event.
pub(crate) struct Input<'a> {
    pub(crate) particles: Rc<Particles<'a>>,
    /// The event's position, which keys its ghosts.
    pub(crate) index: u64,
    /// The first clustering takes it.
    pub(crate) workspace: Option<&'a mut Workspace>,
    pub(crate) warnings: Vec<AreaWarning>,
}

/// What a collection has made of one event before it reports any jet. Later ones can share it.
pub(crate) struct Work<'a> {
    pub(crate) particles: Rc<Particles<'a>>,
    history: Option<Rc<JetHistory<'a>>>,
    /// In place of a history, the jet that exists already.
    whole: CompositeJet,
    background: Option<Background>,
    subtractor: Option<Subtractor>,
}

impl Finder {
    /// The column that holds ρ, if that is given.
    pub(crate) fn rho_column(&self) -> Option<&str> {
        if let Some(RhoDefinition::Given(column)) = &self.rho { Some(column) } else { None }
    }

    /// The names of the values that each event gets. A ρ that is given has no σ.
    pub(crate) fn columns(&self) -> Vec<String> {
        let sigma = self.rho_column().is_none().then_some("sigma");
        self.rho.iter().flat_map(|_| ["rho"].into_iter().chain(sigma)).map(String::from).collect()
    }
}

impl Collection {
    pub(crate) fn columns(&self) -> Vec<String> {
        self.finder.as_ref().map_or(Vec::new(), Finder::columns)
    }

    /// Removes pile-up, clusters, and measures areas and the background, unless that is `given`.
    pub(crate) fn work<'a>(
        &self,
        input: &mut Input<'a>,
        earlier: &[Work<'a>],
        given: Option<Background>,
    ) -> Result<Work<'a>, ToolError> {
        let particles = match (self.shares.particles, &self.pileup) {
            (Some(other), _) => earlier[other].particles.clone(),
            (None, Some(remover)) => input.particles.cleaned(remover, &mut input.warnings)?.into(),
            (None, None) => input.particles.clone(),
        };
        let Some(Finder { pipeline, .. }) = &self.finder else {
            let whole = particles.as_jet();
            return Ok(Work {
                particles,
                history: None,
                whole,
                background: None,
                subtractor: None,
            });
        };

        let history = match self.shares.history.and_then(|other| earlier[other].history.clone()) {
            Some(history) => history,
            None => {
                pipeline.cluster(&particles.momenta, input.index, input.workspace.take())?.into()
            }
        };
        let background = match given.or_else(|| earlier[self.shares.background?].background.clone())
        {
            None => pipeline.background(&particles.momenta, input.index, &history)?,
            known => known,
        };
        input.warnings.extend(history.warnings());
        input.warnings.extend(background.iter().flat_map(|background| &background.warnings));
        let subtractor = background.as_ref().and_then(|background| pipeline.subtractor(background));
        Ok(Work {
            particles,
            history: Some(history),
            whole: CompositeJet::default(),
            background,
            subtractor,
        })
    }

    /// A number for each of the [`columns`](Self::columns).
    pub(crate) fn values(&self, work: &Work<'_>) -> Vec<f64> {
        let Some((background, finder)) = work.background.as_ref().zip(self.finder.as_ref()) else {
            return Vec::new();
        };
        let sigma = finder.rho_column().is_none().then_some(background.sigma);
        [background.rho].into_iter().chain(sigma).collect()
    }

    /// The jets that pass the cuts.
    pub(crate) fn find<'w>(&self, work: &'w Work<'_>) -> Result<Vec<Found<'w>>, ToolError> {
        let Some((finder, history)) = self.finder.as_ref().zip(work.history.as_ref()) else {
            return Ok(Vec::from_iter(
                self.acceptance.passes(&work.whole).then(|| (&work.whole).into()),
            ));
        };
        let mut jets = finder.cut.measured(history, work.subtractor.as_ref())?;
        jets.retain(|jet| self.acceptance.passes(&jet.momentum));
        Ok(jets.into_iter().map(Found::from).collect())
    }

    /// The record of a jet, unless it is groomed away.
    pub(crate) fn record(
        &self,
        work: &Work<'_>,
        jet: Found<'_>,
    ) -> Result<Option<JetRecord>, ToolError> {
        self.report.record(jet, &work.particles, work.subtractor.as_ref())
    }

    /// The records of jets from the hardest down, each with the next of the ghosts `caught`.
    pub(crate) fn records(
        &self,
        work: &Work<'_>,
        jets: Vec<Found<'_>>,
        caught: Vec<Vec<Vec<usize>>>,
    ) -> Result<Vec<JetRecord>, ToolError> {
        let (mut records, mut caught) = (Vec::with_capacity(jets.len()), caught.into_iter());
        for jet in jets {
            let ghosts = caught.next().unwrap_or_default();
            if let Some(mut record) = self.record(work, jet)? {
                record.ghosts = ghosts;
                records.push(record);
            }
        }
        Ok(self.hardest_first(records))
    }

    pub(crate) fn hardest_first<T: AsRef<PseudoJet>>(&self, jets: Vec<T>) -> Vec<T> {
        match &self.finder {
            Some(finder) => finder.definition.hardest_first(jets),
            None => jets,
        }
    }
}
