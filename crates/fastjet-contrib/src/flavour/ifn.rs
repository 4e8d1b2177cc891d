//! Interleaved flavour neutralisation.
//!
//! The base algorithm's merges are replayed. Before a soft flavoured object joins a harder one, its
//! flavour annihilates with that of any object that is nearer than its partner. Each of those first
//! gets the same chance with objects that are nearer still.

use super::measure::{Measure, Site};
use super::{Content, Counting, Flavour, Flavoured, Method};
use fastjet_core::{ClusterSequence, Error, Jet, JetDefinition};
use fastjet_tools::ToolError;

impl Flavoured {
    /// Interleaved flavour neutralisation, which labels the jets of `base` without changing them.
    /// The authors suggest α = 1 or 2, and ω = 3 − α, which an `omega` of 0 or less stands for.
    ///
    /// Caola, Grabarczyk, Hutt, Salam, Scyboz and Thaler, arXiv:2306.07314.
    #[doc(alias = "IFNPlugin")]
    pub fn ifn(base: JetDefinition, alpha: f64, omega: f64) -> Result<Self, ToolError> {
        let omega = if omega <= 0.0 { 3.0 - alpha } else { omega };
        let measure = Measure::new(alpha, omega, base.algorithm().geometry())?;
        Self::new(base, Ifn(measure))
    }
}

#[derive(Debug)]
struct Ifn(Measure);

impl Method for Ifn {
    fn spec(&self, base: &JetDefinition) -> String {
        format!("ifn,algorithm={base},alpha={},omega={}", self.0.alpha, self.0.omega)
    }

    fn flavours(
        &self,
        history: &ClusterSequence,
        jets: &[Jet<'_>],
        content: &Content,
    ) -> Result<Vec<Option<Flavour>>, Error> {
        let (measure, counting, pseudojets) = (self.0, content.counting, history.pseudojets());
        let mut replay =
            Replay { measure, counting, flavours: content.flavours.clone(), carriers: Vec::new() };
        replay.flavours.resize(pseudojets.len(), Flavour::default());
        (0..history.particles().len()).for_each(|particle| replay.enter(history, particle));

        for step in history.steps() {
            let (older, Some(younger), Some(merged)) = (step.first(), step.second(), step.merged())
            else {
                continue;
            };
            if !(replay.flavours[older].is_flavoured() || replay.flavours[younger].is_flavoured()) {
                continue;
            }
            let is_reversed =
                measure.hardness(&pseudojets[younger]) < measure.hardness(&pseudojets[older]);
            let (softer, harder) = if is_reversed { (younger, older) } else { (older, younger) };
            if replay.flavours[softer].is_flavoured() {
                let [own, partner] = [softer, harder].map(|index| measure.site(&pseudojets[index]));
                replay.neutralise(
                    softer,
                    &own,
                    measure.distance(&own, &partner, f64::INFINITY),
                    harder,
                );
            }
            let Replay { flavours, carriers, .. } = &mut replay;
            flavours[merged] = counting.sum(flavours[softer], flavours[harder]);
            carriers.retain(|&(index, _)| {
                index != softer && index != harder && flavours[index].is_flavoured()
            });
            replay.enter(history, merged);
        }
        Ok(jets.iter().map(|jet| Some(replay.flavours[jet.index()])).collect())
    }
}

struct Replay {
    measure: Measure,
    counting: Counting,
    /// What each pseudojet holds.
    flavours: Vec<Flavour>,
    /// The flavoured pseudojets that exist and have not been merged, finished jets included.
    carriers: Vec<(usize, Site)>,
}

/// A pseudojet that is looking for flavour to annihilate with.
struct Search {
    seeker: usize,
    /// Each candidate's distance and place among the carriers, the nearest last.
    candidates: Vec<(f64, usize)>,
}

impl Replay {
    fn enter(&mut self, history: &ClusterSequence, index: usize) {
        if self.flavours[index].is_flavoured() {
            self.carriers.push((index, self.measure.site(&history.pseudojets()[index])));
        }
    }

    /// Lets `seeker` annihilate with what is nearer than `limit`, except for its `partner`.
    ///
    /// Searches nest, and can do so as deeply as there are particles, so they have their own stack.
    fn neutralise(&mut self, seeker: usize, site: &Site, limit: f64, partner: usize) {
        let mut searches = vec![self.search(seeker, site, limit, |other| other == partner)];
        while let Some(search) = searches.last_mut() {
            let seeker = search.seeker;
            match search.candidates.pop() {
                Some((distance, place)) => {
                    let (other, site) = &self.carriers[place];
                    if self.can_cancel(seeker, *other) {
                        let is_seeking =
                            |index| searches.iter().any(|search| search.seeker == index);
                        searches.push(self.search(*other, site, distance, is_seeking));
                    }
                }
                None => {
                    searches.pop();
                    if let Some(&Search { seeker: waiting, .. }) = searches.last() {
                        [self.flavours[waiting], self.flavours[seeker]] =
                            self.counting.cancelled(self.flavours[waiting], self.flavours[seeker]);
                    }
                }
            }
        }
    }

    fn search(
        &self,
        seeker: usize,
        site: &Site,
        limit: f64,
        is_barred: impl Fn(usize) -> bool,
    ) -> Search {
        let mut candidates = Vec::new();
        for (place, (other, other_site)) in self.carriers.iter().enumerate() {
            let distance = self.measure.distance(site, other_site, limit);
            // Flavours only shrink, so a pair that cannot cancel now never will.
            if distance < limit
                && *other != seeker
                && self.can_cancel(seeker, *other)
                && !is_barred(*other)
            {
                candidates.push((distance, place));
            }
        }
        candidates.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        Search { seeker, candidates }
    }

    fn can_cancel(&self, a: usize, b: usize) -> bool {
        self.counting.can_cancel(self.flavours[a], self.flavours[b])
    }
}
