use super::{Partition, check_count, record, tau_of};
use crate::numbers::radius;
use fastjet_core::{ClusterSequence, Error, ExclusiveJets, JetAlgorithm, Recorder};
use fastjet_tools::{Annotate, CompositeJet, NSubjettiness, TauAxes, TauMeasure, ToolError};

/// At most N jets: each has the particles within ΔR = R that are nearest to one axis of
/// [`NSubjettiness`], for the whole event. The history's extras are its [`EventTau`](crate::EventTau).
///
/// Thaler and Van Tilburg, arXiv:1108.2701.
#[doc(alias = "NjettinessPlugin")]
#[derive(Clone, Debug, PartialEq)]
pub struct NJettiness {
    n: usize,
    radius: f64,
    beta: f64,
    taus: NSubjettiness,
    /// The axes as text.
    axes: String,
}

impl NJettiness {
    /// The algorithm for the measure pt·ΔR^β. With `one_pass`, the axes move to the nearest minimum.
    pub fn new(
        n: usize,
        r: f64,
        beta: f64,
        axes: TauAxes,
        one_pass: bool,
    ) -> Result<Self, ToolError> {
        let name = match &axes {
            TauAxes::Kt => "kt".into(),
            TauAxes::CambridgeAachen => "ca".into(),
            TauAxes::WtaKt => "wta_kt".into(),
            TauAxes::WtaCambridgeAachen => "wta_ca".into(),
            other => format!("{other:?}"),
        };
        let measure = TauMeasure::unnormalised(beta)?.with_cutoff(radius("R", r)?)?;
        let taus = NSubjettiness::new(axes, measure)?.with_passes(one_pass.into())?;
        let axes = if one_pass { format!("onepass_{name}") } else { name };
        Ok(Self { n: check_count(n)?, radius: r, beta, taus, axes })
    }
}

impl JetAlgorithm for NJettiness {
    fn description(&self) -> String {
        let Self { n, radius, beta, axes, .. } = self;
        format!("N-jettiness jets with N = {n}, R = {radius}, beta = {beta} and {axes} axes")
    }

    fn spec(&self) -> String {
        let Self { n, radius, beta, axes, .. } = self;
        format!("njettiness,N={n},R={radius},beta={beta},axes={axes}")
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        record(recorder, self.n, |event| {
            let parts = self.taus.components(event.particles(), self.n);
            let parts = parts.map_err(|error| Error::Algorithm(error.into()))?;
            let jets = parts.subjets.iter().map(CompositeJet::constituent_indices).collect();
            Ok(Partition { jets, tau: parts.tau })
        })
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }
}

impl Annotate for NJettiness {
    fn value_names(&self) -> &'static [&'static str] {
        &["tau"]
    }

    fn values(&self, history: &ClusterSequence) -> Result<Vec<f64>, ToolError> {
        tau_of(history, self)
    }
}
