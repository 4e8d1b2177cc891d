//! The jobs for all but flavour. `cpp/contrib.cc` has their twins.

use crate::clustering::momenta;
use crate::events::particles_of;
use crate::topic::Job;
use crate::topics::tools::jets::{TOLERANCE, close_momenta, for_each_jet};
use anyhow::{Context, Result, bail};
use fastjet::contrib::EventTau;
use fastjet::prelude::*;
use fastjet::{EventObservable, Memo, ParticleData, parse_groomer, parse_observable, parse_pileup};

fn word<'a>(words: &[&'a str], position: usize) -> Result<&'a str> {
    words.get(position).copied().context("the job needs more words")
}

/// `merges DEFINITION`: the pairs that merge, in order, the jets above 5 GeV, and any τ.
pub(super) fn merges(words: &[&str]) -> Result<Job> {
    let definition = parse_definition(word(words, 0)?)?;
    let is_xcone = words[0].starts_with("xcone");
    // For a particle on its axis, E − n·p is rounding, and β < 2 takes a root of that.
    let beta = words[0].split(',').find_map(|key| key.strip_prefix("beta=")).filter(|_| is_xcone);
    let noise =
        (100.0 * f64::EPSILON).powf(0.5 * beta.unwrap_or("2").parse::<f64>()?).max(TOLERANCE);
    Ok(Box::new(move |event, answer| {
        let sequence = definition.cluster(&particles_of(event))?;
        let merges =
            sequence.steps().iter().filter_map(|step| Some([step.first(), step.second()?]));
        answer.indices("merges", merges.flatten());
        momenta(answer, "jets", &sorted_by_e(sequence.inclusive_jets(5.0)));
        // The sign of that rounding decides whether an axis with one massless particle is lost.
        // The last bit of the input then moves contrib's own τ by a part in a thousand.
        let is_lone_ray =
            |jet: &Jet<'_>| jet.parents().is_none() && jet.m2().abs() < 1e-12 * jet.modp2();
        if is_xcone && sequence.inclusive_jets(0.0).iter().any(is_lone_ray) {
            answer.unspecified("tau");
        } else {
            answer.within(
                "tau",
                sequence.extras::<EventTau>().map(|tau| (tau.0, noise * sequence.q())),
            );
        }
        Ok(())
    }))
}

/// `drop JETS GROOMER`: what is left of each jet.
pub(super) fn drop(words: &[&str]) -> Result<Job> {
    let groomer = parse_groomer(word(words, 1)?)?;
    for_each_jet(words, move |jet, answer| {
        let left = groomer.apply(jet, None)?.jet;
        answer.within("jet", close_momenta(&[&left], TOLERANCE));
        answer.indices("constituents", left.constituent_indices());
        Ok(())
    })
}

/// `drop-event GROOMER`: what is left of a whole event.
pub(super) fn drop_event(words: &[&str]) -> Result<Job> {
    let groomer = parse_groomer(word(words, 0)?)?;
    Ok(Box::new(move |event, answer| {
        let left = groomer.apply(&particles_of(event), None)?.jet;
        answer.indices("constituents", left.constituent_indices());
        Ok(())
    }))
}

/// `splittings JETS OBSERVABLE`: the number and the list that it gives each jet.
pub(super) fn splittings(words: &[&str]) -> Result<Job> {
    let main = parse_observable(word(words, 1)?)?;
    let companion = main.companion().context("that has one result")?.clone();
    let (number, list) =
        if main.fields().is_none() { (main, companion) } else { (companion, main) };
    for_each_jet(words, move |jet, answer| {
        let memo = Memo::default();
        let jet = jet.with_memo(&memo);
        answer.exact("number", [number.value(jet)?]);
        answer.within(
            "list",
            list.values(jet)?.into_iter().map(|x| (x, TOLERANCE * x.abs().max(1.0))),
        );
        Ok(())
    })
}

/// `eelund DEFINITION DEPTH`: all splittings, with the cosine and sine of ψ̄, which wraps round.
pub(super) fn ee_lund(words: &[&str]) -> Result<Job> {
    let &[definition, depth] = words else { bail!("'eelund' takes a definition and a depth") };
    let EventObservable(lund) =
        format!("eelund,depth={depth},definition=[{definition}]").parse()?;
    Ok(Box::new(move |event, answer| {
        let numbers = lund.values(&particles_of(event))?;
        let row = |&[eta, kt, z, psi, m, depth, plane, leaf, sign]: &[f64; 9]| {
            // fastjet-contrib takes angles from their cosines. For ψ̄ that leaves 26 bits. For θ it
            // goes on below 2⁻¹³, with 1 − cos θ = 2·exp(−2η) off by up to 2ε.
            let of_theta = 0.5 * f64::EPSILON * (2.0 * eta).exp();
            let bounded = |x: f64, more: f64| (x, 2f64.powi(-26) * x.abs().max(1.0) + more);
            let others = [z, psi.cos(), psi.sin(), m, depth, plane, leaf, sign];
            let of_angle = [bounded(eta, of_theta), bounded(kt, of_theta * kt)];
            of_angle.into_iter().chain(others.map(|x| bounded(x, 0.0)))
        };
        answer.within("list", numbers.as_chunks().0.iter().flat_map(row));
        Ok(())
    }))
}

/// `clean REMOVER`: what is left of each particle, but for crumbs of rounding. The column `light`
/// marks the particles without mass.
pub(super) fn clean(words: &[&str]) -> Result<Job> {
    let remover = parse_pileup(word(words, 0)?)?;
    Ok(Box::new(move |event, answer| {
        let particles = particles_of(event);
        let light = particles.iter().map(|particle| f64::from(particle.m() <= 0.01)).collect();
        let left =
            remover.apply_with(&particles, &ParticleData::from([("light".into(), light)]))?;
        let left = left.indices.into_iter().zip(left.particles).filter(|(_, it)| it.e() >= 1e-9);
        let (indices, particles): (Vec<_>, Vec<_>) = left.unzip();
        answer.indices("constituents", indices);
        // A small remainder has the rounding of the larger amounts that it is the difference of.
        answer.within(
            "particles",
            close_momenta(&particles, TOLERANCE).map(|(x, bound)| (x, bound.max(TOLERANCE))),
        );
        Ok(())
    }))
}

/// `known-vertices RHO RHO_M [safe]`: jets after charged-hadron subtraction. Massive particles stand
/// for those with a known vertex, and the hard ones of them for those from the leading one.
pub(super) fn known_vertices(words: &[&str]) -> Result<Job> {
    let subtractor = Subtractor::fixed(word(words, 0)?.parse()?, word(words, 1)?.parse()?)?
        .with_safe_mass(words.len() > 2)
        .with_known_vertices(Selector::mass(0.1..), Selector::pt(1.0..));
    let (definition, area) = (parse_definition("antikt")?, AreaDefinition::voronoi(1.0)?);
    Ok(Box::new(move |event, answer| {
        let sequence = area.cluster(&definition, &particles_of(event), 0)?;
        let mut components = Vec::new();
        for jet in sorted_by_e(sequence.inclusive_jets(2.0)) {
            let left = subtractor.subtract(jet)?;
            components.extend(left.four_mom().map(|x| (x, TOLERANCE * jet.e())));
        }
        answer.within("jets", components);
        Ok(())
    }))
}
