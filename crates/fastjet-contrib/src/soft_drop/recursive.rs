use super::{DropCondition, softer_share};
use crate::numbers::not_negative;
use fastjet_core::Jet;
use fastjet_tools::{AnyJet, CompositeJet, Groom, Groomed, Reclustered, ToolError};
use std::collections::BTreeMap;

/// Soft drop that goes on within both sides of a splitting that passes, the widest splitting first.
///
/// Dreyer, Necib, Soyez and Thaler, arXiv:1804.03657.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// use fastjet_contrib::{DropCondition, RecursiveSoftDrop};
///
/// let massless = |pt, y| PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.0);
/// let jet = [massless(300.0, 0.0), massless(2.0, 0.1), massless(100.0, 0.5)];
/// let groomer = RecursiveSoftDrop::new(DropCondition::new(0.0, 0.1, 1.0)?, None);
/// assert_eq!(groomer.apply(&jet)?.constituent_indices(), [0, 2]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RecursiveSoftDrop {
    condition: DropCondition,
    n: Option<usize>,
    theta_cut: f64,
    has_dynamic_r0: bool,
    is_hardest_only: bool,
    has_fixed_depth: bool,
}

/// A branch with a splitting that has yet to be judged.
#[derive(Clone, Copy)]
struct Open<'a> {
    jet: Jet<'a>,
    sides: (Jet<'a>, Jet<'a>),
    angle2: f64,
    condition: DropCondition,
}

impl<'a> Open<'a> {
    /// `None` for a particle, which then joins the `prongs`.
    fn new(jet: Jet<'a>, condition: DropCondition, prongs: &mut Vec<Jet<'a>>) -> Option<Self> {
        let Some(sides) = jet.parents() else {
            prongs.push(jet);
            return None;
        };
        Some(Self { jet, sides, angle2: sides.0.delta_r2(&sides.1), condition })
    }

    /// `None` if neither side has any pt.
    fn passes(&self) -> Option<bool> {
        let z = softer_share(&self.sides.0, &self.sides.1);
        (!z.is_nan()).then(|| self.condition.admits(z, self.angle2))
    }
}

impl RecursiveSoftDrop {
    /// The groomer that stops when `n` splittings have passed, or never. With 1 it is soft drop.
    pub fn new(condition: DropCondition, n: Option<usize>) -> Self {
        let [has_dynamic_r0, is_hardest_only, has_fixed_depth] = [false; 3];
        Self { condition, n, theta_cut: 0.0, has_dynamic_r0, is_hardest_only, has_fixed_depth }
    }

    /// The same, which also stops when the widest splitting left has a ΔR below `theta_cut`.
    pub fn with_theta_cut(self, theta_cut: f64) -> Result<Self, ToolError> {
        Ok(Self { theta_cut: not_negative("theta_cut", theta_cut)?, ..self })
    }

    /// Whether both sides of a splitting that passes take its ΔR as their R₀. At a fixed depth each
    /// takes that of its own first splitting instead, as in fastjet-contrib.
    #[must_use]
    pub fn with_dynamic_r0(self, has_dynamic_r0: bool) -> Self {
        Self { has_dynamic_r0, ..self }
    }

    /// Whether the softer side of a splitting that passes is kept whole.
    #[must_use]
    pub fn with_hardest_only(self, is_hardest_only: bool) -> Self {
        Self { is_hardest_only, ..self }
    }

    /// Whether `n` counts rounds, in each of which every branch is soft-dropped once. The cut on the
    /// angle then has no effect.
    #[must_use]
    pub fn with_fixed_depth(self, has_fixed_depth: bool) -> Self {
        Self { has_fixed_depth, ..self }
    }

    /// The sum of the prongs that are left, which are its pieces. It is empty if a splitting has no
    /// pt on either side.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<CompositeJet, ToolError> {
        let tree = Reclustered::by_angle(jet)?;
        let search = if self.has_fixed_depth { Self::in_rounds } else { Self::widest_first };
        let prongs = tree.jets().first().and_then(|&root| search(self, root)).unwrap_or_default();
        let prongs: Result<Vec<_>, _> =
            prongs.into_iter().map(|prong| tree.extract(prong)).collect();
        Ok(CompositeJet::join(&prongs?))
    }

    fn widest_first<'a>(&self, root: Jet<'a>) -> Option<Vec<Jet<'a>>> {
        let by_angle = |open: Open<'a>| ((open.angle2.to_bits(), open.jet.index()), open);
        let (mut prongs, mut wanted) = (Vec::new(), self.n.unwrap_or(usize::MAX));
        let mut branches =
            BTreeMap::from_iter(Open::new(root, self.condition, &mut prongs).map(by_angle));
        while wanted > 0
            && let Some(widest) = branches.last_entry()
            && widest.get().angle2 >= self.theta_cut * self.theta_cut
        {
            let open @ Open { sides: (harder, softer), mut condition, .. } = widest.remove();
            if open.passes()? {
                wanted -= 1;
                if self.has_dynamic_r0 {
                    condition = condition.at_scale(open.angle2);
                }
                branches.extend(self.softer_side(softer, condition, &mut prongs).map(by_angle));
            }
            branches.extend(Open::new(harder, condition, &mut prongs).map(by_angle));
        }
        prongs.extend(branches.values().map(|open| open.jet));
        Some(prongs)
    }

    fn in_rounds<'a>(&self, root: Jet<'a>) -> Option<Vec<Jet<'a>>> {
        let mut prongs = Vec::new();
        // Each branch, and how many rounds it has been through.
        let mut branches =
            Vec::from_iter(Open::new(root, self.condition, &mut prongs).zip(Some(0)));
        while let Some((open @ Open { sides: (harder, softer), condition, .. }, round)) =
            branches.pop()
        {
            if Some(round) == self.n {
                prongs.push(open.jet);
            } else if open.passes()? {
                let harder = Open::new(harder, condition, &mut prongs);
                for mut side in
                    harder.into_iter().chain(self.softer_side(softer, condition, &mut prongs))
                {
                    if self.has_dynamic_r0 {
                        side.condition = condition.at_scale(side.angle2);
                    }
                    if side.angle2 > 0.0 {
                        branches.push((side, round + 1))
                    } else {
                        prongs.push(side.jet)
                    }
                }
            } else {
                branches.extend(Open::new(harder, condition, &mut prongs).zip(Some(round)));
            }
        }
        Some(prongs)
    }

    fn softer_side<'a>(
        &self,
        jet: Jet<'a>,
        condition: DropCondition,
        prongs: &mut Vec<Jet<'a>>,
    ) -> Option<Open<'a>> {
        if self.is_hardest_only {
            prongs.push(jet);
            return None;
        }
        Open::new(jet, condition, prongs)
    }
}

impl Groom for RecursiveSoftDrop {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        Ok(Groomed::new(self.apply(jet)?, Vec::new()))
    }

    fn warning(&self) -> Option<String> {
        let is_ignored = self.has_fixed_depth && self.theta_cut > 0.0;
        self.condition
            .warning()
            .or(is_ignored.then(|| "with fixed_depth, theta_cut has no effect".into()))
    }

    fn spec(&self) -> String {
        let (keys, n) = (self.condition.keys(), self.n.map_or("-1".into(), |n| n.to_string()));
        let [dynamic, hardest, fixed] =
            [self.has_dynamic_r0, self.is_hardest_only, self.has_fixed_depth].map(u8::from);
        let modes = format!("dynamic_R0={dynamic},hardest_only={hardest},fixed_depth={fixed}");
        format!("recursivesoftdrop,{keys},n={n},{modes},theta_cut={}", self.theta_cut)
    }
}
