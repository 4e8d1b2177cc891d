use super::{DropCondition, softer_share};
use crate::numbers::not_negative;
use fastjet_tools::{AnyJet, Observable, Reclustered, ToolError};

/// The splittings along a jet's harder branch that pass the condition of soft drop. Their number
/// tells quark jets from gluon jets.
///
/// Frye, Larkoski, Thaler and Zhou, arXiv:1704.06266.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct IteratedSoftDrop {
    condition: DropCondition,
    theta_cut: f64,
    has_dynamic_r0: bool,
}

impl IteratedSoftDrop {
    /// The search that ends at the first splitting with a ΔR below `theta_cut`.
    pub fn new(condition: DropCondition, theta_cut: f64) -> Result<Self, ToolError> {
        Ok(Self {
            condition,
            theta_cut: not_negative("theta_cut", theta_cut)?,
            has_dynamic_r0: false,
        })
    }

    /// Whether each splitting that passes sets R₀ to its own ΔR.
    #[must_use]
    pub fn with_dynamic_r0(self, has_dynamic_r0: bool) -> Self {
        Self { has_dynamic_r0, ..self }
    }

    /// z and ΔR of each splitting that passes, by falling ΔR.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Vec<[f64; 2]>, ToolError> {
        let tree = Reclustered::by_angle(jet)?;
        let widest = tree.jets().first().and_then(|root| root.parents());
        let (mut condition, mut passed) = (self.condition, Vec::new());
        for (harder, softer) in std::iter::successors(widest, |(harder, _)| harder.parents()) {
            let (z, angle2) = (softer_share(&harder, &softer), harder.delta_r2(&softer));
            if angle2 < self.theta_cut * self.theta_cut {
                break;
            }
            if condition.admits(z, angle2) {
                passed.push([z, angle2.sqrt()]);
                if self.has_dynamic_r0 {
                    condition = condition.at_scale(angle2);
                }
            }
        }
        passed.sort_by(|[_, a], [_, b]| b.total_cmp(a));
        Ok(passed)
    }
}

/// Their number `isd`. Its companion `splittings` lists them, with the fields `z` and `delta_r`.
impl From<IteratedSoftDrop> for Observable {
    fn from(tool: IteratedSoftDrop) -> Self {
        let splittings = Self::list("splittings", &["z", "delta_r"], move |jet| tool.apply(jet));
        Self::new("isd", move |jet| Ok(tool.apply(jet)?.len() as f64)).with_companion(splittings)
    }
}
