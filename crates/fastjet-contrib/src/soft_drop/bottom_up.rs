use super::DropCondition;
use fastjet_core::{JetDefinition, PseudoJet, Recombiner};
use fastjet_strategies::CambridgeAachen;
use fastjet_tools::{AnyJet, CompositeJet, Groom, Groomed, Reclustered, ToolError};

/// Soft drop from the leaves up: reclusters with Cambridge/Aachen, and discards the softer of each
/// pair that fails as it is about to merge. It can groom a whole event too.
///
/// Dreyer, Necib, Soyez and Thaler, arXiv:1804.03657.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BottomUpSoftDrop(DropCondition);

impl BottomUpSoftDrop {
    /// The groomer with this condition.
    pub fn new(condition: DropCondition) -> Self {
        Self(condition)
    }

    /// What is left of a jet, or of a list of particles.
    #[doc(alias = "global_grooming")]
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<CompositeJet, ToolError> {
        let jet = jet.into();
        let plain = jet.definition_with(CambridgeAachen::new(1000.0)?);
        let veto = Veto { condition: self.0, plain: plain.clone() };
        let tree = Reclustered::new(jet, &plain.clone().with_recombiner(veto.clone()))?;

        let (mut pending, mut survivors) =
            (Vec::from_iter(tree.jets().first().copied()), Vec::new());
        while let Some(branch) = pending.pop() {
            match branch.parents() {
                Some((a, b)) if veto.merges(&a, &b) => pending.extend([a, b]),
                Some((a, b)) => pending.push(if *a == *branch { a } else { b }),
                None => survivors.extend_from_slice(tree.extract(branch)?.constituents()),
            }
        }
        // Among themselves the survivors merge as they did, which gives the momentum and the pieces.
        let survivors = CompositeJet::from_iter(survivors);
        let tree = Reclustered::new(&survivors, &plain)?;
        Ok(tree.subjets().into_iter().next().unwrap_or_default())
    }
}

impl Groom for BottomUpSoftDrop {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        Ok(Groomed::new(self.apply(jet)?, Vec::new()))
    }

    fn warning(&self) -> Option<String> {
        self.0.warning()
    }

    fn spec(&self) -> String {
        format!("bottomupsoftdrop,{}", self.0.keys())
    }
}

/// The recombiner that lets the harder side stand for a pair that fails.
#[derive(Clone, Debug)]
struct Veto {
    condition: DropCondition,
    plain: JetDefinition,
}

impl Veto {
    fn merges(&self, a: &PseudoJet, b: &PseudoJet) -> bool {
        self.condition.passes(a, b) || a.pt2() + b.pt2() == 0.0
    }
}

impl Recombiner for Veto {
    fn description(&self) -> String {
        format!("{} with soft drop", self.plain.recombiner().description())
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let harder = if a.pt2() < b.pt2() { b } else { a };
        if self.merges(a, b) { self.plain.recombiner().recombine(a, b) } else { *harder }
    }

    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        self.plain.recombiner().preprocess(particle)
    }
}
