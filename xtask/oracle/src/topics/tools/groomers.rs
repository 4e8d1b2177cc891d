//! The jobs for groomers, taggers and jet handling. `cpp/groomers.cc` has their twins.

use super::jets::{TOLERANCE, close, close_momenta, for_each_jet, report_jet};
use crate::answer::Answer;
use crate::topic::Job;
use anyhow::{Context, Result, bail};
use fastjet::prelude::*;
use fastjet::{AnyJet, Boost, Groomer, Reclustered, SymmetryMeasure, parse_groomer};

/// Groomers that follow one another. The word `subtract` gives them all a fixed background.
pub(super) struct Chain {
    groomers: Vec<Groomer>,
    subtractor: Option<Subtractor>,
}

impl Chain {
    pub(super) fn parse(words: &[&str]) -> Result<Self> {
        let specs = words.iter().filter(|word| !["ghosts", "subtract"].contains(word));
        let groomers = specs.map(|spec| parse_groomer(spec)).collect::<Result<_, _>>()?;
        let subtractor = words.contains(&"subtract").then_some(Subtractor::fixed(15.0, 0.0)?);
        Ok(Self { groomers, subtractor })
    }

    /// Hands what the groomers leave of `jet` to `next`.
    pub(super) fn then<T>(
        &self,
        jet: AnyJet<'_>,
        next: impl FnOnce(AnyJet<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut groomed = None;
        for groomer in &self.groomers {
            let input = groomed.as_ref().map_or(jet, AnyJet::from);
            groomed = Some(groomer.apply(input, self.subtractor.as_ref())?);
        }
        next(groomed.as_ref().map_or(jet, AnyJet::from))
    }
}

/// `groom JETS [ghosts [subtract]] GROOMER...`: the groomed jets, and all that the last step tells.
pub(super) fn groom(words: &[&str]) -> Result<Job> {
    let mut chain = Chain::parse(words.get(1..).unwrap_or_default())?;
    let last = chain.groomers.pop().context("'groom' needs a groomer")?;
    for_each_jet(words, move |jet, answer| {
        chain.then(jet, |jet| {
            let groomed = last.apply(jet, chain.subtractor.as_ref())?;
            let is_empty = groomed.jet.four_mom() == [0.0; 4];
            answer.indices("is empty", [is_empty.into()]);
            if is_empty {
                return Ok(());
            }
            report_jet(&groomed.jet, answer);
            details(&last, jet, chain.subtractor.as_ref(), &groomed.values, answer)
        })
    })
}

fn details(
    groomer: &Groomer,
    jet: AnyJet<'_>,
    subtractor: Option<&Subtractor>,
    values: &[f64],
    answer: &mut Answer,
) -> Result<()> {
    let values = values.iter().copied().map(close);
    match groomer {
        Groomer::SoftDrop(tool) => {
            let found = subtractor.map_or(tool.apply(jet), |s| tool.apply_subtracted(jet, s))?;
            answer.within("zg, Rg, mu", values);
            if found.splitting.is_none() {
                // contrib then forgets what it dropped.
                ["dropped z", "dropped angles"]
                    .into_iter()
                    .for_each(|name| answer.unspecified(name));
                return Ok(());
            }
            answer.within("dropped z", found.dropped.iter().map(|one| close(one.z)));
            let with = |measure| tool.with_symmetry_measure(measure) == *tool;
            if with(SymmetryMeasure::ThetaE) || with(SymmetryMeasure::CosThetaE) {
                // contrib lists ΔR in rapidity and azimuth here, not the angle that it cut on.
                answer.unspecified("dropped angles");
            } else {
                answer.within("dropped angles", found.dropped.iter().map(|one| close(one.delta_r)));
            }
        }
        Groomer::Filter(tool) => {
            let found = subtractor.map_or(tool.apply(jet), |s| tool.apply_subtracted(jet, s))?;
            answer.indices("rejected", [found.rejected.len()]);
        }
        Groomer::Pruner(tool) => {
            let found = tool.apply(jet)?;
            answer.within("Rcut", [close(found.rcut)]);
            answer.within("rejected", close_momenta(&sorted_by_pt(found.rejected), TOLERANCE));
        }
        Groomer::MassDrop(_) => answer.within("mu, y", values),
        Groomer::JhTop(tool) => {
            let tag = tool.apply(jet)?.context("the top is gone")?;
            answer.within("cos theta", [(tag.cos_theta_w, TOLERANCE)]);
            report_jet(&tag.w, answer);
            report_jet(&tag.non_w, answer);
        }
        other => bail!("{other:?} is not compared"),
    }
    Ok(())
}

/// `handling JETS SUBJETS`: reclustering, joining in two schemes, and boosts.
pub(super) fn handling(words: &[&str]) -> Result<Job> {
    let definition = parse_definition(words.get(1).context("'handling' needs subjets")?)?;
    let frame = PseudoJet::new(30.0, -40.0, 120.0, 200.0);
    let (out, back) = (Boost::from_rest_frame_of(&frame)?, Boost::to_rest_frame_of(&frame)?);
    for_each_jet(words, move |jet, answer| {
        let subjets = Reclustered::new(jet, &definition)?.subjets();
        report_jet(subjets.first().context("there is no subjet")?, answer);
        report_jet(&CompositeJet::join_with(&definition, &subjets), answer);
        report_jet(&CompositeJet::join(&subjets), answer);
        let boosted = [out.apply(jet)?, back.apply(jet)?];
        answer.within("boosted", close_momenta(&boosted, TOLERANCE));
        answer.within("their constituents", close_momenta(boosted[1].constituents(), TOLERANCE));
        Ok(())
    })
}
