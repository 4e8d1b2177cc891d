//! What survives a tool: positions in the input, user indices and areas.

use crate::{assert_close, massless, spray};
use fastjet_areas::{AreaDefinition, AreaSequence, GhostSpec, Subtractor};
use fastjet_core::{JetDefinition, PseudoJet, sorted_by_pt};
use fastjet_strategies::{AntiKt, CambridgeAachen};
use fastjet_tools::*;

fn event() -> Vec<PseudoJet> {
    let prongs = [massless(900.0, 0.0, 0.1), massless(500.0, 0.3, 6.1)];
    let particles = spray(7, 150, 2.0).into_iter().chain(prongs);
    particles.zip(1000..).map(|(particle, index)| particle.with_user_index(index)).collect()
}

fn with_areas(area: AreaDefinition) -> AreaSequence {
    area.cluster(&AntiKt::new(1.0).unwrap().into(), &event(), 0).unwrap()
}

fn ghosts() -> GhostSpec {
    GhostSpec::between(-2.5, 2.5).with_ghost_area(0.02)
}

#[test]
fn a_chain_of_tools_still_points_to_the_input() {
    let particles = event();
    let sequence = JetDefinition::new(AntiKt::new(1.0).unwrap()).cluster(&particles).unwrap();
    let jet = sequence.inclusive_jets(1000.0)[0];
    let trimmed = Filter::trim(0.3, 0.001).unwrap().apply(jet).unwrap();
    let pruned = Pruner::new(0.01, 0.5).unwrap().apply(&trimmed).unwrap();
    let last = SoftDrop::new(1.0, 0.1).unwrap().apply(&pruned).unwrap().jet;
    assert!(last.constituent_indices().ends_with(&[150, 151]));
    for constituent in last.constituents() {
        assert_eq!(constituent.momentum, particles[constituent.index]);
    }
    assert_close(last.constituents().iter().sum::<PseudoJet>().m(), last.m());

    let parts = pruned.rejected.iter().chain(&trimmed.rejected).chain([&pruned.jet]);
    assert_eq!(CompositeJet::join(parts).constituent_indices(), jet.constituent_indices());
}

#[test]
fn reusing_a_cambridge_history_changes_nothing() {
    let definition = JetDefinition::new(CambridgeAachen::new(1.0).unwrap());
    let sequence = definition.cluster(&event()).unwrap();
    let groomers = [
        Groomer::SoftDrop(SoftDrop::new(1.0, 0.2).unwrap()),
        Groomer::Filter(Filter::hardest(0.3, 3).unwrap()),
        Groomer::Filter(Filter::hardest(2.0, 1).unwrap()),
    ];
    for jet in sequence.inclusive_jets(0.0) {
        for groomer in &groomers {
            let reused = groomer.apply(jet, None).unwrap();
            let afresh = groomer.apply(&CompositeJet::new(jet), None).unwrap();
            assert_eq!(reused.jet.constituent_indices(), afresh.jet.constituent_indices());
            assert_eq!((*reused.jet, reused.values), (*afresh.jet, afresh.values));
        }
    }
}

#[test]
fn pruning_by_the_distances_of_steps_changes_nothing() {
    let parts = |pruner: &Pruner, jet: &[PseudoJet]| {
        let pruned = pruner.apply(jet).unwrap();
        let parts = pruned.rejected.iter().chain([&pruned.jet]);
        Vec::from_iter(parts.map(|part| (**part, part.constituents().to_vec())))
    };
    let pair = vec![massless(300.0, 0.0, 1.0), massless(2.0, 0.3, 1.4)];
    let sum = pair[0] + pair[1];
    let at_the_cut = pair[0].delta_r(&pair[1]) * sum.pt() / (2.0 * sum.m());
    let near_the_cut = (-8..8).map(|step| at_the_cut * (1.0 + f64::from(step) * f64::EPSILON));
    let without_rapidity = [3.0, 0.1].map(|pt| PseudoJet::new(pt, 0.01, 0.0, 0.0)).to_vec();
    for rfactor in near_the_cut.chain([0.0, 0.1, 0.5]) {
        let pruner = Pruner::new(0.1, rfactor).unwrap();
        let measuring = pruner.clone().with_definition(CambridgeAachen::new(1e3).unwrap().into());
        for jet in [&event(), &pair, &without_rapidity] {
            assert_eq!(parts(&pruner, jet), parts(&measuring, jet), "{rfactor}");
        }
    }
}

