use crate::events::*;
use fastjet_areas::*;
use fastjet_core::{Selector, sorted_by_pt};

fn rho_from_kt() -> RhoDefinition {
    let estimator = JetMedianEstimator::new(Selector::abs_rap(..=1.5));
    RhoDefinition::SeparateJets(kt(0.4), estimator, GhostOrder::Shared)
}

#[test]
fn the_cut_on_pt_follows_the_subtraction() {
    let particles = [carpet(|_| 100.0), vec![massless(60.0, 0.0, 1.0)]].concat();
    let area = AreaDefinition::active(GhostSpec::up_to(2.0)).ok();
    let pipeline =
        AreaPipeline::new(anti_kt(0.4), area, Some(rho_from_kt()), Some(Subtraction::Rho));
    let event = pipeline.unwrap().run(&particles, 0).unwrap();
    assert!(event.sequence().inclusive_jets(30.0).len() > 10);
    let [jet] = event.inclusive_jets(30.0).unwrap()[..] else { panic!("one jet should be left") };
    assert_near(jet.momentum.pt(), 60.0, 4.0);
}

#[test]
fn neither_explicit_ghosts_nor_an_estimate_of_rho_change_the_report() {
    let particles = scattered(1, 30, 2.0, 20.0);
    let report = |area: &AreaDefinition, rho| {
        let pipeline = AreaPipeline::new(kt(0.5), Some(area.clone()), rho, None).unwrap();
        let event = pipeline.run(&particles, 4).unwrap();
        let jets = sorted_by_pt(event.inclusive_jets(0.0).unwrap()).into_iter();
        Vec::from_iter(jets.map(|jet| (jet.constituent_indices(), jet.with_area.unwrap().area())))
    };
    let [active, explicit, ..] = every_area(&coarse_ghosts());
    assert_eq!(report(&explicit, None), report(&active, None));
    assert_eq!(report(&active, Some(rho_from_kt())), report(&active, None));
}

#[test]
fn a_step_needs_those_that_it_builds_on() {
    let same = RhoDefinition::SameJets(JetMedianEstimator::new(Selector::abs_rap(..=1.5)));
    for (area, rho, subtraction) in [
        (None, Some(same), None),
        (None, Some(rho_from_kt()), Some(Subtraction::Rho)),
        (Some(AreaDefinition::default()), None, Some(Subtraction::Rho)),
    ] {
        let refusal = AreaPipeline::new(kt(0.5), area, rho, subtraction);
        assert!(matches!(refusal, Err(AreaError::MissingStep { .. })));
    }
}

#[test]
fn the_cut_applies_after_subtraction_even_if_that_raises_the_pt() {
    let particles = scattered(9, 500, 2.0, 20.0);
    let grid = GridMedianEstimator::new(2.0, 1.0).unwrap();
    let negative_forward =
        grid.clone().with_rescaling(Rescaling::new(|jet| (1.5 - jet.rap()).signum()));
    for (radius, grid) in [(0.4, grid.clone()), (2.5, grid), (0.4, negative_forward)] {
        let (area, rho) = (Some(AreaDefinition::default()), Some(RhoDefinition::Grid(grid)));
        let pipeline = AreaPipeline::new(anti_kt(radius), area, rho, Some(Subtraction::Rho));
        let event = pipeline.unwrap().run(&particles, 0).unwrap();
        let all = event.measure(event.sequence().inclusive_jets(0.0)).unwrap();
        for ptmin in all.iter().map(|jet| 0.999 * jet.momentum.pt()) {
            let expected = all.iter().filter(|jet| jet.momentum.pt() >= ptmin).count();
            assert_eq!(event.inclusive_jets(ptmin).unwrap().len(), expected);
        }
    }
}
