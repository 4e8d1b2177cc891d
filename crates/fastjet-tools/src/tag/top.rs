use crate::error::{not_negative, positive};
use crate::groom::nothing_passes;
use crate::jet::{result_is_jet, whole_jet_by_angle};
use crate::{AnyJet, Boost, CompositeJet, Groom, Groomed, ToolError};
use fastjet_core::{Jet, PseudoJet, Selector, check_parameter, sorted_by_pt};

/// The Johns Hopkins top tagger: splits a jet's Cambridge/Aachen tree twice into hard, separate
/// subjets, takes the pair nearest in mass to the W, and cuts on the W's helicity angle.
///
/// Kaplan, Rehermann, Schwartz and Tweedie, Phys. Rev. Lett. 101 (2008) 142001. The default has
/// δp = 0.1, δr = 0.19, cos θ < 0.7, a W of 80.4 GeV and no mass windows.
///
/// ```
/// # use fastjet_core::{PseudoJet, Selector};
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(200.0, 0.0, 1.0), massless(200.0, 0.0, 1.4), massless(150.0, 0.6, 1.2)];
/// let tagger = fastjet_tools::JhTopTagger::default().with_w_selector(Selector::mass(65.0..=95.0));
/// assert_eq!(tagger.apply(&jet)?.unwrap().w.constituent_indices(), [0, 1]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[doc(alias = "JHTopTagger")]
#[derive(Clone, Debug)]
pub struct JhTopTagger {
    delta_p: f64,
    delta_r: f64,
    cos_theta_w_max: f64,
    w_mass: f64,
    top: Window,
    w: Window,
}

/// What the top or the W must pass.
#[derive(Clone, Debug)]
struct Window {
    selector: Selector,
    /// The same as keys of the tagger's text.
    keys: String,
}

impl Window {
    fn of_selector(name: &str, selector: Selector) -> Self {
        Self { keys: format!(",{name}=[{}]", selector.description()), selector }
    }

    fn of_masses(name: &str, (min, max): (Option<f64>, f64)) -> Self {
        let mut keys = min.map_or(String::new(), |min| format!(",{name}_min={min}"));
        keys.extend(max.is_finite().then(|| format!(",{name}_max={max}")));
        let selector = min.map_or_else(|| Selector::mass(..=max), |min| Selector::mass(min..=max));
        Self { selector, keys }
    }
}

/// The top quark that a [`JhTopTagger`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TopTag {
    /// The top, whose pieces are `w` and `non_w`.
    pub jet: CompositeJet,
    /// The W, whose pieces are its two subjets, the harder first.
    pub w: CompositeJet,
    /// The other one or two subjets.
    pub non_w: CompositeJet,
    /// The cosine of the angle between the top and the W's softer subjet, in the W's rest frame.
    pub cos_theta_w: f64,
}

result_is_jet!(TopTag);

impl Default for JhTopTagger {
    fn default() -> Self {
        let open = Window { selector: Selector::identity(), keys: String::new() };
        let (delta_p, delta_r, cos_theta_w_max, w_mass) = (0.1, 0.19, 0.7, 80.4);
        Self { delta_p, delta_r, cos_theta_w_max, w_mass, top: open.clone(), w: open }
    }
}

impl JhTopTagger {
    /// The tagger whose subjets have at least `delta_p` of the jet's pt, and |Δy| + |Δφ| of at
    /// least `delta_r`.
    pub fn new(delta_p: f64, delta_r: f64, cos_theta_w_max: f64) -> Result<Self, ToolError> {
        Ok(Self {
            delta_p: not_negative("delta_p", delta_p)?,
            delta_r: not_negative("delta_r", delta_r)?,
            cos_theta_w_max: check_parameter("cos_max", cos_theta_w_max, true, "a finite number")?,
            ..Self::default()
        })
    }

    /// The same for a W of this mass.
    pub fn with_w_mass(self, w_mass: f64) -> Result<Self, ToolError> {
        Ok(Self { w_mass: positive("mW", w_mass)?, ..self })
    }

    /// The same, where the top must pass `selector`, such as a mass window.
    #[must_use]
    pub fn with_top_selector(self, selector: Selector) -> Self {
        Self { top: Window::of_selector("top", selector), ..self }
    }

