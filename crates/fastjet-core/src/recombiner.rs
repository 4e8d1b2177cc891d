use crate::PseudoJet;
use std::any::Any;
use std::f64::consts::{PI, TAU};
use std::fmt::Debug;

/// A rule for merging two pseudojets into one. [`Scheme`] has the standard rules.
///
/// ```
/// use fastjet_core::{PseudoJet, Recombiner};
///
/// /// Adds four-momenta, and charges that are kept in the user index.
/// #[derive(Debug)]
/// struct SumCharges;
///
/// impl Recombiner for SumCharges {
///     fn description(&self) -> String {
///         "E scheme recombination that sums charges".into()
///     }
///
///     fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
///         (*a + *b).with_user_index(a.user_index() + b.user_index())
///     }
/// }
/// ```
pub trait Recombiner: Any + Debug + Send + Sync {
    /// The rule in words.
    fn description(&self) -> String;

    /// The pseudojet that replaces `a` and `b`.
    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet;

    /// What each particle is replaced with before clustering.
    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        particle
    }

    /// [`recombine`](Self::recombine) as the next step of `history`, for a recombiner that keeps
    /// another program's history in step with it.
    #[doc(hidden)]
    fn recombine_in(
        &self,
        history: &crate::ClusterSequence,
        [a, b]: [usize; 2],
        _distance: f64,
    ) -> PseudoJet {
        self.recombine(&history.pseudojets()[a], &history.pseudojets()[b])
    }
}

/// The standard recombination schemes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scheme {
    /// Adds four-momenta.
    #[default]
    E,
    /// Makes particles massless by rescaling their energy; adds pt, and averages y and φ by pt.
    Pt,
    /// As [`Pt`](Self::Pt), averaging by pt².
    Pt2,
    /// As [`Pt`](Self::Pt), but makes particles massless by rescaling their momentum.
    Et,
    /// As [`Et`](Self::Et), averaging by pt².
    Et2,
    /// As [`Pt`](Self::Pt), but leaves the particles alone, which makes it boost invariant.
    BiPt,
    /// As [`BiPt`](Self::BiPt), averaging by pt².
    BiPt2,
    /// Winner takes all: adds pt, and keeps the y, φ and mass of the parent with the larger pt.
    WtaPt,
    /// Winner takes all: adds |p|, and keeps the direction and mass of the parent with the larger.
    WtaModP,
    /// Adds four-momenta, then makes the sum massless by rescaling its momentum.
    E0,
    /// Adds four-momenta, then makes the sum massless by rescaling its energy.
    P,
}

impl Scheme {
    /// Every scheme.
    pub const ALL: &[Self] = &[
        Self::E,
        Self::Pt,
        Self::Pt2,
        Self::Et,
        Self::Et2,
        Self::BiPt,
        Self::BiPt2,
        Self::WtaPt,
        Self::WtaModP,
        Self::E0,
        Self::P,
    ];

    /// The scheme's name in a definition given as text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::E => "E",
            Self::Pt => "pt",
            Self::Pt2 => "pt2",
            Self::Et => "Et",
            Self::Et2 => "Et2",
            Self::BiPt => "BIpt",
            Self::BiPt2 => "BIpt2",
            Self::WtaPt => "WTA_pt",
            Self::WtaModP => "WTA_modp",
            Self::E0 => "E0",
            Self::P => "p",
        }
    }
}

impl Recombiner for Scheme {
    fn description(&self) -> String {
        match self {
            Self::BiPt => "boost-invariant pt scheme recombination".into(),
            Self::BiPt2 => "boost-invariant pt2 scheme recombination".into(),
            Self::WtaPt => "pt-ordered Winner-Takes-All recombination".into(),
            Self::WtaModP => "|3-momentum|-ordered Winner-Takes-All recombination".into(),
            _ => format!("{} scheme recombination", self.name()),
        }
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        match self {
            Self::E => *a + *b,
            Self::Pt | Self::Et | Self::BiPt => weighted_mean(a, b, PseudoJet::pt),
            Self::Pt2 | Self::Et2 | Self::BiPt2 => weighted_mean(a, b, PseudoJet::pt2),
            Self::WtaPt => pt_winner(a, b),
            Self::WtaModP => modp_winner(a, b),
            Self::E0 => massless_at_same_energy(*a + *b),
            Self::P => massless_at_same_momentum(*a + *b),
        }
    }

    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        match self {
            Self::Pt | Self::Pt2 => particle.with_momentum(massless_at_same_momentum(particle)),
            Self::Et | Self::Et2 => particle.with_momentum(massless_at_same_energy(particle)),
            _ => particle,
        }
    }
}

fn massless_at_same_momentum(p: PseudoJet) -> PseudoJet {
    PseudoJet::new(p.px(), p.py(), p.pz(), p.modp())
}

/// A pseudojet at rest has no direction to grow along, and stays as it is.
fn massless_at_same_energy(p: PseudoJet) -> PseudoJet {
    let modp = p.modp();
    if modp == 0.0 { p } else { with_scaled_momentum(&p, p.e() / modp, p.e()) }
}

fn with_scaled_momentum(p: &PseudoJet, scale: f64, e: f64) -> PseudoJet {
    PseudoJet::new(p.px() * scale, p.py() * scale, p.pz() * scale, e)
}

fn weighted_mean(a: &PseudoJet, b: &PseudoJet, weight: fn(&PseudoJet) -> f64) -> PseudoJet {
    let pt = a.pt() + b.pt();
    if pt == 0.0 {
        return PseudoJet::ZERO;
    }
    let (weight_a, weight_b) = (weight(a), weight(b));
    let mean = |of_a: f64, of_b: f64| (weight_a * of_a + weight_b * of_b) / (weight_a + weight_b);
    let (phi_a, phi_b) = (a.phi(), b.phi());
    let near_phi_b =
        if (phi_a - phi_b).abs() > PI { phi_b + TAU.copysign(phi_a - phi_b) } else { phi_b };
    or_sum(
        PseudoJet::from_pt_y_phi_m(pt, mean(a.rap(), b.rap()), mean(phi_a, near_phi_b), 0.0),
        a,
        b,
    )
}

fn pt_winner(a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
    let winner = if a.pt2() >= b.pt2() { a } else { b };
    or_sum(
        PseudoJet::from_pt_y_phi_m(a.pt() + b.pt(), winner.rap(), winner.phi(), winner.m()),
        a,
        b,
    )
}

/// Parents on the beam axis have no rapidity to build a momentum from. FastJet gives NaN for them.
fn or_sum(merged: PseudoJet, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
    if merged.e().is_finite() { merged } else { *a + *b }
}

fn modp_winner(a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
    let winner = if a.modp2() >= b.modp2() { a } else { b };
    let modp = a.modp() + b.modp();
    if modp == 0.0 {
        return PseudoJet::new(0.0, 0.0, 0.0, winner.m());
    }
    // A spacelike winner can round the squared energy to just below zero.
    with_scaled_momentum(winner, modp / winner.modp(), (modp * modp + winner.m2()).max(0.0).sqrt())
}