#[test]
fn the_parts_of_a_jet_share_its_area_where_areas_add_up() {
    for area in [AreaDefinition::explicit_ghosts(ghosts()), AreaDefinition::voronoi(1.0)] {
        let sequence = with_areas(area.unwrap());
        let jet = sequence.inclusive_jets(1000.0)[0];
        let trimmed = Filter::trim(0.2, 0.05).unwrap().apply(jet).unwrap();
        let rejected: f64 = trimmed.rejected.iter().map(|subjet| subjet.area().unwrap()).sum();
        assert!(rejected > 2.0);
        assert_close(trimmed.jet.area().unwrap() + rejected, jet.area());
    }
}

#[test]
fn hidden_ghosts_give_areas_to_whole_jets_only() {
    let sequence = with_areas(AreaDefinition::active(ghosts()).unwrap());
    let jets = sorted_by_pt(sequence.inclusive_jets(0.0));
    assert_eq!(CompositeJet::join(&jets[..2]).area(), Some(jets[0].area() + jets[1].area()));

    let (trim, subtractor) = (Filter::trim(0.2, 0.05).unwrap(), Subtractor::fixed(1.0, 0.0));
    assert_eq!(trim.apply(jets[0]).unwrap().jet.area(), None);
    let result = trim.apply_subtracted(jets[0], &subtractor.unwrap());
    assert!(matches!(result, Err(ToolError::NoAreas)));
    let result = ConstituentSubtractor::default().subtract_jet(jets[0], &Default::default());
    assert!(matches!(result, Err(ToolError::NoGhosts)));
}

#[test]
fn observables_ignore_ghosts() {
    let definition = JetDefinition::new(CambridgeAachen::new(1.0).unwrap());
    let area = AreaDefinition::explicit_ghosts(ghosts()).unwrap();
    let haunted = area.cluster(&definition, &event(), 0).unwrap();
    let plain = definition.cluster(&event()).unwrap();
    let measure = TauMeasure::unnormalised(1.0).unwrap();
    let taus = NSubjettiness::new(TauAxes::CambridgeAachen, measure).unwrap();
    let numbers = |jet: AnyJet<'_>| {
        let multiplicity = Angularity::new(0.0, 0.0, 1.0).unwrap().value(jet).unwrap();
        let declusterings = LundGenerator::default().apply(jet).unwrap().len();
        [taus.tau(jet, 3).unwrap(), multiplicity, declusterings as f64]
    };
    let (haunted, plain) = (haunted.inclusive_jets(1000.0)[0], plain.inclusive_jets(1000.0)[0]);
    for (found, expected) in numbers(haunted.into()).into_iter().zip(numbers(plain.into())) {
        assert_close(found, expected);
    }
}

#[test]
fn a_jet_of_another_sequence_is_refused() {
    let (particles, definition) = (event(), JetDefinition::new(AntiKt::new(1.0).unwrap()));
    let (reclustered, other) =
        (Reclustered::new(&particles, &definition), definition.cluster(&particles).unwrap());
    let result = reclustered.unwrap().extract(other.inclusive_jets(0.0)[0]);
    assert!(matches!(result, Err(ToolError::ForeignJet)));
}

#[test]
fn ghosts_count_in_no_jet_of_their_history() {
    let area = AreaDefinition::explicit_ghosts(ghosts()).unwrap();
    let sequence = area.cluster(&CambridgeAachen::new(1.0).unwrap().into(), &event(), 0).unwrap();
    let jet = sorted_by_pt(sequence.exclusive_jets(30).unwrap())[0];
    let real = Vec::from_iter(jet.constituent_indices().into_iter().map(|index| event()[index]));
    assert!(real.len() < jet.constituents().count());

    // Without a power of pt, an angularity counts the particles.
    let multiplicity = Angularity::new(0.0, 0.0, 1.0).unwrap();
    assert_eq!(multiplicity.value(jet).unwrap(), real.len() as f64);
    let trimmed = Filter::trim(0.3, 0.0).unwrap().apply(jet).unwrap();
    assert_eq!(trimmed.jet.constituent_indices(), jet.constituent_indices());
}