    /// The same, where the W must pass `selector`.
    #[must_use]
    pub fn with_w_selector(self, selector: Selector) -> Self {
        Self { w: Window::of_selector("w", selector), ..self }
    }

    /// Each window is a lower bound, if any, and an upper one.
    #[doc(hidden)]
    #[must_use]
    pub fn with_mass_windows(self, top: (Option<f64>, f64), w: (Option<f64>, f64)) -> Self {
        Self { top: Window::of_masses("top", top), w: Window::of_masses("w", w), ..self }
    }

    /// The top in a jet, if it has three or four subjets and passes the cuts.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Option<TopTag>, ToolError> {
        let tree = whole_jet_by_angle(jet.into())?;
        let Some(root) = tree.root() else { return Ok(None) };
        let least_pt = self.delta_p * root.pt();
        let halves = self.split(root, least_pt).into_iter().flatten();
        let split_again = |half| self.split(half, least_pt).map_or(vec![half], Vec::from);
        let mut subjets: Vec<_> = halves.flat_map(split_again).collect();
        let Some((first, second)) = self.best_w(&subjets).filter(|_| subjets.len() >= 3) else {
            return Ok(None);
        };

        let definition = tree.sequence().definition();
        let join = |subjets: &[Jet<'_>]| {
            let subjets: Vec<_> = subjets.iter().map(|&subjet| tree.branch(subjet)).collect();
            CompositeJet::join_with(definition, &subjets)
        };
        let (second, first) = (subjets.remove(second), subjets.remove(first));
        let prongs = sorted_by_pt([first, second]);
        let (w, non_w) = (join(&prongs), join(&sorted_by_pt(subjets)));
        let jet = CompositeJet::join_with(definition, [&w, &non_w]);
        let Ok(boost) = Boost::to_rest_frame_of(&w) else { return Ok(None) };
        let cos_theta_w = cosine(&boost.momentum(&prongs[1]), &boost.momentum(&jet));

        let passes = self.top.selector.passes(&jet)? & self.w.selector.passes(&w)?;
        let is_top = passes && cos_theta_w < self.cos_theta_w_max;
        Ok(is_top.then_some(TopTag { jet, w, non_w, cos_theta_w }))
    }

    /// The first splitting of `branch` into two hard subjets, unless a narrow one comes before it.
    fn split<'a>(&self, mut branch: Jet<'a>, least_pt: f64) -> Option<[Jet<'a>; 2]> {
        loop {
            let (harder, softer) = branch.parents()?;
            let distance = (softer.rap() - harder.rap()).abs() + softer.delta_phi_to(&harder).abs();
            if harder.pt() < least_pt || distance < self.delta_r {
                return None;
            }
            if softer.pt() >= least_pt {
                return Some([harder, softer]);
            }
            branch = harder;
        }
    }

    /// The positions, ascending, of the pair whose mass is nearest to the W's.
    fn best_w(&self, subjets: &[Jet<'_>]) -> Option<(usize, usize)> {
        let count = subjets.len();
        let pairs = (0..count).flat_map(|first| (first + 1..count).map(move |next| (first, next)));
        let miss = |&(a, b): &(usize, usize)| ((*subjets[a] + *subjets[b]).m() - self.w_mass).abs();
        pairs.min_by(|a, b| miss(a).total_cmp(&miss(b)))
    }
}

fn cosine(a: &PseudoJet, b: &PseudoJet) -> f64 {
    a.direction().into_iter().zip(b.direction()).map(|(a, b)| a * b).sum()
}

impl Groom for JhTopTagger {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        let tagged =
            self.apply(jet)?.map(|tag| Groomed::new(tag.jet, vec![tag.w.m(), tag.cos_theta_w]));
        Ok(tagged.unwrap_or_else(|| Groomed::untagged(self)))
    }

    fn value_names(&self) -> &'static [&'static str] {
        &["w_mass", "cos_theta_w"]
    }

    fn warning(&self) -> Option<String> {
        (self.delta_p >= 0.5).then(|| nothing_passes("delta_p", self.delta_p, "0.5"))
    }

    fn spec(&self) -> String {
        let Self { delta_p, delta_r, cos_theta_w_max: cos_max, w_mass, top, w } = self;
        format!("jhtop,delta_p={delta_p},delta_r={delta_r},cos_max={cos_max},mW={w_mass}")
            + &top.keys
            + &w.keys
    }
}
