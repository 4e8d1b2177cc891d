use crate::BreitFrame;
use crate::flavour::{lacks_pdg_ids, pdg_ids};
use crate::numbers::{finite, positive, radius};
use fastjet_core::{
    Error, ExclusiveJets, Jet, JetAlgorithm, JetDefinition, PseudoJet, Recorder, check_parameter,
};
use fastjet_strategies::{Metric, cluster_by};
use fastjet_tools::{Annotate, ParticleData, ToolError};
use std::sync::Arc;

/// Jets for deep inelastic scattering, of particles in the [`BreitFrame`].
///
/// It is Cambridge/Aachen in the plane of η̄ = 2·(px, py)/(E − pz). The struck quark lies at the
/// origin, and the proton at infinity.
///
/// Arratia, Makris, Neill, Ringer and Sato, arXiv:2006.10751.
#[doc(alias = "CentauroPlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Centauro {
    radius: f64,
    /// The photon's E and pz.
    photon: Option<[f64; 2]>,
    /// The frame to cluster in, and the position of the lepton that sets it.
    view: Option<(BreitFrame, usize)>,
}

impl Centauro {
    /// The algorithm with radius R.
    pub fn new(r: f64) -> Result<Self, Error> {
        Ok(Self { radius: radius("R", r)?, photon: None, view: None })
    }

    /// The same for a frame that moves along z, in which the photon has this energy and pz. As in
    /// fastjet-contrib, that has no effect if either is 0.
    pub fn with_photon(self, e: f64, pz: f64) -> Result<Self, Error> {
        if finite("gamma_E", e)? * finite("gamma_pz", pz)? == 0.0 {
            return Ok(Self { photon: None, ..self });
        }
        check_parameter("gamma_pz", pz, pz * pz > e * e, "larger in size than gamma_E")?;
        Ok(Self { photon: Some([e, pz]), ..self })
    }
}

impl JetAlgorithm for Centauro {
    fn description(&self) -> String {
        format!("Centauro algorithm with R = {}", self.radius)
    }

    fn spec(&self) -> String {
        let photon = self.photon.map(|[e, pz]| format!(",gamma_E={e},gamma_pz={pz}"));
        format!("centauro,R={}{}", self.radius, photon.unwrap_or_default())
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        if let Some((_, lepton)) = self.view {
            recorder.merge_with_beam(lepton, 0.0)?;
        }
        let boost = self.photon.map_or(1.0, |[e, pz]| (pz * pz - e * e).sqrt() / (e + pz));
        let frame = self.view.map(|(frame, _)| frame);
        cluster_by(&Plane { scale: 2.0 * boost / self.radius, frame }, recorder)
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Meaningful
    }
}

struct Plane {
    scale: f64,
    frame: Option<BreitFrame>,
}

impl Metric<2> for Plane {
    /// η̄/R. For E = pz that is not finite, which keeps the pseudojet alone.
    #[inline(always)]
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; 2] {
        let p = self.frame.as_ref().map_or(*pseudojet, |frame| frame.to_breit(pseudojet));
        let scale = self.scale / (p.e() - p.pz());
        [scale * p.px(), scale * p.py()]
    }

    #[inline(always)]
    fn distance(&self, a: [f64; 2], b: [f64; 2]) -> f64 {
        let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
        dx * dx + dy * dy
    }

    #[inline(always)]
    fn beam_distance(&self, _: [f64; 2]) -> f64 {
        1.0
    }
}

/// [`Centauro`] for an analysis of particles in the laboratory.
///
/// The proton goes along +z and the lepton along −z. Both are taken to be massless, and then the
/// proton's energy does not matter.
///
/// The scattered lepton is the particle of most energy among those with the beam's code. The others
/// are clustered as its [`BreitFrame`] sees them, and the jets are reported in the laboratory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LabCentauro {
    centauro: Centauro,
    lepton_energy: f64,
    lepton_id: i32,
}

impl LabCentauro {
    /// The algorithm with radius R, for a beam of leptons with this energy and PDG code.
    pub fn new(r: f64, lepton_energy: f64, lepton_id: i32) -> Result<Self, Error> {
        let lepton_energy = positive("lepton_E", lepton_energy)?;
        Ok(Self { centauro: Centauro::new(r)?, lepton_energy, lepton_id })
    }

    fn scattered_lepton(
        &self,
        particles: &[PseudoJet],
        data: &ParticleData,
    ) -> Result<usize, ToolError> {
        let id = self.lepton_id;
        let leptons =
            particles.iter().zip(pdg_ids(data)?).enumerate().filter(|(_, (_, own))| *own == id);
        let hardest = leptons.max_by(|(_, (a, _)), (_, (b, _))| a.e().total_cmp(&b.e()));
        let missing =
            || format!("the event has no scattered lepton: no particle has the pdg_id {id}");
        hardest.map(|(index, _)| index).ok_or_else(|| ToolError::Other(missing().into()))
    }
}

impl JetAlgorithm for LabCentauro {
    fn description(&self) -> String {
        self.centauro.description() + ", in the Breit frame of the scattered lepton"
    }

    fn spec(&self) -> String {
        format!(
            "{},lepton_E={},lepton={}",
            self.centauro.spec(),
            self.lepton_energy,
            self.lepton_id
        )
    }

    fn radius(&self) -> f64 {
        self.centauro.radius
    }

    fn cluster(&self, _: &mut Recorder<'_>) -> Result<(), Error> {
        Err(lacks_pdg_ids(self))
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Meaningful
    }
}

impl Annotate for LabCentauro {
    fn columns(&self) -> &'static [&'static str] {
        &["pdg_id"]
    }

    fn for_event(
        &self,
        definition: &JetDefinition,
        particles: &[PseudoJet],
        data: &ParticleData,
    ) -> Result<JetDefinition, ToolError> {
        let mut centauro = self.centauro;
        if !particles.is_empty() {
            let along_z = |pz: f64| PseudoJet::new(0.0, 0.0, pz, pz.abs());
            let [proton, lepton] = [1.0, -self.lepton_energy].map(along_z);
            let scattered = self.scattered_lepton(particles, data)?;
            centauro.view =
                Some((BreitFrame::new(&proton, &lepton, &particles[scattered])?, scattered));
        }
        Ok(definition.with_algorithm(Arc::new(centauro)))
    }

    /// The lepton is no jet.
    fn labels(
        &self,
        jets: &[Jet<'_>],
        data: &ParticleData,
    ) -> Result<Vec<Option<Vec<i32>>>, ToolError> {
        let Some(first) = jets.first() else { return Ok(Vec::new()) };
        let lepton = self.scattered_lepton(first.sequence().particles(), data)?;
        Ok(jets.iter().map(|jet| (jet.index() != lepton).then(Vec::new)).collect())
    }
}
