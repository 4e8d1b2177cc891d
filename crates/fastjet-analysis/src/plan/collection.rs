//! One kind of jet, checked and ready to run.

use crate::stages::{Acceptance, Found, JetCut, Particles, Report};
use fastjet_areas::{AreaPipeline, AreaWarning, Background, JetHistory, RhoDefinition, Subtractor};
use fastjet_core::{JetDefinition, PseudoJet, Workspace};
use fastjet_event::JetRecord;
use fastjet_registry::GhostSource;
use fastjet_tools::{Annotate, Annotated, CompositeJet, PileupRemover, ToolError};
use std::borrow::Cow;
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
        let of_background = self.rho.iter().flat_map(|_| ["rho"].into_iter().chain(sigma));
        let of_algorithm = self.annotation().map_or(&[][..], Annotate::value_names);
        of_background.chain(of_algorithm.iter().copied()).map(String::from).collect()
    }

    /// What the algorithm needs and reports besides momenta and jets.
    fn annotation(&self) -> Option<&dyn Annotate> {
        Annotated::of(&self.definition)
    }

    pub(crate) fn label_name(&self) -> Option<&'static str> {
        self.annotation()?.label_name()
    }

    /// What clusters these particles.
    pub(crate) fn definition_for(
        &self,
        particles: &Particles<'_>,
    ) -> Result<JetDefinition, ToolError> {
        match self.annotation() {
            Some(it) => it.for_event(&self.definition, &particles.momenta, &particles.data),
            None => Ok(self.definition.clone()),
        }
    }

    fn pipeline_for(&self, particles: &Particles<'_>) -> Result<Cow<'_, AreaPipeline>, ToolError> {
        Ok(match self.annotation() {
            Some(_) => Cow::Owned(self.pipeline.with_definition(self.definition_for(particles)?)),
            None => Cow::Borrowed(&self.pipeline),
        })
    }
}

impl Collection {
    pub(crate) fn columns(&self) -> Vec<String> {
        self.finder.as_ref().map_or(Vec::new(), Finder::columns)
    }

    /// The columns of particle data that it reads.
    pub(crate) fn data_columns(&self) -> impl Iterator<Item = &str> {
        let of_algorithm =
            self.finder.iter().filter_map(Finder::annotation).flat_map(Annotate::columns);
        let of_remover = self.pileup.iter().flat_map(PileupRemover::columns);
        of_algorithm.map(|name| &**name).chain(of_remover).chain(self.report.columns())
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
        let Some(finder @ Finder { pipeline, .. }) = &self.finder else {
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
                let pipeline = finder.pipeline_for(&particles)?;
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
    pub(crate) fn values(&self, work: &Work<'_>) -> Result<Vec<f64>, ToolError> {
        let mut values = Vec::new();
        let Some((finder, history)) = self.finder.as_ref().zip(work.history.as_ref()) else {
            return Ok(values);
        };
        if let Some(background) = &work.background {
            values.push(background.rho);
            values.extend(finder.rho_column().is_none().then_some(background.sigma));
        }
        if let Some(annotation) = finder.annotation() {
            values.extend(annotation.values(history)?);
        }
        Ok(values)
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
        let Some(annotation) = finder.annotation() else {
            return Ok(jets.into_iter().map(Found::from).collect());
        };
        let labels = annotation
            .labels(&Vec::from_iter(jets.iter().map(|it| it.jet)), &work.particles.data)?;
        if labels.len() != jets.len() {
            return Err(ToolError::Other("an algorithm must give each jet one label".into()));
        }
        let labelled = jets.into_iter().zip(labels);
        Ok(labelled
            .filter_map(|(jet, label)| Some(Found { label: label?, ..jet.into() }))
            .collect())
    }

    /// The record of a jet, unless it is groomed away.
    pub(crate) fn record(
        &self,
        work: &Work<'_>,
        jet: Found<'_>,
    ) -> Result<Option<JetRecord>, ToolError> {
        let label = self.finder.as_ref().and_then(Finder::label_name);
        let label = label.map(|_| jet.label.iter().copied().map(f64::from).collect());
        let mut record = self.report.record(jet, &work.particles, work.subtractor.as_ref())?;
        if let Some((record, label)) = record.as_mut().zip(label) {
            record.lists.insert(0, label);
        }
        Ok(record)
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
