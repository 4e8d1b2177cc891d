//! The options of both variants, and their forms as text.

use super::protojet::Protojet;
use super::surface::Surface;
use fastjet_core::{Error, Geometry, PseudoJet, SixDigits, check_parameter};
use fastjet_geometry::SimdLevel;
use std::f64::consts::FRAC_PI_2;
use std::fmt::Debug;
use std::sync::Arc;

/// Your own order for the stable cones in progressive removal.
///
/// ```
/// use fastjet_core::PseudoJet;
/// use fastjet_plugins_cone::{SisCone, SisConeUserScale};
///
/// #[derive(Debug)]
/// struct HardestParticle;
///
/// impl SisConeUserScale for HardestParticle {
///     fn description(&self) -> String {
///         "pt of the hardest particle".into()
///     }
///
///     fn scale(&self, _momentum: &PseudoJet, constituents: &[PseudoJet]) -> f64 {
///         constituents.iter().map(PseudoJet::pt).fold(0.0, f64::max)
///     }
/// }
///
/// let algorithm = SisCone::new(0.4, 0.75)?.with_progressive_removal_by(HardestParticle);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
pub trait SisConeUserScale: Debug + Send + Sync + 'static {
    /// The scale in words.
    fn description(&self) -> String;

    /// The scale of a cone, given the sum of its constituents. The largest becomes the next jet.
    fn scale(&self, momentum: &PseudoJet, constituents: &[PseudoJet]) -> f64;
}

#[derive(Clone, Debug)]
pub(super) struct Settings<S> {
    pub(super) radius: f64,
    pub(super) overlap: f64,
    /// Zero for no limit.
    pub(super) max_passes: usize,
    pub(super) protojet_cut: f64,
    pub(super) scale: S,
    pub(super) stopping_scale: f64,
    pub(super) weighted_splitting: bool,
    pub(super) progressive_removal: bool,
    pub(super) user_scale: Option<Arc<dyn SisConeUserScale>>,
    pub(super) uses_recombiner: bool,
    pub(super) caching: bool,
    /// Softer particles are passive ghosts: they join cones, but have no say in their stability.
    pub(super) ghost_scale: Option<f64>,
    pub(super) simd_cap: Option<SimdLevel>,
}

pub(super) fn check_cut(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value >= 0.0, "finite and at least 0")
}

impl<S: Surface> Settings<S> {
    pub(super) fn new(radius: f64, overlap: f64) -> Result<Self, Error> {
        let is_between = |value: f64, limit| value > 0.0 && value < limit;
        check_parameter("R", radius, is_between(radius, FRAC_PI_2), "above 0 and below pi/2")?;
        check_parameter("overlap", overlap, is_between(overlap, 1.0), "above 0 and below 1")?;
        Ok(Self {
            radius,
            overlap,
            max_passes: 0,
            protojet_cut: 0.0,
            scale: S::default(),
            stopping_scale: 0.0,
            weighted_splitting: false,
            progressive_removal: false,
            user_scale: None,
            uses_recombiner: false,
            caching: false,
            ghost_scale: None,
            simd_cap: None,
        })
    }

    pub(super) fn passes(&self) -> std::ops::Range<usize> {
        0..if self.max_passes == 0 { usize::MAX } else { self.max_passes }
    }

    pub(super) fn is_ghost(&self, particle: &PseudoJet) -> bool {
        self.ghost_scale.is_some_and(|scale| S::hardness2(particle) < scale * scale)
    }

    /// Whether a protojet passes the cut, which one of passive ghosts alone never does.
    pub(super) fn keeps(&self, protojet: &Protojet) -> bool {
        let cut = self.protojet_cut.max(self.ghost_scale.unwrap_or(0.0));
        !protojet.members.is_empty() && S::hardness2(&protojet.momentum) >= cut * cut
    }

    pub(super) fn spec(&self) -> String {
        let options = [
            (self.max_passes != 0).then(|| format!("passes={}", self.max_passes)),
            (self.protojet_cut != 0.0)
                .then(|| format!("{}={}", S::NAMES.protojet_cut, self.protojet_cut)),
            match &self.user_scale {
                Some(scale) => Some(format!("scale={}", scale.description())),
                None if self.scale == S::default() => None,
                None => Some(format!("scale={}", self.scale.keyword())),
            },
            (self.stopping_scale != 0.0).then(|| format!("stop_scale={}", self.stopping_scale)),
            self.weighted_splitting.then(|| "weighted_split=1".into()),
            self.progressive_removal.then(|| "progressive=1".into()),
            self.uses_recombiner.then(|| "use_scheme=1".into()),
            self.caching.then(|| "caching=1".into()),
        ];
        let start = format!("{},R={},overlap={}", S::NAMES.name, self.radius, self.overlap);
        options.into_iter().flatten().fold(start, |spec, option| spec + "," + &option)
    }

    /// FastJet's text, up to the version of its SISCone library.
    pub(super) fn description(&self) -> String {
        let (title, radius) = (S::NAMES.title, SixDigits(self.radius));
        let mut text = format!("{title} jet algorithm with cone_radius = {radius}, ");
        text += &match self.progressive_removal {
            true => "progressive-removal mode".into(),
            false => format!("overlap_threshold = {}", SixDigits(self.overlap)),
        };
        let (cut_name, cut) = (S::NAMES.protojet_cut, SixDigits(self.protojet_cut));
        text += &format!(", n_pass_max = {}, {cut_name} = {cut}, ", self.max_passes);
        text += &match self.user_scale.as_ref().map(|scale| scale.description()) {
            Some(own) => format!("using a user-defined scale for ordering of stable cones ({own})"),
            None => format!("split-merge uses {}", self.scale.description()),
        };
        if !self.progressive_removal {
            // FastJet's spherical text lacks this comma.
            text += if S::GEOMETRY == Geometry::Sphere { "" } else { ", " };
            text += if self.caching { "caching turned on" } else { "caching turned off" };
            text += &format!(", SM stop scale = {}", SixDigits(self.stopping_scale));
        }
        if self.weighted_splitting {
            text += &format!(", using {}-weighted splitting", S::NAMES.hardness);
        }
        if self.uses_recombiner {
            text += ", using jet-definition's own recombiner";
        }
        text
    }
}
