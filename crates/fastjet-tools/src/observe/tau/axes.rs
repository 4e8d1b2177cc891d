//! The axes that N-subjettiness starts from.

use crate::error::check_particles;
use crate::jet::{Shared, WHOLE_JET};
use fastjet_core::{ClusterSequence, Error, JetDefinition, PseudoJet, Recombiner, sorted_by_pt};
use fastjet_strategies::{AntiKt, CambridgeAachen, GenKt, Kt};

/// Where the N axes of [`NSubjettiness`](crate::NSubjettiness) come from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum TauAxes {
    /// Exclusive kt subjets.
    Kt,
    /// Exclusive Cambridge/Aachen subjets.
    CambridgeAachen,
    /// Exclusive generalised-kt subjets, with this power p.
    GenKt(f64),
    /// Exclusive kt subjets, with winner-takes-all recombination.
    WtaKt,
    /// Exclusive Cambridge/Aachen subjets, with winner-takes-all recombination.
    WtaCambridgeAachen,
    /// Exclusive generalised-kt subjets with this power p, and winner-takes-all recombination.
    WtaGenKt(f64),
    /// The hardest anti-kt subjets of this radius. There may be fewer than N.
    AntiKt(f64),
    /// The first N of these.
    Manual(Vec<PseudoJet>),
}

/// The axes of one jet, for any N.
pub(in crate::observe) enum Seeds {
    Exclusive(ClusterSequence),
    Listed(Vec<PseudoJet>),
}

impl Shared for Seeds {
    type Key = TauAxes;
}

impl Seeds {
    pub(in crate::observe) fn find(axes: &TauAxes, particles: &[PseudoJet]) -> Result<Self, Error> {
        let definition: JetDefinition = match *axes {
            TauAxes::Kt | TauAxes::WtaKt => Kt::new(WHOLE_JET)?.into(),
            TauAxes::CambridgeAachen | TauAxes::WtaCambridgeAachen => {
                CambridgeAachen::new(WHOLE_JET)?.into()
            }
            TauAxes::GenKt(p) | TauAxes::WtaGenKt(p) => GenKt::new(WHOLE_JET, p)?.into(),
            TauAxes::AntiKt(radius) => {
                let sequence = JetDefinition::new(AntiKt::new(radius)?).cluster(particles)?;
                let jets = sequence.inclusive_jets(0.0).into_iter().map(PseudoJet::from);
                return Ok(Self::Listed(sorted_by_pt(jets)));
            }
            TauAxes::Manual(ref axes) => {
                return check_particles(axes).map(|()| Self::Listed(axes.clone()));
            }
        };
        let definition = match axes {
            TauAxes::WtaKt | TauAxes::WtaCambridgeAachen | TauAxes::WtaGenKt(_) => {
                definition.with_recombiner(WinnerTakesAll)
            }
            _ => definition,
        };
        definition.cluster(particles).map(Self::Exclusive)
    }

    pub(in crate::observe) fn take(&self, n: usize) -> Result<Vec<PseudoJet>, Error> {
        let sequence = match self {
            Self::Exclusive(sequence) => sequence,
            Self::Listed(axes) => return Ok(axes.iter().take(n).copied().collect()),
        };
        let is_wta = sequence.definition().scheme().is_none();
        let axis = |jet: fastjet_core::Jet<'_>| match jet.made_by() {
            Some(_) if is_wta => PseudoJet::from_pt_y_phi_m(jet.pt(), jet.rap(), jet.phi(), 0.0),
            _ => *jet,
        };
        Ok(sequence.exclusive_jets_up_to(n)?.into_iter().map(axis).collect())
    }
}

/// Scales the harder of two to the pt of both. Only direction and pt matter until the axes are
/// read, so this spares the exponential and the sine that a massless momentum would cost.
#[derive(Debug)]
struct WinnerTakesAll;

impl Recombiner for WinnerTakesAll {
    fn description(&self) -> String {
        "winner-takes-all recombination".into()
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let (winner, loser) = if a.pt2() >= b.pt2() { (a, b) } else { (b, a) };
        *winner * (1.0 + (loser.pt2() / winner.pt2()).sqrt())
    }
}
