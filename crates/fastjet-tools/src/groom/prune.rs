use super::nothing_passes;
use crate::error::not_negative;
use crate::jet::{Ghosts, USUAL_SIZE, WHOLE_JET, ratio, result_is_jet};
use crate::{AnyJet, CompositeJet, Constituent, Groom, Groomed, Reclustered, ToolError};
use fastjet_core::{ClusterSequence, Jet, JetDefinition, PseudoJet, Recombiner, Scheme, Step};
use fastjet_strategies::CambridgeAachen;

/// Pruning: reclusters a jet, and discards the softer side of each merge that is both soft,
/// pt < zcut·pt of the pair, and wide, ΔR > `rfactor`·2m/pt of the jet.
///
/// Ellis, Vermilion and Walsh, Phys. Rev. D 80 (2009) 051501.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(2.0, 0.6, 1.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let pruned = fastjet_tools::Pruner::new(0.1, 0.5)?.apply(&jet)?;
/// assert_eq!(pruned.jet.constituent_indices(), [1, 2]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pruner {
    zcut: f64,
    rfactor: f64,
    definition: Option<JetDefinition>,
}

/// What a [`Pruner`] made of a jet.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Pruned {
    /// The hardest jet of the reclustering, with the sides of its last merge as pieces.
    pub jet: CompositeJet,
    /// The branches that were pruned off, in no particular order.
    pub rejected: Vec<CompositeJet>,
    /// The other jets of the reclustering, by falling pt. It takes a small radius to have any.
    pub extra_jets: Vec<CompositeJet>,
    /// The angle beyond which soft branches were pruned. It is 0 for a jet without pt.
    pub rcut: f64,
}

result_is_jet!(Pruned);

impl Pruner {
    /// Pruning with Cambridge/Aachen, in the jet's own recombination scheme.
    pub fn new(zcut: f64, rfactor: f64) -> Result<Self, ToolError> {
        let (zcut, rfactor) = (not_negative("zcut", zcut)?, not_negative("rfactor", rfactor)?);
        Ok(Self { zcut, rfactor, definition: None })
    }

    /// The same, reclustering with this definition.
    #[must_use]
    pub fn with_definition(self, definition: JetDefinition) -> Self {
        Self { definition: Some(definition), ..self }
    }

    /// Prunes a jet. Something is always left of one that has constituents.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Pruned, ToolError> {
        self.run(jet.into(), true)
    }

    /// Without `lists_rest`, only the jet itself is worked out.
    fn run(&self, jet: AnyJet<'_>, lists_rest: bool) -> Result<Pruned, ToolError> {
        let definition = match &self.definition {
            Some(definition) => definition.clone(),
            None => jet.definition_with(CambridgeAachen::new(WHOLE_JET)?),
        };
        let momentum = jet.momentum();
        let rcut = self.rfactor * ratio(2.0 * momentum.m(), momentum.pt()).abs();
        let (zcut2, is_by_angle) = (self.zcut * self.zcut, self.definition.is_none());
        let veto = Veto { zcut2, rcut2: rcut * rcut, definition, is_by_angle };
        let pruning = veto.definition.clone().with_recombiner(veto.clone());
        let tree = Reclustered::tree(jet, &pruning, Ghosts::Keep)?;

        let (mut cuttings, intact) = (tree.jets(), count_intact(tree.sequence()));
        let remains = |branch, cuttings: &mut _| veto.remains(&tree, intact, branch, cuttings);
        if !lists_rest {
            let jet = cuttings.first().map(|&root| remains(root, &mut Vec::new()));
            return Ok(Pruned { jet: jet.unwrap_or_default(), rcut, ..Pruned::default() });
        }
        let (n_jets, mut branches) = (cuttings.len(), Vec::new());
        while let Some(&branch) = cuttings.get(branches.len()) {
            branches.push(remains(branch, &mut cuttings));
        }
        let rejected = branches.split_off(n_jets);
        let mut jets = branches.into_iter();
        let jet = jets.next().unwrap_or_default();
        Ok(Pruned { jet, rejected, extra_jets: jets.collect(), rcut })
    }
}

impl Groom for Pruner {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        Ok(Groomed::new(self.run(jet, false)?.jet, Vec::new()))
    }

    fn warning(&self) -> Option<String> {
        (self.zcut >= 1.0).then(|| nothing_passes("zcut", self.zcut, "1"))
    }

    fn spec(&self) -> String {
        let text = format!("prune,zcut={},rfactor={}", self.zcut, self.rfactor);
        let Some(definition) = &self.definition else { return text };
        format!("{text},algorithm={definition}").replace(&format!(",R={WHOLE_JET}"), "")
    }
}

