//! Observables against direct transcriptions of their definitions.

use crate::{assert_close, massless, spray};
use fastjet_core::{JetDefinition, PseudoJet, Scheme, sorted_by_pt};
use fastjet_strategies::{AntiKt, CambridgeAachen};
use fastjet_tools::*;

/// ᵥeₙ, over the sets that the bits of a number stand for.
fn correlator(jet: &[PseudoJet], angles: usize, points: u32, beta: f64) -> f64 {
    let total: f64 = jet.iter().map(PseudoJet::pt).sum();
    let term = |set: u32| {
        let members = Vec::from_iter((0..jet.len()).filter(|i| set >> i & 1 == 1).map(|i| jet[i]));
        let pairs = members
            .iter()
            .enumerate()
            .flat_map(|(i, a)| members[..i].iter().map(|b| a.delta_r(b).powf(beta)));
        let mut pairs = Vec::from_iter(pairs);
        pairs.sort_by(f64::total_cmp);
        let shares: f64 = members.iter().map(|member| member.pt() / total).product();
        shares * pairs[..angles].iter().product::<f64>()
    };
    (0..1u32 << jet.len()).filter(|set| set.count_ones() == points).map(term).sum()
}

#[test]
fn every_correlator_is_its_sum_over_sets() {
    for count in 0..=13 {
        let jet = spray(count as u64, count, 0.6);
        for points in 2..=5 {
            for angles in 1..=points * (points - 1) / 2 {
                for beta in [0.0, 0.5, 1.0, 1.3, 2.0] {
                    let tool = EnergyCorrelator::generalised(angles, points, beta).unwrap();
                    let expected = correlator(&jet, angles, points as u32, beta);
                    assert_close(tool.value(&jet).unwrap(), expected);
                }
            }
        }
    }
}

#[test]
fn tau_about_given_axes_is_its_sum_over_particles() {
    let (jet, axes) = (spray(1, 30, 0.6), vec![massless(1.0, 0.2, 6.1), massless(1.0, -0.3, 0.2)]);
    let sum = |cutoff: f64| -> f64 {
        let nearest = |p: &PseudoJet| axes.iter().fold(cutoff, |r, axis| r.min(p.delta_r(axis)));
        jet.iter().map(|particle| particle.pt() * nearest(particle).powf(1.5)).sum()
    };
    let tool = |measure| NSubjettiness::new(TauAxes::Manual(axes.clone()), measure).unwrap();
    let total: f64 = jet.iter().map(PseudoJet::pt).sum();
    let normalised = tool(TauMeasure::normalised(1.5, 0.8).unwrap());
    assert_close(normalised.tau(&jet, 2).unwrap(), sum(9.0) / total / 0.8f64.powf(1.5));

    let cut_off = tool(TauMeasure::unnormalised(1.5).unwrap().with_cutoff(0.3).unwrap());
    let found = cut_off.components(&jet, 2).unwrap();
    assert_close(found.tau, sum(0.3));
    let is_far = |&index: &usize| axes.iter().all(|axis| jet[index].delta_r(axis) > 0.3);
    assert_eq!(found.beam.constituent_indices(), Vec::from_iter((0..30).filter(is_far)));
}

#[test]
fn one_axis_with_beta_two_moves_to_the_centroid() {
    let jet = [massless(30.0, 0.0, 6.2), massless(10.0, 0.4, 0.3), massless(10.0, -0.1, 0.1)];
    let tool = NSubjettiness::new(TauAxes::WtaKt, TauMeasure::unnormalised(2.0).unwrap()).unwrap();
    let axis = tool.with_passes(1).unwrap().components(&jet, 1).unwrap().axes[0];
    assert_close(axis.rap(), 0.06);
    assert_close(axis.phi(), (30.0 * (6.2 - std::f64::consts::TAU) + 4.0) / 50.0);
}

#[test]
fn more_passes_never_raise_tau_and_sometimes_lower_it() {
    let tool = NSubjettiness::new(TauAxes::Kt, TauMeasure::unnormalised(1.0).unwrap()).unwrap();
    let [one, many] = [1, 30].map(|passes| tool.clone().with_passes(passes).unwrap());
    let gains = Vec::from_iter((0..20).map(|seed| {
        let jet = spray(seed, 40, 0.8);
        one.tau(&jet, 3).unwrap() - many.tau(&jet, 3).unwrap()
    }));
    assert!(gains.iter().all(|&gain| gain >= 0.0) && gains.iter().any(|&gain| gain > 0.1));
}

#[test]
fn soft_drop_lists_what_it_dropped_from_the_widest_in() {
    let jet = [massless(100.0, 0.0, 1.0), massless(1.0, 0.1, 1.0), massless(2.0, 0.0, 1.7)];
    let found = SoftDrop::new(0.0, 0.1).unwrap().apply(&jet).unwrap();
    assert_eq!((found.jet.constituent_indices(), found.splitting), (vec![0], None));
    assert_eq!(found.dropped.len(), 2);
    assert_close(found.dropped[1].z, 1.0 / 101.0);
    assert_close(found.dropped[1].delta_r, 0.1);
}

#[test]
fn rg_is_the_angle_between_the_prongs_whatever_found_the_jet() {
    let by_angle = JetDefinition::new(CambridgeAachen::new(0.8).unwrap());
    let definitions = [
        AntiKt::new(0.8).unwrap().into(),
        by_angle.clone().with_recombiner(Scheme::WtaPt),
        by_angle,
    ];
    for (seed, definition) in (0..30).zip(definitions.iter().cycle()) {
        let sequence = definition.cluster(&spray(seed, 40, 0.5)).unwrap();
        let jet = sorted_by_pt(sequence.inclusive_jets(0.0))[0];
        let found = SoftDrop::new(1.0, 0.1).unwrap().apply(jet).unwrap();
        let prongs = found.jet.pieces();
        assert_close(found.rg(), prongs[0].delta_r(&prongs[1]));
    }
}

#[test]
fn the_spherical_measures_are_accurate_at_tiny_angles() {
    let jet = [PseudoJet::new(0.0, 0.0, 3.0, 3.0), PseudoJet::new(1e-9, 0.0, 1.0, 1.0)];
    for measure in [SymmetryMeasure::ThetaE, SymmetryMeasure::CosThetaE] {
        let tool = SoftDrop::new(0.0, 0.1).unwrap().with_symmetry_measure(measure);
        assert_close(tool.apply(&jet).unwrap().rg(), 1e-9);
    }
    let e2 = EnergyCorrelator::plain(2, 1.0).unwrap().with_measure(CorrelatorMeasure::ETheta);
    assert_close(e2.value(&jet).unwrap(), 3e-9);
}
