//! Soft-drop flavour: that of what soft drop leaves of a jet's JADE tree.

use super::{Content, Counting, Flavour, Flavoured, Method, check_cylinder};
use crate::DropCondition;
use fastjet_core::{ClusterSequence, Error, Jet, JetDefinition};
use fastjet_plugins_ee::Jade;
use fastjet_tools::ToolError;

impl Flavoured {
    /// Soft-drop flavour, which labels the jets of `base` without changing them. It is infrared safe
    /// through NNLO only, and for β > 0.
    ///
    /// Caletti, Larkoski, Marzani and Reichelt, arXiv:2205.01109.
    #[doc(alias = "SDFlavourCalc")]
    pub fn sdf(base: JetDefinition, condition: DropCondition) -> Result<Self, ToolError> {
        check_cylinder("sdf", &base)?;
        Self::new(base, Sdf { condition, jade: Jade::new().into() })
    }
}

#[derive(Debug)]
struct Sdf {
    condition: DropCondition,
    jade: JetDefinition,
}

impl Sdf {
    fn flavour(&self, jet: Jet<'_>, content: &Content) -> Result<Flavour, Error> {
        let particles = Vec::from_iter(jet.constituents().filter(|particle| !particle.is_ghost()));
        if !particles.iter().any(|particle| content.of(particle.index()).is_flavoured()) {
            return Ok(Flavour::default());
        }
        let tree = self.jade.cluster_from(particles.iter().map(|particle| **particle))?;
        let Some(&(mut branch)) = tree.exclusive_jets(1)?.first() else {
            return Ok(Flavour::default());
        };
        while let Some((harder, softer)) = branch.parents()
            && !self.condition.passes(&harder, &softer)
        {
            branch = harder;
        }
        Ok(content.total(branch.constituents().map(|leaf| particles[leaf.index()].index())))
    }
}

impl Method for Sdf {
    fn spec(&self, base: &JetDefinition) -> String {
        format!("sdf,algorithm={base},{}", self.condition.keys())
    }

    fn flavours(
        &self,
        _: &ClusterSequence,
        jets: &[Jet<'_>],
        content: &Content,
    ) -> Result<Vec<Option<Flavour>>, Error> {
        jets.iter().map(|&jet| self.flavour(jet, content).map(Some)).collect()
    }

    fn warning(&self, _: Counting) -> Option<String> {
        (self.condition.beta <= 0.0)
            .then(|| "sdf is not infrared safe unless beta is above 0".into())
    }
}