/// How many pseudojets come before the first that may stem from a veto. By angle, that is most.
fn count_intact(sequence: &ClusterSequence) -> usize {
    let all = sequence.pseudojets();
    let first = sequence.steps().iter().find_map(|step| {
        let (merged, parents) = (step.merged()?, [step.first(), step.second()?]);
        parents.iter().any(|&parent| all[parent] == all[merged]).then_some(merged)
    });
    first.unwrap_or(all.len())
}

/// The recombiner that lets the harder side stand for a pair that is to be pruned.
#[derive(Clone, Debug)]
struct Veto {
    zcut2: f64,
    rcut2: f64,
    definition: JetDefinition,
    /// Whether the distance of a step is ΔR²/R², with [`WHOLE_JET`] as R.
    is_by_angle: bool,
}

impl Veto {
    /// The merged pair, unless it is vetoed. `distance` is that of its step, if known.
    #[inline(always)]
    fn merge(&self, a: &PseudoJet, b: &PseudoJet, distance: Option<f64>) -> Option<PseudoJet> {
        let pair = match self.definition.scheme() {
            Some(Scheme::E) => *a + *b,
            _ => self.definition.recombiner().recombine(a, b),
        };
        let is_soft = a.pt2().min(b.pt2()) < self.zcut2 * pair.pt2();
        let is_narrow = distance.and_then(|distance| self.is_narrow(a, distance));
        let passes = is_narrow == Some(true)
            || !is_soft
            || (is_narrow.is_none() && a.delta_r2(b) <= self.rcut2);
        passes.then_some(pair)
    }

    /// Whether a step of `parent` is within the cut, if its distance tells. That saves two rapidities
    /// and azimuths, but will not do within rounding of the cut, or if a rapidity may be infinite.
    #[inline(always)]
    fn is_narrow(&self, parent: &PseudoJet, distance: f64) -> Option<bool> {
        let excess = distance * (WHOLE_JET * WHOLE_JET) - self.rcut2;
        let is_finite = parent.e() - parent.pz().abs() > 1e-10;
        (self.is_by_angle && is_finite && excess.abs() > 1e-9).then_some(excess < 0.0)
    }

    /// The sides of the last real merge in `branch`, which moves down to that merge or to a
    /// particle. What is passed on the way joins the `cuttings`.
    fn next_merge<'a>(
        &self,
        branch: &mut Jet<'a>,
        cuttings: &mut Vec<Jet<'a>>,
    ) -> Option<(Jet<'a>, Jet<'a>)> {
        loop {
            let (a, b) = branch.parents()?;
            let distance = branch.made_by().map(Step::distance);
            // A veto leaves one parent as it was, but so may a merge with a ghost.
            if (*a != **branch && *b != **branch) || self.merge(&a, &b, distance).is_some() {
                return Some((a, b));
            }
            let (kept, cut) = if *a == **branch { (a, b) } else { (b, a) };
            cuttings.push(cut);
            *branch = kept;
        }
    }

    /// What is left of a branch. The first `intact` pseudojets have lost nothing.
    fn remains<'a>(
        &self,
        tree: &Reclustered<'_>,
        intact: usize,
        mut branch: Jet<'a>,
        cuttings: &mut Vec<Jet<'a>>,
    ) -> CompositeJet {
        let parents = self.next_merge(&mut branch, cuttings);
        let collect = |part: Jet<'a>, constituents: &mut Vec<Constituent>| {
            let mut pending = vec![part];
            while let Some(mut part) = pending.pop() {
                let is_intact = part.index() < intact;
                match if is_intact { None } else { self.next_merge(&mut part, cuttings) } {
                    Some((a, b)) if a.index() < b.index() => pending.extend([b, a]),
                    Some((a, b)) => pending.extend([a, b]),
                    None => tree.collect(part, constituents),
                }
            }
        };
        let count = tree.size_hint(branch).min(USUAL_SIZE);
        CompositeJet::of_parents(branch, parents, count, collect)
            .recombined_by(Some(&self.definition))
    }
}

fn harder(a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
    if a.pt2() < b.pt2() { *b } else { *a }
}

impl Recombiner for Veto {
    fn description(&self) -> String {
        format!("{} with pruning", self.definition.recombiner().description())
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        self.merge(a, b, None).unwrap_or_else(|| harder(a, b))
    }

    fn recombine_in(
        &self,
        history: &ClusterSequence,
        pair: [usize; 2],
        distance: f64,
    ) -> PseudoJet {
        let [a, b] = pair.map(|index| &history.pseudojets()[index]);
        self.merge(a, b, Some(distance)).unwrap_or_else(|| harder(a, b))
    }

    fn preprocess(&self, particle: PseudoJet) -> PseudoJet {
        self.definition.recombiner().preprocess(particle)
    }
}
